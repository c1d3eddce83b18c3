/* Follows the correspondence links of the source's entries, to see which end in the target.
 *
 * Equal spots are grouped first, and a key with far more links than the target has entries is
 * searched instead of read. So a word repeated a million times, or one with 100,000 translations,
 * costs no more than its share. */
#include "query/coverage/coverage-private.h"

#define SEARCH_RATIO 16

/* The node of the longest base entry that starts at some place of the target. */
typedef LacSuffixStamps End;

static inline guint32 *find_slot(const LacGroups *groups, guint32 sense)
{
    guint32 mask = G_MAXUINT32 >> groups->shift;
    guint32 slot = sense * 0x9e3779b1U >> groups->shift;

    while (groups->slots[slot] != LAC_NONE && groups->items[groups->slots[slot]].sense != sense)
        slot = (slot + 1) & mask;
    return &groups->slots[slot];
}

void lac_groups_clear(LacGroups *groups)
{
    g_free(groups->items);
    g_free(groups->of_spot);
    g_free(groups->slots);
}

static void group_spots(LacCoverSide *side)
{
    LacGroups *groups = &side->groups;
    guint bits = g_bit_storage(side->spots.count | 15);

    if ((gsize)1 << bits > groups->capacity) {
        lac_groups_clear(groups);
        groups->capacity = (gsize)1 << bits;
        groups->items = g_new(LacGroup, groups->capacity);
        groups->of_spot = g_new(guint32, groups->capacity);
        groups->slots = g_new(guint32, groups->capacity * 4);
    }
    groups->shift = 30 - bits;
    groups->count = 0;
    groups->n_spots = side->spots.count;
    memset(groups->slots, 0xff, sizeof(guint32) * 4 << bits);
    for (guint32 i = 0; i < side->spots.count; i++) {
        const LacSpot *spot = &side->spots.items[i];
        guint32 sense = spot->key << 1 | ((spot->flags & LAC_SPOT_CAPITALS) != 0);
        guint32 *slot = find_slot(groups, sense);

        if (*slot == LAC_NONE) {
            *slot = groups->count++;
            groups->items[*slot] = (LacGroup){sense, spot->flags & LAC_SPOT_EDITED};
        }
        groups->of_spot[i] = *slot;
    }
}

static int compare_ends(gconstpointer a, gconstpointer b)
{
    guint32 one = ((const End *)a)->first, other = ((const End *)b)->first;

    return (one > other) - (one < other);
}

static void list_ends(LacCoverage *coverage)
{
    const LacCoverSide *target = &coverage->sides[LAC_TARGET];
    guint32 start = LAC_NONE;

    g_array_set_size(coverage->ends, 0);
    for (guint32 i = target->text.n_exact_spots; i-- > 0;) {
        const LacSpot *spot = &target->spots.items[i];

        if (spot->key_start != start && spot->key < target->keys->count) {
            End end = coverage->engine->stamps(target->index, spot->key);
            g_array_append_val(coverage->ends, end);
            start = spot->key_start;
        }
    }
    g_array_sort(coverage->ends, compare_ends);
}

/* The paper's test: the target holds @key only if the key's node is an ancestor of an end. The
 * first end whose timestamp is not below the node's decides it. */
static gboolean is_ancestor_of_an_end(const LacCoverage *coverage, guint32 key)
{
    const End *ends = (const End *)coverage->ends->data;
    LacSuffixStamps node = coverage->engine->stamps(coverage->sides[LAC_TARGET].index, key);
    guint32 low = 0, high = coverage->ends->len;

    while (low < high) {
        guint32 middle = low + (high - low) / 2;

        if (ends[middle].first < node.first)
            low = middle + 1;
        else
            high = middle;
    }
    return low < coverage->ends->len && lac_suffix_is_ancestor(node, ends[low]);
}

/* Records what @link, from the group @source, leads to. Only a spot proves that the key ends at a
 * word boundary, and fits in its capitals. */
static void follow(LacCoverage *coverage, guint32 source, guint32 link)
{
    LacGroup *from = &coverage->sides[LAC_SOURCE].groups.items[source];
    LacGroups *targets = &coverage->sides[LAC_TARGET].groups;

    if ((link & LAC_LINK_FROM_ACRONYM) != 0 && (from->sense & 1) == 0)
        return;
    for (guint capitals = (link & LAC_LINK_TO_ACRONYM) != 0; capitals <= 1; capitals++) {
        LacGroupMatch match = {source,
                               *find_slot(targets, link >> LAC_LINK_KEY_SHIFT << 1 | capitals)};

        if (match.target == LAC_NONE)
            continue;
        from->flags |= LAC_SPOT_TRANSLATED;
        targets->items[match.target].flags |= LAC_SPOT_TRANSLATED;
        if (coverage->flags & LAC_COVER_LINKS)
            g_array_append_val(coverage->matches, match);
    }
}

