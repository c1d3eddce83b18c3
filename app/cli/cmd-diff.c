#include "cli.h"
#include "lexicon/fields.h"
#include "lexicon/history.h"
#include "query/compare/compare.h"

#define NO_STEP G_MININT

static gboolean all;
static int step = NO_STEP;
static char *take;

static const GOptionEntry options[] = {
    {"all", 0, 0, G_OPTION_ARG_NONE, &all, N_("Also list the pairs that are the same in both")},
    {"step", 0, 0, G_OPTION_ARG_INT, &step, N_("Take for B what A was after this step"), "N"},
    {"take", 0, 0, G_OPTION_ARG_FILENAME, &take,
     N_("Make A agree with B on these, as one step: only_first, only_second, changed, or all"),
     "KINDS"},
    G_OPTION_ENTRY_NULL,
};

/* Sets a bit of @verdicts for each that --take names. */
static gboolean parse_take(guint *verdicts, GError **error)
{
    g_auto(GStrv) names = g_strsplit(take, ",", -1);

    for (char **name = names; *name != NULL; name++) {
        guint named = 0;

        g_strdelimit(*name, "-", '_');
        for (guint verdict = 0; verdict < LAC_SAME; verdict++) {
            if (g_str_equal(*name, "all") || g_str_equal(*name, lac_verdict_name(verdict)))
                named |= 1U << verdict;
        }
        *verdicts = named != 0 ? *verdicts | named : 0;
        if (named == 0)
            break;
    }
    return *verdicts != 0 || lac_fail(error, LAC_ERROR_INVALID,
                                      _("--take is all, or a list of only_first, only_second and "
                                        "changed"));
}

static void print_details(GString *out, const char *name, const LacPair *pair)
{
    if (pair->source == LAC_NONE) {
        lac_json_string(out, name, NULL);
        return;
    }
    lac_json_begin_object(out, name);
    lac_json_string(out, "status", lac_status_name(pair->status));
    lac_json_string(out, "note", pair->note);
    lac_fields_to_json(out, "fields", pair->fields);
    lac_json_end_object(out);
}

static void print_json(GString *out, const LacComparedPair *pair)
{
    lac_json_begin_object(out, NULL);
    lac_json_string(out, "kind", lac_verdict_name(pair->verdict));
    lac_json_string(out, "source", pair->texts[0]);
    lac_json_string(out, "target", pair->texts[1]);
    print_details(out, "first", &pair->here);
    print_details(out, "second", &pair->there);
    lac_json_end_object(out);
}

static void print_line(Cli *cli, const LacComparedPair *pair)
{
    static const char *const signs[LAC_N_VERDICTS] = {"-", "+", "~", "="};
    static const CliStyle styles[LAC_N_VERDICTS] = {CLI_STYLE_BAD, CLI_STYLE_GOOD,
                                                    CLI_STYLE_WARNING, CLI_STYLE_DIM};

    cli_append_styled(cli, styles[pair->verdict], signs[pair->verdict], -1);
    for (guint end = 0; end < 2; end++) {
        g_string_append_c(cli->out, '\t');
        cli_append_cell(cli, pair->texts[end]);
    }
    if (pair->verdict == LAC_CHANGED) {
        g_autofree char *change = lac_describe_details(pair);

        g_string_append_c(cli->out, '\t');
        cli_append_cell(cli, change);
    }
}

static gboolean print_pairs(Cli *cli, const LacComparison *comparison, GError **error)
{
    lac_progress_begin(cli->progress, NULL);
    for (guint verdict = 0; verdict < (all ? LAC_N_VERDICTS : LAC_SAME); verdict++) {
        for (guint32 i = 0; i < lac_comparison_count(comparison, verdict); i++) {
            LacComparedPair pair = lac_comparison_get(comparison, verdict, i);

            if (!lac_progress_check(cli->progress, error))
                return FALSE;
            if (cli->json)
                print_json(cli->out, &pair);
            else
                print_line(cli, &pair);
            cli_end_line(cli);
        }
    }
    cli_flush(cli);
    if (!cli->json)
        cli_note(_("Only in the first: %'u. Only in the second: %'u. Changed: %'u. The same: %'u."),
                 lac_comparison_count(comparison, LAC_ONLY_HERE),
                 lac_comparison_count(comparison, LAC_ONLY_THERE),
                 lac_comparison_count(comparison, LAC_CHANGED),
                 lac_comparison_count(comparison, LAC_SAME));
    return TRUE;
}

static gboolean take_over(Cli *cli, LacLexicon *lexicon, const LacComparison *comparison,
                          guint verdicts, GError **error)
{
    guint32 count = 0;

    for (guint verdict = 0; verdict < LAC_SAME; verdict++)
        count += verdicts >> verdict & 1 ? lac_comparison_count(comparison, verdict) : 0;

    g_autofree char *name = lac_name_take_over(count);
    g_autoptr(LacEdit) edit = lac_edit_begin(lexicon, name, cli->progress, error);
    for (guint verdict = 0; edit != NULL && verdict < LAC_SAME; verdict++) {
        if (verdicts >> verdict & 1 &&
            !lac_take_over(edit, comparison, verdict, NULL,
                           lac_comparison_count(comparison, verdict), cli->progress, error))
            return FALSE;
    }
    if (edit == NULL || !lac_edit_commit(edit, cli->progress, error))
        return FALSE;

    if (cli->json) {
        lac_json_begin_object(cli->out, NULL);
        lac_json_int(cli->out, "taken", count);
        lac_json_end_object(cli->out);
        cli_end_line(cli);
    } else {
        cli_print(cli, ngettext("Took over %'u difference.", "Took over %'u differences.", count),
                  count);
    }
    return TRUE;
}

static gboolean compare(Cli *cli, GError **error)
{
    g_autoptr(LacLexicon) lexicon = NULL;
    LacDirection direction;
    guint verdicts = 0;

    if ((step != NO_STEP) == (cli->n_args == 2))
        return lac_fail(error, LAC_ERROR_INVALID, _("Name either a second file or a --step"));
    if (take != NULL && !parse_take(&verdicts, error))
        return FALSE;
    if (take != NULL || step != NO_STEP) {
        lexicon = cli_open_lexicon(cli->args[0], FALSE, error);
        if (lexicon == NULL)
            return FALSE;
    }

    g_autoptr(LacSnapshot) here = cli_read_lexicon(cli, cli->args[0], &direction, error);
    if (here == NULL)
        return FALSE;

    g_autoptr(LacSnapshot) there =
        step != NO_STEP ? lac_history_snapshot_at(lexicon, step, cli->progress, error)
                        : cli_read_lexicon(cli, cli->args[1], NULL, error);
    if (there == NULL)
        return FALSE;

    g_autoptr(LacComparison) comparison =
        lac_compare(here, there, direction, step != NO_STEP ? LAC_MATCH_NUMBERS : LAC_MATCH_TAGS,
                    cli->progress, error);
    if (comparison == NULL)
        return FALSE;
    return take != NULL ? take_over(cli, lexicon, comparison, verdicts, error)
                        : print_pairs(cli, comparison, error);
}

static CliStatus run(Cli *cli, GError **error)
{
    return compare(cli, error) ? CLI_DONE : CLI_FAILED;
}

const CliCommand cli_command_diff = {
    .name = "diff",
    .arguments = "A [B]",
    .summary = N_("List the pairs in which two lexicons differ"),
    .example = "lacuna-cli diff terms.lacuna theirs.tbx",
    .group = CLI_GROUP_CURATE,
    .min_args = 1,
    .max_args = 2,
    .options = options,
    .run = run,
};
