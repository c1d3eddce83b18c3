#include "lookup/lac-match-list.h"

#include "common/compat.h"
#include "common/lac-rows.h"
#include "lookup/summary.h"
#include "text/language.h"

#include <glib/gi18n-lib.h>

/* More than a row has room for. */
#define MAX_SHOWN_CHARACTERS 120

struct _LacMatchList {
    AdwBin parent_instance;
    GtkWidget *view;
    LacRows *rows;

    LacSnapshot *snapshot;
    LacDirection direction;
    char *query;
    GArray *matches;
    guint selected; /* a row */
    gboolean filling;
};

enum {
    SELECTED,
    ACTIVATED,
    N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(LacMatchList, lac_match_list, ADW_TYPE_BIN)

static GtkWidget *new_line(GtkGrid *grid, int column, int row, int width)
{
    GtkWidget *line = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "single-line-mode", TRUE,
                                   "valign", GTK_ALIGN_BASELINE, NULL);

    gtk_grid_attach(grid, line, column, row, width, 1);
    return line;
}

static GtkWidget *new_cell(gpointer unused)
{
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 12, NULL);
    GtkWidget *entry = new_line(grid, 0, 0, 1);
    GtkWidget *reason = new_line(grid, 1, 0, 1);
    GtkWidget *translations = new_line(grid, 0, 1, 2);

    gtk_widget_set_hexpand(entry, TRUE);
    gtk_label_set_ellipsize(GTK_LABEL(entry), PANGO_ELLIPSIZE_END);
    gtk_label_set_ellipsize(GTK_LABEL(translations), PANGO_ELLIPSIZE_END);
    gtk_widget_add_css_class(reason, "caption");
    gtk_widget_add_css_class(reason, "dim-label");
    gtk_widget_add_css_class(translations, "dim-label");
    return GTK_WIDGET(grid);
}

static void add_attribute(PangoAttrList *attributes, PangoAttribute *attribute, const LacMark *mark)
{
    attribute->start_index = mark->start;
    attribute->end_index = mark->end;
    pango_attr_list_insert(attributes, attribute);
}

/* Underlines, unlike colour or weight, show in every style and leave joined scripts joined. */
static void fill_entry(LacMatchList *self, GtkLabel *label, const LacMatch *match)
{
    const char *text = lac_snapshot_text(self->snapshot, match->expression);
    g_autofree char *shown = lac_shorten(text, MAX_SHOWN_CHARACTERS);
    g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof(LacMark));
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    GdkRGBA accent = lac_named_color(self, "accent_color");

    pango_attr_list_insert(attributes, pango_attr_weight_new(PANGO_WEIGHT_BOLD));
    lac_match_mark(match, self->snapshot, self->query, marks);
    for (guint i = 0; i < marks->len; i++) {
        const LacMark *mark = &g_array_index(marks, LacMark, i);

        add_attribute(attributes,
                      pango_attr_underline_new(mark->beside_extra ? PANGO_UNDERLINE_ERROR
                                                                  : PANGO_UNDERLINE_SINGLE),
                      mark);
        if (!mark->beside_extra)
            add_attribute(attributes,
                          pango_attr_foreground_new(accent.red * G_MAXUINT16,
                                                    accent.green * G_MAXUINT16,
                                                    accent.blue * G_MAXUINT16),
                          mark);
    }
    gtk_label_set_text(label, shown);
    gtk_label_set_attributes(label, attributes);
}

static void fill_translations(LacMatchList *self, GtkLabel *label, const LacMatch *match)
{
    g_autofree char *line = lac_summarize_translations(match, self->snapshot, self->direction);

    gtk_label_set_text(label, *line != '\0' ? line : _("No translation"));
    gtk_widget_set_visible(GTK_WIDGET(label), self->direction.to != LAC_NONE);
}

static void fill_cell(GtkWidget *cell, guint row, gpointer data)
{
    LacMatchList *self = data;
    const LacMatch *match = &g_array_index(self->matches, LacMatch, row);
    const char *tag = lac_snapshot_language(self->snapshot, match->language);
    g_autofree char *reason = lac_match_explain(match);
    gboolean names_language = self->direction.to != LAC_NONE && !lac_language_is_unnamed(tag);
    g_autofree char *remark = names_language ? g_strdup_printf("%s · %s", reason, tag) : NULL;

    fill_entry(self, GTK_LABEL(gtk_grid_get_child_at(GTK_GRID(cell), 0, 0)), match);
    gtk_label_set_text(GTK_LABEL(gtk_grid_get_child_at(GTK_GRID(cell), 1, 0)),
                       names_language ? remark : reason);
    fill_translations(self, GTK_LABEL(gtk_grid_get_child_at(GTK_GRID(cell), 0, 1)), match);
}

