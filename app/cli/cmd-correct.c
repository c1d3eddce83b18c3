/* correct and learn: the two commands that count the words of a corpus for lookup */
#include "cli.h"

#include "formats/corpus.h"
#include "query/lookup/correct.h"
#include "query/lookup/counts.h"

/* Returns the counts of all @paths, which end in NULL. */
static LacCounts *count_files(Cli *cli, LacSnapshot *snapshot, LacDirection direction,
                              LacCountFlags flags, char **paths, GError **error)
{
    g_autoptr(LacCounts) counts =
        lac_counts_new(snapshot, direction, flags | (cli->from != NULL ? LAC_COUNT_FROM_ONLY : 0));
    LacReadOptions reading = {.encoding = cli->encoding,
                              .from = lac_snapshot_language(snapshot, direction.from)};

    /* With --corpus, the format is that of LEX. */
    reading.format = flags & LAC_COUNT_ENTRIES ? cli->format : NULL;
    if (direction.to != LAC_NONE)
        reading.to = lac_snapshot_language(snapshot, direction.to);
    for (; paths != NULL && *paths != NULL; paths++) {
        g_autoptr(LacSegments) segments = lac_corpus_open(*paths, NULL, &reading, error);

        if (segments == NULL || !lac_counts_add(counts, segments, cli->progress, error))
            return NULL;
    }
    return g_steal_pointer(&counts);
}

static char **corpora;

static const GOptionEntry correct_options[] = {
    {"corpus", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &corpora,
     N_("Also go by which words follow which in this text; may be repeated"), "FILE"},
    G_OPTION_ENTRY_NULL,
};

static gboolean answer(Cli *cli, const char *phrase, gpointer corrector, GError **error)
{
    g_autofree char *correction = NULL;

    if (!lac_corrector_correct(corrector, phrase, &correction, cli->progress, error))
        return FALSE;
    if (cli->json) {
        lac_json_begin_object(cli->out, NULL);
        lac_json_string(cli->out, "query", phrase);
        lac_json_string(cli->out, "correction", correction);
        lac_json_end_object(cli->out);
    } else if (correction != NULL) {
        cli_append_styled(cli, CLI_STYLE_GOOD, correction, -1);
    } else {
        cli_append_styled(cli, CLI_STYLE_DIM, phrase, -1);
    }
    cli_end_line(cli);
    return TRUE;
}

static CliStatus run_correct(Cli *cli, GError **error)
{
    LacDirection direction;
    g_autoptr(LacSnapshot) snapshot = cli_read_lexicon(cli, cli->args[0], &direction, error);
    g_autoptr(LacCounts) counts =
        snapshot != NULL ? count_files(cli, snapshot, direction, LAC_COUNT_BIWORDS, corpora, error)
                         : NULL;

    if (counts == NULL)
        return CLI_FAILED;

    g_autoptr(LacCorrector) corrector = lac_corrector_new(snapshot, direction, cli->from != NULL);
    for (guint32 language = 0; language < lac_snapshot_n_languages(snapshot); language++) {
        g_autoptr(GBytes) biwords = lac_counts_pack_biwords(counts, language);

        if (biwords != NULL)
            lac_corrector_set_corpus(corrector, language, biwords);
    }
    return cli_each_query(cli, answer, corrector, error) ? CLI_DONE : CLI_FAILED;
}

const CliCommand cli_command_correct = {
    .name = "correct",
    .arguments = "LEX PHRASE",
    .summary = N_("Print a phrase as it was most likely meant"),
    .example = "lacuna-cli correct terms.lacuna \"flew form Heathrow\" --corpus news.txt",
    .group = CLI_GROUP_QUERY,
    .min_args = 2,
    .max_args = 2,
    .takes_file = TRUE,
    .options = correct_options,
    .run = run_correct,
};

static CliStatus run_learn(Cli *cli, GError **error)
{
    g_autoptr(LacLexicon) lexicon = cli_open_lexicon(cli->args[0], FALSE, error);
    g_autoptr(LacSnapshot) snapshot =
        lexicon != NULL ? lac_lexicon_snapshot(lexicon, cli->progress, error) : NULL;
    LacDirection direction;

    if (snapshot == NULL ||
        !lac_snapshot_direction(snapshot, cli->from, cli->to, &direction, error))
        return CLI_FAILED;

    g_autoptr(LacCounts) counts =
        count_files(cli, snapshot, direction, LAC_COUNT_ENTRIES, cli->args + 1, error);
    g_autofree char *file = g_filename_display_basename(cli->args[1]);
    g_autofree char *name = g_strdup_printf(_("Count words in %s"), file);
    g_autoptr(LacEdit) edit =
        counts != NULL ? lac_edit_begin(lexicon, name, cli->progress, error) : NULL;
    if (edit == NULL)
        return CLI_FAILED;

    guint found = lac_counts_store(counts, edit);
    if (!lac_edit_commit(edit, cli->progress, error))
        return CLI_FAILED;
    if (cli->json) {
        lac_json_begin_object(cli->out, NULL);
        lac_json_int(cli->out, "expressions", found);
        lac_json_end_object(cli->out);
        cli_end_line(cli);
    } else {
        cli_print(cli, ngettext("Counted %'u expression.", "Counted %'u expressions.", found),
                  found);
    }
    return CLI_DONE;
}

const CliCommand cli_command_learn = {
    .name = "learn",
    .arguments = "LEX CORPUS...",
    .summary = N_("Count the entries in a corpus, so that lookup ranks common ones first"),
    .example = "lacuna-cli learn terms.lacuna manual.txt",
    .group = CLI_GROUP_EDIT,
    .min_args = 2,
    .max_args = G_MAXUINT,
    .run = run_learn,
};
