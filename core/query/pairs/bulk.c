#include "query/pairs/bulk-private.h"

#include "lexicon/fields.h"

#include <glib/gi18n-lib.h>

#define ROWS_BETWEEN_REPORTS 1024

void lac_bulk_report_clear(LacBulkReport *report)
{
    lac_pool_clear(&report->shown);
}

char *lac_bulk_report_summary(const LacBulkReport *report, LacBulkAction action, gboolean preview)
{
    GString *text = g_string_new(NULL);
    guint count = report->changed;

    if (count == 0)
        g_string_append(text, _("There is nothing to change."));
    else if (action == LAC_BULK_MERGE)
        g_string_printf(text,
                        preview ? ngettext("%'u variant would be merged.",
                                           "%'u variants would be merged.", count)
                                : ngettext("Merged %'u variant.", "Merged %'u variants.", count),
                        count);
    else if (action == LAC_BULK_REMOVE)
        g_string_printf(
            text,
            preview ? ngettext("%'u row would be removed.", "%'u rows would be removed.", count)
                    : ngettext("Removed %'u row.", "Removed %'u rows.", count),
            count);
    else
        g_string_printf(text,
                        preview ? ngettext("%'u row would change.", "%'u rows would change.", count)
                                : ngettext("Changed %'u row.", "Changed %'u rows.", count),
                        count);

    if (report->merged > 0)
        g_string_append_printf(g_string_append_c(text, ' '),
                               ngettext("%'u pair became part of one that was there.",
                                        "%'u pairs became part of ones that were there.",
                                        report->merged),
                               report->merged);
    if (report->skipped > 0)
        g_string_append_printf(
            g_string_append_c(text, ' '),
            ngettext("%'u row is left alone, because a side would be blank or too long.",
                     "%'u rows are left alone, because a side would be blank or too long.",
                     report->skipped),
            report->skipped);
    if (report->conflicts > 0)
        g_string_append_printf(
            g_string_append_c(text, ' '),
            ngettext(
                "%'u pair is left alone, because the lexicon has its new form with a contrary status.",
                "%'u pairs are left alone, because the lexicon has their new forms with a contrary status.",
                report->conflicts),
            report->conflicts);
    return g_string_free(text, FALSE);
}

gboolean lac_bulk_count(LacBulkRun *run)
{
    g_string_truncate(run->before, 0);
    g_string_truncate(run->after, 0);
    return run->report->changed++ < run->report->max_shown;
}

void lac_bulk_show(LacBulkRun *run)
{
    lac_pool_add(&run->report->shown, run->before->str, run->before->len);
    lac_pool_add(&run->report->shown, run->after->str, run->after->len);
}

void lac_bulk_describe(GString *out, const char *source, const char *target)
{
    g_string_append(out, source);
    g_string_append(out, *source != '\0' && *target != '\0' ? " – " : "");
    g_string_append(out, target);
}

static void describe_pair(LacBulkRun *run, GString *out, const LacPair *pair)
{
    lac_bulk_describe(out, lac_snapshot_text(run->snapshot, pair->source),
                      lac_snapshot_text(run->snapshot, pair->target));
}

static void remove_row(LacBulkRun *run, guint32 row, const LacPair *pair)
{
    if (lac_bulk_count(run)) {
        describe_pair(run, run->before, pair);
        lac_bulk_show(run);
    }
    if (run->moves.edit == NULL)
        return;
    if (lac_row_is_pair(row))
        lac_edit_remove_pair(run->moves.edit, row);
    else
        lac_edit_purge_expression(run->moves.edit, row & ~LAC_ROW_UNPAIRED);
}

