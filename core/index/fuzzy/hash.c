/* One edit by hashing: the first solution of Belazzougui and Venturini, "Compressed string
 * dictionary search with edit distance one".
 *
 * The hole table proposes edits of the query, and the key table checks each. The work grows with
 * the query and the matches, not with the alphabet, and waits for memory twice: once for all
 * buckets of holes, and once for all candidates.
 *
 * Where the paper names a word with a hole by nodes of two Patricia tries, this names it by its
 * signature; and where it checks a candidate by longest common prefixes, this compares the bytes,
 * which for words is faster. Swaps, which the paper lacks, come from the same buckets. */
#include "index/fuzzy/hole-search.h"
#include "index/fuzzy/key-table.h"

typedef struct {
    LacHoleTable holes;
    LacKeyTable keys;
    const guint32 *scores; /* or NULL */
} Hash;

static GBytes *build(const LacStrings *keys, const LacNearOptions *options, LacProgress *progress,
                     GError **error)
{
    const guint32 *scores = options != NULL ? options->scores : NULL;
    g_auto(LacPack) pack = {0};

    if (!lac_key_table_build(&pack, keys, error) ||
        !lac_hole_table_build(&pack, keys, scores, progress, error))
        return NULL;
    lac_pack_add(&pack, scores, scores != NULL ? keys->count : 0, sizeof *scores);
    return lac_pack_finish(&pack);
}

static gpointer open_hash(GBytes *block)
{
    LacUnpack unpack = lac_unpack(block);
    Hash index = {.keys = lac_key_table_open(&unpack)};
    gsize n_scores = 0;

    index.holes = lac_hole_table_open(&unpack);
    index.scores = lac_unpack_array(&unpack, sizeof *index.scores, &n_scores);
    if (n_scores == 0)
        index.scores = NULL;
    return unpack.failed ? NULL : g_memdup2(&index, sizeof index);
}

static void find(gconstpointer index, const LacStrings *keys, LacNearSearch *search)
{
    const Hash *hash = index;
    gsize count = 0;
    const LacProposal *proposals = lac_hole_proposals(&hash->holes, search, &count);

    for (gsize i = 0; i < count; i++)
        lac_key_table_prefetch(&hash->keys, proposals[i].hash);
    for (gsize i = 0; i < count; i++) {
        const LacNearEdit edit = proposals[i].edit;
        guint32 key =
            lac_key_table_find(&hash->keys, proposals[i].hash, &search->signed_query, edit);

        if (key != LAC_NONE)
            lac_near_report(search, key, edit.kind != LAC_NEAR_KEEP);
    }
}

/* Top-k. The characters that fill one hole lie in the order of their scores, so the best matches
 * come from merging those runs through a heap. */

typedef struct {
    LacNearEdit edit;
    guint32 key;
    guint32 score;
    guint32 next; /* the entries that are left of the run */
    guint32 end;
} Run;

typedef struct {
    const Hash *index;
    LacNearSearch *search;
    const LacSigned *query;
    gsize n_runs; /* in search->candidates */
} Lookup;

static gboolean is_better(const Run *a, const Run *b)
{
    return a->score != b->score ? a->score > b->score : a->key < b->key;
}

static void sink(Run *heap, gsize count, gsize place)
{
    for (gsize child; (child = 2 * place + 1) < count; place = child) {
        child += child + 1 < count && is_better(&heap[child + 1], &heap[child]);
        if (!is_better(&heap[child], &heap[place]))
            break;

        const Run sunk = heap[place];
        heap[place] = heap[child];
        heap[child] = sunk;
    }
}

/* Sets the key and score of run->edit, if it gives a key. */
static gboolean resolve(const Lookup *lookup, Run *run)
{
    if (!lac_near_edit_is_usual(lookup->query, run->edit))
        return FALSE;

    const guint64 hash = lac_near_edit_hash(lookup->query, run->edit);
    run->key = lac_key_table_find(&lookup->index->keys, hash, lookup->query, run->edit);
    if (run->key != LAC_NONE && lookup->index->scores != NULL)
        run->score = lookup->index->scores[run->key];
    return run->key != LAC_NONE;
}

