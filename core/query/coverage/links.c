/* Chooses one-to-one links among all the spots that translate each other.
 *
 * Entries that occur once on each side give a curve of where each source word is expected. Every
 * spot proposes the few counterparts nearest to that place, so the work stays linear however often
 * a word repeats. The proposals are weighed by the paths through them, which punctuation and words
 * that look alike help to guide. The longest go first, then the likeliest, and a short word that is
 * out of place is left out: "of" and "de" meet by chance. */
#include "query/coverage/coverage-private.h"
#include "query/coverage/curve.h"
#include "query/coverage/paths.h"

#include <math.h>

#define NEAREST 6           /* occurrences of one translation that a spot proposes */
#define MOST_TRANSLATIONS 8 /* that are proposed for a word which itself repeats */

/* A proposal's gain doubles with each byte of its shorter side, and falls as its words repeat. */
#define GAIN 6.0F
#define WORD_BYTES 6 /* that count of each word */
#define MOST_BYTES 18
#define REPEAT_EXPONENT (-0.3F)
#define DRIFT_COST 0.1F /* only where both sides repeat, and paths alone may not decide */

#define PAUSE_GAIN 2.0F
#define LIKENESS_GAIN 50.0F
#define LIKENESS_BYTES 4
#define CLUE_REACH 10 /* words on either side of the expected place */
#define MOST_CLUES 4  /* for one word */

#define IN_STEP 0.25F         /* words of drift */
#define SHORT_WORD 3          /* bytes */
#define LEAST_LIKELIHOOD 0.4F /* for a link of such a word */

typedef struct {
    LacLink link;
    guint32 weight;   /* longer entries first, and exact ones before approximate ones */
    gboolean in_step; /* a word that repeats, just where it is expected */
    float likelihood;
} Proposal;

/* The spots with words of each group, in the order of the text. */
typedef struct {
    const LacSpot *spots;
    guint32 *starts, *members;
} Members;

static float middle(const LacSpot *spot)
{
    return (float)(spot->first + spot->end) / 2;
}

static int compare_members(gconstpointer a, gconstpointer b, gpointer data)
{
    const LacSpot *spots = data;
    float one = middle(&spots[*(const guint32 *)a]), other = middle(&spots[*(const guint32 *)b]);

    return (one > other) - (one < other);
}

static Members list_members(const LacCoverSide *side)
{
    const LacGroups *groups = &side->groups;
    const LacSpot *spots = side->spots.items;
    /* Approximate spots are in no group unless they are accepted. */
    guint32 count = groups->n_spots;
    Members list = {spots, g_new0(guint32, groups->count + 1), g_new(guint32, count + 1)};

    for (guint32 i = 0; i < count; i++)
        list.starts[groups->of_spot[i]] += spots[i].first < spots[i].end;
    for (guint32 group = 1; group <= groups->count; group++)
        list.starts[group] += list.starts[group - 1];
    for (guint32 i = count; i-- > 0;) {
        if (spots[i].first < spots[i].end)
            list.members[--list.starts[groups->of_spot[i]]] = i;
    }
    for (guint32 group = 0; count > side->text.n_exact_spots && group < groups->count; group++)
        g_qsort_with_data(list.members + list.starts[group],
                          (int)(list.starts[group + 1] - list.starts[group]), sizeof(guint32),
                          compare_members, (gpointer)spots);
    return list;
}

static void members_clear(Members *list)
{
    g_free(list->starts);
    g_free(list->members);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Members, members_clear)

static guint32 n_members(const Members *list, guint32 group)
{
    return list->starts[group + 1] - list->starts[group];
}

static const LacSpot *member(const Members *list, guint32 group, guint32 i)
{
    return &list->spots[list->members[list->starts[group] + i]];
}

/* Proposals */

typedef struct {
    const LacCoveredText *source, *target;
    Members sources, targets;
    GArray *matches, *curve, *proposals, *waypoints;
} Linking;

/* Of the two groups, multiplied. Only near ones compete, so a long text has no more than a short.
 */
static guint32 n_occurrences(const Linking *linking, LacGroupMatch match)
{
    return MIN(n_members(&linking->sources, match.source), NEAREST) *
           MIN(n_members(&linking->targets, match.target), NEAREST);
}

static void draw_curve(Linking *linking)
{
    for (guint i = 0; i < linking->matches->len; i++) {
        LacGroupMatch match = g_array_index(linking->matches, LacGroupMatch, i);

        if (n_occurrences(linking, match) == 1) {
            LacAnchor anchor = {middle(member(&linking->sources, match.source, 0)),
                                middle(member(&linking->targets, match.target, 0))};
            g_array_append_val(linking->curve, anchor);
        }
    }
    lac_curve_draw(linking->curve, (LacAnchor){(float)linking->source->words.n_words,
                                               (float)linking->target->words.n_words});
}

