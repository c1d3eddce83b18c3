#include "cli.h"

#include "formats/import.h"
#include "text/number.h"

#include <string.h>

static gboolean dry_run;
static char *separator, *header, *sheet, *columns, *synonyms, *min_score, *status;

static const GOptionEntry entries[] = {
    {"dry-run", 'n', 0, G_OPTION_ARG_NONE, &dry_run,
     N_("Show what would happen, and change nothing")},
    {"separator", 0, 0, G_OPTION_ARG_FILENAME, &separator,
     N_("What parts the columns: a character, “tab” or “space”"), "CHARACTER"},
    {"header", 0, 0, G_OPTION_ARG_FILENAME, &header, N_("The line of the header, or “none”"),
     "LINE"},
    {"sheet", 0, 0, G_OPTION_ARG_FILENAME, &sheet, N_("The sheet to read, by name or number"),
     "SHEET"},
    {"columns", 0, 0, G_OPTION_ARG_FILENAME, &columns,
     N_("What each column holds, as in “ignore,en,de,note”"), "ROLES"},
    {"synonyms", 0, 0, G_OPTION_ARG_FILENAME, &synonyms,
     N_("Split cells of synonyms at these characters"), "CHARACTERS"},
    {"min-score", 0, 0, G_OPTION_ARG_FILENAME, &min_score, N_("Skip pairs that score lower"),
     "NUMBER"},
    {"status", 0, 0, G_OPTION_ARG_FILENAME, &status,
     N_("Import the pairs as candidate, rejected or forbidden"), "STATUS"},
    {NULL},
};

static gboolean parse_options(LacReadOptions *options, GError **error)
{
    guint64 line = 0;

    if (separator != NULL) {
        if (g_str_equal(separator, "tab") || g_str_equal(separator, "\\t"))
            options->separator = '\t';
        else if (g_str_equal(separator, "space"))
            options->separator = ' ';
        else if (strlen(separator) == 1 && strchr("\"\r\n", *separator) == NULL &&
                 g_str_is_ascii(separator))
            options->separator = *separator;
        else
            return lac_fail(error, LAC_ERROR_INVALID,
                            _("--separator takes one character, “tab” or “space”."));
    }
    if (header != NULL && !g_str_equal(header, "none") &&
        !g_ascii_string_to_unsigned(header, 10, 1, G_MAXINT, &line, NULL))
        return lac_fail(error, LAC_ERROR_INVALID, _("--header takes a line number, or “none”."));
    if (header != NULL)
        options->header_row = line > 0 ? (int)line : LAC_NO_HEADER;
    if (min_score != NULL && !lac_parse_number(min_score, &options->min_score))
        return lac_fail(error, LAC_ERROR_INVALID, _("--min-score takes a number."));
    if (status != NULL && !lac_status_parse(status, &options->status))
        return lac_fail(error, LAC_ERROR_INVALID,
                        _("--status takes accepted, candidate, rejected or forbidden."));
    return (synonyms == NULL || cli_check_text(synonyms, error)) &&
           (columns == NULL || cli_check_text(columns, error)) &&
           (sheet == NULL || cli_check_text(sheet, error));
}

static void write_notes(Cli *cli, const char *name, const GArray *notes)
{
    lac_json_begin_array(cli->out, name);
    for (guint i = 0; i < notes->len; i++) {
        const LacRowNote *note = &g_array_index(notes, LacRowNote, i);

        lac_json_begin_object(cli->out, NULL);
        lac_json_string(cli->out, "file", cli->args[1 + note->file]);
        lac_json_int(cli->out, "line", note->line);
        lac_json_string(cli->out, "reason", note->reason);
        lac_json_end_object(cli->out);
    }
    lac_json_end_array(cli->out);
}

static void write_strings(Cli *cli, const char *name, const GPtrArray *strings)
{
    lac_json_begin_array(cli->out, name);
    for (guint i = 0; i < strings->len; i++)
        lac_json_string(cli->out, NULL, strings->pdata[i]);
    lac_json_end_array(cli->out);
}

static void write_json(Cli *cli, const LacImportReport *report)
{
    lac_json_begin_object(cli->out, NULL);
    lac_json_int(cli->out, "added", report->added);
    lac_json_int(cli->out, "duplicates", report->duplicates);
    lac_json_int(cli->out, "updated", report->updated);
    write_notes(cli, "skipped", report->skipped);
    write_notes(cli, "conflicts", report->conflicts);
    write_strings(cli, "remarks", report->remarks);
    write_strings(cli, "languages", report->languages);
    lac_json_begin_array(cli->out, "formats");
    for (guint i = 0; i < report->formats->len; i++)
        lac_json_string(cli->out, NULL, ((const LacFormat *)report->formats->pdata[i])->name);
    lac_json_end_array(cli->out);
    lac_json_bool(cli->out, "dry_run", dry_run);
    lac_json_end_object(cli->out);
    cli_end_line(cli);
}

static void print_line(Cli *cli, CliStyle style, const char *text)
{
    cli_append_styled(cli, style, text, -1);
    cli_end_line(cli);
}

static void print_notes(Cli *cli, const GArray *notes)
{
    for (guint i = 0; i < notes->len; i++) {
        const LacRowNote *note = &g_array_index(notes, LacRowNote, i);
        g_autofree char *name = g_filename_display_name(cli->args[1 + note->file]);
        g_autofree char *line =
            g_strdup_printf("%s:%" G_GUINT64_FORMAT ": %s", name, note->line, note->reason);

        print_line(cli, CLI_STYLE_WARNING, line);
    }
}

static void print_report(Cli *cli, const LacImportReport *report)
{
    g_autofree char *summary = lac_import_report_summary(report, dry_run);

    print_notes(cli, report->skipped);
    print_notes(cli, report->conflicts);
    for (guint i = 0; i < report->remarks->len; i++)
        print_line(cli, CLI_STYLE_HINT, report->remarks->pdata[i]);
    print_line(cli, CLI_STYLE_BOLD, summary);
}

static CliStatus run(Cli *cli, GError **error)
{
    g_auto(GStrv) roles = columns != NULL ? g_strsplit(columns, ",", -1) : NULL;
    LacReadOptions options = {cli->format,         cli->encoding,
                              cli->from,           cli->to,
                              .sheet = sheet,      .columns = (const char *const *)roles,
                              .synonyms = synonyms};
    const char *const *paths = (const char *const *)cli->args + 1;
    g_autoptr(LacLexicon) lexicon = NULL;
    g_autoptr(LacSnapshot) snapshot = NULL;
    g_autoptr(LacImportReport) report = NULL;

    if (!parse_options(&options, error) ||
        (lexicon = cli_open_lexicon(cli->args[0], TRUE, error)) == NULL)
        return CLI_FAILED;
    if (!dry_run)
        report = lac_import(lexicon, paths, &options, cli->progress, error);
    else if ((snapshot = lac_lexicon_snapshot(lexicon, cli->progress, error)) != NULL)
        report = lac_import_trial(snapshot, paths, &options, cli->progress, error);
    if (report == NULL)
        return CLI_FAILED;
    if (cli->json)
        write_json(cli, report);
    else
        print_report(cli, report);
    return CLI_DONE;
}

const CliCommand cli_command_import = {
    .name = "import",
    .arguments = "LEX FILE...",
    .summary = N_("Add the pairs of glossaries and dictionaries, creating the lexicon if need be"),
    .example = "lacuna-cli import terms.lacuna en-pt.tsv",
    .group = CLI_GROUP_FILES,
    .min_args = 2,
    .max_args = G_MAXUINT,
    .options = entries,
    .run = run,
};