/* Moves @run to its next match, if it has one. */
static gboolean advance(const Lookup *lookup, Run *run)
{
    while (run->next < run->end) {
        run->edit.character = lac_hole_table_character(&lookup->index->holes, run->next++);
        if (resolve(lookup, run))
            return TRUE;
    }
    return FALSE;
}

static void add_run(Lookup *lookup, Run run)
{
    if (run.next < run.end ? advance(lookup, &run) : resolve(lookup, &run)) {
        const gsize place = lookup->n_runs++;

        LAC_SCRATCH(&lookup->search->candidates, Run, place + 1)[place] = run;
    }
}

/* The first entry of @bucket whose tag is at least @tag. */
static guint32 seek_tag(const LacHoleTable *holes, const LacHoleBucket *bucket, guint tag)
{
    guint32 low = bucket->first;

    for (guint32 high = bucket->end; low < high;) {
        guint32 middle = low + (high - low) / 2;

        if (lac_hole_table_tag(holes, middle) < tag)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void add_hole(Lookup *lookup, const LacHoleBucket *bucket, LacNearEditKind kind,
                     guint position)
{
    const LacHoleTable *holes = &lookup->index->holes;
    const guint tag = lac_hole_tag(bucket->hash, position);
    const guint32 end = seek_tag(holes, bucket, tag + 1);
    const LacNearEdit edit = {kind, position};
    guint32 next = seek_tag(holes, bucket, tag);

    /* A character with copies is out of order, and so is a run of its own. */
    while (next + 1 < end && lac_hole_table_repeats(holes, next + 1)) {
        add_run(lookup, (Run){.edit = edit, .next = next, .end = next + 1});
        do
            next++;
        while (next < end && lac_hole_table_repeats(holes, next));
    }
    if (next < end)
        add_run(lookup, (Run){.edit = edit, .next = next, .end = end});
}

static void top(gconstpointer index, const LacStrings *keys, LacNearSearch *search, guint count)
{
    Lookup lookup = {index, search, &search->signed_query};

    lac_signed_set(&search->signed_query, search->query.text, search->query.length);
    const guint length = lookup.query->length;
    add_run(&lookup, (Run){.edit = {LAC_NEAR_KEEP}});
    if (search->query.edits > 0) {
        const LacHoleBucket *buckets = lac_hole_buckets(&lookup.index->holes, search);

        add_hole(&lookup, &buckets[length], LAC_NEAR_INSERT, length);
        for (guint i = 0; i < length; i++) {
            add_hole(&lookup, &buckets[length], LAC_NEAR_INSERT, i);
            add_hole(&lookup, &buckets[i], LAC_NEAR_REPLACE, i);
            add_run(&lookup, (Run){.edit = {LAC_NEAR_DELETE, i}});
            if (search->query.metric == LAC_METRIC_DAMERAU && i + 1 < length)
                add_run(&lookup, (Run){.edit = {LAC_NEAR_SWAP, i}});
        }
    }

    Run *heap = search->candidates.data;
    gsize n_runs = lookup.n_runs;
    for (gsize place = n_runs / 2; place-- > 0;)
        sink(heap, n_runs, place);
    while (n_runs > 0 && search->n_matches < count) {
        lac_near_report(search, heap->key, heap->edit.kind != LAC_NEAR_KEEP);
        if (!advance(&lookup, heap))
            *heap = heap[--n_runs];
        sink(heap, n_runs, 0);
    }
}

const LacNearEngine lac_near_hash = {
    .name = "hash",
    .max_edits = 1,
    .exact = TRUE,
    .build = build,
    .open = open_hash,
    .find = find,
    .top = top,
};