static guint32 shorter_length(const LacSpot *one, const LacSpot *other)
{
    return MIN(one->key_end - one->key_start, other->key_end - other->key_start);
}

static void propose(Linking *linking, LacGroupMatch match, const LacSpot *from, const LacSpot *to,
                    float expected)
{
    guint32 from_words = from->end - from->first, to_words = to->end - to->first;
    guint32 bytes =
        MIN(MIN(shorter_length(from, to), MOST_BYTES), WORD_BYTES * MIN(from_words, to_words));
    gboolean exact = ((from->flags | to->flags) & LAC_SPOT_APPROXIMATE) == 0;
    Proposal proposal = {{from - linking->source->spots, to - linking->target->spots},
                         (from_words + to_words) * 2 + exact};
    float drift = fabsf(middle(to) - expected);
    guint32 repeats = n_occurrences(linking, match);
    LacWaypoint point = {{from->first, to->first},
                         {from->end, to->end},
                         GAIN * (float)(1U << bytes) * powf((float)repeats, REPEAT_EXPONENT),
                         linking->proposals->len};

    if (repeats > NEAREST) {
        point.gain /= 1 + DRIFT_COST * drift;
        proposal.in_step = drift < IN_STEP;
    }
    g_array_append_val(linking->proposals, proposal);
    g_array_append_val(linking->waypoints, point);
}

static void propose_nearest(Linking *linking, LacGroupMatch match, const LacSpot *source)
{
    const Members *targets = &linking->targets;
    float expected = lac_curve_follow(linking->curve, middle(source));
    guint32 count = n_members(targets, match.target), low = 0, high = count;

    while (low < high) {
        guint32 half = low + (high - low) / 2;

        if (middle(member(targets, match.target, half)) < expected)
            low = half + 1;
        else
            high = half;
    }
    low = MIN(low - MIN(low, NEAREST / 2), count - MIN(count, NEAREST));
    for (guint32 i = low; i < MIN(count, low + NEAREST); i++)
        propose(linking, match, source, member(targets, match.target, i), expected);
}

static int compare_matches(gconstpointer a, gconstpointer b)
{
    const LacGroupMatch *one = a, *other = b;

    if (one->source != other->source)
        return one->source < other->source ? -1 : 1;
    return (one->target > other->target) - (one->target < other->target);
}

static void propose_all(Linking *linking)
{
    const LacGroupMatch *matches = (const LacGroupMatch *)linking->matches->data;
    guint rank = 0; /* among the translations of one group */

    g_array_sort(linking->matches, compare_matches);
    for (guint i = 0; i < linking->matches->len; i++) {
        guint32 count = n_members(&linking->sources, matches[i].source);

        if (i > 0 && compare_matches(&matches[i - 1], &matches[i]) == 0)
            continue;
        rank = i > 0 && matches[i - 1].source == matches[i].source ? rank + 1 : 0;
        for (guint32 n = 0; (rank < MOST_TRANSLATIONS || count <= NEAREST) && n < count; n++)
            propose_nearest(linking, matches[i], member(&linking->sources, matches[i].source, n));
    }
}

/* Clues: what corresponds without the lexicon. */

/* Names, numbers and cognates. */
static gboolean look_alike(const Linking *linking, guint32 source, guint32 target)
{
    const LacWords *from = &linking->source->words, *to = &linking->target->words;
    const LacWord *one = &from->words[source], *other = &to->words[target];
    guint32 length = MIN(one->key_end - one->key_start, LIKENESS_BYTES);

    return linking->source->states[source] != LAC_STATE_TRANSLATED &&
           linking->target->states[target] != LAC_STATE_TRANSLATED &&
           length == MIN(other->key_end - other->key_start, LIKENESS_BYTES) &&
           (length == LIKENESS_BYTES || (one->flags & LAC_WORD_NEUTRAL) != 0) &&
           memcmp(from->key + one->key_start, to->key + other->key_start, length) == 0;
}

static void add_clues(Linking *linking, guint32 source)
{
    const LacWords *to = &linking->target->words;
    guint32 flags = linking->source->words.words[source].flags;
    guint32 expected = (guint32)lac_curve_follow(linking->curve, (float)source);
    guint limit = linking->waypoints->len + MOST_CLUES;

    /* Outwards from there. Before the first word the number wraps round. */
    for (guint32 i = 0; i <= 2 * CLUE_REACH && linking->waypoints->len < limit; i++) {
        guint32 target = i % 2 == 0 ? expected - i / 2 : expected + i / 2 + 1;

        if (target >= to->n_words)
            continue;
        if ((flags & to->words[target].flags & LAC_WORD_AFTER_PAUSE) != 0) {
            LacWaypoint pause = {{source, target}, {source, target}, PAUSE_GAIN, LAC_NONE};
            g_array_append_val(linking->waypoints, pause);
        }
        if (look_alike(linking, source, target)) {
            LacWaypoint word = {
                {source, target}, {source + 1, target + 1}, LIKENESS_GAIN, LAC_NONE};
            g_array_append_val(linking->waypoints, word);
        }
    }
}

