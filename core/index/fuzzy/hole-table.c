#include "index/fuzzy/hole-table.h"

#include "base/huge.h"
#include "index/succinct/alphabet.h"

#define OVERREAD 16
#define SHORT_RUN 32

/* While the table is built, an entry is its tag, this bit, and its symbol. */
#define TAG_SHIFT 24
#define SINGLE (1U << 23)
#define SYMBOL_MASK (SINGLE - 1)

typedef struct {
    const LacStrings *keys;
    LacAlphabet alphabet;
    guint32 *order; /* the keys from the highest score, or NULL if that is their own order */
    guint32 n_buckets;
    guint32 *starts;
    guint32 *entries; /* NULL while they are counted */
} Builder;

static void builder_clear(Builder *builder)
{
    lac_alphabet_clear(&builder->alphabet);
    g_free(builder->order);
    g_free(builder->starts);
    g_free(builder->entries);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Builder, builder_clear)

static int by_score(gconstpointer a, gconstpointer b, gpointer data)
{
    const guint32 *scores = data;
    guint32 left = scores[*(const guint32 *)a];
    guint32 right = scores[*(const guint32 *)b];

    return (left < right) - (left > right);
}

static guint32 *order_by_score(const guint32 *scores, guint32 count)
{
    guint32 *order = g_new(guint32, count + 1);

    for (guint32 key = 0; key < count; key++)
        order[key] = key;
    g_qsort_with_data(order, count, sizeof *order, by_score, (gpointer)scores);
    return order;
}

/* Entries wait here while their buckets are fetched. */
typedef struct {
    guint count;
    guint32 buckets[256];
    guint32 entries[256];
} Batch;

static void flush(Builder *builder, Batch *batch)
{
    for (guint i = 0; i < batch->count; i++) {
        guint32 *start = &builder->starts[batch->buckets[i]];

        if (builder->entries == NULL)
            ++*start;
        else
            builder->entries[--*start] = batch->entries[i];
    }
    batch->count = 0;
}

static inline void add(Builder *builder, Batch *batch, guint64 hash, guint32 tag, guint32 symbol)
{
    const guint32 bucket = lac_hash_bucket(hash, builder->n_buckets);

    __builtin_prefetch(&builder->starts[bucket]);
    batch->buckets[batch->count] = bucket;
    batch->entries[batch->count] = tag << TAG_SHIFT | SINGLE | symbol;
    if (++batch->count == G_N_ELEMENTS(batch->buckets))
        flush(builder, batch);
}

/* Buckets fill from their ends, so the best key goes last. */
static gboolean add_keys(Builder *builder, LacProgress *progress, GError **error)
{
    const LacStrings *keys = builder->keys;
    const guint64 done = builder->entries != NULL ? keys->count : 0;
    g_auto(LacSigned) text = {0};
    Batch batch = {0};

    for (guint32 i = 0; i < keys->count; i++) {
        const guint32 rank = keys->count - 1 - i;
        const guint32 key = builder->order != NULL ? builder->order[rank] : rank;

        if (i % 4096 == 0 &&
            !lac_progress_report(progress, done + i, 2 * (guint64)keys->count, error))
            return FALSE;

        guint64 hash = lac_key_hash(&text, keys, key);
        add(builder, &batch, hash, lac_whole_tag(hash), 0);
        for (guint position = 0; position < text.length; position++) {
            hash = lac_signature_hash(lac_signed_without(&text, position));
            add(builder, &batch, hash, lac_hole_tag(hash, position),
                builder->alphabet.symbols[text.places[position].character]);
        }
    }
    flush(builder, &batch);
    return TRUE;
}

/* Single entries of one tag compare equal, and so keep the order of their scores. */
static inline guint32 sort_key(guint32 entry)
{
    return entry & SINGLE ? entry & ~SYMBOL_MASK : entry;
}

static int by_sort_key(gconstpointer a, gconstpointer b, gpointer data)
{
    guint32 left = sort_key(*(const guint32 *)a);
    guint32 right = sort_key(*(const guint32 *)b);

    return (left > right) - (left < right);
}

