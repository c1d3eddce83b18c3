#include "corpus.h"

#include "formats/corpus.h"
#include "query/corpus/gaps.h"

#define CURVE_STEPS 10
#define CURVE_WIDTH 40

static int top = 50;
static int n_lines = 1;
static gboolean curve, shard, merge;
static char *accepted, *fail_under;

static const GOptionEntry options[] = {
    {"top", 0, 0, G_OPTION_ARG_INT, &top, N_("Show the N most frequent gaps; 0 shows all"), "N"},
    {"concordance", 0, 0, G_OPTION_ARG_INT, &n_lines,
     N_("Show the first N places of each gap; 0 saves a second reading"), "N"},
    {"curve", 0, 0, G_OPTION_ARG_NONE, &curve, N_("Draw how much coverage the top gaps would buy")},
    CLI_ACCEPT_OPTION(&accepted),
    {"fail-under", 0, 0, G_OPTION_ARG_FILENAME, &fail_under,
     N_("Exit with 1 if the coverage is lower"), "PERCENT"},
    {"shard", 0, 0, G_OPTION_ARG_NONE, &shard,
     N_("Count one part of a corpus, and print all that --merge needs")},
    {"merge", 0, 0, G_OPTION_ARG_NONE, &merge,
     N_("Add up the files that --shard printed, given in place of the corpus")},
    {NULL},
};

static gboolean check_options(const Cli *cli, GError **error)
{
    if (!merge && cli->n_args > 3)
        return lac_fail(error, LAC_ERROR_INVALID,
                        _("Give one corpus, or a text and its translation. To add up several "
                          "corpora, use --shard and --merge."));
    return cli_check_count("--top", top, error) && cli_check_count("--concordance", n_lines, error);
}

static LacGaps *merge_shards(Cli *cli, const LacCorpus *corpus, LacGapOptions wanted,
                             GError **error)
{
    g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func((GDestroyNotify)lac_segments_free);

    for (guint i = 1; i < cli->n_args; i++) {
        LacSegments *lines =
            lac_corpus_open(cli->args[i], NULL, &(LacReadOptions){LAC_PLAIN_TEXT}, error);

        if (lines == NULL)
            return NULL;
        g_ptr_array_add(files, lines);
    }
    return lac_gaps_merge(corpus, files, wanted, cli->progress, error);
}

static void print_gap(Cli *cli, const LacCorpus *corpus, const LacGap *gap)
{
    g_autofree char *remark =
        g_strdup_printf("  [%s%s%s]", lac_corpus_tag(corpus, gap->side), gap->known ? ", " : "",
                        gap->known ? _("known, but not translated") : "");

    g_string_append_printf(cli->out, "%'7" G_GUINT64_FORMAT "  ", gap->count);
    cli_append_styled(cli, CLI_STYLE_BOLD, gap->text, -1);
    cli_append_styled(cli, CLI_STYLE_DIM, remark, -1);
    cli_end_line(cli);
    for (guint i = 0; i < lac_gap_n_lines(gap); i++) {
        const LacConcordanceLine *line = &g_array_index(gap->concordance, LacConcordanceLine, i);

        cli_print_excerpt(cli, line->line, &line->excerpt);
    }
}

static void print_curve(Cli *cli, const LacGaps *gaps)
{
    guint n_steps = MIN(gaps->gaps->len, CURVE_STEPS);

    cli_print(cli, "%s", _("Coverage by the number of gaps filled"));
    for (guint step = 0; step <= n_steps; step++) {
        guint n_filled = (guint64)step * gaps->gaps->len / MAX(n_steps, 1);
        double percent = lac_gaps_curve(gaps, n_filled);

        g_string_append_printf(cli->out, "%'7u  %5.1f%%  ", n_filled, lac_shown_percent(percent));
        for (long i = lround(percent * CURVE_WIDTH / 100); i > 0; i--)
            g_string_append(cli->out, "█");
        cli_end_line(cli);
    }
}

static void print_gaps(Cli *cli, const LacCorpus *corpus, const LacGaps *gaps)
{
    if (shard) {
        lac_gaps_shard_heading(cli->out, corpus, gaps);
        cli_end_line(cli);
    }
    for (guint i = 0; i < gaps->gaps->len; i++) {
        const LacGap *gap = &g_array_index(gaps->gaps, LacGap, i);

        if (cli->json || shard) {
            lac_gap_to_json(cli->out, corpus, gap);
            cli_end_line(cli);
        } else {
            print_gap(cli, corpus, gap);
        }
    }
    if (cli->json || shard)
        return;
    if (curve)
        print_curve(cli, gaps);

    g_autofree char *summary = lac_gaps_summarize(gaps);
    cli_print(cli, "%s", summary);
}

static CliStatus run(Cli *cli, GError **error)
{
    LacGapOptions wanted = {shard ? 0 : top, n_lines};
    g_auto(CliCorpus) corpus = {0};
    double threshold = 0;

    if (!check_options(cli, error) || !cli_parse_threshold(fail_under, &threshold, error) ||
        !(merge ? cli_corpus_open(cli, &corpus, NULL, NULL, accepted, error)
                : cli_corpus_open_arguments(cli, &corpus, accepted, error)))
        return CLI_FAILED;

    g_autoptr(LacGaps) gaps = merge ? merge_shards(cli, &corpus, wanted, error)
                                    : lac_corpus_gaps(&corpus, wanted, cli->progress, error);
    if (gaps == NULL)
        return CLI_FAILED;
    print_gaps(cli, &corpus, gaps);
    return cli_judge_coverage(cli, &gaps->tally, threshold);
}

const CliCommand cli_command_gaps = {
    .name = "gaps",
    .arguments = "LEX CORPUS [TRANSLATION]",
    .summary = N_("Rank what a corpus needs and the lexicon lacks"),
    .example = "lacuna-cli gaps terms.lacuna texts.tsv --top 10",
    .group = CLI_GROUP_QUERY,
    .min_args = 2,
    .max_args = G_MAXUINT,
    .options = options,
    .run = run,
};
