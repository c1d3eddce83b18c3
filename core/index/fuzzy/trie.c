/* Near matches without an index. Sorted keys are a trie already: a node is a run of keys with a
 * common prefix, and its children are found by galloping through the run. The walk keeps one row
 * of the distance table for each node on its path, and leaves a node whose row has no cell within
 * the limit (Oflazer, "Error-tolerant finite-state recognition").
 *
 * The time grows with the prefixes that lie near some prefix of the query, so with the alphabet to
 * the power of the edits, and only logarithmically with the keys below them. */
#include "index/fuzzy/near-private.h"
#include "text/utf8.h"

#define NO_CHARACTER G_MAXUINT32

typedef struct {
    guint32 next; /* the first key of the children still to visit */
    guint32 end;
    guint32 bytes;  /* of the common prefix */
    gunichar last;  /* its last character */
    gboolean spent; /* it has taken all edits, so only characters of the query can follow */
} Node;

static inline gunichar character_at(const LacStrings *keys, guint32 key, guint32 bytes)
{
    const char *text = lac_strings_get(keys, key) + bytes;

    return lac_utf8_take(&text);
}

/* The first key of @node after node->next whose next character is at least @wanted. */
static guint32 skip_to(const LacStrings *keys, const Node *node, gunichar wanted)
{
    guint32 low = node->next;
    guint32 high = node->end - 1;

    if (character_at(keys, high, node->bytes) < wanted)
        return node->end;
    for (guint64 step = 4; step < high - low; step *= 4) {
        if (character_at(keys, low + step, node->bytes) >= wanted) {
            high = low + step;
            break;
        }
        low += step;
    }
    while (high - low > 1) {
        guint32 middle = low + (high - low) / 2;

        if (character_at(keys, middle, node->bytes) < wanted)
            low = middle;
        else
            high = middle;
    }
    return high;
}

/* The least character from @from on that the query has within the band at @depth. */
static gunichar next_in_query(const LacRuler *ruler, guint depth, guint edits, gunichar from)
{
    gunichar least = NO_CHARACTER;

    for (guint j = depth - MIN(depth, edits); j <= depth + edits && j < ruler->length; j++) {
        if (ruler->characters[j] >= from)
            least = MIN(least, ruler->characters[j]);
    }
    return least;
}

static void find(gconstpointer index, const LacStrings *keys, LacNearSearch *search)
{
    const guint edits = search->query.edits;
    const gsize width = LAC_BAND_WIDTH(edits);
    LacRuler *ruler = &search->ruler;

    lac_ruler_set(ruler, search->query.metric, search->query.text, search->query.length);
    const gsize deepest = (gsize)ruler->length + edits + 2;
    Node *path = LAC_SCRATCH(&search->steps, Node, deepest);
    guint32 *rows = LAC_SCRATCH(&search->rows, guint32, deepest * width);

    lac_ruler_first_row(ruler, edits, rows);
    path[0] = (Node){.end = keys->count, .spent = edits == 0};
    for (guint depth = 0; depth > 0 || path->next < path->end;) {
        Node *node = &path[depth];

        if (node->next == node->end) {
            depth--;
            continue;
        }

        const guint32 first = node->next;
        const char *key = lac_strings_get(keys, first);
        const char *rest = key + node->bytes;
        const gunichar character = lac_utf8_take(&rest);
        const gunichar wanted =
            node->spent ? next_in_query(ruler, depth, edits, character) : character;

        node->next = skip_to(keys, node, MAX(wanted, character + 1));
        if (wanted != character)
            continue;

        guint32 *row = rows + (depth + 1) * width;
        guint least = lac_ruler_next_row(ruler, edits, depth + 1, node->last, character, row);
        if (least > edits)
            continue;

        gboolean ends = *rest == '\0';
        guint distance = lac_ruler_row_distance(ruler, edits, depth + 1, row);
        if (ends && distance <= edits)
            lac_near_report(search, first, distance);
        path[++depth] = (Node){first + ends, node->next, rest - key, character, least == edits};
    }
}

const LacNearEngine lac_near_trie = {
    .name = "trie",
    .max_edits = LAC_NEAR_MAX_EDITS,
    .exact = TRUE,
    .find = find,
};
