/* replace, set, swap, split, merge, drop and purge: one change to many rows */
#include "cli.h"

#include "query/pairs/bulk.h"
#include "query/pairs/listing.h"

static char *where, *status_name, *column_name, *separators;
static gboolean dry_run, regex, match_case, whole_words;

#define DRY_RUN_OPTION                                                                      \
    {                                                                                       \
        "dry-run", 0, 0, G_OPTION_ARG_NONE, &dry_run, N_("List the changes, and make none") \
    }
#define WHERE_OPTION                                                \
    {                                                               \
        "where", 0, 0, G_OPTION_ARG_FILENAME, &where,               \
            N_("Only the rows that this filter lets pass"), "QUERY" \
    }
#define STATUS_OPTION                                        \
    {                                                        \
        "status", 0, 0, G_OPTION_ARG_FILENAME, &status_name, \
            N_("Only the pairs with this status"), "STATUS"  \
    }

static gboolean check_texts(const Cli *cli, GError **error)
{
    const char *options[] = {where, status_name, column_name, separators};

    for (guint i = 0; i < G_N_ELEMENTS(options); i++) {
        if (options[i] != NULL && !cli_check_text(options[i], error))
            return FALSE;
    }
    for (guint i = 1; i < cli->n_args; i++) {
        if (!cli_check_text(cli->args[i], error))
            return FALSE;
    }
    return TRUE;
}

/* One row for each of the variants that the arguments name. */
static GArray *rows_of_variants(Cli *cli, LacSnapshot *snapshot, LacDirection direction,
                                GError **error)
{
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(guint32));

    for (guint i = 2; i < cli->n_args; i++) {
        guint32 row = lac_row_find(snapshot, direction, cli->args[i]);

        if (row == LAC_NONE) {
            lac_fail(error, LAC_ERROR_INVALID,
                     _("%s: no row has the source “%s”. Check its spelling and the direction."),
                     cli->args[0], cli->args[i]);
            return NULL;
        }
        g_array_append_val(rows, row);
    }
    return g_steal_pointer(&rows);
}

static GArray *choose_rows(Cli *cli, LacSnapshot *snapshot, LacDirection direction, guint kinds,
                           GError **error)
{
    LacStatus status;

    if (status_name != NULL) {
        if (!lac_parse_status(status_name, &status, error))
            return NULL;
        kinds = LAC_ROWS_WITH(status);
    }
    return lac_list_rows(snapshot, direction, where != NULL ? where : "", kinds, cli->progress,
                         error);
}

static void print_report(Cli *cli, const LacBulk *bulk, const LacBulkReport *report)
{
    const LacStrings *shown = &report->shown.strings;
    g_autofree char *summary = lac_bulk_report_summary(report, bulk->action, dry_run);

    for (guint32 i = 0; i < shown->count; i += 2) {
        if (cli->json) {
            lac_json_begin_object(cli->out, NULL);
            lac_json_string(cli->out, "before", lac_strings_get(shown, i));
            lac_json_string(cli->out, "after", lac_strings_get(shown, i + 1));
            lac_json_end_object(cli->out);
        } else {
            cli_append_styled(cli, CLI_STYLE_DIM, lac_strings_get(shown, i), -1);
            g_string_append(cli->out, bulk->action != LAC_BULK_REMOVE ? "  →  " : "");
            cli_append_styled(cli, CLI_STYLE_BOLD, lac_strings_get(shown, i + 1), -1);
        }
        cli_end_line(cli);
    }
    if (!cli->json) {
        cli_print(cli, "%s", summary);
        return;
    }
    lac_json_begin_object(cli->out, NULL);
    lac_json_int(cli->out, "changed", report->changed);
    lac_json_int(cli->out, "skipped", report->skipped);
    lac_json_int(cli->out, "merged", report->merged);
    lac_json_int(cli->out, "conflicts", report->conflicts);
    lac_json_end_object(cli->out);
    cli_end_line(cli);
}

