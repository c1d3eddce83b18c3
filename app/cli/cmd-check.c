/* check and clean */
#include "cli.h"

#include "query/coverage/coverage.h"
#include "query/review/checks.h"

static void print_json(Cli *cli, const LacFindings *findings, const LacFinding *finding)
{
    g_autofree char *message = lac_finding_message(findings, finding);
    g_autofree char *proposal = lac_finding_proposal(findings, finding);
    const char *texts[2];

    lac_finding_texts(findings, finding, texts);
    lac_json_begin_object(cli->out, NULL);
    lac_json_string(cli->out, "check", lac_check_name(finding->check));
    lac_json_string(cli->out, "source", texts[0]);
    lac_json_string(cli->out, "target", texts[1]);
    lac_json_string(cli->out, "message", message);
    lac_json_string(cli->out, "fix", proposal);
    lac_json_bool(cli->out, "safe", (LAC_CHECK_BIT(finding->check) & LAC_SAFE_CHECKS) != 0);
    lac_json_end_object(cli->out);
    cli_end_line(cli);
}

static void print_line(Cli *cli, const LacFindings *findings, const LacFinding *finding)
{
    g_autofree char *remark = lac_finding_proposal(findings, finding);
    g_autofree char *source = lac_finding_show(findings, finding, LAC_SOURCE);
    g_autofree char *target = lac_finding_show(findings, finding, LAC_TARGET);

    if (remark == NULL)
        remark = lac_finding_message(findings, finding);
    g_string_append(cli->out, "  ");
    cli_append_cell(cli, source);
    g_string_append(cli->out, *source != '\0' && *target != '\0' ? " – " : "");
    cli_append_cell(cli, target);
    g_string_append(cli->out, "  → ");
    cli_append_styled(cli, CLI_STYLE_DIM, remark, -1);
    cli_end_line(cli);
}

static void print_findings(Cli *cli, const LacFindings *findings)
{
    lac_progress_begin(cli->progress, NULL);
    for (guint check = 0; check < LAC_N_CHECKS; check++) {
        const GArray *found = findings->of_check[check];
        if (found->len > 0 && !cli->json) {
            cli_append_styled(cli, CLI_STYLE_BOLD, lac_check_name(check), -1);
            cli_print(cli, " (%u): %s", found->len, lac_check_reason(check));
        }
        for (guint i = 0; i < found->len; i++)
            (cli->json ? print_json : print_line)(cli, findings,
                                                  &g_array_index(found, LacFinding, i));
    }
}

static char *only, *skip, *off, *on;
static gboolean fix, dismiss;

static const GOptionEntry check_options[] = {
    {"only", 0, 0, G_OPTION_ARG_FILENAME, &only, N_("Run just these checks"), "CHECK,…"},
    {"skip", 0, 0, G_OPTION_ARG_FILENAME, &skip, N_("Leave these checks out"), "CHECK,…"},
    {"off", 0, 0, G_OPTION_ARG_FILENAME, &off, N_("Switch these checks off in the lexicon"),
     "CHECK,…"},
    {"on", 0, 0, G_OPTION_ARG_FILENAME, &on, N_("Switch them on again"), "CHECK,…"},
    {"fix", 0, 0, G_OPTION_ARG_NONE, &fix, N_("Make the proposed fixes of the --only checks")},
    {"dismiss", 0, 0, G_OPTION_ARG_NONE, &dismiss, N_("Dismiss the findings for good")},
    G_OPTION_ENTRY_NULL,
};

static gboolean parse(const char *list, LacChecks *checks, GError **error)
{
    return list == NULL || lac_checks_parse(list, checks, error);
}

static gboolean is_chosen(const Cli *cli, const LacFindings *findings, const LacFinding *finding)
{
    const char *texts[2];

    lac_finding_texts(findings, finding, texts);
    return (cli->n_args < 2 || g_str_equal(texts[0], cli->args[1])) &&
           (cli->n_args < 3 || g_str_equal(texts[1], cli->args[2]));
}

static LacFindings *find(Cli *cli, LacSnapshot *snapshot, LacDirection direction, GError **error)
{
    LacChecks checks = lac_checks_enabled(snapshot);
    LacChecks skipped = 0;

    if (!parse(only, &checks, error) || !parse(skip, &skipped, error))
        return NULL;

    LacFindings *findings =
        lac_findings_new(snapshot, direction, checks & ~skipped, NULL, cli->progress, error);
    for (guint check = 0; findings != NULL && cli->n_args > 1 && check < LAC_N_CHECKS; check++) {
        GArray *found = findings->of_check[check];
        guint kept = 0;
        for (guint i = 0; i < found->len; i++) {
            if (is_chosen(cli, findings, &g_array_index(found, LacFinding, i)))
                g_array_index(found, LacFinding, kept++) = g_array_index(found, LacFinding, i);
        }
        g_array_set_size(found, kept);
    }
    return findings;
}

