#include "index/sdd/sdd-private.h"
#include "text/utf8.h"

/* An item of the stack on which the path to the latest string lies open. A state is a mark, with
 * its finished edges above it. */
typedef struct {
    gunichar label; /* LAC_NONE in a mark */
    LacSdd target;  /* in a mark, the terminal that ends the state's 0-chain */
} Edge;

typedef struct {
    Edge *edges;
    gsize height, capacity;
} Path;

/* Moves *@end back over one character, and returns it. */
static inline gunichar read_back(const char *text, gsize *end)
{
    if ((guchar)text[--*end] < 0x80)
        return text[*end];
    while (!lac_utf8_is_start(text[*end]))
        --*end;
    return g_utf8_get_char(text + *end);
}

LacSdd lac_sdd_from_string(LacSddStore *store, const char *text, gsize length)
{
    LacSdd sdd = LAC_SDD_EPSILON;

    while (length > 0)
        sdd = lac_sdd_get_node(store, read_back(text, &length), LAC_SDD_EMPTY, sdd);
    return sdd;
}

static inline void push(Path *path, gunichar label, LacSdd target)
{
    if (path->height == path->capacity) {
        path->capacity = path->capacity * 2 + 64;
        path->edges = g_renew(Edge, path->edges, path->capacity);
    }
    path->edges[path->height++] = (Edge){label, target};
}

static inline LacSdd close_state(LacSddStore *store, Path *path)
{
    gsize top = path->height;

    do
        path->height--;
    while (path->edges[path->height].label != LAC_NONE);

    LacSdd sdd = path->edges[path->height].target;
    while (--top > path->height)
        sdd = lac_sdd_get_node(store, path->edges[top].label, sdd, path->edges[top].target);
    return sdd;
}

/* The bytes of the whole characters that both start with. */
static inline gsize shared_start(const char *one, const char *other)
{
    gsize length = 0;

    while (one[length] == other[length] && one[length] != '\0')
        length++;
    while (!lac_utf8_is_start(one[length]))
        length--;
    return length;
}

/* The path is open for the first @depth bytes of @text, and is left open for the first @keep. */
static void add_string(LacSddStore *store, Path *path, const char *text, gsize length, gsize depth,
                       gsize keep)
{
    for (; depth < keep; depth = g_utf8_next_char(text + depth) - text)
        push(path, LAC_NONE, LAC_SDD_EMPTY);

    if (depth == length) {
        /* A string precedes all that continue it, so its state has no edge yet. */
        path->edges[path->height - 1].target = LAC_SDD_EPSILON;
    } else {
        const char *rest = g_utf8_next_char(text + depth);
        LacSdd chain = lac_sdd_from_string(store, rest, text + length - rest);

        push(path, g_utf8_get_char(text + depth), chain);
    }
    while (depth > keep) {
        LacSdd state = close_state(store, path);

        push(path, read_back(text, &depth), state);
    }
}

LacSdd lac_sdd_from_sorted(LacSddStore *store, const LacStrings *strings, const guint32 *order,
                           LacProgress *progress, GError **error)
{
    Path path = {0};
    gsize depth = 0;

    push(&path, LAC_NONE, LAC_SDD_EMPTY);
    for (guint32 i = 0; i < strings->count; i++) {
        guint32 number = order != NULL ? order[i] : i;
        const char *text = lac_strings_get(strings, number);
        gsize keep = 0;

        if (i % 4096 == 0 && !lac_progress_report(progress, i, strings->count, error)) {
            g_free(path.edges);
            return LAC_NONE;
        }
        if (order != NULL && strings->count - i > 16) {
            __builtin_prefetch(&strings->offsets[order[i + 16]]);
            __builtin_prefetch(lac_strings_get(strings, order[i + 8]));
        }
        if (i + 1 < strings->count)
            keep = shared_start(text, lac_strings_get(strings, order ? order[i + 1] : i + 1));
        add_string(store, &path, text, lac_strings_length(strings, number), depth, keep);
        depth = keep;
    }

    LacSdd sdd = close_state(store, &path);
    g_free(path.edges);
    return sdd;
}

LacSdd lac_sdd_reduce(LacSddStore *store, const LacSddNode *nodes, guint32 count)
{
    g_return_val_if_fail(count > 0, LAC_SDD_EMPTY);

    g_autofree LacSdd *reduced = g_new(LacSdd, count);
    for (guint32 i = 0; i < count; i++) {
        reduced[i] = i < LAC_SDD_TERMINALS
                         ? i
                         : lac_sdd_get_node(store, nodes[i].label, reduced[nodes[i].zero],
                                            reduced[nodes[i].one]);
    }
    return reduced[count - 1];
}