static CliStatus change(Cli *cli, LacBulk bulk, guint kinds, GError **error)
{
    g_auto(LacBulkReport) report = LAC_BULK_REPORT(dry_run ? G_MAXUINT32 : 0);
    g_autoptr(LacSnapshot) snapshot = NULL;
    g_autoptr(LacEdit) edit = NULL;
    g_autoptr(GArray) rows = NULL;
    LacDirection direction;

    if (!check_texts(cli, error))
        return CLI_FAILED;
    if (dry_run)
        snapshot = cli_read_lexicon(cli, cli->args[0], &direction, error);
    else
        edit = cli_begin_edit(cli, "", &direction, error);
    if (edit != NULL)
        snapshot = lac_snapshot_ref(lac_edit_before(edit));
    if (snapshot == NULL)
        return CLI_FAILED;

    rows = bulk.action == LAC_BULK_MERGE ? rows_of_variants(cli, snapshot, direction, error)
                                         : choose_rows(cli, snapshot, direction, kinds, error);
    if (rows == NULL ||
        !(dry_run
              ? lac_bulk_preview(&bulk, snapshot, direction, rows, &report, cli->progress, error)
              : lac_bulk_apply(&bulk, edit, direction, rows, &report, cli->progress, error) &&
                    lac_edit_commit(edit, cli->progress, error)))
        return CLI_FAILED;
    print_report(cli, &bulk, &report);
    return CLI_DONE;
}

static LacBulk in_chosen_column(LacBulk bulk)
{
    bulk.both_sides = column_name == NULL;
    bulk.column = lac_column_parse(column_name != NULL ? column_name : "source");
    return bulk;
}

static CliStatus run_replace(Cli *cli, GError **error)
{
    LacBulk bulk = {LAC_BULK_REPLACE, .find = cli->args[1], .text = cli->args[2],
                    .flags = (regex ? 0 : LAC_REGEX_LITERAL) |
                             (match_case ? LAC_REGEX_MATCH_CASE : 0) |
                             (whole_words ? LAC_REGEX_WHOLE_WORDS : 0)};

    return change(cli, in_chosen_column(bulk), LAC_ROWS_ALL, error);
}

static CliStatus run_set(Cli *cli, GError **error)
{
    return change(cli,
                  (LacBulk){LAC_BULK_SET, lac_column_parse(cli->args[1]), .text = cli->args[2]},
                  LAC_ROWS_PAIRS, error);
}

static CliStatus run_swap(Cli *cli, GError **error)
{
    return change(cli, (LacBulk){LAC_BULK_SWAP}, LAC_ROWS_PAIRS, error);
}

static CliStatus run_split(Cli *cli, GError **error)
{
    LacBulk bulk = {LAC_BULK_SPLIT, .find = separators != NULL ? separators : LAC_BULK_SEPARATORS};

    return change(cli, in_chosen_column(bulk), LAC_ROWS_ALL, error);
}

static CliStatus run_merge(Cli *cli, GError **error)
{
    return change(cli, (LacBulk){LAC_BULK_MERGE, .text = cli->args[1]}, LAC_ROWS_ALL, error);
}

static CliStatus run_drop(Cli *cli, GError **error)
{
    if ((where == NULL || *g_strstrip(where) == '\0') && status_name == NULL) {
        lac_fail(error, LAC_ERROR_INVALID,
                 _("Choose the pairs to remove with --where or --status"));
        return CLI_FAILED;
    }
    return change(cli, (LacBulk){LAC_BULK_REMOVE}, LAC_ROWS_PAIRS, error);
}

static CliStatus run_purge(Cli *cli, GError **error)
{
    return change(cli, (LacBulk){LAC_BULK_REMOVE}, LAC_ROWS_UNPAIRED, error);
}

static const GOptionEntry row_options[] = {WHERE_OPTION, STATUS_OPTION, DRY_RUN_OPTION,
                                           G_OPTION_ENTRY_NULL};
static const GOptionEntry merge_options[] = {DRY_RUN_OPTION, G_OPTION_ENTRY_NULL};
static const GOptionEntry purge_options[] = {WHERE_OPTION, DRY_RUN_OPTION, G_OPTION_ENTRY_NULL};

