#include "cli.h"

#include "lexicon/fields.h"
#include "query/review/confidence.h"

#define CHECK_EVERY 0xfff

static gboolean unpaired;

static const GOptionEntry options[] = {
    {"unpaired", 0, 0, G_OPTION_ARG_NONE, &unpaired,
     N_("List the source language’s expressions that have no pair instead")},
    G_OPTION_ENTRY_NULL,
};

static void print_json(Cli *cli, const LacSnapshot *snapshot, const LacPair *pair,
                       double confidence)
{
    lac_json_begin_object(cli->out, NULL);
    lac_json_string(cli->out, "source", lac_snapshot_text(snapshot, pair->source));
    lac_json_string(cli->out, "target", lac_snapshot_text(snapshot, pair->target));
    lac_json_string(cli->out, "status", lac_status_name(pair->status));
    lac_json_double(cli->out, "score", pair->score);
    lac_json_double(cli->out, "confidence", round(confidence * 10000) / 10000);
    lac_json_string(cli->out, "pos", pair->part_of_speech);
    lac_json_string(cli->out, "note", pair->note);
    lac_json_string(cli->out, "origin", pair->origin);
    lac_fields_to_json(cli->out, "fields", pair->fields);
    lac_json_end_object(cli->out);
}

static gboolean list_pairs(Cli *cli, LacSnapshot *snapshot, LacDirection direction, GError **error)
{
    g_autoptr(LacConfidences) confidences =
        cli->json ? lac_confidences_for(snapshot, direction, cli->progress, error) : NULL;
    LacPair pair;

    if (cli->json && confidences == NULL)
        return FALSE;
    lac_progress_begin(cli->progress, NULL);
    for (guint32 id = 0; id < lac_snapshot_pair_limit(snapshot); id++) {
        if ((id & CHECK_EVERY) == 0 && !lac_progress_check(cli->progress, error))
            return FALSE;
        if (!lac_snapshot_pair_in(snapshot, id, direction, &pair))
            continue;
        if (confidences != NULL) {
            print_json(cli, snapshot, &pair, lac_confidence(confidences, id));
        } else {
            cli_append_cell(cli, lac_snapshot_text(snapshot, pair.source));
            g_string_append_c(cli->out, '\t');
            cli_append_cell(cli, lac_snapshot_text(snapshot, pair.target));
        }
        cli_end_line(cli);
    }
    return TRUE;
}

static void list_unpaired(Cli *cli, const LacSnapshot *snapshot, guint32 language)
{
    LacExpression expression;

    for (guint32 id = 0; id < lac_snapshot_expression_limit(snapshot); id++) {
        if (!lac_snapshot_expression(snapshot, id, &expression) ||
            expression.language != language ||
            lac_ids_left(lac_snapshot_pairs_of(snapshot, id)) > 0)
            continue;
        if (cli->json) {
            lac_json_begin_object(cli->out, NULL);
            lac_json_string(cli->out, "text", expression.text);
            lac_json_int(cli->out, "frequency", (gint64)expression.frequency);
            lac_json_end_object(cli->out);
        } else {
            cli_append_cell(cli, expression.text);
        }
        cli_end_line(cli);
    }
}

static CliStatus run(Cli *cli, GError **error)
{
    LacDirection direction;
    g_autoptr(LacSnapshot) snapshot = cli_read_lexicon(cli, cli->args[0], &direction, error);

    if (snapshot == NULL)
        return CLI_FAILED;
    if (unpaired) {
        list_unpaired(cli, snapshot, direction.from);
        return CLI_DONE;
    }
    if (direction.to == LAC_NONE)
        cli_note("%s", _("The lexicon has one language and no pairs. --unpaired lists its words."));
    return list_pairs(cli, snapshot, direction, error) ? CLI_DONE : CLI_FAILED;
}

const CliCommand cli_command_list = {
    .name = "list",
    .arguments = "LEX",
    .summary = N_("Print every pair"),
    .example = "lacuna-cli list terms.lacuna --from pt --to en",
    .group = CLI_GROUP_QUERY,
    .min_args = 1,
    .max_args = 1,
    .options = options,
    .run = run,
};
