#include "index/sdd/sdd-private.h"
#include "text/utf8.h"

#define BATCH 32
#define CACHE_LINE 64
/* Room for so many nodes is reserved at the start, and costs nothing until it is used. */
#define MAX_RESERVE (16U << 20)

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

/* Returns the set of @text followed by each string of @sdd. */
static LacSdd prepend(LacSddStore *store, const char *text, gsize length, LacSdd sdd)
{
    while (length > 0 && sdd + 1 < store->count)
        sdd = lac_sdd_get_node(store, read_back(text, &length), LAC_SDD_EMPTY, sdd);
    if (length == 0)
        return sdd;

    /* Above the youngest node, all are new. */
    if (store->capacity - store->count < length)
        lac_sdd_resize(store, length);
    for (LacSddNode *nodes = store->nodes; length > 0; sdd++)
        nodes[sdd + 1] = (LacSddNode){read_back(text, &length), LAC_SDD_EMPTY, sdd};
    store->count = sdd + 1;
    return sdd;
}

LacSdd lac_sdd_from_string(LacSddStore *store, const char *text, gsize length)
{
    return prepend(store, text, length, LAC_SDD_EPSILON);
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

/* One of the sorted strings. */
typedef struct {
    const char *text;
    gsize length;
    gsize depth; /* the path is open for so many of its bytes */
    gsize keep;  /* and is left open for so many */

    /* From here on it is a chain, whose part from @known on is in the store as @ending. */
    gsize chain, known;
    LacSdd ending;
    LacSdd guess; /* at the node before @ending */
    LacSddProbe probe;
} Line;

static Line line_new(const char *text, gsize length, gsize depth, const char *next)
{
    Line line = {text,   length, depth,           shared_start(text, next),
                 length, length, LAC_SDD_EPSILON, LAC_SDD_EPSILON + 1};
    gsize branch = MAX(depth, line.keep);

    if (branch < length)
        line.chain = g_utf8_next_char(text + branch) - text;
    return line;
}

/* Lengthens the known ending while the guesses are right, and asks for the slot of the next. */
static inline gboolean follow_guess(const LacSddStore *store, Line *line)
{
    for (; line->known > line->chain; line->ending = line->guess++) {
        gsize before = line->known;
        gunichar label = read_back(line->text, &before);

        if (line->guess == store->count ||
            !lac_sdd_node_is(&store->nodes[line->guess], label, LAC_SDD_EMPTY, line->ending)) {
            line->probe = lac_sdd_probe(store, label, LAC_SDD_EMPTY, line->ending);
            return line->guess == line->ending + 1;
        }
        line->known = before;
    }
    return FALSE;
}

/* Seeks the endings that the store has already. Each step is two cache misses in a row, so the
 * lines take their steps in turn, and wait together. */
static void find_endings(const LacSddStore *store, Line *lines, guint count)
{
    Line *active[BATCH];

    for (guint i = 0; i < count; i++)
        active[i] = &lines[i];
    while (count > 0) {
        guint probing = 0;

        for (guint i = 0; i < count; i++) {
            if (follow_guess(store, active[i]))
                active[probing++] = active[i];
        }
        count = 0;
        for (guint i = 0; i < probing; i++) {
            Line *line = active[i];

            line->guess = lac_sdd_probe_next(store, &line->probe);
            __builtin_prefetch(&store->nodes[line->guess]);
            if (line->guess > line->ending + 1)
                active[count++] = line;
        }
    }
}

static void add_line(LacSddStore *store, Path *path, const Line *line)
{
    const char *text = line->text;
    gsize depth = line->depth;

    for (; depth < line->keep; depth = g_utf8_next_char(text + depth) - text)
        push(path, LAC_NONE, LAC_SDD_EMPTY);

    if (depth == line->length) {
        /* A string precedes all that continue it, so its state has no edge yet. */
        path->edges[path->height - 1].target = LAC_SDD_EPSILON;
    } else {
        push(path, g_utf8_get_char(text + depth),
             prepend(store, text + line->chain, line->known - line->chain, line->ending));
    }
    while (depth > line->keep) {
        LacSdd state = close_state(store, path);

        push(path, read_back(text, &depth), state);
    }
}

/* GCC drops a call to a function that does nothing but prefetch. */
static inline __attribute__((always_inline)) void prefetch_string(const LacStrings *strings,
                                                                  guint32 number)
{
    const char *text = lac_strings_get(strings, number);
    guint32 length = lac_strings_length(strings, number);

    __builtin_prefetch(text);
    __builtin_prefetch(text + MIN(length, CACHE_LINE));
    __builtin_prefetch(text + MIN(length, 2 * CACHE_LINE));
    __builtin_prefetch(text + length);
}

static inline guint32 number_at(const guint32 *order, guint32 i)
{
    return order != NULL ? order[i] : i;
}

LacSdd lac_sdd_from_sorted(LacSddStore *store, const LacStrings *strings, const guint32 *order,
                           LacProgress *progress, GError **error)
{
    Path path = {0};
    gsize depth = 0;

    lac_sdd_resize(store, MIN(strings->offsets[strings->count], MAX_RESERVE));
    if (store->n_entries == 0)
        lac_sdd_rebuild_table(store, strings->count); /* a string takes an entry or two */
    push(&path, LAC_NONE, LAC_SDD_EMPTY);
    for (guint32 i = 0; i < strings->count;) {
        Line lines[BATCH];
        guint count = 0;

        if (i % 4096 == 0 && !lac_progress_report(progress, i, strings->count, error)) {
            g_free(path.edges);
            return LAC_NONE;
        }
        for (; count < BATCH && i < strings->count; i++) {
            guint32 number = number_at(order, i);

            if (order != NULL && strings->count - i > 2 * BATCH) {
                __builtin_prefetch(&strings->offsets[order[i + 2 * BATCH]]);
                prefetch_string(strings, order[i + BATCH]);
            }
            lines[count] = line_new(
                lac_strings_get(strings, number), lac_strings_length(strings, number), depth,
                i + 1 < strings->count ? lac_strings_get(strings, number_at(order, i + 1)) : "");
            depth = lines[count++].keep;
        }
        find_endings(store, lines, count);
        for (guint line = 0; line < count; line++)
            add_line(store, &path, &lines[line]);
    }

    LacSdd sdd = close_state(store, &path);
    g_free(path.edges);
    lac_sdd_resize(store, 0);
    if (store->n_slots > 3 * store->n_entries + 4096)
        lac_sdd_rebuild_table(store, 0);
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
