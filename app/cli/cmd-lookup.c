#include "cli.h"

#include "query/lookup/correct.h"
#include "query/lookup/lookup.h"
#include "query/lookup/syntax.h"

#define DEFAULT_TOP 10
#define UNSET G_MININT

/* After so many queries of a file, the indexes that make each one faster pay for themselves. */
#define QUERIES_BEFORE_INDEXES 50

static int top = UNSET;
static int distance = UNSET;
static gboolean sounds_like;
static char *metric;
static char *engine;
static double false_positives;

static const GOptionEntry options[] = {
    {"top", 0, 0, G_OPTION_ARG_INT, &top, N_("Show the best N matches; 0 shows all"), "N"},
    {"distance", 0, 0, G_OPTION_ARG_INT, &distance, N_("List all expressions within K edits"), "K"},
    {"metric", 0, 0, G_OPTION_ARG_FILENAME, &metric,
     N_("Count a swap as one edit (damerau) or as two (levenshtein)"), "NAME"},
    {"sounds-like", 0, 0, G_OPTION_ARG_NONE, &sounds_like,
     N_("List all expressions with the same Soundex code")},
    {"engine", 0, 0, G_OPTION_ARG_FILENAME, &engine,
     N_("For edits: hash, parts, trie, bwt, las-vegas or monte-carlo; for patterns: kgram, "
        "permuterm or scan"),
     "NAME"},
    {"false-positives", 0, 0, G_OPTION_ARG_DOUBLE, &false_positives,
     N_("The share of wrong candidates that a randomized engine may let pass"), "RATE"},
    {NULL},
};

typedef struct {
    LacSnapshot *snapshot;
    LacDirection direction;
    LacLookup *lookup;
    LacLookupOptions options;
    GArray *matches;
    guint n_ranked;
} Job;

static gboolean read_options(const Cli *cli, LacLookupOptions *chosen, GError **error)
{
    *chosen = (LacLookupOptions){
        .from_only = cli->from != NULL, .engine = engine, .false_positive_rate = false_positives};
    if ((top != UNSET && top < 0) || (distance != UNSET && distance < 0))
        return lac_fail(error, LAC_ERROR_INVALID, _("--top and --distance cannot be negative."));
    if (!(false_positives >= 0 && false_positives < 1))
        return lac_fail(error, LAC_ERROR_INVALID, _("--false-positives must be between 0 and 1."));
    if (distance != UNSET && sounds_like)
        return lac_fail(error, LAC_ERROR_INVALID, _("Give --distance or --sounds-like, not both."));
    if (g_strcmp0(metric, "levenshtein") == 0)
        chosen->metric = LAC_METRIC_LEVENSHTEIN;
    else if (metric != NULL && strcmp(metric, "damerau") != 0)
        return lac_fail(error, LAC_ERROR_INVALID,
                        _("There is no metric “%s”. Choose damerau or levenshtein."), metric);
    if (distance != UNSET) {
        chosen->mode = LAC_LOOKUP_DISTANCE;
        chosen->edits = MIN(distance, LAC_MAX_EXPRESSION_BYTES);
    } else if (sounds_like) {
        chosen->mode = LAC_LOOKUP_SOUNDEX;
    }
    return TRUE;
}

static void print_json(Cli *cli, const Job *job, const char *query)
{
    lac_json_begin_object(cli->out, NULL);
    lac_json_string(cli->out, "query", query);
    lac_json_begin_array(cli->out, "matches");
    for (guint i = 0; i < job->matches->len; i++) {
        const LacMatch *match = &g_array_index(job->matches, LacMatch, i);
        LacIds ids = lac_snapshot_pairs_of(job->snapshot, match->expression);

        lac_json_begin_object(cli->out, NULL);
        lac_json_string(cli->out, "text", lac_snapshot_text(job->snapshot, match->expression));
        lac_json_string(cli->out, "language",
                        lac_snapshot_language(job->snapshot, match->language));
        lac_json_string(cli->out, "kind", lac_match_kind_name(match->kind));
        lac_json_int(cli->out, "distance", match->distance);
        if (match->kind == LAC_MATCH_SIMILAR)
            lac_json_double(cli->out, "similarity", round(match->similarity * 1e4) / 1e4);
        lac_json_begin_array(cli->out, "translations");
        for (const char *text; (text = lac_match_next_translation(match, job->snapshot,
                                                                  job->direction, &ids)) != NULL;)
            lac_json_string(cli->out, NULL, text);
        lac_json_end_array(cli->out);
        lac_json_end_object(cli->out);
    }
    lac_json_end_array(cli->out);
    lac_json_end_object(cli->out);
    cli_end_line(cli);
}