static void select_row(LacMatchList *self, guint row)
{
    g_autoptr(GtkBitset) rows = gtk_bitset_new_range(row, 1);

    self->selected = row;
    lac_rows_set_selected(self->rows, rows);
}

static void follow_selection(LacMatchList *self)
{
    const GtkBitset *rows = lac_rows_get_selected(self->rows);

    if (self->filling)
        return;
    if (!gtk_bitset_is_empty(rows))
        self->selected = gtk_bitset_get_minimum(rows);
    g_signal_emit(self, signals[SELECTED], 0);
}

void lac_match_list_set(LacMatchList *self, LacSnapshot *snapshot, LacDirection direction,
                        const char *query, GArray *matches, guint32 wanted)
{
    guint row = 0;

    g_clear_pointer(&self->snapshot, lac_snapshot_unref);
    g_clear_pointer(&self->matches, g_array_unref);
    g_free(self->query);
    self->snapshot = lac_snapshot_ref(snapshot);
    self->direction = direction;
    self->query = g_strdup(query);
    self->matches = g_array_ref(matches);

    for (guint i = 0; i < matches->len; i++) {
        if (g_array_index(matches, LacMatch, i).expression == wanted)
            row = i;
    }
    self->filling = TRUE;
    lac_rows_set_count(self->rows, matches->len);
    select_row(self, row);
    lac_rows_scroll_to(self->rows, self->view, row, FALSE);
    self->filling = FALSE;
    follow_selection(self);
}

guint32 lac_match_list_get_selected(LacMatchList *self)
{
    if (self->selected >= lac_rows_get_count(self->rows))
        return LAC_NONE;
    return g_array_index(self->matches, LacMatch, self->selected).expression;
}

void lac_match_list_move(LacMatchList *self, int rows)
{
    int count = lac_rows_get_count(self->rows);

    if (count == 0)
        return;
    select_row(self, CLAMP((int)self->selected + rows, 0, count - 1));
    lac_rows_scroll_to(self->rows, self->view, self->selected, FALSE);
}

static void activate_row(LacMatchList *self)
{
    g_signal_emit(self, signals[ACTIVATED], 0);
}

/* The marks hold the accent colour of the style that they were made in. */
static void restyle(LacMatchList *self)
{
    lac_rows_set_count(self->rows, lac_rows_get_count(self->rows));
}

static void lac_match_list_finalize(GObject *object)
{
    LacMatchList *self = LAC_MATCH_LIST(object);

    g_object_unref(self->rows);
    g_clear_pointer(&self->snapshot, lac_snapshot_unref);
    g_clear_pointer(&self->matches, g_array_unref);
    g_free(self->query);
    G_OBJECT_CLASS(lac_match_list_parent_class)->finalize(object);
}

static void lac_match_list_class_init(LacMatchListClass *class)
{
    G_OBJECT_CLASS(class)->finalize = lac_match_list_finalize;
    signals[SELECTED] = g_signal_new("selected", LAC_TYPE_MATCH_LIST, G_SIGNAL_RUN_LAST, 0, NULL,
                                     NULL, NULL, G_TYPE_NONE, 0);
    signals[ACTIVATED] = g_signal_new("activated", LAC_TYPE_MATCH_LIST, G_SIGNAL_RUN_LAST, 0, NULL,
                                      NULL, NULL, G_TYPE_NONE, 0);
}

static void lac_match_list_init(LacMatchList *self)
{
    self->rows = lac_rows_new(GTK_SELECTION_SINGLE);
    self->view = gtk_list_view_new(GTK_SELECTION_MODEL(g_object_ref(self->rows)),
                                   lac_rows_new_factory(self->rows, new_cell, fill_cell, self));
    gtk_widget_add_css_class(self->view, "navigation-sidebar");
    gtk_widget_add_css_class(self->view, "matches");
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->view), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Matches"), -1);
    adw_bin_set_child(ADW_BIN(self), g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy",
                                                  GTK_POLICY_NEVER, "child", self->view, NULL));
    g_signal_connect_object(self->rows, "selection-changed", G_CALLBACK(follow_selection), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_swapped(self->view, "activate", G_CALLBACK(activate_row), self);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(restyle),
                            self, G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}
