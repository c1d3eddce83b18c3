/* A node is a range of the sorted keys, so no linked trie is ever made. Below the top, nodes are
 * placed depth first, which keeps a small subtree within a few cache lines, and a place is sought
 * in two bitmaps, 64 bases at a time. */
#include "base/huge.h"
#include "index/trie/double-array.h"

#include <stdlib.h>

#define NARROW_CODES (1U << LAC_NARROW_CODE_BITS)
#define NARROW_VALUES (1U << (32 - LAC_NARROW_CODE_BITS - LAC_UNIT_FLAG_BITS))
/* Shorter endings cost no more as nodes, and save the visit to another array. */
#define MIN_TAIL 4
/* How far behind the last node of its size the search for a node's place starts. */
#define LOOK_BACK 128
/* Nodes above so many keys are the most visited, so they go first and share their pages. */
#define TOP_KEYS 32
#define N_SIZE_CLASSES 24

/* The keys from @first to before @end share @depth bytes, which lead to the unit at @slot. */
typedef struct {
    guint32 first, end, depth;
    LacCodes codes; /* of the last step */
    gsize slot;
} Node;

typedef struct {
    const LacStrings *keys;
    LacLayout layout;
    LacCoder coder;
    LacDoubleArrayShape shape;
    gboolean overflow; /* narrow units do not suffice */

    gpointer units;
    guint64 *used_slots, *used_bases;
    gsize capacity;
    gsize cursors[N_SIZE_CLASSES];

    guint32 *tails;
    gsize n_tail_words, tail_capacity;

    Node *stack;
    gsize height, stack_capacity;
    guint32 *codes; /* as long as the stack */
} Builder;

static void builder_clear(Builder *b)
{
    g_free(b->units);
    g_free(b->used_slots);
    g_free(b->used_bases);
    g_free(b->tails);
    g_free(b->stack);
    g_free(b->codes);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Builder, builder_clear)

static gsize unit_size(const Builder *b)
{
    return b->shape.wide ? sizeof(guint64) : sizeof(guint32);
}

static gpointer grow_zeroed(gpointer memory, gsize old_size, gsize size)
{
    guint8 *grown = lac_huge_realloc(memory, size);

    memset(grown + old_size, 0, size - old_size);
    return grown;
}

static void reserve_slots(Builder *b, gsize count)
{
    if (G_LIKELY(count <= b->capacity && b->units != NULL))
        return;

    gsize capacity = (count + count / 8 + 4096) / 64 * 64;
    b->units = grow_zeroed(b->units, b->capacity * unit_size(b), capacity * unit_size(b));
    b->used_slots = grow_zeroed(b->used_slots, b->capacity / 8, capacity / 8);
    b->used_bases = grow_zeroed(b->used_bases, b->capacity / 8, capacity / 8);
    b->capacity = capacity;
}

static inline guint64 bits_at(const guint64 *bitmap, gsize position)
{
    const guint64 *word = bitmap + position / 64;
    guint shift = position % 64;

    return word[0] >> shift | (word[1] << 1) << (63 - shift);
}

static inline void set_bit(guint64 *bitmap, gsize position)
{
    bitmap[position / 64] |= G_GUINT64_CONSTANT(1) << position % 64;
}

static inline void set_unit(Builder *b, gsize slot, guint32 code, guint flags, gsize value)
{
    gboolean wide = b->shape.wide != 0;
    guint64 unit =
        ((guint64)value << LAC_UNIT_FLAG_BITS | flags) << lac_unit_code_bits(wide) | code;

    if (wide) {
        ((guint64 *)b->units)[slot] = unit;
    } else {
        ((guint32 *)b->units)[slot] = unit;
        b->overflow |= code >= NARROW_CODES || value >= NARROW_VALUES;
    }
}

/* Claims a base of its own, and a free slot for each of @codes. Large families skip ahead to where
 * they fit, and small ones fill the holes that they leave. */
