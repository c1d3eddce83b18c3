#include "transfer/lac-import-notes.h"

#include "common/lac-rows.h"
#include "transfer/advice.h"

#include <glib/gi18n-lib.h>

/* A reason may quote a whole note. */
#define MAX_LINES 4

struct _LacImportNotes {
    AdwBin parent_instance;
    LacRows *rows;
    LacImportReport *report;
    char *file;
};

G_DEFINE_FINAL_TYPE(LacImportNotes, lac_import_notes, ADW_TYPE_BIN)

static GtkWidget *new_cell(gpointer data)
{
    return g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                        PANGO_WRAP_WORD_CHAR, "lines", MAX_LINES, "ellipsize", PANGO_ELLIPSIZE_END,
                        NULL);
}

static char *describe(const LacImportNotes *self, guint row)
{
    const LacImportReport *report = self->report;

    if (row < report->remarks->len)
        return lac_without_advice(report->remarks->pdata[row], self->file);
    row -= report->remarks->len;
    if (row < report->conflicts->len) {
        const LacRowNote *note = &g_array_index(report->conflicts, LacRowNote, row);

        return lac_line_message(note->line, note->reason);
    }

    const LacRowNote *note =
        &g_array_index(report->skipped, LacRowNote, row - report->conflicts->len);
    return g_strdup_printf(_("Skipped line %'lu: %s"), (gulong)note->line, note->reason);
}

static void fill_cell(GtkWidget *cell, guint row, gpointer self)
{
    g_autofree char *text = describe(self, row);

    gtk_label_set_text(GTK_LABEL(cell), text);
}

guint lac_import_notes_take(LacImportNotes *self, LacImportReport *report, const char *file)
{
    g_autoptr(LacImportReport) old = self->report;
    guint count =
        report != NULL ? report->remarks->len + report->conflicts->len + report->skipped->len : 0;

    self->report = report;
    g_free(self->file);
    self->file = g_strdup(file);
    lac_rows_set_count(self->rows, count);
    return count;
}

static void lac_import_notes_finalize(GObject *object)
{
    LacImportNotes *self = LAC_IMPORT_NOTES(object);

    g_clear_pointer(&self->report, lac_import_report_free);
    g_object_unref(self->rows);
    g_free(self->file);
    G_OBJECT_CLASS(lac_import_notes_parent_class)->finalize(object);
}

static void lac_import_notes_class_init(LacImportNotesClass *class)
{
    G_OBJECT_CLASS(class)->finalize = lac_import_notes_finalize;
}

static void lac_import_notes_init(LacImportNotes *self)
{
    self->rows = lac_rows_new(GTK_SELECTION_NONE);

    GtkWidget *list =
        gtk_list_view_new(GTK_SELECTION_MODEL(g_object_ref(self->rows)),
                          lac_rows_new_factory(self->rows, new_cell, fill_cell, self));

    gtk_list_view_set_show_separators(GTK_LIST_VIEW(list), TRUE);
    gtk_widget_add_css_class(list, "import-notes");
    gtk_accessible_update_property(GTK_ACCESSIBLE(list), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Remarks and skipped rows"), -1);
    adw_bin_set_child(ADW_BIN(self), g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy",
                                                  GTK_POLICY_NEVER, "child", list, NULL));
}
