#include "query/coverage/curve.h"

static int compare_points(gconstpointer a, gconstpointer b)
{
    const LacAnchor *one = a, *other = b;

    if (one->source != other->source)
        return one->source < other->source ? -1 : 1;
    /* Descending, so that a chain takes only one point of each source. */
    return (one->target < other->target) - (one->target > other->target);
}

/* Keeps a longest chain of @points that ascends on both sides, by patience sorting. */
static void keep_longest_chain(GArray *points)
{
    LacAnchor *items = (LacAnchor *)points->data;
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

void lac_curve_draw(GArray *anchors, LacAnchor end)
{
    LacAnchor start = {0, 0};

    keep_longest_chain(anchors);
    g_array_prepend_val(anchors, start);
    g_array_append_val(anchors, end);
}

float lac_curve_follow(const GArray *curve, float source)
{
    const LacAnchor *points = (const LacAnchor *)curve->data;
    guint low = 1, high = curve->len - 1;

    while (low < high) {
        guint half = low + (high - low) / 2;

        if (points[half].source < source)
            low = half + 1;
        else
            high = half;
    }

    LacAnchor from = points[low - 1], to = points[low];
    return from.target +
           (to.target - from.target) * (source - from.source) / MAX(to.source - from.source, 0.5F);
}