static gsize place(Builder *b, const guint32 *codes, gsize count)
{
    guint32 least = codes[0];
    guint32 greatest = codes[0];

    for (gsize i = 1; i < count; i++) {
        least = MIN(least, codes[i]);
        greatest = MAX(greatest, codes[i]);
    }

    gsize *cursor = &b->cursors[count == 1 ? 0 : g_bit_storage(count - 1)];
    gsize base = *cursor > least + LOOK_BACK ? *cursor - least - LOOK_BACK : 0;
    for (;; base += 64) {
        reserve_slots(b, base + greatest + 192);

        guint64 taken = bits_at(b->used_bases, base);
        for (gsize i = 0; i < count && taken != G_MAXUINT64; i++)
            taken |= bits_at(b->used_slots, base + codes[i]);
        if (taken != G_MAXUINT64) {
            base += __builtin_ctzll(~taken);
            break;
        }
    }
    *cursor = MAX(*cursor, base + least);
    set_bit(b->used_bases, base);
    for (gsize i = 0; i < count; i++)
        set_bit(b->used_slots, base + codes[i]);
    b->shape.nodes += count;
    b->shape.length = MAX(b->shape.length, base + greatest + 1);
    return base;
}

static gsize add_tail(Builder *b, guint32 key, const char *text, gsize length)
{
    gsize start = b->n_tail_words;

    b->n_tail_words += (offsetof(LacTail, text) + length + sizeof(guint32) - 1) / sizeof(guint32);
    if (b->n_tail_words > b->tail_capacity) {
        b->tail_capacity = b->n_tail_words * 2;
        b->tails = g_renew(guint32, b->tails, b->tail_capacity);
    }
    b->tails[b->n_tail_words - 1] = 0;

    LacTail *tail = (LacTail *)(b->tails + start);
    tail->key = key;
    tail->length = length;
    memcpy(tail->text, text, length);
    return start;
}

static inline void push(Builder *b, Node node)
{
    if (b->height == b->stack_capacity) {
        b->stack_capacity = b->stack_capacity * 2 + 256;
        b->stack = g_renew(Node, b->stack, b->stack_capacity);
        b->codes = g_renew(guint32, b->codes, b->stack_capacity + 1);
    }
    b->stack[b->height++] = node;
}

static inline gboolean continues_with(const Builder *b, guint32 key, guint32 depth,
                                      const guchar *step, guint size)
{
    const guchar *text = (const guchar *)lac_strings_get(b->keys, key) + depth;

    for (guint i = 0; i < size; i++) {
        if (text[i] != step[i])
            return FALSE;
    }
    return TRUE;
}

/* Returns the child that holds the last key of @node. Galloping finds where it starts. */
static inline Node last_child(const Builder *b, const Node *node)
{
    guint32 same = node->end - 1;
    const guchar *step = (const guchar *)lac_strings_get(b->keys, same) + node->depth;
    const guchar *after = step + 1;
    LacCodes codes = {0};

    if (b->shape.encoding == LAC_ENCODING_UTF8) {
        codes.first = b->coder.map_length > 0 ? b->coder.map[*step] : *step;
    } else {
        after = step;
        codes = lac_coder_read(&b->coder, &after,
                               step + lac_strings_length(b->keys, same) - node->depth);
    }

    guint size = after - step;
    guint32 other = node->first;
    if (continues_with(b, other, node->depth, step, size))
        same = other;
    for (guint32 stride = 1; same - other > 1; stride *= 2) {
        stride = MIN(stride, (same - other) / 2);
        if (continues_with(b, same - stride, node->depth, step, size))
            same -= stride;
        else
            other = same - stride;
    }
    return (Node){same, node->end, node->depth + size, codes};
}

static int by_first_code(const void *a, const void *b)
{
    const Node *one = a;
    const Node *other = b;

    if (one->codes.first != other->codes.first)
        return one->codes.first < other->codes.first ? 1 : -1;
    return one->first < other->first ? 1 : -1;
}

/* Gives their slots to @children, which hang from @base. Those that are divided and share their
 * first code get a node in between. */
static void place_children(Builder *b, gsize base, Node *children, gsize count)
{
    for (gsize i = 0, n; i < count; i += n) {
        guint32 first = children[i].codes.first;

        n = 1;
        if (children[i].codes.second == 0) {
            children[i].slot = base + first;
            continue;
        }
        for (n = 0; i + n < count && children[i + n].codes.first == first; n++)
            b->codes[n] = children[i + n].codes.second;

        gsize middle = place(b, b->codes, n);
        set_unit(b, base + first, first, 0, middle);
        for (gsize j = 0; j < n; j++)
            children[i + j].slot = middle + b->codes[j];
    }
}

