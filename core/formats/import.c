#include "formats/import.h"

#include "formats/merge.h"

#include <glib/gi18n-lib.h>

/* What is imported into: a lexicon, or for a trial only a state of one. */
typedef struct {
    LacLexicon *lexicon;
    LacSnapshot *snapshot;
    const char *step;
    LacSnapshot **result; /* receives what a trial leads to, unless it is NULL */
} Target;

static LacImportReport *new_report(void)
{
    LacImportReport *report = g_new0(LacImportReport, 1);

    report->skipped = g_array_new(FALSE, FALSE, sizeof(LacRowNote));
    report->conflicts = g_array_new(FALSE, FALSE, sizeof(LacRowNote));
    report->remarks = g_ptr_array_new_with_free_func(g_free);
    report->formats = g_ptr_array_new();
    report->languages = g_ptr_array_new_with_free_func(g_free);
    report->reasons = g_string_chunk_new(4096);
    report->words_only = TRUE;
    return report;
}

void lac_import_report_free(LacImportReport *report)
{
    g_array_unref(report->skipped);
    g_array_unref(report->conflicts);
    g_ptr_array_unref(report->remarks);
    g_ptr_array_unref(report->formats);
    g_ptr_array_unref(report->languages);
    g_string_chunk_free(report->reasons);
    g_free(report);
}

static void add_sentence(GString *text, char *sentence)
{
    g_string_append_printf(text, "%s%s", text->len > 0 ? " " : "", sentence);
    g_free(sentence);
}

#define SAY(count, sentence) add_sentence(text, g_strdup_printf((sentence), (count)))

char *lac_import_report_summary(const LacImportReport *report, gboolean trial)
{
    GString *text = g_string_new(NULL);
    gulong added = report->added, old = report->duplicates, updated = report->updated;
    gulong skipped = report->skipped->len;

    if (report->words_only && trial)
        SAY(added, ngettext("Would add %'lu expression.", "Would add %'lu expressions.", added));
    else if (report->words_only)
        SAY(added, ngettext("Added %'lu expression.", "Added %'lu expressions.", added));
    else if (trial)
        SAY(added, ngettext("Would add %'lu pair.", "Would add %'lu pairs.", added));
    else
        SAY(added, ngettext("Added %'lu pair.", "Added %'lu pairs.", added));
    if (old > 0)
        SAY(old, ngettext("%'lu is a duplicate.", "%'lu are duplicates.", old));
    if (updated > 0)
        SAY(updated, ngettext("%'lu of them brings new details.", "%'lu of them bring new details.",
                              updated));
    if (skipped > 0 && trial)
        SAY(skipped, ngettext("Would skip %'lu row.", "Would skip %'lu rows.", skipped));
    else if (skipped > 0)
        SAY(skipped, ngettext("Skipped %'lu row.", "Skipped %'lu rows.", skipped));
    return g_string_free(text, FALSE);
}

static gint compare_notes(gconstpointer a, gconstpointer b)
{
    const LacRowNote *one = a, *other = b;

    if (one->file != other->file)
        return one->file < other->file ? -1 : 1;
    return (one->line > other->line) - (one->line < other->line);
}

static void sum_up(LacImportReport *report)
{
    /* A table holds back its first rows, so their notes come late. */
    g_array_sort(report->skipped, compare_notes);
    report->words_only = report->words_only && report->new_words + report->known_words > 0;
    if (report->words_only) {
        report->added = report->new_words;
        report->duplicates = report->known_words;
    }
}

