/* add, remove and has: one pair, by its spelling */
#include "cli.h"

#include "lexicon/pair-by-text.h"

static gboolean check_texts(const Cli *cli, GError **error)
{
    return cli_check_text(cli->args[1], error) && cli_check_text(cli->args[2], error);
}

/* A @status of NULL is that of a pair that is not there. */
static void print_json(Cli *cli, const char *source, const char *target, const char *verdict,
                       gboolean value, const char *status)
{
    lac_json_begin_object(cli->out, NULL);
    lac_json_string(cli->out, "source", source);
    lac_json_string(cli->out, "target", target);
    lac_json_bool(cli->out, verdict, value);
    lac_json_string(cli->out, "status", status);
    lac_json_end_object(cli->out);
    cli_end_line(cli);
}

static char *status_name;
static char *note;
static char *part_of_speech;

static const GOptionEntry add_options[] = {
    {"status", 0, 0, G_OPTION_ARG_FILENAME, &status_name,
     N_("accepted (the default), candidate, rejected or forbidden"), "STATUS"},
    {"note", 0, 0, G_OPTION_ARG_FILENAME, &note, N_("A note on the pair"), "TEXT"},
    {"pos", 0, 0, G_OPTION_ARG_FILENAME, &part_of_speech, N_("Its part of speech"), "TEXT"},
    G_OPTION_ENTRY_NULL,
};

static CliStatus run_add(Cli *cli, GError **error)
{
    LacPairText pair = {cli->args[1], cli->args[2], LAC_STATUS_ACCEPTED, part_of_speech, note};
    LacDirection direction;
    LacPutOutcome outcome = LAC_PUT_UNCHANGED;

    if (status_name != NULL && !lac_status_parse(status_name, &pair.status)) {
        lac_fail(error, LAC_ERROR_INVALID,
                 _("--status is one of accepted, candidate, rejected and forbidden"));
        return CLI_FAILED;
    }
    if (!check_texts(cli, error) || (note != NULL && !cli_check_text(note, error)) ||
        (part_of_speech != NULL && !cli_check_text(part_of_speech, error)))
        return CLI_FAILED;

    g_autofree char *name = g_strdup_printf(_("Add %s – %s"), pair.source, pair.target);
    g_autoptr(LacLexicon) lexicon = cli_open_lexicon(cli->args[0], TRUE, error);
    g_autoptr(LacEdit) edit =
        lexicon != NULL ? lac_edit_begin(lexicon, name, cli->progress, error) : NULL;
    if (edit == NULL || !lac_edit_provide_direction(edit, cli->from, cli->to, &direction, error) ||
        !lac_edit_put_pair(edit, direction, &pair, &outcome, error) ||
        !lac_edit_commit(edit, cli->progress, error))
        return CLI_FAILED;

    if (cli->json)
        print_json(cli, pair.source, pair.target, "added", outcome == LAC_PUT_ADDED,
                   lac_status_name(pair.status));
    else if (outcome == LAC_PUT_ADDED)
        cli_print(cli, _("Added %s – %s"), pair.source, pair.target);
    else if (outcome == LAC_PUT_CHANGED)
        cli_print(cli, _("Updated %s – %s"), pair.source, pair.target);
    else
        cli_print(cli, _("%s – %s is there already"), pair.source, pair.target);
    return CLI_DONE;
}

const CliCommand cli_command_add = {
    .name = "add",
    .arguments = "LEX SOURCE TARGET",
    .summary = N_("Add one pair, or change its status or note"),
    .example = "lacuna-cli add terms.lacuna \"suffix link\" \"ligação de sufixo\"",
    .group = CLI_GROUP_EDIT,
    .min_args = 3,
    .max_args = 3,
    .options = add_options,
    .run = run_add,
};

static CliStatus run_remove(Cli *cli, GError **error)
{
    if (!check_texts(cli, error))
        return CLI_FAILED;

    g_autofree char *name = g_strdup_printf(_("Remove %s – %s"), cli->args[1], cli->args[2]);
    LacDirection direction;
    g_autoptr(LacEdit) edit = cli_begin_edit(cli, name, &direction, error);
    if (edit == NULL)
        return CLI_FAILED;

    guint32 id =
        lac_find_pair_by_text(lac_edit_before(edit), direction, cli->args[1], cli->args[2]);
    if (id == LAC_NONE) {
        lac_fail(error, LAC_ERROR_INVALID,
                 _("%s: there is no pair %s – %s. Check its spelling and its direction."),
                 cli->args[0], cli->args[1], cli->args[2]);
        return CLI_FAILED;
    }
    lac_edit_remove_pair(edit, id);
    if (!lac_edit_commit(edit, cli->progress, error))
        return CLI_FAILED;
    if (cli->json)
        print_json(cli, cli->args[1], cli->args[2], "removed", TRUE, NULL);
    else
        cli_print(cli, _("Removed %s – %s"), cli->args[1], cli->args[2]);
    return CLI_DONE;
}

const CliCommand cli_command_remove = {
    .name = "remove",
    .arguments = "LEX SOURCE TARGET",
    .summary = N_("Remove one pair; its expressions stay known"),
    .example = "lacuna-cli remove terms.lacuna tree árvore",
    .group = CLI_GROUP_EDIT,
    .min_args = 3,
    .max_args = 3,
    .run = run_remove,
};

typedef struct {
    LacSnapshot *snapshot;
    LacDirection direction;
    gboolean has_all;
} Question;

static void answer(Cli *cli, Question *question, const char *source, const char *target)
{
    guint32 id = lac_find_pair_by_text(question->snapshot, question->direction, source, target);
    LacPair pair;
    gboolean exists = lac_snapshot_pair(question->snapshot, id, &pair);
    gboolean has = exists && lac_status_counts(pair.status);

    question->has_all &= has;
    if (cli->json) {
        print_json(cli, source, target, "has", has, exists ? lac_status_name(pair.status) : NULL);
    } else if (exists && pair.status != LAC_STATUS_ACCEPTED) {
        cli_print(cli, "%s (%s)", has ? _("yes") : _("no"), lac_status_label(pair.status));
    } else {
        cli_print(cli, "%s", has ? _("yes") : _("no"));
    }
}

static gboolean answer_line(Cli *cli, const char *line, gpointer question, GError **error)
{
    g_auto(GStrv) cells = g_strsplit(line, "\t", 3);

    if (g_strv_length(cells) < 2)
        return lac_fail(error, LAC_ERROR_INVALID, _("Put a tab between the source and the target"));
    answer(cli, question, cells[0], cells[1]);
    return TRUE;
}

static CliStatus run_has(Cli *cli, GError **error)
{
    Question question = {.has_all = TRUE};
    g_autoptr(LacSnapshot) snapshot =
        cli_read_lexicon(cli, cli->args[0], &question.direction, error);

    question.snapshot = snapshot;
    if (snapshot == NULL || (cli->file != NULL ? !cli_each_query(cli, answer_line, &question, error)
                                               : !check_texts(cli, error)))
        return CLI_FAILED;
    if (cli->file == NULL)
        answer(cli, &question, cli->args[1], cli->args[2]);
    return question.has_all ? CLI_DONE : CLI_NO;
}

const CliCommand cli_command_has = {
    .name = "has",
    .arguments = "LEX SOURCE TARGET",
    .summary = N_("Say whether two expressions translate each other"),
    .example = "lacuna-cli has terms.lacuna tree árvore",
    .group = CLI_GROUP_QUERY,
    .min_args = 3,
    .max_args = 3,
    .takes_file = TRUE,
    .run = run_has,
};
