/* How many of the links shown between two texts a gold alignment confirms: the English-French test
 * set of the NAACL 2003 workshop on parallel texts, labelled by its annotators, with FreeDict as
 * the lexicon. A link is confirmed if a sure or possible alignment joins two of its tokens. */
#include "bench.h"
#include "sentences.h"

#include "query/coverage/explain.h"

#include <string.h>

#define FREEDICT "/usr/share/dictd/freedict-eng-fra.index"

typedef struct {
    guint n_links, n_confirmed;
} Score;

/* The number, from 1, of the token between spaces that holds @byte. */
static guint token_at(const LacCoveredText *text, guint32 byte)
{
    guint token = 1;

    for (guint32 i = 1; i <= byte; i++)
        token += text->text[i] != ' ' && text->text[i - 1] == ' ';
    return token;
}

/* A NULL @gold aligns tokens with the same number. */
static void judge(const LacCoverage *coverage, LacLink link, const char *gold, Score *score)
{
    guint first[2], last[2];

    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
        const LacCoveredText *text = lac_coverage_text(coverage, side);
        LacStretch place =
            lac_covered_text_place(text, lac_coverage_link_spot(coverage, link, side));

        first[side] = token_at(text, place.byte_start);
        last[side] = token_at(text, place.byte_end - 1);
    }

    gboolean confirmed = gold == NULL && first[0] == first[1];
    for (char *at = (char *)gold; at != NULL && at[strspn(at, " ")] != '\0';) {
        guint64 source = g_ascii_strtoull(at, &at, 10), target = g_ascii_strtoull(at + 1, &at, 10);

        confirmed |=
            first[0] <= source && source <= last[0] && first[1] <= target && target <= last[1];
    }
    score->n_links++;
    score->n_confirmed += confirmed;
}

/* The baseline */

typedef struct {
    LacLink link;
    guint32 words;
    double distance;
} Candidate;

static gboolean translate(const LacSnapshot *snapshot, const LacSpot *source, const LacSpot *target)
{
    for (LacIds one = lac_snapshot_expressions_of(snapshot, 0, source->key); lac_ids_next(&one);) {
        for (LacIds other = lac_snapshot_expressions_of(snapshot, 1, target->key);
             lac_ids_next(&other);) {
            if (lac_snapshot_find_pair(snapshot, one.id, other.id) != LAC_NONE)
                return source->first < source->end && target->first < target->end;
        }
    }
    return FALSE;
}

static int compare_candidates(gconstpointer a, gconstpointer b)
{
    const Candidate *one = a, *other = b;

    if (one->words != other->words)
        return one->words > other->words ? -1 : 1;
    return (one->distance > other->distance) - (one->distance < other->distance);
}

static gboolean overlap(const LacSpot *one, const LacSpot *other)
{
    return one->first < other->end && other->first < one->end;
}

static void judge_greedy(const LacCoverage *coverage, const char *gold, Score *score)
{
    const LacCoveredText *source = lac_coverage_text(coverage, LAC_SOURCE);
    const LacCoveredText *target = lac_coverage_text(coverage, LAC_TARGET);
    g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));

    for (guint32 i = 0; i < source->n_spots * target->n_spots; i++) {
        LacLink link = {i / target->n_spots, i % target->n_spots};
        const LacSpot *from = &source->spots[link.source], *to = &target->spots[link.target];
        Candidate candidate = {link, from->end - from->first + to->end - to->first,
                               fabs((double)from->first / source->words.n_words -
                                    (double)to->first / target->words.n_words)};

        if (translate(lac_coverage_snapshot(coverage), from, to))
            g_array_append_val(candidates, candidate);
    }
    g_array_sort(candidates, compare_candidates);

    Candidate *items = (Candidate *)candidates->data;
    for (guint i = 0, n_taken = 0; i < candidates->len; i++) {
        LacLink link = items[i].link;
        gboolean is_free = TRUE;

        for (const Candidate *taken = items; taken < items + n_taken; taken++)
            is_free &= !overlap(&source->spots[link.source], &source->spots[taken->link.source]) &&
                       !overlap(&target->spots[link.target], &target->spots[taken->link.target]);
        if (is_free) {
            items[n_taken++].link = link;
            judge(coverage, link, gold, score);
        }
    }
}

/* Without LAC_COVER_LINKS it scores the baseline. */
static Score score_all(LacSnapshot *snapshot, const LacStrings *texts, const LacStrings *gold,
                       LacCoverFlags flags)
{
    g_autoptr(LacCoverage) coverage = lac_coverage_new(snapshot, BENCH_FORWARD, NULL, flags);
    Score score = {0};

    for (guint32 pair = 0; pair < texts->count / 2; pair++) {
        const char *line = pair < gold->count ? lac_strings_get(gold, pair) : NULL;
        guint32 n_links;

        bench_cover_pair(coverage, texts, pair);
        const LacLink *links = lac_coverage_links(coverage, &n_links);
        for (guint32 i = 0; i < n_links; i++)
            judge(coverage, links[i], line, &score);
        if ((flags & LAC_COVER_LINKS) == 0)
            judge_greedy(coverage, line, &score);
    }
    return score;
}

static void report(const char *name, Score ours, Score greedy, BenchGoal count_goal)
{
    g_autofree char *share = g_strdup_printf("%s: the share that is confirmed", name);
    g_autofree char *count = g_strdup_printf("%s: confirmed", name);

    bench_report((BenchRow){share, BENCH_SHARE, BENCH_VALUE(1.0 * ours.n_confirmed / ours.n_links),
                            "longest, then nearest",
                            BENCH_VALUE(1.0 * greedy.n_confirmed / greedy.n_links), BENCH_AT_LEAST,
                            0.9});
    bench_report((BenchRow){count, BENCH_COUNT, BENCH_VALUE(ours.n_confirmed),
                            "longest, then nearest", BENCH_VALUE(greedy.n_confirmed), count_goal,
                            1700});
}

static void run_links(void)
{
    g_auto(LacPool) texts = LAC_POOL_INIT, gold = LAC_POOL_INIT;
    g_autoptr(LacSnapshot) snapshot = NULL;

    if (bench_is_tiny()) {
        snapshot = bench_snapshot(bench_dataset("de-en.tsv"), "de", "en");
        bench_read_sentences(bench_dataset("de-en-sentences.tsv"), "\t", &texts);
    } else {
        const char *path = bench_shared("formats/alignment/enfr.src-tgt");

        if (path == NULL)
            return;
        snapshot = bench_snapshot(FREEDICT, "en", "fr");
        bench_read_sentences(path, " ||| ", &texts);
        bench_read_lines(bench_shared("formats/alignment/enfr.gold"), &gold);
    }

    Score greedy = score_all(snapshot, &texts.strings, &gold.strings, 0);
    report("links of exact entries",
           score_all(snapshot, &texts.strings, &gold.strings, LAC_COVER_LINKS), greedy,
           BENCH_NO_TARGET);
    report("links with --accept approximate",
           score_all(snapshot, &texts.strings, &gold.strings,
                     LAC_COVER_LINKS | LAC_COVER_ACCEPT_APPROXIMATE),
           greedy, BENCH_AT_LEAST);
}

const BenchJob bench_job_links = {"links", "Links against a gold alignment", run_links};