static inline void follow_filtered(LacCoverage *coverage, guint32 source, const guint32 *link,
                                   const guint32 *end)
{
    for (; link < end; link++) {
        if (G_UNLIKELY(coverage->filter[(*link >> LAC_LINK_KEY_SHIFT) % LAC_FILTER_SLOTS]))
            follow(coverage, source, *link);
    }
}

static void follow_to_ancestors(LacCoverage *coverage, guint32 source, const guint32 *link,
                                const guint32 *end)
{
    for (; link < end; link++) {
        if (is_ancestor_of_an_end(coverage, *link >> LAC_LINK_KEY_SHIFT))
            follow(coverage, source, *link);
    }
}

static void search_links(LacCoverage *coverage, guint32 source, const guint32 *links, guint32 count)
{
    const LacGroups *targets = &coverage->sides[LAC_TARGET].groups;

    for (guint32 group = 0; group < targets->count; group++) {
        guint32 key = targets->items[group].sense >> 1;
        guint32 low = 0, high = count;

        while (low < high) {
            guint32 middle = low + (high - low) / 2;

            if (links[middle] >> LAC_LINK_KEY_SHIFT < key)
                low = middle + 1;
            else
                high = middle;
        }
        for (; low < count && links[low] >> LAC_LINK_KEY_SHIFT == key; low++)
            follow(coverage, source, links[low]);
    }
}

static void follow_edited(LacCoverage *coverage, guint32 source, guint32 key)
{
    const guint32 left_out[] = {coverage->sides[0].left_out, coverage->sides[1].left_out};

    g_array_set_size(coverage->keys, 0);
    lac_correspondences_read(coverage->snapshot, coverage->direction, key, left_out,
                             coverage->keys);
    for (guint i = 0; i < coverage->keys->len; i++)
        follow(coverage, source, g_array_index(coverage->keys, guint32, i));
}

static void set_filter(LacCoverage *coverage, guint8 value)
{
    const LacGroups *targets = &coverage->sides[LAC_TARGET].groups;

    for (guint32 i = 0; i < targets->count; i++)
        coverage->filter[(targets->items[i].sense >> 1) % LAC_FILTER_SLOTS] = value;
}

void lac_coverage_match(LacCoverage *coverage)
{
    const LacCorrespondences *index = coverage->correspondences;
    const LacCoverSide *target = &coverage->sides[LAC_TARGET];
    const LacGroups *sources = &coverage->sides[LAC_SOURCE].groups;
    /* An approximate spot is nowhere in the tree's path for the text. */
    gboolean by_stamps =
        coverage->engine->stamps != NULL && target->spots.count == target->text.n_exact_spots;

    group_spots(&coverage->sides[LAC_SOURCE]);
    for (guint32 group = 0; group < sources->count; group++) {
        if ((sources->items[group].flags & LAC_SPOT_EDITED) == 0)
            __builtin_prefetch(index->links + index->starts[sources->items[group].sense >> 1]);
    }
    group_spots(&coverage->sides[LAC_TARGET]);

    set_filter(coverage, 1);
    if (by_stamps)
        list_ends(coverage);
    if (coverage->flags & LAC_COVER_LINKS)
        g_array_set_size(coverage->matches, 0);

    for (guint32 group = 0; group < sources->count; group++) {
        guint32 key = sources->items[group].sense >> 1;

        /* The index may lead to the expression that is left out, if its key has others. */
        if ((sources->items[group].flags & LAC_SPOT_EDITED) != 0 ||
            (target->left_out != LAC_NONE &&
             (lac_side_key_flags(target, target->left_out_key) & LAC_KEY_KNOWN) != 0)) {
            follow_edited(coverage, group, key);
            continue;
        }

        const guint32 *links = index->links + index->starts[key];
        guint32 count = index->starts[key + 1] - index->starts[key];
        if (count / SEARCH_RATIO > target->groups.count)
            search_links(coverage, group, links, count);
        else if (by_stamps)
            follow_to_ancestors(coverage, group, links, links + count);
        else
            follow_filtered(coverage, group, links, links + count);
    }
    set_filter(coverage, 0);

    for (LacCoverSide *side = coverage->sides; side < coverage->sides + 2; side++) {
        for (guint32 i = 0; i < side->spots.count; i++)
            side->spots.items[i].flags |=
                side->groups.items[side->groups.of_spot[i]].flags & LAC_SPOT_TRANSLATED;
    }
}
