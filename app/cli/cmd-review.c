#include "cli.h"

#include "query/review/candidates.h"

#define N_BINS 10
#define BAR_WIDTH 40

static double accept_from = NAN;
static double reject_below = NAN;

static const GOptionEntry options[] = {
    {"accept-from", 0, 0, G_OPTION_ARG_DOUBLE, &accept_from,
     N_("Accept the candidates with at least this confidence, from 0 to 1"), "X"},
    {"reject-below", 0, 0, G_OPTION_ARG_DOUBLE, &reject_below,
     N_("Reject the candidates with less than this confidence"), "X"},
    G_OPTION_ENTRY_NULL,
};

static GArray *list_candidates(Cli *cli, LacSnapshot *snapshot, LacDirection direction,
                               GError **error)
{
    g_autoptr(LacConfidences) confidences =
        lac_confidences_for(snapshot, direction, cli->progress, error);

    return confidences != NULL ? lac_candidates_list(snapshot, confidences) : NULL;
}

static void print_histogram(Cli *cli, const GArray *candidates)
{
    guint counts[N_BINS];
    guint largest = 1;

    lac_candidates_histogram(candidates, counts, N_BINS);
    for (guint bin = 0; bin < N_BINS; bin++)
        largest = MAX(largest, counts[bin]);
    for (guint bin = 0; bin < N_BINS; bin++) {
        if (cli->json) {
            lac_json_begin_object(cli->out, NULL);
            lac_json_double(cli->out, "from", (double)bin / N_BINS);
            lac_json_int(cli->out, "candidates", counts[bin]);
            lac_json_end_object(cli->out);
        } else {
            g_string_append_printf(cli->out, "%.1f %8u%s", (double)bin / N_BINS, counts[bin],
                                   counts[bin] > 0 ? " " : "");
            for (guint64 i = 0; i * largest < (guint64)counts[bin] * BAR_WIDTH; i++)
                g_string_append(cli->out, "█");
        }
        cli_end_line(cli);
    }
}

static gboolean decide(Cli *cli, GError **error)
{
    if (accept_from < 0 || accept_from > 1 || reject_below < 0 || reject_below > 1 ||
        reject_below > accept_from)
        return lac_fail(
            error, LAC_ERROR_INVALID,
            _("Thresholds lie from 0 to 1, with --reject-below not above --accept-from"));

    LacDirection direction;
    g_autoptr(LacEdit) edit = cli_begin_edit(cli, _("Decide on candidates"), &direction, error);
    g_autoptr(GArray) candidates =
        edit != NULL ? list_candidates(cli, lac_edit_before(edit), direction, error) : NULL;
    if (candidates == NULL)
        return FALSE;

    guint n_good = isnan(accept_from) ? 0 : lac_candidates_count_from(candidates, accept_from);
    guint n_kept = lac_candidates_count_from(candidates, isnan(reject_below) ? 0 : reject_below);
    guint accepted = lac_candidates_decide(edit, candidates, 0, n_good, LAC_STATUS_ACCEPTED);
    guint rejected =
        lac_candidates_decide(edit, candidates, n_kept, candidates->len, LAC_STATUS_REJECTED);
    if (!lac_edit_commit(edit, cli->progress, error))
        return FALSE;

    if (cli->json) {
        lac_json_begin_object(cli->out, NULL);
        lac_json_int(cli->out, "accepted", accepted);
        lac_json_int(cli->out, "rejected", rejected);
        lac_json_int(cli->out, "left", n_kept - n_good);
        lac_json_end_object(cli->out);
        cli_end_line(cli);
    } else {
        cli_print(cli, _("Accepted: %u. Rejected: %u. Left: %u."), accepted, rejected,
                  n_kept - n_good);
    }
    return TRUE;
}

static CliStatus run(Cli *cli, GError **error)
{
    if (!isnan(accept_from) || !isnan(reject_below))
        return decide(cli, error) ? CLI_DONE : CLI_FAILED;

    LacDirection direction;
    g_autoptr(LacSnapshot) snapshot = cli_read_lexicon(cli, cli->args[0], &direction, error);
    g_autoptr(GArray) candidates =
        snapshot != NULL ? list_candidates(cli, snapshot, direction, error) : NULL;
    if (candidates == NULL)
        return CLI_FAILED;
    print_histogram(cli, candidates);
    return CLI_DONE;
}

const CliCommand cli_command_review = {
    .name = "review",
    .arguments = "LEX",
    .summary = N_("Count the candidates by confidence, or accept and reject them in bulk"),
    .example = "lacuna-cli review terms.lacuna --accept-from 0.9 --reject-below 0.1",
    .group = CLI_GROUP_CURATE,
    .min_args = 1,
    .max_args = 1,
    .options = options,
    .run = run,
};