/* The new fields are kept in run->texts[1]. */
static gboolean set_detail(LacBulkRun *run, LacPair *pair, const char *text, GError **error)
{
    switch (run->bulk->column.kind) {
    case LAC_COLUMN_STATUS:
        return lac_parse_status(text, &pair->status, error);
    case LAC_COLUMN_SCORE:
        return lac_parse_score(text, &pair->score, error);
    case LAC_COLUMN_PART_OF_SPEECH:
        pair->part_of_speech = text;
        return TRUE;
    case LAC_COLUMN_NOTE:
        pair->note = text;
        return TRUE;
    case LAC_COLUMN_ORIGIN:
        pair->origin = text;
        return TRUE;
    default:
        g_string_assign(run->texts[1], pair->fields);
        lac_fields_set(run->texts[1], run->bulk->column.field, text);
        pair->fields = run->texts[1]->str;
        return TRUE;
    }
}

static gboolean change_detail(LacBulkRun *run, guint32 row, LacPair *pair, GError **error)
{
    const char *old = lac_row_cell(run->snapshot, pair, run->bulk->column, run->scratch);
    const char *text = run->bulk->text;

    if (!lac_row_is_pair(row))
        return TRUE;
    if (run->bulk->action == LAC_BULK_REPLACE) {
        if (!lac_regex_replace(run->regex, old, text, run->texts[0], error))
            return FALSE;
        text = run->texts[0]->str;
    }
    if (g_str_equal(old, text))
        return TRUE;
    if (!set_detail(run, pair, text, error))
        return FALSE;

    if (lac_bulk_count(run)) {
        describe_pair(run, run->before, pair);
        describe_pair(run, run->after, pair);
        if (*old != '\0')
            g_string_append_printf(run->before, " [%s]", old);
        if (*text != '\0')
            g_string_append_printf(run->after, " [%s]", text);
        lac_bulk_show(run);
    }
    return run->moves.edit == NULL || lac_edit_set_pair(run->moves.edit, row, pair, error);
}

static gboolean change_row(LacBulkRun *run, guint32 row, GError **error)
{
    const LacBulk *bulk = run->bulk;
    LacPair pair;

    if (!lac_row_read(run->snapshot, run->direction, row, &pair))
        return TRUE;
    if (bulk->action == LAC_BULK_REMOVE) {
        remove_row(run, row, &pair);
        return TRUE;
    }
    if (bulk->action == LAC_BULK_MERGE)
        return lac_bulk_merge(run, &pair, error);
    if (bulk->action == LAC_BULK_SWAP || bulk->both_sides || lac_column_is_side(bulk->column))
        return lac_bulk_change_sides(run, row, &pair, error);
    return change_detail(run, row, &pair, error);
}

static gboolean check_bulk(const LacBulk *bulk, LacDirection direction, GError **error)
{
    gboolean finds = bulk->action == LAC_BULK_REPLACE || bulk->action == LAC_BULK_SPLIT;
    LacStatus status;

    if (finds && *bulk->find == '\0')
        return lac_fail(error, LAC_ERROR_INVALID, _("Give some text to find"));
    if (direction.to == LAC_NONE &&
        (bulk->action == LAC_BULK_SWAP || bulk->column.kind == LAC_COLUMN_TARGET))
        return lac_fail(error, LAC_ERROR_LANGUAGE, _("The lexicon has only one language"));
    if ((bulk->action == LAC_BULK_SPLIT || bulk->action == LAC_BULK_MERGE) &&
        !lac_column_is_side(bulk->column))
        return lac_fail(error, LAC_ERROR_INVALID, _("Choose the source or the target"));
    if (bulk->column.kind == LAC_COLUMN_FREQUENCY)
        return lac_fail(error, LAC_ERROR_INVALID, _("Frequencies change only by importing them"));
    if (bulk->column.kind == LAC_COLUMN_FIELD && *bulk->column.field == '\0')
        return lac_fail(error, LAC_ERROR_INVALID, _("Give the field a name"));
    if (bulk->action == LAC_BULK_SET && bulk->column.kind == LAC_COLUMN_STATUS)
        return lac_parse_status(bulk->text, &status, error);
    return bulk->action != LAC_BULK_MERGE || lac_check_expression(bulk->text, error);
}