static gboolean switch_checks(Cli *cli, GError **error)
{
    LacChecks going = 0;
    LacChecks coming = 0;
    LacDirection direction;

    if (!parse(off, &going, error) || !parse(on, &coming, error))
        return FALSE;

    g_autoptr(LacEdit) edit = cli_begin_edit(cli, _("Switch checks"), &direction, error);
    if (edit == NULL)
        return FALSE;
    lac_checks_switch(edit, going, FALSE);
    lac_checks_switch(edit, coming, TRUE);
    return lac_edit_commit(edit, cli->progress, error);
}

static gboolean settle_findings(Cli *cli, GError **error)
{
    LacDirection direction;

    if (fix && (only == NULL || dismiss))
        return lac_fail(error, LAC_ERROR_INVALID,
                        _("--fix needs --only, and goes without --dismiss. “clean” makes all the "
                          "safe fixes."));

    g_autoptr(LacEdit) edit =
        cli_begin_edit(cli, fix ? _("Fix findings") : _("Dismiss findings"), &direction, error);
    g_autoptr(LacFindings) findings =
        edit != NULL ? find(cli, lac_edit_before(edit), direction, error) : NULL;
    if (findings == NULL)
        return FALSE;
    for (guint check = 0; check < LAC_N_CHECKS; check++) {
        if (!lac_findings_settle(findings, findings->of_check[check], dismiss, edit, cli->progress,
                                 error))
            return FALSE;
    }
    if (!lac_edit_commit(edit, cli->progress, error))
        return FALSE;
    print_findings(cli, findings);
    return TRUE;
}

static CliStatus run_check(Cli *cli, GError **error)
{
    if (off != NULL || on != NULL)
        return switch_checks(cli, error) ? CLI_DONE : CLI_FAILED;
    if (fix || dismiss)
        return settle_findings(cli, error) ? CLI_DONE : CLI_FAILED;

    LacDirection direction;
    g_autoptr(LacSnapshot) snapshot = cli_read_lexicon(cli, cli->args[0], &direction, error);
    g_autoptr(LacFindings) findings =
        snapshot != NULL ? find(cli, snapshot, direction, error) : NULL;
    if (findings == NULL)
        return CLI_FAILED;
    print_findings(cli, findings);
    if (lac_findings_count(findings, LAC_ALL_CHECKS) > 0)
        return CLI_NO;
    if (!cli->json)
        cli_print(cli, "%s", _("Nothing found"));
    return CLI_DONE;
}

const CliCommand cli_command_check = {
    .name = "check",
    .arguments = "LEX [SOURCE [TARGET]]",
    .summary = N_("Find what is wrong or doubtful"),
    .example = "lacuna-cli check terms.lacuna --skip redundant,identical",
    .group = CLI_GROUP_CURATE,
    .min_args = 1,
    .max_args = 3,
    .options = check_options,
    .run = run_check,
};

static gboolean dry_run;

static const GOptionEntry clean_options[] = {
    {"dry-run", 0, 0, G_OPTION_ARG_NONE, &dry_run, N_("Show the fixes, and change nothing")},
    G_OPTION_ENTRY_NULL,
};

static LacEdit *begin_trial(Cli *cli, LacDirection *direction, GError **error)
{
    g_autoptr(LacSnapshot) snapshot = cli_read_lexicon(cli, cli->args[0], direction, error);

    return snapshot != NULL ? lac_edit_begin_trial(snapshot) : NULL;
}

static CliStatus run_clean(Cli *cli, GError **error)
{
    LacDirection direction;
    g_autoptr(LacEdit) edit = dry_run ? begin_trial(cli, &direction, error)
                                      : cli_begin_edit(cli, _("Clean"), &direction, error);
    g_autoptr(LacFindings) fixes =
        edit != NULL ? lac_clean(edit, direction, cli->progress, error) : NULL;

    if (fixes == NULL || (!dry_run && !lac_edit_commit(edit, cli->progress, error)))
        return CLI_FAILED;
    print_findings(cli, fixes);

    guint count = lac_findings_count(fixes, LAC_SAFE_CHECKS);
    if (cli->json)
        return CLI_DONE;
    if (count == 0)
        cli_print(cli, "%s", _("Nothing to clean"));
    else if (dry_run)
        cli_print(cli, ngettext("Would make %u fix", "Would make %u fixes", count), count);
    else
        cli_print(cli, ngettext("Made %u fix", "Made %u fixes", count), count);
    return CLI_DONE;
}

const CliCommand cli_command_clean = {
    .name = "clean",
    .arguments = "LEX",
    .summary = N_("Make all the safe fixes, as one step"),
    .example = "lacuna-cli clean terms.lacuna --dry-run",
    .group = CLI_GROUP_CURATE,
    .min_args = 1,
    .max_args = 1,
    .options = clean_options,
    .run = run_clean,
};