static void print_match(Cli *cli, const Job *job, const LacMatch *match)
{
    g_autofree char *reason = lac_match_explain(match);
    g_autofree char *remark = g_strdup_printf(
        "  [%s, %s]", lac_snapshot_language(job->snapshot, match->language), reason);
    LacIds ids = lac_snapshot_pairs_of(job->snapshot, match->expression);
    const char *separator = " – ";

    cli_append_styled(cli, CLI_STYLE_BOLD, lac_snapshot_text(job->snapshot, match->expression), -1);
    for (const char *text;
         (text = lac_match_next_translation(match, job->snapshot, job->direction, &ids)) != NULL;
         separator = "; ") {
        g_string_append(cli->out, separator);
        cli_append_styled(cli, CLI_STYLE_GOOD, text, -1);
    }
    cli_append_styled(cli, CLI_STYLE_DIM, remark, -1);
    cli_end_line(cli);
}

static void print_text(Cli *cli, const Job *job, const char *query)
{
    if (cli->file != NULL) {
        cli_append_styled(cli, CLI_STYLE_HINT, query, -1);
        cli_end_line(cli);
    } else if (job->matches->len == 0) {
        cli_note(_("Nothing matches."));
    }
    for (guint i = 0; i < job->matches->len; i++) {
        g_string_append(cli->out, cli->file != NULL ? "  " : "");
        print_match(cli, job, &g_array_index(job->matches, LacMatch, i));
    }
}

/* For one word, the first matches are the suggestion. */
static gboolean suggest(Cli *cli, const Job *job, const char *phrase, GError **error)
{
    if (lac_matches_confirm_spelling(job->matches) ||
        (strchr(phrase, ' ') == NULL && job->matches->len > 0 &&
         g_array_index(job->matches, LacMatch, 0).kind != LAC_MATCH_SIMILAR))
        return TRUE;

    g_autoptr(LacCorrector) corrector =
        lac_corrector_new(job->snapshot, job->direction, job->options.from_only);
    g_autofree char *correction = NULL;

    cli_flush(cli);
    if (!lac_corrector_correct(corrector, phrase, &correction, cli->progress, error))
        return FALSE;
    if (correction != NULL)
        cli_note(_("Did you mean “%s”?"), correction);
    return TRUE;
}

static gboolean answer(Cli *cli, const char *text, gpointer data, GError **error)
{
    Job *job = data;
    g_autoptr(LacQuery) query = NULL;

    if (job->options.mode == LAC_LOOKUP_BEST &&
        (query = lac_query_parse(job->snapshot, job->direction, text, error)) == NULL)
        return FALSE;

    gboolean ranked = query != NULL && lac_query_is_plain(query);
    job->options.top = top != UNSET ? top : ranked ? DEFAULT_TOP : 0;
    if (ranked && ++job->n_ranked == QUERIES_BEFORE_INDEXES &&
        !lac_lookup_prepare(job->lookup, LAC_PREPARE_MANY, job->options.from_only, cli->progress,
                            error))
        return FALSE;
    if (!lac_lookup_find(job->lookup, text, &job->options, job->matches, cli->progress, error))
        return FALSE;
    if (cli->json) {
        print_json(cli, job, text);
        return TRUE;
    }
    print_text(cli, job, text);
    return !ranked || cli->file != NULL || suggest(cli, job, query->terms[0].text, error);
}

static CliStatus run(Cli *cli, GError **error)
{
    Job job = {0};

    if (!read_options(cli, &job.options, error))
        return CLI_FAILED;

    g_autoptr(LacSnapshot) snapshot = cli_read_lexicon(cli, cli->args[0], &job.direction, error);
    if (snapshot == NULL)
        return CLI_FAILED;

    g_autoptr(LacLookup) lookup = lac_lookup_new(snapshot, job.direction);
    g_autoptr(GArray) matches = g_array_new(FALSE, FALSE, sizeof(LacMatch));

    job.snapshot = snapshot;
    job.lookup = lookup;
    job.matches = matches;
    return cli_each_query(cli, answer, &job, error) ? CLI_DONE : CLI_FAILED;
}

const CliCommand cli_command_lookup = {
    .name = "lookup",
    .arguments = "LEX QUERY",
    .summary = N_("Find a word, a misspelling, a phrase or a pattern"),
    .example = "lacuna-cli lookup terms.lacuna arvore",
    .group = CLI_GROUP_QUERY,
    .min_args = 2,
    .max_args = 2,
    .takes_file = TRUE,
    .options = options,
    .run = run,
};
