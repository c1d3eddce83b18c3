#include "corpus.h"

#include "query/corpus/terms.h"

#define MAX_EXPECTED 100

static char *accepted, *fail_under;

static const GOptionEntry options[] = {
    CLI_ACCEPT_OPTION(&accepted),
    {"fail-under", 0, 0, G_OPTION_ARG_FILENAME, &fail_under,
     N_("Exit with 1 only if a smaller share of the terms is translated as listed"), "PERCENT"},
    {NULL},
};

typedef struct {
    Cli *cli;
    const LacCorpus *corpus;
} Job;

static void write_place(GString *out, const char *name, const char *text, const LacStretch *place)
{
    lac_json_begin_object(out, name);
    lac_json_string_len(out, "text", text + place->byte_start, place->byte_end - place->byte_start);
    lac_json_int(out, "start", place->start);
    lac_json_int(out, "end", place->end);
    lac_json_end_object(out);
}

static void write_json(const Job *job, const LacSegment *segment, const LacTermFinding *finding)
{
    g_autoptr(GPtrArray) expected = lac_term_translations(job->corpus, finding->key, MAX_EXPECTED);
    GString *out = job->cli->out;

    lac_json_begin_object(out, NULL);
    lac_json_int(out, "line", segment->line);
    lac_json_string(out, "finding", finding->forbidden ? "forbidden" : "missing");
    write_place(out, "term", segment->source, &finding->places[LAC_SOURCE]);
    if (finding->forbidden)
        write_place(out, "used", segment->target, &finding->places[LAC_TARGET]);
    lac_json_begin_array(out, "expected");
    for (guint i = 0; i < expected->len; i++)
        lac_json_string(out, NULL, expected->pdata[i]);
    lac_json_end_array(out);
    lac_json_end_object(out);
    cli_end_line(job->cli);
}

static void print_finding(const Job *job, const LacSegment *segment, const LacTermFinding *finding)
{
    g_autofree char *message = lac_term_describe(job->corpus, segment, finding);

    cli_print(job->cli, "%s:%" G_GUINT64_FORMAT ": %s", job->corpus->segments->name, segment->line,
              message);
    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
        LacExcerpt excerpt = lac_term_excerpt(segment, finding, side);

        cli_print_excerpt(job->cli, 0, &excerpt);
        g_free(excerpt.text);
    }
}

static void print_findings(const LacSegment *segment, const LacTermFinding *findings,
                           guint n_findings, gpointer data)
{
    const Job *job = data;

    for (guint i = 0; i < n_findings; i++)
        (job->cli->json ? write_json : print_finding)(job, segment, &findings[i]);
}

static CliStatus run(Cli *cli, GError **error)
{
    g_auto(CliCorpus) corpus = {0};
    double threshold = 100;
    LacTermTally tally;

    if ((fail_under != NULL && !cli_parse_threshold(fail_under, &threshold, error)) ||
        !cli_corpus_open_arguments(cli, &corpus, accepted, error) ||
        !lac_corpus_check_terms(&corpus, print_findings, &(Job){cli, &corpus}, &tally,
                                cli->progress, error))
        return CLI_FAILED;
    if (!cli->json) {
        g_autofree char *summary = lac_terms_summarize(&tally);

        cli_print(cli, "%s", summary);
    }
    return lac_terms_percent(&tally) < threshold ? CLI_NO : CLI_DONE;
}

const CliCommand cli_command_terms = {
    .name = "terms",
    .arguments = "LEX CORPUS [TRANSLATION]",
    .summary = N_("List where a term has none of its translations, or a forbidden one"),
    .example = "lacuna-cli terms terms.lacuna texts.tsv --accept approximate",
    .group = CLI_GROUP_QUERY,
    .min_args = 2,
    .max_args = 3,
    .options = options,
    .run = run,
};
