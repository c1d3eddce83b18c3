#include "corpus.h"

#include "query/corpus/report.h"

#include <glib/gstdio.h>

static int top = LAC_REPORT_SEGMENTS;
static char *output, *accepted, *fail_under;

static const GOptionEntry options[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
     N_("Write the report to this file, not to standard output"), "FILE"},
    {"top", 0, 0, G_OPTION_ARG_INT, &top, N_("Show the N least covered segments; 0 shows all"),
     "N"},
    CLI_ACCEPT_OPTION(&accepted),
    {"fail-under", 0, 0, G_OPTION_ARG_FILENAME, &fail_under,
     N_("Exit with 1 if the coverage is lower"), "PERCENT"},
    {NULL},
};

static gboolean check_output(const Cli *cli, GError **error)
{
    GStatBuf written, input;

    if (output == NULL || g_stat(output, &written) != 0)
        return TRUE;
    for (guint i = 0; i < cli->n_args; i++) {
        if (g_stat(cli->args[i], &input) == 0 && input.st_dev == written.st_dev &&
            input.st_ino == written.st_ino)
            return lac_fail(error, LAC_ERROR_INVALID,
                            _("The report would replace a file that it is about. Choose another "
                              "name."));
    }
    return TRUE;
}

static void print_totals(Cli *cli, const LacTally *tally)
{
    if (!cli->json) {
        cli_print(cli, _("Wrote the report. Coverage is %.1f%%."),
                  lac_shown_percent(lac_tally_percent(tally, 0)));
        return;
    }
    lac_json_begin_object(cli->out, NULL);
    lac_json_int(cli->out, "segments", tally->n_segments);
    lac_json_double(cli->out, "coverage", lac_tally_percent(tally, 0));
    lac_json_end_object(cli->out);
    cli_end_line(cli);
}

static CliStatus run(Cli *cli, GError **error)
{
    g_autofree char *name = g_filename_display_basename(cli->args[0]);
    const char *path = output != NULL ? output : "-";
    g_auto(CliCorpus) corpus = {0};
    double threshold = 0;
    LacTally tally;

    if (!cli_check_count("--top", top, error) || !check_output(cli, error) ||
        !cli_parse_threshold(fail_under, &threshold, error) ||
        !cli_corpus_open_arguments(cli, &corpus, accepted, error) ||
        !lac_corpus_report(&corpus, name, top, path, &tally, cli->progress, error))
        return CLI_FAILED;
    if (!g_str_equal(path, "-"))
        print_totals(cli, &tally);
    return cli_judge_coverage(cli, &tally, threshold);
}

const CliCommand cli_command_report = {
    .name = "report",
    .arguments = "LEX CORPUS [TRANSLATION]",
    .summary = N_("Write the coverage of a corpus, with its highlights, as one HTML file"),
    .example = "lacuna-cli report terms.lacuna texts.tsv --output report.html",
    .group = CLI_GROUP_QUERY,
    .min_args = 2,
    .max_args = 3,
    .options = options,
    .run = run,
};