static LacImportReport *import_readers(Target target, GPtrArray *readers, LacProgress *progress,
                                       GError **error)
{
    /* A reader asks for at most one more round, since it remembers the file's languages. */
    for (;;) {
        g_autoptr(LacEdit) edit = target.lexicon != NULL
                                      ? lac_edit_begin(target.lexicon, target.step, progress, error)
                                      : lac_edit_begin_trial(target.snapshot);
        g_autoptr(LacImportReport) report = new_report();
        gboolean again = FALSE;

        if (edit == NULL)
            return NULL;
        for (guint i = 0; i < readers->len && !again; i++) {
            lac_progress_begin(progress, _("Reading the file"));
            if (!lac_merge_file(edit, readers->pdata[i], i, report, &again, error))
                return NULL;
        }
        if (again)
            continue;
        if (target.lexicon != NULL && !lac_edit_commit(edit, progress, error))
            return NULL;
        if (target.result != NULL &&
            (*target.result = lac_edit_finish_trial(edit, progress, error)) == NULL)
            return NULL;
        sum_up(report);
        return g_steal_pointer(&report);
    }
}

static LacImportReport *import_paths(Target target, const char *const *paths,
                                     const LacReadOptions *options, LacProgress *progress,
                                     GError **error)
{
    g_autoptr(GPtrArray) readers = g_ptr_array_new_with_free_func((GDestroyNotify)lac_reader_free);

    for (const char *const *path = paths; *path != NULL; path++) {
        LacReader *reader = lac_reader_open(*path, options, progress, error);

        if (reader == NULL)
            return NULL;
        g_ptr_array_add(readers, reader);
    }
    return import_readers(target, readers, progress, error);
}

static char *name_step(const char *const *paths)
{
    guint count = g_strv_length((char **)paths);

    if (count != 1)
        return g_strdup_printf(ngettext("Import %u file", "Import %u files", count), count);

    g_autofree char *name = g_filename_display_basename(paths[0]);
    return g_strdup_printf(_("Import %s"), name);
}

LacImportReport *lac_import(LacLexicon *lexicon, const char *const *paths,
                            const LacReadOptions *options, LacProgress *progress, GError **error)
{
    g_autofree char *step = name_step(paths);

    return import_paths((Target){lexicon, NULL, step}, paths, options, progress, error);
}

LacImportReport *lac_import_trial(LacSnapshot *snapshot, const char *const *paths,
                                  const LacReadOptions *options, LacProgress *progress,
                                  GError **error)
{
    return import_paths((Target){NULL, snapshot}, paths, options, progress, error);
}

LacImportReport *lac_import_text(LacLexicon *lexicon, const char *text,
                                 const LacReadOptions *options, LacProgress *progress,
                                 GError **error)
{
    LacInput *input = lac_input_open_text(text, _("Clipboard"), error);
    g_autoptr(LacReader) reader = lac_reader_new(input, options, error);
    g_autoptr(GPtrArray) readers = g_ptr_array_new();

    if (reader == NULL)
        return NULL;
    g_ptr_array_add(readers, reader);
    return import_readers((Target){lexicon, NULL, _("Paste")}, readers, progress, error);
}

LacSnapshot *lac_read_snapshot(const char *path, const LacReadOptions *options,
                               LacImportReport **report, LacProgress *progress, GError **error)
{
    /* A broken lexicon should be called that, and not be read as a list of words. */
    gboolean is_lexicon = lac_is_lexicon_file(path) || g_str_has_suffix(path, ".lacuna");
    g_autoptr(LacLexicon) lexicon =
        is_lexicon ? lac_lexicon_open(path, error) : lac_lexicon_new_temporary();
    g_autoptr(LacSnapshot) opened =
        lexicon != NULL ? lac_lexicon_snapshot(lexicon, progress, error) : NULL;
    g_autoptr(LacImportReport) imported = NULL;
    LacSnapshot *snapshot = NULL;

    if (opened == NULL || is_lexicon)
        snapshot = g_steal_pointer(&opened);
    else
        imported = import_paths((Target){.snapshot = opened, .result = &snapshot},
                                (const char *[]){path, NULL},
                                options != NULL ? options : &(LacReadOptions){0}, progress, error);
    if (snapshot != NULL && report != NULL)
        *report = g_steal_pointer(&imported);
    return snapshot;
}
