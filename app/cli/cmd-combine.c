#include "cli.h"
#include "formats/export.h"
#include "query/compare/compare.h"

static const struct {
    const char *name;
    LacSetOperation operation;
} operations[] = {
    {"union", LAC_SET_UNION},
    {"intersection", LAC_SET_INTERSECTION},
    {"difference", LAC_SET_DIFFERENCE},
    {"xor", LAC_SET_XOR},
};

static gboolean parse_operation(const char *name, LacSetOperation *operation, GError **error)
{
    for (guint i = 0; i < G_N_ELEMENTS(operations); i++) {
        *operation = operations[i].operation;
        if (g_str_equal(name, operations[i].name))
            return TRUE;
    }

    g_autofree char *shown = g_filename_display_name(name);
    return lac_fail(error, LAC_ERROR_INVALID,
                    _("“%s” is no operation. Use union, intersection, difference or xor."), shown);
}

static LacComparison *compare(Cli *cli, GError **error)
{
    LacDirection direction;
    g_autoptr(LacSnapshot) here = cli_read_lexicon(cli, cli->args[1], &direction, error);
    if (here == NULL)
        return NULL;

    g_autoptr(LacSnapshot) there = cli_read_lexicon(cli, cli->args[2], NULL, error);
    if (there == NULL)
        return NULL;
    if (cli->from == NULL && cli->to == NULL && direction.to != LAC_NONE)
        direction = LAC_ALL_LANGUAGES;
    return lac_compare(here, there, direction, LAC_MATCH_TAGS, cli->progress, error);
}

/* Returns in @count the pairs that the format had a place for. */
static gboolean export_result(Cli *cli, LacSnapshot *result, guint32 *count, GError **error)
{
    const LacExportOptions everything = {.statuses = LAC_STATUS_BIT(LAC_N_STATUSES) - 1};
    g_autoptr(LacExportReport) report =
        lac_export(result, cli->args[3], &everything, cli->progress, error);

    if (report == NULL)
        return FALSE;
    for (guint i = 0; i < report->losses->len; i++)
        cli_note("%s", (const char *)g_ptr_array_index(report->losses, i));
    *count = report->written;
    return TRUE;
}

static void print_count(Cli *cli, guint32 count)
{
    g_autofree char *name = g_filename_display_name(cli->args[3]);

    if (cli->json) {
        lac_json_begin_object(cli->out, NULL);
        lac_json_int(cli->out, "pairs", count);
        lac_json_end_object(cli->out);
        cli_end_line(cli);
    } else {
        cli_print(cli, ngettext("Wrote %'u pair to %s.", "Wrote %'u pairs to %s.", count), count,
                  name);
    }
}

static gboolean combine(Cli *cli, GError **error)
{
    const char *path = cli->args[3];
    gboolean as_lexicon = g_str_has_suffix(path, ".lacuna");
    LacSetOperation operation;

    if (!parse_operation(cli->args[0], &operation, error) ||
        (!as_lexicon && lac_format_for_path(path, error) == NULL))
        return FALSE;

    g_autoptr(LacLexicon) lexicon =
        as_lexicon ? lac_lexicon_create(path, error) : lac_lexicon_new_temporary();
    g_autoptr(LacComparison) comparison = lexicon != NULL ? compare(cli, error) : NULL;
    if (comparison == NULL)
        return FALSE;

    g_autofree char *first = g_filename_display_basename(cli->args[1]);
    g_autofree char *second = g_filename_display_basename(cli->args[2]);
    g_autofree char *name = g_strdup_printf(_("Combine %s and %s"), first, second);
    g_autoptr(LacEdit) edit = lac_edit_begin(lexicon, name, cli->progress, error);
    if (edit == NULL || !lac_combine(edit, comparison, operation, cli->progress, error) ||
        !lac_edit_commit(edit, cli->progress, error))
        return FALSE;
    g_clear_pointer(&edit, lac_edit_free);
    g_clear_pointer(&comparison, lac_comparison_unref);

    g_autoptr(LacSnapshot) result = lac_lexicon_snapshot(lexicon, cli->progress, error);
    if (result == NULL)
        return FALSE;

    guint32 count = lac_snapshot_n_pairs(result);
    if (!as_lexicon && !export_result(cli, result, &count, error))
        return FALSE;
    print_count(cli, count);
    return TRUE;
}

static CliStatus run(Cli *cli, GError **error)
{
    return combine(cli, error) ? CLI_DONE : CLI_FAILED;
}

const CliCommand cli_command_combine = {
    .name = "combine",
    .arguments = "union|intersection|difference|xor A B OUT",
    .summary = N_("Write the pairs of two lexicons, combined as sets"),
    .example = "lacuna-cli combine union terms.lacuna theirs.tbx all.lacuna",
    .group = CLI_GROUP_CURATE,
    .min_args = 4,
    .max_args = 4,
    .run = run,
};
