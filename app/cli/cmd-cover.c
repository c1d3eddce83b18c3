#include "cover.h"

static char *engine, *accepted, *translation, *fail_under;
static gboolean gaps_only, summary;

static const GOptionEntry options[] = {
    CLI_ACCEPT_OPTION(&accepted),
    {"translation", 0, 0, G_OPTION_ARG_FILENAME, &translation,
     N_("The file whose lines translate those of --file"), "FILE"},
    {"gaps-only", 0, 0, G_OPTION_ARG_NONE, &gaps_only,
     N_("Find the gaps without hints and links, which is much faster")},
    {"summary", 0, 0, G_OPTION_ARG_NONE, &summary, N_("Show only the totals")},
    {"fail-under", 0, 0, G_OPTION_ARG_FILENAME, &fail_under,
     N_("Exit with 1 if a smaller share of all words is covered"), "PERCENT"},
    {"engine", 0, 0, G_OPTION_ARG_FILENAME, &engine,
     N_("The index to use: trie, suffix-tree, suffix-array or compact"), "NAME"},
    {NULL},
};

static gboolean read_options(const Cli *cli, LacCorpus *corpus, double *least, GError **error)
{
    if (!gaps_only && !summary)
        corpus->flags = LAC_COVER_HINTS | (cli->json ? LAC_COVER_LINKS : 0);
    if (translation != NULL && cli->file == NULL)
        return lac_fail(error, LAC_ERROR_INVALID,
                        _("--translation goes with --file, which names the source texts."));
    return (engine == NULL || (corpus->engine = lac_cover_engine_find(engine, error)) != NULL) &&
           cli_parse_threshold(fail_under, least, error);
}

static void write_answer(const LacSegment *segment, const LacCoverage *coverage, guint worker,
                         GString *out, gpointer data)
{
    const Cli *cli = data;

    if (summary)
        return;
    if (cli->json)
        cli_cover_write_json(out, coverage, segment->line, gaps_only);
    else if (segment->line == 0 || segment->source_length + segment->target_length > 0)
        cli_cover_write_text(out, coverage, segment->line, gaps_only);
}

static gboolean print_answers(const char *answers, gsize length, gpointer data, GError **error)
{
    Cli *cli = data;

    if (length > 0) {
        g_string_append_len(cli->out, answers, (gssize)length - 1);
        cli_end_line(cli);
    }
    return TRUE;
}

static gboolean cover_file(Cli *cli, CliCorpus *corpus, LacTally *tally, GError **error)
{
    corpus->segments = cli_cover_open(cli, corpus, translation, error);
    cli_has_colour(); /* looks at the terminal before several threads ask */
    return corpus->segments != NULL &&
           lac_corpus_cover(corpus, write_answer, print_answers, cli, tally, cli->progress, error);
}

static gboolean cover_arguments(Cli *cli, CliCorpus *corpus, LacTally *tally, GError **error)
{
    const char *source = cli->args[1], *target = cli->n_args > 2 ? cli->args[2] : NULL;
    LacSegment segment = {source, strlen(source), target, target != NULL ? strlen(target) : 0};
    g_autoptr(LacCoverage) coverage =
        lac_coverage_new(corpus->snapshot, corpus->direction, corpus->engine, corpus->flags);

    if (!cli_check_text(source, error) || (target != NULL && !cli_check_text(target, error)) ||
        !lac_coverage_run(coverage, source, segment.source_length, target, segment.target_length,
                          cli->progress, error))
        return FALSE;
    write_answer(&segment, coverage, 0, cli->out, cli);
    *tally = (LacTally){.n_segments = 1, .n_bilingual = target != NULL};
    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
        tally->n_counted[side] = lac_coverage_text(coverage, side)->n_counted;
        tally->n_covered[side] = lac_coverage_text(coverage, side)->n_covered;
    }
    return TRUE;
}

static CliStatus run(Cli *cli, GError **error)
{
    g_auto(CliCorpus) corpus = {0};
    LacTally tally;
    double least = 0;

    if (!read_options(cli, &corpus, &least, error) ||
        !cli_corpus_open(cli, &corpus, NULL, NULL, accepted, error) ||
        !(cli->file != NULL ? cover_file : cover_arguments)(cli, &corpus, &tally, error))
        return CLI_FAILED;
    if (summary || (cli->file != NULL && !cli->json))
        cli_cover_print_summary(cli, &corpus, &tally);
    return cli_judge_coverage(cli, &tally, least);
}

const CliCommand cli_command_cover = {
    .name = "cover",
    .arguments = "LEX TEXT [TRANSLATION]",
    .summary = N_("Show the gaps of a text, or of a text and its translation"),
    .example = "lacuna-cli cover terms.lacuna \"red tree\" \"árvore vermelha\"",
    .group = CLI_GROUP_QUERY,
    .min_args = 2,
    .max_args = 3,
    .takes_file = TRUE,
    .options = options,
    .run = run,
};
