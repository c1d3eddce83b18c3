#include "corpus/excerpt-row.h"

#include <glib/gi18n-lib.h>

static GtkWidget *new_quote(const LacExcerpt *excerpt)
{
    g_autoptr(GString) markup = g_string_new(NULL);

    lac_excerpt_to_markup(markup, excerpt, "<b><u>", "</u></b>");

    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "wrap", TRUE, "wrap-mode",
                     PANGO_WRAP_WORD_CHAR, "use-markup", TRUE, "label", markup->str, NULL);
    if (excerpt->start == excerpt->end)
        gtk_widget_add_css_class(label, "dim-label");
    return label;
}

GtkWidget *lac_excerpt_row_new(guint64 line, const LacExcerpt *excerpt, const LacExcerpt *other)
{
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 12, "row-spacing", 3, NULL);
    GtkWidget *quote = new_quote(excerpt);
    GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", grid, NULL);

    gtk_widget_add_css_class(GTK_WIDGET(grid), "excerpt");
    gtk_grid_attach(grid, quote, 0, 0, 1, 1);
    if (other != NULL)
        gtk_grid_attach(grid, new_quote(other), 0, 1, 1, 1);
    if (line > 0) {
        g_autofree char *text = g_strdup_printf(_("Line %llu"), (unsigned long long)line);
        GtkWidget *label = gtk_label_new(text);

        gtk_widget_add_css_class(label, "caption");
        gtk_widget_add_css_class(label, "dim-label");
        gtk_grid_attach(grid, label, 1, 0, 1, other != NULL ? 2 : 1);
    }
    gtk_accessible_update_property(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   excerpt->text, -1);
    return row;
}

void lac_remove_rows(GtkListBox *list)
{
    for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(list, 0)) != NULL;)
        gtk_list_box_remove(list, GTK_WIDGET(row));
}
