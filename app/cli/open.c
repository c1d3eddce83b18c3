#include "cli.h"

#include "formats/import.h"
#include "lexicon/edit.h"
#include "text/language.h"

LacLexicon *cli_open_lexicon(const char *path, gboolean create, GError **error)
{
    if (!create || g_file_test(path, G_FILE_TEST_EXISTS))
        return lac_lexicon_open(path, error);
    if (lac_format_for_path(path, NULL) == NULL)
        return lac_lexicon_create(path, error);

    g_autofree char *name = g_filename_display_name(path);
    lac_fail(
        error, LAC_ERROR_INVALID,
        _("%s: That is the name of another kind of file. Give a new lexicon a name that ends in .lacuna."),
        name);
    return NULL;
}

/* A lexicon without languages answers every question with nothing, rather than with an error. */
static LacSnapshot *empty_snapshot(Cli *cli, GError **error)
{
    g_autoptr(LacLexicon) lexicon = lac_lexicon_new_temporary();
    g_autoptr(LacEdit) edit = lac_edit_begin(lexicon, "", NULL, error);
    const char *from = cli->from != NULL ? cli->from : LAC_UNNAMED_SOURCE;
    const char *to = cli->to != NULL ? cli->to : LAC_UNNAMED_TARGET;

    if (edit == NULL || lac_edit_add_language(edit, from, error) == LAC_NONE ||
        lac_edit_add_language(edit, to, error) == LAC_NONE || !lac_edit_commit(edit, NULL, error))
        return NULL;
    return lac_lexicon_snapshot(lexicon, NULL, error);
}

static void note_import(const char *path, const LacImportReport *report)
{
    g_autofree char *name = g_filename_display_name(path);
    guint skipped = report->skipped->len;

    for (guint i = 0; i < report->remarks->len; i++)
        cli_note("%s", (const char *)report->remarks->pdata[i]);
    if (skipped > 0)
        cli_note(ngettext("%s: %'u row was skipped; “import --dry-run” says why.",
                          "%s: %'u rows were skipped; “import --dry-run” says why.", skipped),
                 name, skipped);
}

LacSnapshot *cli_read_lexicon(Cli *cli, const char *path, LacDirection *direction, GError **error)
{
    LacReadOptions options = {cli->format, cli->encoding, cli->from, cli->to};
    g_autoptr(LacImportReport) report = NULL;
    g_autoptr(LacSnapshot) snapshot =
        lac_read_snapshot(path, &options, &report, cli->progress, error);

    if (report != NULL)
        note_import(path, report);
    if (snapshot != NULL && lac_snapshot_n_languages(snapshot) == 0) {
        lac_snapshot_unref(snapshot);
        snapshot = empty_snapshot(cli, error);
    }
    if (snapshot == NULL ||
        (direction != NULL &&
         !lac_snapshot_direction(snapshot, cli->from, cli->to, direction, error)))
        return NULL;
    return g_steal_pointer(&snapshot);
}