/* Writes the unit of @node, and leaves its children on the stack, the first on top. */
static void expand(Builder *b, Node node)
{
    guint32 code = node.codes.second != 0 ? node.codes.second : node.codes.first;
    guint32 key = node.first;
    gsize rest = lac_strings_length(b->keys, key) - node.depth;

    if (node.end - key == 1 && rest == 0) {
        set_unit(b, node.slot, code, LAC_UNIT_LEAF | LAC_UNIT_FINAL, key);
        return;
    }
    if (node.end - key == 1 && b->layout == LAC_LAYOUT_COMPACT && rest >= MIN_TAIL &&
        rest <= G_MAXUINT8) {
        gsize tail = add_tail(b, key, lac_strings_get(b->keys, key) + node.depth, rest);
        set_unit(b, node.slot, code, LAC_UNIT_LEAF, tail);
        return;
    }

    gsize bottom = b->height;
    for (node.first += rest == 0; node.first < node.end; node.end = b->stack[b->height - 1].first)
        push(b, last_child(b, &node));

    Node *children = b->stack + bottom;
    gsize n_children = b->height - bottom;
    gsize n_codes = 0;
    if (b->shape.encoding == LAC_ENCODING_FREQUENCY_DIVIDED && n_children > 2)
        qsort(children, n_children, sizeof *children, by_first_code);
    if (rest == 0)
        b->codes[n_codes++] = 0;
    for (gsize i = 0; i < n_children; i++) {
        if (i == 0 || children[i].codes.first != children[i - 1].codes.first)
            b->codes[n_codes++] = children[i].codes.first;
    }

    gsize base = place(b, b->codes, n_codes);
    set_unit(b, node.slot, code, rest == 0 ? LAC_UNIT_FINAL : 0, base);
    if (rest == 0)
        set_unit(b, base, 0, LAC_UNIT_LEAF | LAC_UNIT_FINAL, key);
    place_children(b, base, children, n_children);
}

/* Expands the nodes above many keys, and leaves the rest on the stack in their order. */
static void expand_top(Builder *b)
{
    g_autoptr(GArray) small = g_array_new(FALSE, FALSE, sizeof(Node));

    while (b->height > 0 && !b->overflow) {
        Node node = b->stack[--b->height];

        if (node.end - node.first >= TOP_KEYS || node.end - node.first == 1)
            expand(b, node);
        else
            g_array_append_val(small, node);
    }
    for (guint i = small->len; i-- > 0;)
        push(b, g_array_index(small, Node, i));
}

static gboolean fill(Builder *b, LacProgress *progress, GError **error)
{
    reserve_slots(b, (gsize)b->keys->count * 2 + 1);
    set_bit(b->used_slots, 0);
    b->shape.nodes = b->shape.length = 1;
    if (b->keys->count > 0)
        push(b, (Node){.end = b->keys->count});
    if (!lac_progress_check(progress, error))
        return FALSE;
    if (b->layout == LAC_LAYOUT_COMPACT)
        expand_top(b);
    for (guint16 steps = 0; b->height > 0 && !b->overflow; steps++) {
        if (steps == 0 && !lac_progress_check(progress, error))
            return FALSE;
        expand(b, b->stack[--b->height]);
    }
    return TRUE;
}

gboolean lac_double_array_build(LacPack *pack, const LacStrings *keys, LacEncoding encoding,
                                LacLayout layout, LacProgress *progress, GError **error)
{
    g_autoptr(GArray) map = lac_encoding_map(encoding, keys, layout == LAC_LAYOUT_COMPACT);
    /* Without a map, a text's characters have codes that would lead past any padding. */
    gboolean wide = layout == LAC_LAYOUT_PLAIN || map->len == 0 || keys->count > NARROW_VALUES / 2;

    for (;; wide = TRUE) {
        g_auto(Builder) b = {
            .keys = keys,
            .layout = layout,
            .coder = {lac_encoding_low_bits(encoding), (const guint32 *)map->data, map->len},
            .shape = {.encoding = encoding, .wide = wide},
        };

        if (!fill(&b, progress, error))
            return FALSE;
        if (b.overflow)
            continue;

        /* A character that only tails hold may have a code beyond a byte. */
        gsize padding = NARROW_CODES;
        for (guint c = 0; c < map->len; c++)
            padding = MAX(padding, (b.coder.map[c] >> b.coder.low_bits) + LAC_FIRST_CODE + 1);

        gsize n_units = b.shape.length + (wide ? 0 : padding);
        reserve_slots(&b, n_units);
        lac_pack_add(pack, &b.shape, 1, sizeof b.shape);
        lac_pack_add(pack, b.units, n_units, unit_size(&b));
        lac_pack_add(pack, b.tails, b.n_tail_words, sizeof(guint32));
        lac_pack_add(pack, map->data, map->len, sizeof(guint32));
        return TRUE;
    }
}
