/* Chooses one-to-one links among all the spots that translate each other.
 *
 * Entries that occur once on each side are anchors. Their longest ascending chain gives a curve of
 * where each source word is expected in the target. Every spot then proposes the few counterparts
 * nearest to that place, so the work stays linear however often a word repeats. A proposal is the
 * likelier the more others run parallel to it close by. The longest go first, then the likeliest,
 * and one that is far off with nothing beside it is left out: "of" and "de" meet by chance. */
#include "query/coverage/coverage-private.h"

#include <math.h>

#define NEAREST 6           /* occurrences of one translation that a spot proposes */
#define MOST_TRANSLATIONS 8 /* that are proposed for a word which itself repeats */
#define REACH 5.0F          /* source words within which proposals support each other */
#define MOST_NEIGHBOURS 64
#define DRIFT_COST 0.1F /* of each word between a proposal and its expected place */
#define FREE_DRIFT 3.0F /* a proposal this near is never left out */
#define LEAST_SCORE 0.0F
#define ALONE_BONUS 1.0F

typedef struct {
    LacLink link;
    float source, target; /* the middles, in words */
    guint32 weight;       /* longer entries first, and exact ones before approximate ones */
    float drift;          /* words from where it is expected */
    float score;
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

/* The expected places */

typedef struct {
    float source, target;
} Point;

static int compare_points(gconstpointer a, gconstpointer b)
{
    const Point *one = a, *other = b;

    if (one->source != other->source)
        return one->source < other->source ? -1 : 1;
    /* Descending, so that a chain takes only one point of each source. */
    return (one->target < other->target) - (one->target > other->target);
}

/* Keeps a longest chain of @points that ascends on both sides, by patience sorting. */
static void keep_longest_chain(GArray *points)
{
    Point *items = (Point *)points->data;
    g_autofree guint *tails = g_new(guint, points->len + 1);
    g_autofree guint *before = g_new(guint, points->len + 1);
    guint length = 0;

    g_array_sort(points, compare_points);
    for (guint i = 0; i < points->len; i++) {
        guint low = 0, high = length;

        while (low < high) {
            guint half = low + (high - low) / 2;

            if (items[tails[half]].target < items[i].target)
                low = half + 1;
            else
                high = half;
        }
        before[i] = low > 0 ? tails[low - 1] : 0;
        tails[low] = i;
        length = MAX(length, low + 1);
    }
    for (guint i = length; i > 1; i--)
        tails[i - 2] = before[tails[i - 1]];
    for (guint i = 0; i < length; i++)
        items[i] = items[tails[i]];
    g_array_set_size(points, length);
}

static gboolean is_anchor(const Members lists[2], LacGroupMatch match)
{
    return n_members(&lists[LAC_SOURCE], match.source) == 1 &&
           n_members(&lists[LAC_TARGET], match.target) == 1;
}

/* Returns the curve, from the start of both texts to their end. */
static GArray *draw_curve(const LacCoverage *coverage, const Members lists[2])
{
    GArray *curve = g_array_new(FALSE, FALSE, sizeof(Point));
    Point start = {0, 0};
    Point end = {(float)coverage->sides[LAC_SOURCE].text.words.n_words,
                 (float)coverage->sides[LAC_TARGET].text.words.n_words};

    for (guint i = 0; i < coverage->matches->len; i++) {
        LacGroupMatch match = g_array_index(coverage->matches, LacGroupMatch, i);

        if (is_anchor(lists, match)) {
            Point point = {middle(member(&lists[LAC_SOURCE], match.source, 0)),
                           middle(member(&lists[LAC_TARGET], match.target, 0))};
            g_array_append_val(curve, point);
        }
    }
    keep_longest_chain(curve);
    g_array_prepend_val(curve, start);
    g_array_append_val(curve, end);
    return curve;
}

static float expected_place(const GArray *curve, float source)
{
    const Point *points = (const Point *)curve->data;
    guint low = 1, high = curve->len - 1;

    while (low < high) {
        guint half = low + (high - low) / 2;

        if (points[half].source < source)
            low = half + 1;
        else
            high = half;
    }

    Point from = points[low - 1], to = points[low];
    return from.target +
           (to.target - from.target) * (source - from.source) / MAX(to.source - from.source, 0.5F);
}

/* Proposals */

static guint32 weight_of(const LacSpot *source, const LacSpot *target)
{
    guint32 words = source->end - source->first + target->end - target->first;

    return words * 2 + (((source->flags | target->flags) & LAC_SPOT_APPROXIMATE) == 0);
}

static void propose_nearest(GArray *proposals, const Members lists[2], LacGroupMatch match,
                            const LacSpot *source, float expected)
{
    const Members *targets = &lists[LAC_TARGET];
    guint32 count = n_members(targets, match.target), low = 0, high = count;

    while (low < high) {
        guint32 half = low + (high - low) / 2;

        if (middle(member(targets, match.target, half)) < expected)
            low = half + 1;
        else
            high = half;
    }
    low = MIN(low - MIN(low, NEAREST / 2), count - MIN(count, NEAREST));
    for (guint32 i = low; i < MIN(count, low + NEAREST); i++) {
        const LacSpot *target = member(targets, match.target, i);
        Proposal proposal = {{source - lists[LAC_SOURCE].spots, target - targets->spots},
                             middle(source),
                             middle(target),
                             weight_of(source, target),
                             fabsf(middle(target) - expected),
                             is_anchor(lists, match) ? ALONE_BONUS : 0};

        g_array_append_val(proposals, proposal);
    }
}

static int compare_matches(gconstpointer a, gconstpointer b)
{
    const LacGroupMatch *one = a, *other = b;

    if (one->source != other->source)
        return one->source < other->source ? -1 : 1;
    return (one->target > other->target) - (one->target < other->target);
}

static int compare_places(gconstpointer a, gconstpointer b)
{
    const Proposal *one = a, *other = b;

    return (one->source > other->source) - (one->source < other->source);
}

static GArray *propose(LacCoverage *coverage)
{
    g_auto(Members) sources = list_members(&coverage->sides[LAC_SOURCE]);
    g_auto(Members) targets = list_members(&coverage->sides[LAC_TARGET]);
    const Members lists[] = {sources, targets};
    g_autoptr(GArray) curve = draw_curve(coverage, lists);
    GArray *proposals = g_array_new(FALSE, FALSE, sizeof(Proposal));
    const LacGroupMatch *matches = (const LacGroupMatch *)coverage->matches->data;
    guint rank = 0; /* among the translations of one group */

    g_array_sort(coverage->matches, compare_matches);
    for (guint i = 0; i < coverage->matches->len; i++) {
        guint32 count = n_members(&sources, matches[i].source);

        if (i > 0 && compare_matches(&matches[i - 1], &matches[i]) == 0)
            continue;
        rank = i > 0 && matches[i - 1].source == matches[i].source ? rank + 1 : 0;
        if (rank >= MOST_TRANSLATIONS && count > NEAREST)
            continue;
        for (guint32 n = 0; n < count; n++) {
            const LacSpot *source = member(&sources, matches[i].source, n);

            propose_nearest(proposals, lists, matches[i], source,
                            expected_place(curve, middle(source)));
        }
    }
    g_array_sort(proposals, compare_places);
    return proposals;
}

/* How much @other, which comes later in the source, runs parallel to @one. */
static float support(const Proposal *one, const Proposal *other)
{
    float ahead = other->source - one->source, beside = other->target - one->target;

    if (ahead < 1 || fabsf(beside) < 1)
        return 0;
    return expf(-0.25F * (ahead - 1) - 0.5F * fabsf(beside - ahead));
}

static void score(GArray *proposals)
{
    Proposal *items = (Proposal *)proposals->data;

    for (guint i = 0; i < proposals->len; i++) {
        guint end = MIN(proposals->len, i + MOST_NEIGHBOURS);

        for (guint j = i + 1; j < end && items[j].source - items[i].source <= REACH; j++) {
            float amount = support(&items[i], &items[j]);

            items[i].score += amount;
            items[j].score += amount;
        }
        items[i].score -= DRIFT_COST * items[i].drift;
    }
}

/* The choice */

static int compare_merits(gconstpointer a, gconstpointer b)
{
    const Proposal *one = a, *other = b;

    if (one->weight != other->weight)
        return one->weight > other->weight ? -1 : 1;
    return (one->score < other->score) - (one->score > other->score);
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

void lac_coverage_choose_links(LacCoverage *coverage)
{
    const LacCoveredText *source = &coverage->sides[LAC_SOURCE].text;
    const LacCoveredText *target = &coverage->sides[LAC_TARGET].text;
    g_autoptr(GArray) proposals = propose(coverage);
    g_autofree guint8 *source_taken = g_malloc0(source->words.key_length + 1);
    g_autofree guint8 *target_taken = g_malloc0(target->words.key_length + 1);

    score(proposals);
    g_array_sort(proposals, compare_merits);
    for (guint i = 0; i < proposals->len; i++) {
        const Proposal *proposal = &g_array_index(proposals, Proposal, i);
        const LacSpot *from = &source->spots[proposal->link.source];
        const LacSpot *to = &target->spots[proposal->link.target];

        if ((proposal->drift > FREE_DRIFT && proposal->score < LEAST_SCORE) ||
            !is_free(source_taken, from) || !is_free(target_taken, to))
            continue;
        take(source_taken, from);
        take(target_taken, to);
        g_array_append_val(coverage->links, proposal->link);
    }
    g_array_sort_with_data(coverage->links, compare_links, source->spots);
}
