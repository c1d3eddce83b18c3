#include "cli.h"

#include "formats/export.h"
#include "text/number.h"

static char *statuses, *min_score;

static const GOptionEntry entries[] = {
    {"status", 0, 0, G_OPTION_ARG_FILENAME, &statuses,
     N_("Write only these, as in “accepted,candidate”, or “all”"), "STATUSES"},
    {"min-score", 0, 0, G_OPTION_ARG_FILENAME, &min_score, N_("Leave out pairs that score lower"),
     "NUMBER"},
    {NULL},
};

static gboolean parse_options(LacExportOptions *options, GError **error)
{
    g_auto(GStrv) names = g_strsplit(statuses != NULL ? statuses : "", ",", -1);

    for (char **name = names; *name != NULL; name++) {
        LacStatus status;

        if (g_str_equal(g_strstrip(*name), "all"))
            options->statuses = LAC_ALL_STATUSES;
        else if (lac_status_parse(*name, &status))
            options->statuses |= LAC_STATUS_BIT(status);
        else
            return lac_fail(error, LAC_ERROR_INVALID,
                            _("--status takes accepted, candidate, rejected, forbidden or all."));
    }
    options->has_min_score = min_score != NULL;
    return min_score == NULL || lac_parse_number(min_score, &options->min_score) ||
           lac_fail(error, LAC_ERROR_INVALID, _("--min-score takes a number."));
}

static void write_json(Cli *cli, const LacExportReport *report)
{
    lac_json_begin_object(cli->out, NULL);
    lac_json_int(cli->out, "written", report->written);
    lac_json_string(cli->out, "format", report->format->name);
    lac_json_begin_array(cli->out, "left_out");
    for (guint i = 0; i < report->losses->len; i++)
        lac_json_string(cli->out, NULL, report->losses->pdata[i]);
    lac_json_end_array(cli->out);
    lac_json_end_object(cli->out);
    cli_end_line(cli);
}

static CliStatus run(Cli *cli, GError **error)
{
    const char *path = cli->args[1];
    gboolean piped = g_str_equal(path, "-");
    /* --format is that of the file to write, not of the one to read. */
    g_autofree char *format = g_steal_pointer(&cli->format);
    LacExportOptions options = {format, cli->from, cli->to};
    g_autoptr(LacSnapshot) snapshot = NULL;
    g_autoptr(LacExportReport) report = NULL;

    if (!parse_options(&options, error) ||
        (snapshot = cli_read_lexicon(cli, cli->args[0], NULL, error)) == NULL ||
        (report = lac_export(snapshot, path, &options, cli->progress, error)) == NULL)
        return CLI_FAILED;
    if (cli->json && !piped) {
        write_json(cli, report);
        return CLI_DONE;
    }
    for (guint i = 0; i < report->losses->len; i++)
        cli_note("%s", (const char *)report->losses->pdata[i]);
    if (!piped) {
        g_autofree char *summary = lac_export_report_summary(report, FALSE);

        cli_append_styled(cli, CLI_STYLE_BOLD, summary, -1);
        cli_end_line(cli);
    }
    return CLI_DONE;
}

const CliCommand cli_command_export = {
    .name = "export",
    .arguments = "LEX FILE",
    .summary = N_("Write the pairs in the format that the file’s name implies"),
    .example = "lacuna-cli export terms.lacuna terms.csv",
    .group = CLI_GROUP_FILES,
    .min_args = 2,
    .max_args = 2,
    .options = entries,
    .run = run,
};