static void sort_stably(guint32 *entries, guint32 count)
{
    if (count > SHORT_RUN) {
        g_qsort_with_data(entries, count, sizeof *entries, by_sort_key, NULL);
        return;
    }
    for (guint32 i = 1; i < count; i++) {
        const guint32 entry = entries[i];
        guint32 place = i;

        for (; place > 0 && sort_key(entries[place - 1]) > sort_key(entry); place--)
            entries[place] = entries[place - 1];
        entries[place] = entry;
    }
}

/* Moves the copies among the entries of one tag to the front. Each stands for several keys, so no
 * place in the order of scores would be right for it. @tally is zero for each symbol. */
static void gather_copies(guint32 *entries, guint32 count, guint32 *tally)
{
    gboolean any = FALSE;

    for (guint32 i = 0; i < count; i++)
        any |= tally[entries[i] & SYMBOL_MASK]++ > 0;
    for (guint32 i = 0; any && i < count; i++)
        entries[i] &= tally[entries[i] & SYMBOL_MASK] > 1 ? ~SINGLE : ~0U;
    for (guint32 i = 0; i < count; i++)
        tally[entries[i] & SYMBOL_MASK] = 0;
    if (any)
        sort_stably(entries, count);
}

static void sort_buckets(Builder *builder)
{
    g_autofree guint32 *tally = g_new0(guint32, builder->alphabet.count);

    for (guint32 bucket = 0; bucket < builder->n_buckets; bucket++) {
        guint32 *entries = builder->entries + builder->starts[bucket];
        const guint32 count = builder->starts[bucket + 1] - builder->starts[bucket];

        sort_stably(entries, count);
        for (guint32 first = 0, end = 1; first < count; first = end++) {
            while (end < count && entries[end] >> TAG_SHIFT == entries[first] >> TAG_SHIFT)
                end++;
            if (end - first > 1)
                gather_copies(entries + first, end - first, tally);
        }
    }
}

gboolean lac_hole_table_build(LacPack *pack, const LacStrings *keys, const guint32 *scores,
                              LacProgress *progress, GError **error)
{
    g_auto(Builder) builder = {.keys = keys, .alphabet = lac_alphabet_of(keys)};
    const gsize count = builder.alphabet.total;

    builder.order = scores != NULL ? order_by_score(scores, keys->count) : NULL;
    builder.n_buckets = count / LAC_HOLES_PER_BUCKET + 1;
    builder.starts = g_new0(guint32, builder.n_buckets + 1);
    if (!add_keys(&builder, progress, error))
        return FALSE;
    lac_buckets_sum(builder.starts, builder.n_buckets);
    builder.entries = lac_huge(g_new0(guint32, count + 1));
    if (!add_keys(&builder, progress, error))
        return FALSE;
    sort_buckets(&builder);
    lac_buckets_build(pack, builder.starts, builder.n_buckets);

    guint16 *entries = lac_pack_reserve(pack, count + OVERREAD, sizeof(guint16));
    for (gsize i = 0; i < count; i++)
        entries[i] = builder.entries[i] >> TAG_SHIFT << 8 | (builder.entries[i] & 0xff);

    const gsize n_high = builder.alphabet.count > 256 ? count : 0;
    guint16 *high_symbols = lac_pack_reserve(pack, n_high, sizeof(guint16));
    for (gsize i = 0; i < n_high; i++)
        high_symbols[i] = (builder.entries[i] & SYMBOL_MASK) >> 8;
    lac_pack_add(pack, builder.alphabet.characters, builder.alphabet.count, sizeof(gunichar));
    return TRUE;
}

LacHoleTable lac_hole_table_open(LacUnpack *unpack)
{
    LacHoleTable table = {.buckets = lac_buckets_open(unpack)};
    gsize n_high = 0;

    table.entries = lac_unpack_array(unpack, sizeof(guint16), NULL);
    table.high_symbols = lac_unpack_array(unpack, sizeof(guint16), &n_high);
    table.characters = lac_unpack_array(unpack, sizeof(gunichar), NULL);
    if (n_high == 0)
        table.high_symbols = NULL;
    return table;
}