static void run_clear(LacBulkRun *run)
{
    GString *strings[] = {run->texts[0], run->texts[1], run->scratch, run->before, run->after};

    for (guint i = 0; i < G_N_ELEMENTS(strings); i++)
        g_string_free(strings[i], TRUE);
    g_clear_pointer(&run->regex, lac_regex_free);
    lac_id_map_clear(&run->seen);
    lac_moves_clear(&run->moves);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LacBulkRun, run_clear)

static gboolean change_rows(const LacBulk *bulk, LacSnapshot *snapshot, LacEdit *edit,
                            LacDirection direction, const GArray *rows, LacBulkReport *report,
                            LacProgress *progress, GError **error)
{
    g_auto(LacBulkRun) run = {bulk,
                              snapshot,
                              direction,
                              {edit},
                              report,
                              .texts = {g_string_new(NULL), g_string_new(NULL)},
                              .scratch = g_string_new(NULL),
                              .before = g_string_new(NULL),
                              .after = g_string_new(NULL)};

    if (!check_bulk(bulk, direction, error))
        return FALSE;
    if (bulk->action == LAC_BULK_REPLACE) {
        run.regex = lac_regex_new(bulk->find, bulk->flags, error);
        if (run.regex == NULL)
            return FALSE;
    }

    lac_progress_begin(progress, _("Going through the rows"));
    for (guint i = 0; i < rows->len; i++) {
        if (i % ROWS_BETWEEN_REPORTS == 0 && !lac_progress_report(progress, i, rows->len, error))
            return FALSE;
        if (!change_row(&run, g_array_index(rows, guint32, i), error))
            return FALSE;
    }
    if (!lac_moves_finish(&run.moves, error))
        return FALSE;
    report->merged = run.moves.merged;
    report->conflicts = run.moves.conflicts;
    if (bulk->action != LAC_BULK_MERGE)
        report->changed -= report->conflicts;
    return TRUE;
}

static char *step_name(const LacBulk *bulk, guint count)
{
    LacStatus status;

    switch (bulk->action) {
    case LAC_BULK_REPLACE:
        return g_strdup_printf(ngettext("Replace “%s” with “%s” in %'u row",
                                        "Replace “%s” with “%s” in %'u rows", count),
                               bulk->find, bulk->text, count);
    case LAC_BULK_SET:
        return g_strdup_printf(
            ngettext("Set %s to “%s” in %'u row", "Set %s to “%s” in %'u rows", count),
            lac_column_label(bulk->column),
            bulk->column.kind == LAC_COLUMN_STATUS && lac_status_parse(bulk->text, &status)
                ? lac_status_label(status)
                : bulk->text,
            count);
    case LAC_BULK_SWAP:
        return g_strdup_printf(
            ngettext("Swap the sides of %'u row", "Swap the sides of %'u rows", count), count);
    case LAC_BULK_SPLIT:
        return g_strdup_printf(ngettext("Split %'u row", "Split %'u rows", count), count);
    case LAC_BULK_MERGE:
        return g_strdup_printf(
            ngettext("Merge %'u variant into “%s”", "Merge %'u variants into “%s”", count), count,
            bulk->text);
    default:
        return g_strdup_printf(ngettext("Remove %'u row", "Remove %'u rows", count), count);
    }
}

gboolean lac_bulk_apply(const LacBulk *bulk, LacEdit *edit, LacDirection direction,
                        const GArray *rows, LacBulkReport *report, LacProgress *progress,
                        GError **error)
{
    g_autofree char *name = NULL;

    if (!change_rows(bulk, lac_edit_before(edit), edit, direction, rows, report, progress, error))
        return FALSE;
    name = step_name(bulk, report->changed);
    lac_edit_set_name(edit, name);
    return TRUE;
}

gboolean lac_bulk_preview(const LacBulk *bulk, LacSnapshot *snapshot, LacDirection direction,
                          const GArray *rows, LacBulkReport *report, LacProgress *progress,
                          GError **error)
{
    return change_rows(bulk, snapshot, NULL, direction, rows, report, progress, error);
}