static const GOptionEntry replace_options[] = {
    {"column", 0, 0, G_OPTION_ARG_FILENAME, &column_name,
     N_("source, target, note, part_of_speech, origin or a field, instead of both sides"), "NAME"},
    {"regex", 0, 0, G_OPTION_ARG_NONE, &regex,
     N_("FIND is a regular expression, and $1 in REPLACEMENT its first group")},
    {"match-case", 0, 0, G_OPTION_ARG_NONE, &match_case, N_("Tell capitals from small letters")},
    {"whole-words", 0, 0, G_OPTION_ARG_NONE, &whole_words, N_("Find whole words only")},
    WHERE_OPTION,
    STATUS_OPTION,
    DRY_RUN_OPTION,
    G_OPTION_ENTRY_NULL,
};

static const GOptionEntry split_options[] = {
    {"at", 0, 0, G_OPTION_ARG_FILENAME, &separators,
     N_("Split at any of these characters, instead of ; , and |"), "CHARACTERS"},
    {"column", 0, 0, G_OPTION_ARG_FILENAME, &column_name,
     N_("source or target, instead of both sides"), "NAME"},
    WHERE_OPTION,
    STATUS_OPTION,
    DRY_RUN_OPTION,
    G_OPTION_ENTRY_NULL,
};

const CliCommand cli_command_replace = {
    .name = "replace",
    .arguments = "LEX FIND REPLACEMENT",
    .summary = N_("Find and replace text in many rows"),
    .example = "lacuna-cli replace terms.lacuna arquivo ficheiro --column target --dry-run",
    .group = CLI_GROUP_EDIT,
    .min_args = 3,
    .max_args = 3,
    .options = replace_options,
    .run = run_replace,
};

const CliCommand cli_command_set = {
    .name = "set",
    .arguments = "LEX COLUMN VALUE",
    .summary = N_("Set the status, a detail or a field of many pairs"),
    .example = "lacuna-cli set terms.lacuna domain networking --where network",
    .group = CLI_GROUP_EDIT,
    .min_args = 3,
    .max_args = 3,
    .options = row_options,
    .run = run_set,
};

const CliCommand cli_command_swap = {
    .name = "swap",
    .arguments = "LEX",
    .summary = N_("Swap the two sides of pairs"),
    .example = "lacuna-cli swap terms.lacuna --status candidate --dry-run",
    .group = CLI_GROUP_EDIT,
    .min_args = 1,
    .max_args = 1,
    .options = row_options,
    .run = run_swap,
};

const CliCommand cli_command_split = {
    .name = "split",
    .arguments = "LEX",
    .summary = N_("Make a pair of each translation in a cell that holds several"),
    .example = "lacuna-cli split terms.lacuna --at ';' --column target",
    .group = CLI_GROUP_EDIT,
    .min_args = 1,
    .max_args = 1,
    .options = split_options,
    .run = run_split,
};

const CliCommand cli_command_merge = {
    .name = "merge",
    .arguments = "LEX KEEP VARIANT...",
    .summary = N_("Give all pairs of some spellings to one of them"),
    .example = "lacuna-cli merge terms.lacuna folder directory",
    .group = CLI_GROUP_EDIT,
    .min_args = 3,
    .max_args = G_MAXUINT,
    .options = merge_options,
    .run = run_merge,
};

const CliCommand cli_command_drop = {
    .name = "drop",
    .arguments = "LEX",
    .summary = N_("Remove the pairs that a filter or a status chooses"),
    .example = "lacuna-cli drop terms.lacuna --status rejected",
    .group = CLI_GROUP_EDIT,
    .min_args = 1,
    .max_args = 1,
    .options = row_options,
    .run = run_drop,
};

const CliCommand cli_command_purge = {
    .name = "purge",
    .arguments = "LEX",
    .summary = N_("Forget the expressions that have no pair"),
    .example = "lacuna-cli purge terms.lacuna --dry-run",
    .group = CLI_GROUP_EDIT,
    .min_args = 1,
    .max_args = 1,
    .options = purge_options,
    .run = run_purge,
};
