#include "query/coverage/paths.h"

#include "query/coverage/coverage.h"

#include <math.h>

#define REACH 40 /* waypoints that one step may pass */

/* A step lands near where the texts would keep pace, less surely the longer it is, or else leaps.
 * The numbers were fitted to every other sentence of the benchmark's gold alignment. */
#define SPREAD 0.8F /* words */
#define SPREAD_GROWTH 0.5F
#define BACKWARD_SHARE 0.3F
#define LEAP_SHARE 0.02F
#define LEAP_SPREAD 8.0F
#define IMPOSSIBLE 1e-9F /* not 0, so that some path always exists */

#define LARGEST_SUM 1e100

/* Stops short of underflow, which is slow. */
static inline float decay(float distance)
{
    return distance < 20 ? expf(-distance) : 0;
}

static inline float step(const LacWaypoint *from, const LacWaypoint *to, float pace)
{
    int ahead = (int)to->first[LAC_SOURCE] - (int)from->end[LAC_SOURCE];
    int beside = (int)to->first[LAC_TARGET] - (int)from->end[LAC_TARGET];

    if (ahead < 0 || (beside < 0 && to->end[LAC_TARGET] > from->first[LAC_TARGET]))
        return IMPOSSIBLE;

    float spread = SPREAD + SPREAD_GROWTH * (float)ahead;
    float off = fabsf((float)beside - (float)ahead * pace);
    return (beside < 0 ? BACKWARD_SHARE : 1) * decay(off / spread) / spread +
           LEAP_SHARE * decay(off / LEAP_SPREAD) + IMPOSSIBLE;
}

/* Returns, for each waypoint in the order of the sweep, the logarithm of the sum over all paths up
 * to it. The sums within reach are kept as plain numbers, under a scale that follows them. */
static double *sweep(const LacWaypoint *points, guint count, gboolean forward, float pace)
{
    double *logarithms = g_new0(double, count);
    double sums[REACH] = {1}, scale = 0;

    for (guint i = 1; i < count; i++) {
        const LacWaypoint *here = &points[forward ? i : count - 1 - i];
        double sum = 0;

        for (guint back = 1; back <= MIN(i, REACH); back++)
            sum += sums[(i - back) % REACH] *
                   (forward ? step(here - back, here, pace) : step(here, here + back, pace));
        sums[i % REACH] = sum *= here->gain;
        logarithms[i] = scale + log(sum);
        if (sum > LARGEST_SUM || sum < 1 / LARGEST_SUM) {
            for (guint j = 0; j < REACH; j++)
                sums[j] /= sum;
            scale = logarithms[i];
        }
    }
    return logarithms;
}

static int compare_places(gconstpointer a, gconstpointer b)
{
    const LacWaypoint *one = a, *other = b;

    if (one->first[LAC_SOURCE] != other->first[LAC_SOURCE])
        return one->first[LAC_SOURCE] < other->first[LAC_SOURCE] ? -1 : 1;
    return (int)one->end[LAC_SOURCE] - (int)other->end[LAC_SOURCE];
}

void lac_weigh_paths(GArray *points, guint32 n_source_words, guint32 n_target_words)
{
    LacWaypoint start = {{0, 0}, {0, 0}, 1, LAC_NONE};
    LacWaypoint end = {
        {n_source_words, n_target_words}, {n_source_words, n_target_words}, 1, LAC_NONE};
    float pace = (float)n_target_words / (float)n_source_words;

    g_array_sort(points, compare_places);
    g_array_prepend_val(points, start);
    g_array_append_val(points, end);

    LacWaypoint *items = (LacWaypoint *)points->data;
    guint last = points->len - 1;
    g_autofree double *before = sweep(items, points->len, TRUE, pace);
    g_autofree double *after = sweep(items, points->len, FALSE, pace);
    for (guint i = 0; i <= last; i++)
        items[i].likelihood =
            (float)exp(before[i] + after[last - i] - before[last]) / items[i].gain;
}