static GArray *weigh_proposals(LacCoverage *coverage)
{
    g_auto(Members) sources = list_members(&coverage->sides[LAC_SOURCE]);
    g_auto(Members) targets = list_members(&coverage->sides[LAC_TARGET]);
    g_autoptr(GArray) curve = g_array_new(FALSE, FALSE, sizeof(LacAnchor));
    g_autoptr(GArray) waypoints = g_array_new(FALSE, FALSE, sizeof(LacWaypoint));
    Linking linking = {&coverage->sides[LAC_SOURCE].text,
                       &coverage->sides[LAC_TARGET].text,
                       sources,
                       targets,
                       coverage->matches,
                       curve,
                       g_array_new(FALSE, FALSE, sizeof(Proposal)),
                       waypoints};

    draw_curve(&linking);
    propose_all(&linking);
    if (linking.proposals->len == 0)
        return linking.proposals;
    for (guint32 word = 0; word < linking.source->words.n_words; word++)
        add_clues(&linking, word);
    lac_weigh_paths(waypoints, linking.source->words.n_words, linking.target->words.n_words);
    for (guint i = 0; i < waypoints->len; i++) {
        const LacWaypoint *point = &g_array_index(waypoints, LacWaypoint, i);

        if (point->number != LAC_NONE)
            g_array_index(linking.proposals, Proposal, point->number).likelihood =
                point->likelihood;
    }
    return linking.proposals;
}

/* The choice */

static int compare_merits(gconstpointer a, gconstpointer b)
{
    const Proposal *one = a, *other = b;

    if (one->weight != other->weight)
        return one->weight > other->weight ? -1 : 1;
    return (one->likelihood < other->likelihood) - (one->likelihood > other->likelihood);
}

/* Each byte of a text's key is linked once, which lets the parts of a compound share their word. */
static gboolean is_free(const guint8 *taken, const LacSpot *spot)
{
    return memchr(taken + spot->key_start, 1, spot->key_end - spot->key_start) == NULL;
}

static void take(guint8 *taken, const LacSpot *spot)
{
    memset(taken + spot->key_start, 1, spot->key_end - spot->key_start);
}

static int compare_links(gconstpointer a, gconstpointer b, gpointer data)
{
    const LacSpot *spots = data;
    guint32 one = spots[((const LacLink *)a)->source].key_start;
    guint32 other = spots[((const LacLink *)b)->source].key_start;

    return (one > other) - (one < other);
}

/* The parts of a compound are rivals on every path, so their likelihoods say too little. */
static gboolean may_be_chance(const LacCoveredText *source, const LacSpot *from,
                              const LacCoveredText *target, const LacSpot *to)
{
    guint32 flags = source->words.words[from->first].flags | target->words.words[to->first].flags;

    return shorter_length(from, to) <= SHORT_WORD && (flags & LAC_WORD_UNSPACED) == 0 &&
           ((from->flags | to->flags) & LAC_SPOT_PART) == 0;
}

void lac_coverage_choose_links(LacCoverage *coverage)
{
    const LacCoveredText *source = &coverage->sides[LAC_SOURCE].text;
    const LacCoveredText *target = &coverage->sides[LAC_TARGET].text;
    g_autoptr(GArray) proposals = weigh_proposals(coverage);
    g_autofree guint8 *source_taken = g_malloc0(source->words.key_length + 1);
    g_autofree guint8 *target_taken = g_malloc0(target->words.key_length + 1);

    g_array_sort(proposals, compare_merits);
    for (guint i = 0; i < proposals->len; i++) {
        const Proposal *proposal = &g_array_index(proposals, Proposal, i);
        const LacSpot *from = &source->spots[proposal->link.source];
        const LacSpot *to = &target->spots[proposal->link.target];

        if ((proposal->likelihood < LEAST_LIKELIHOOD && !proposal->in_step &&
             may_be_chance(source, from, target, to)) ||
            !is_free(source_taken, from) || !is_free(target_taken, to))
            continue;
        take(source_taken, from);
        take(target_taken, to);
        g_array_append_val(coverage->links, proposal->link);
    }
    g_array_sort_with_data(coverage->links, compare_links, source->spots);
}
