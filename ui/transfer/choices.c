#include "transfer/choices.h"

#include "formats/format.h"
#include "text/number.h"

#include <glib/gi18n-lib.h>

#define VALUES "lac-values"

/* The row's own list cuts labels off at twenty characters. */
static void setup_item(GtkListItemFactory *factory, GtkListItem *item)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                                    "max-width-chars", 50, NULL);

    gtk_expression_bind(
        gtk_property_expression_new(GTK_TYPE_STRING_OBJECT,
                                    gtk_property_expression_new(GTK_TYPE_LIST_ITEM, NULL, "item"),
                                    "string"),
        label, "label", item);
    gtk_list_item_set_child(item, label);
}

static GPtrArray *values_of(AdwComboRow *row)
{
    GPtrArray *values = g_object_get_data(G_OBJECT(row), VALUES);

    if (values != NULL)
        return values;

    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
    g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();

    values = g_ptr_array_new_with_free_func(g_free);
    g_object_set_data_full(G_OBJECT(row), VALUES, values, (GDestroyNotify)g_ptr_array_unref);
    g_signal_connect(factory, "setup", G_CALLBACK(setup_item), NULL);
    adw_combo_row_set_list_factory(row, factory);
    adw_combo_row_set_model(row, G_LIST_MODEL(labels));
    return values;
}

void lac_choices_add(AdwComboRow *row, const char *value, const char *label)
{
    GPtrArray *values = values_of(row);

    if (g_ptr_array_find_with_equal_func(values, value, g_str_equal, NULL))
        return;
    g_ptr_array_add(values, g_strdup(value));
    gtk_string_list_append(GTK_STRING_LIST(adw_combo_row_get_model(row)), label);
}

void lac_choices_select(AdwComboRow *row, const char *value)
{
    guint position = 0;

    lac_choices_add(row, value, value);
    g_ptr_array_find_with_equal_func(values_of(row), value, g_str_equal, &position);
    adw_combo_row_set_selected(row, position);
}

const char *lac_choices_get(AdwComboRow *row)
{
    GPtrArray *values = values_of(row);
    guint position = adw_combo_row_get_selected(row);

    return position < values->len ? values->pdata[position] : NULL;
}

static gint compare_labels(gconstpointer one, gconstpointer other)
{
    g_autofree char *a = g_utf8_casefold(_((*(const LacFormat *const *)one)->label), -1);
    g_autofree char *b = g_utf8_casefold(_((*(const LacFormat *const *)other)->label), -1);

    return g_utf8_collate(a, b);
}

GPtrArray *lac_formats_by_label(void)
{
    GPtrArray *formats = g_ptr_array_new();

    for (const LacFormat *const *format = lac_formats(); *format != NULL; format++)
        g_ptr_array_add(formats, (gpointer)*format);
    g_ptr_array_sort(formats, compare_labels);
    return formats;
}

gboolean lac_score_row_get(GtkEditable *row, double *score)
{
    const char *text = gtk_editable_get_text(row);
    gboolean valid = lac_parse_number(text, score);

    if (valid || *text == '\0')
        gtk_widget_remove_css_class(GTK_WIDGET(row), "error");
    else
        gtk_widget_add_css_class(GTK_WIDGET(row), "error");
    return valid;
}
