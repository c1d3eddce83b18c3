/* history, undo and redo */
#include "cli.h"

#include "lexicon/history.h"

static void print_json(Cli *cli, const LacStep *step)
{
    g_autoptr(GDateTime) time = g_date_time_new_from_unix_utc(step->time);
    g_autofree char *stamp = time != NULL ? g_date_time_format_iso8601(time) : NULL;

    lac_json_begin_object(cli->out, NULL);
    lac_json_int(cli->out, "step", step->id);
    lac_json_string(cli->out, "name", step->name);
    lac_json_string(cli->out, "time", stamp);
    lac_json_bool(cli->out, "undone", step->undone);
    lac_json_int(cli->out, "added", step->added);
    lac_json_int(cli->out, "changed", step->changed);
    lac_json_int(cli->out, "removed", step->removed);
    lac_json_end_object(cli->out);
    cli_end_line(cli);
}

static void print_step(Cli *cli, const LacStep *step)
{
    g_autoptr(GDateTime) time = g_date_time_new_from_unix_local(step->time);
    g_autofree char *stamp = time != NULL ? g_date_time_format(time, "%F %R") : g_strdup("?");
    g_autofree char *name = g_strdelimit(g_strdup(step->name), "\n\t", ' ');
    g_autofree char *line = g_strdup_printf(
        "%4" G_GINT64_FORMAT "  %s  %s  (+%u ~%u -%u)%s%s", step->id, stamp, name, step->added,
        step->changed, step->removed, step->undone ? "  " : "", step->undone ? _("[undone]") : "");

    cli_append_styled(cli, step->undone ? CLI_STYLE_DIM : CLI_STYLE_BOLD, line, -1);
    cli_end_line(cli);
}

#define UNSET G_MININT

static gint64 go_to = UNSET;
static int keep = UNSET;

static const GOptionEntry history_options[] = {
    {"go-to", 0, 0, G_OPTION_ARG_INT64, &go_to,
     N_("Undo or redo until STEP is the last one done; 0 undoes all"), "STEP"},
    {"prune", 0, 0, G_OPTION_ARG_INT, &keep,
     N_("Forget all but the last N steps, and shrink the file"), "N"},
    G_OPTION_ENTRY_NULL,
};

static CliStatus run_history(Cli *cli, GError **error)
{
    if ((go_to < 0 && go_to != UNSET) || (keep < 0 && keep != UNSET)) {
        lac_fail(error, LAC_ERROR_INVALID, _("--go-to and --prune take 0 or more."));
        return CLI_FAILED;
    }

    g_autoptr(LacLexicon) lexicon = cli_open_lexicon(cli->args[0], FALSE, error);

    if (lexicon == NULL ||
        (go_to >= 0 && !lac_history_go_to(lexicon, go_to, cli->progress, error)) ||
        (keep >= 0 && !lac_history_prune(lexicon, keep, cli->progress, error)))
        return CLI_FAILED;

    g_autoptr(GPtrArray) steps = lac_history_list(lexicon, error);
    if (steps == NULL)
        return CLI_FAILED;
    for (guint i = 0; i < steps->len; i++)
        (cli->json ? print_json : print_step)(cli, g_ptr_array_index(steps, i));
    return CLI_DONE;
}

const CliCommand cli_command_history = {
    .name = "history",
    .arguments = "LEX",
    .summary = N_("List the steps, return to one, or prune them"),
    .example = "lacuna-cli history terms.lacuna",
    .group = CLI_GROUP_HISTORY,
    .min_args = 1,
    .max_args = 1,
    .options = history_options,
    .run = run_history,
};

static CliStatus take_step(Cli *cli, LacStep *(*move)(LacLexicon *, LacProgress *, GError **),
                           GError **error)
{
    g_autoptr(LacLexicon) lexicon = cli_open_lexicon(cli->args[0], FALSE, error);
    g_autoptr(LacStep) step = lexicon != NULL ? move(lexicon, cli->progress, error) : NULL;

    if (step == NULL)
        return CLI_FAILED;
    if (cli->json)
        print_json(cli, step);
    else
        cli_print(cli, step->undone ? _("Undid: %s") : _("Redid: %s"), step->name);
    return CLI_DONE;
}

static CliStatus run_undo(Cli *cli, GError **error)
{
    return take_step(cli, lac_history_undo, error);
}

static CliStatus run_redo(Cli *cli, GError **error)
{
    return take_step(cli, lac_history_redo, error);
}

const CliCommand cli_command_undo = {
    .name = "undo",
    .arguments = "LEX",
    .summary = N_("Undo the last step"),
    .example = "lacuna-cli undo terms.lacuna",
    .group = CLI_GROUP_HISTORY,
    .min_args = 1,
    .max_args = 1,
    .run = run_undo,
};

const CliCommand cli_command_redo = {
    .name = "redo",
    .arguments = "LEX",
    .summary = N_("Redo the step that was last undone"),
    .example = "lacuna-cli redo terms.lacuna",
    .group = CLI_GROUP_HISTORY,
    .min_args = 1,
    .max_args = 1,
    .run = run_redo,
};
