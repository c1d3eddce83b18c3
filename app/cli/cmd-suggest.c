#include "corpus.h"

#include "query/corpus/suggest/suggest.h"

static int top = 50;
static int n_examples = 1;
static char *accepted, *via;

static const GOptionEntry options[] = {
    {"top", 0, 0, G_OPTION_ARG_INT, &top, N_("Show the best N pairs; 0 shows all"), "N"},
    {"examples", 0, 0, G_OPTION_ARG_INT, &n_examples,
     N_("Show N segments for each pair, at most 3"), "N"},
    {"via", 0, 0, G_OPTION_ARG_FILENAME, &via,
     N_("Propose only pairs that share a translation in this third language"), "LANG"},
    CLI_ACCEPT_OPTION(&accepted),
    {NULL},
};

static const char *const side_names[] = {"source", "target"};

static void write_json(Cli *cli, const LacSuggestion *suggestion)
{
    GString *out = cli->out;

    lac_json_begin_object(out, NULL);
    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++)
        lac_json_string(out, side_names[side], suggestion->texts[side]);
    lac_json_double(out, "score", round(suggestion->score * 1e4) / 1e4);
    lac_json_int(out, "count", suggestion->count);
    if (suggestion->through != NULL) {
        lac_json_string(out, "through", suggestion->through);
    } else {
        lac_json_int(out, "alone", suggestion->n_alone);
        lac_json_int(out, "source_count", suggestion->n_left[LAC_SOURCE]);
        lac_json_int(out, "target_count", suggestion->n_left[LAC_TARGET]);
        lac_json_double(out, "likeness", round(suggestion->likeness * 100) / 100);
        lac_json_int(out, "echoes", suggestion->n_echoes);
        lac_json_bool(out, "inflected", suggestion->inflected);
    }
    lac_json_begin_array(out, "examples");
    for (guint i = 0; i < MIN(suggestion->n_examples, (guint)n_examples); i++) {
        lac_json_begin_object(out, NULL);
        if (suggestion->examples[i].line > 0)
            lac_json_int(out, "line", suggestion->examples[i].line);
        for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
            lac_json_begin_object(out, side_names[side]);
            lac_excerpt_to_json(out, &suggestion->examples[i].excerpts[side]);
            lac_json_end_object(out);
        }
        lac_json_end_object(out);
    }
    lac_json_end_array(out);
    lac_json_end_object(out);
    cli_end_line(cli);
}

static void print_suggestion(Cli *cli, const LacSuggestion *suggestion)
{
    g_autofree char *evidence = lac_suggestion_explain(suggestion);

    g_string_append_printf(cli->out, "%.2f  ", suggestion->score);
    cli_append_styled(cli, CLI_STYLE_BOLD, suggestion->texts[LAC_SOURCE], -1);
    g_string_append(cli->out, " – ");
    cli_append_styled(cli, CLI_STYLE_GOOD, suggestion->texts[LAC_TARGET], -1);
    cli_end_line(cli);
    cli_print(cli, "      %s", evidence);
    for (guint i = 0; i < MIN(suggestion->n_examples, (guint)n_examples); i++) {
        const LacExcerpt *excerpts = suggestion->examples[i].excerpts;

        cli_print_excerpt(cli, suggestion->examples[i].line, &excerpts[LAC_SOURCE]);
        cli_print_excerpt(cli, 0, &excerpts[LAC_TARGET]);
    }
}

static LacSuggestions *find(Cli *cli, const LacCorpus *corpus, GError **error)
{
    if (via == NULL)
        return lac_suggest(corpus, top, cli->progress, error);
    if (corpus->segments != NULL) {
        lac_fail(error, LAC_ERROR_INVALID, _("Give a corpus or --via, not both."));
        return NULL;
    }

    guint32 language = cli_check_text(via, error)
                           ? lac_snapshot_find_language(corpus->snapshot, via, error)
                           : LAC_NONE;
    return language != LAC_NONE ? lac_suggest_through(corpus, language, top, cli->progress, error)
                                : NULL;
}

static CliStatus run(Cli *cli, GError **error)
{
    g_auto(CliCorpus) corpus = {0};

    if (!cli_check_count("--top", top, error) ||
        !cli_check_count("--examples", n_examples, error) ||
        !cli_corpus_open_arguments(cli, &corpus, accepted, error))
        return CLI_FAILED;

    g_autoptr(LacSuggestions) suggestions = find(cli, &corpus, error);
    if (suggestions == NULL)
        return CLI_FAILED;
    for (guint i = 0; i < suggestions->pairs->len; i++)
        (cli->json ? write_json
                   : print_suggestion)(cli, &g_array_index(suggestions->pairs, LacSuggestion, i));
    if (suggestions->partial)
        cli_note(_("So much is left uncovered that only the first part of the corpus was used."));
    if (suggestions->pairs->len == 0 && !cli->json)
        cli_note(_("There is nothing to suggest."));
    return CLI_DONE;
}

const CliCommand cli_command_suggest = {
    .name = "suggest",
    .arguments = "LEX [CORPUS [TRANSLATION]]",
    .summary = N_("Propose new pairs from a corpus, or from the lexicon itself"),
    .example = "lacuna-cli suggest terms.lacuna texts.tsv --top 10",
    .group = CLI_GROUP_CURATE,
    .min_args = 1,
    .max_args = 3,
    .options = options,
    .run = run,
};
