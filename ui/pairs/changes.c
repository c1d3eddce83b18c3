#include "pairs/changes.h"

#include "base/escape.h"
#include "common/lac-page.h"
#include "formats/export.h"
#include "formats/import.h"
#include "query/pairs/listing.h"

#include <glib/gi18n-lib.h>

LacBulkJob *lac_bulk_job_new(LacSession *session, const LacBulk *bulk, GArray *rows,
                             guint max_shown)
{
    LacBulkJob *job = g_new(LacBulkJob, 1);
    const char **strings[] = {&job->bulk.find, &job->bulk.text, &job->bulk.column.field};

    *job = (LacBulkJob){*bulk, lac_session_get_direction(session),
                        rows != NULL ? g_array_ref(rows) : NULL, LAC_BULK_REPORT(max_shown),
                        g_string_chunk_new(64)};
    for (guint i = 0; i < G_N_ELEMENTS(strings); i++)
        *strings[i] = g_string_chunk_insert(job->strings, *strings[i] != NULL ? *strings[i] : "");
    return job;
}

void lac_bulk_job_free(LacBulkJob *job)
{
    g_clear_pointer(&job->rows, g_array_unref);
    lac_bulk_report_clear(&job->report);
    g_string_chunk_free(job->strings);
    g_free(job);
}

/* A job without rows is for the unpaired expressions. */
static gboolean change_edit(LacEdit *edit, gpointer data, LacProgress *progress, GError **error)
{
    LacBulkJob *job = data;

    if (job->rows == NULL)
        job->rows = lac_list_rows(lac_edit_before(edit), job->direction, "", LAC_ROWS_UNPAIRED,
                                  progress, error);
    return job->rows != NULL && lac_bulk_apply(&job->bulk, edit, job->direction, job->rows,
                                               &job->report, progress, error);
}

static void change_done(gpointer session, gpointer data, const GError *error)
{
    const LacBulkJob *job = data;
    g_autofree char *summary = lac_bulk_report_summary(&job->report, job->bulk.action, FALSE);

    if (error != NULL)
        return;
    if (job->report.skipped + job->report.conflicts > 0) {
        g_autoptr(GError) notice = g_error_new_literal(LAC_ERROR, LAC_ERROR_INVALID, summary);

        lac_session_report(session, _("Some Rows Were Left as They Were"), notice);
    } else if (job->report.changed == 0) {
        lac_session_notify(session, summary);
    }
}

void lac_change_rows(LacSession *session, const LacBulk *bulk, GArray *rows)
{
    lac_session_change(session, (LacChange){.name = "",
                                            .edit = change_edit,
                                            .data = lac_bulk_job_new(session, bulk, rows, 0),
                                            .free = (GDestroyNotify)lac_bulk_job_free,
                                            .done = change_done,
                                            .owner = session});
}

void lac_purge_unpaired(LacSession *session)
{
    lac_change_rows(session, &(LacBulk){LAC_BULK_REMOVE}, NULL);
}

/* Copying */

typedef struct {
    LacSnapshot *snapshot;
    LacDirection direction;
    GArray *rows;
    char *text;
} Copy;

static void copy_free(gpointer data)
{
    Copy *copy = data;

    lac_snapshot_unref(copy->snapshot);
    g_array_unref(copy->rows);
    g_free(copy->text);
    g_free(copy);
}

/* The table shows pairs or unpaired expressions, never both. */
static gboolean copy_run(gpointer data, LacProgress *progress, GError **error)
{
    Copy *copy = data;
    const guint32 *rows = (const guint32 *)copy->rows->data;
    GString *lines;

    if (lac_row_is_pair(rows[0])) {
        copy->text = lac_export_text(copy->snapshot, copy->direction, rows, copy->rows->len);
        return TRUE;
    }
    lines = g_string_new(NULL);
    for (guint i = 0; i < copy->rows->len; i++) {
        lac_escape_cell(lines, lac_snapshot_text(copy->snapshot, rows[i] & ~LAC_ROW_UNPAIRED),
                        '\t');
        g_string_append_c(lines, '\n');
    }
    copy->text = g_string_free(lines, FALSE);
    return TRUE;
}

static void copy_done(gpointer page, gpointer data, const GError *error)
{
    const Copy *copy = data;
    g_autofree char *message = g_strdup_printf(
        ngettext("Copied %'u row", "Copied %'u rows", copy->rows->len), copy->rows->len);

    gdk_clipboard_set_text(gtk_widget_get_clipboard(page), copy->text);
    lac_session_notify(lac_page_get_session(page), message);
}

void lac_copy_rows(LacSession *session, LacRunner *runner, GArray *rows)
{
    static const LacJobKind job = {copy_run, copy_done, copy_free};
    Copy copy = {lac_snapshot_ref(lac_session_get_snapshot(session)),
                 lac_session_get_direction(session), g_array_ref(rows)};

    lac_runner_start(runner, &job, g_memdup2(&copy, sizeof copy));
}

/* Pasting */

typedef struct {
    char *text;
    char *from, *to;
    LacImportReport *report;
} Paste;

static void paste_free(gpointer data)
{
    Paste *paste = data;

    g_free(paste->text);
    g_free(paste->from);
    g_free(paste->to);
    g_clear_pointer(&paste->report, lac_import_report_free);
    g_free(paste);
}

static gboolean paste_run(LacLexicon *lexicon, gpointer data, LacProgress *progress, GError **error)
{
    Paste *paste = data;

    paste->report =
        lac_import_text(lexicon, paste->text,
                        &(LacReadOptions){.from = paste->from, .to = paste->to}, progress, error);
    return paste->report != NULL;
}

static void paste_done(gpointer session, gpointer data, const GError *error)
{
    const Paste *paste = data;
    g_autofree char *summary =
        error == NULL ? lac_import_report_summary(paste->report, FALSE) : NULL;

    if (error == NULL)
        lac_session_notify(session, summary);
}

static void text_arrived(GObject *clipboard, GAsyncResult *result, gpointer data)
{
    g_autoptr(LacSession) session = data;
    LacSnapshot *snapshot = lac_session_get_snapshot(session);
    LacDirection direction = lac_session_get_direction(session);
    Paste paste = {gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL)};

    if (paste.text == NULL) {
        lac_session_notify(session, _("Copy some rows from a spreadsheet first"));
        return;
    }
    if (direction.from != LAC_NONE)
        paste.from = g_strdup(lac_snapshot_language(snapshot, direction.from));
    if (direction.to != LAC_NONE)
        paste.to = g_strdup(lac_snapshot_language(snapshot, direction.to));
    lac_session_change(session, (LacChange){.run = paste_run,
                                            .data = g_memdup2(&paste, sizeof paste),
                                            .free = paste_free,
                                            .done = paste_done,
                                            .owner = session,
                                            .quiet = TRUE});
}

void lac_paste_rows(LacSession *session, GdkClipboard *clipboard)
{
    gdk_clipboard_read_text_async(clipboard, NULL, text_arrived, g_object_ref(session));
}
