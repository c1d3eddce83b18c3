/* One edit by hashing: the first solution of Belazzougui and Venturini, "Compressed string
 * dictionary search with edit distance one", and its Monte Carlo variant.
 *
 * The hole table proposes edits of the query, and the signature table turns each into a key. The
 * work grows with the query and the matches, not with the alphabet. `hash` then compares that key
 * with the edited query. `monte-carlo` trusts the fingerprint, and so needs no keys.
 *
 * Where the paper names a word with a hole by nodes of two Patricia tries, this names it by its
 * signature; and where it checks a candidate by longest common prefixes, this compares the bytes,
 * which for words is faster. Swaps, which the paper lacks, come from the same buckets. */
#include "index/fuzzy/edit.h"
#include "index/fuzzy/hole-table.h"
#include "index/fuzzy/lanes.h"
#include "index/fuzzy/near-private.h"
#include "index/fuzzy/signature-table.h"
#include "text/utf8.h"

/* How often `hash` compares a key in vain, for each candidate. */
#define VERIFIED_RATE 0.001

typedef struct {
    LacHoleTable holes;
    LacSignatureTable signatures;
    const guint32 *scores; /* or NULL */
} Hash;

/* The bucket of the query without one character, or of the whole query. */
typedef struct {
    guint64 hash;
    guint32 first;
    guint32 end;
} Bucket;

typedef struct {
    LacNearEdit edit;
    LacSignatureProbe probe;
    guint32 key;
} Candidate;

typedef struct {
    const Hash *index;
    const LacStrings *keys; /* NULL to trust the fingerprints */
    LacNearSearch *search;
    const LacSigned *query;
    gsize n_candidates;
} Lookup;

static GBytes *build_with(const LacStrings *keys, const guint32 *scores, double rate,
                          LacProgress *progress, GError **error)
{
    g_auto(LacPack) pack = {0};

    if (!lac_hole_table_build(&pack, keys, scores, progress, error))
        return NULL;
    lac_signature_table_build(&pack, keys, TRUE, rate);
    lac_pack_add(&pack, scores, scores != NULL ? keys->count : 0, sizeof *scores);
    return lac_pack_finish(&pack);
}

static GBytes *build_hash(const LacStrings *keys, const LacNearOptions *options,
                          LacProgress *progress, GError **error)
{
    return build_with(keys, options != NULL ? options->scores : NULL, VERIFIED_RATE, progress,
                      error);
}

static GBytes *build_monte_carlo(const LacStrings *keys, const LacNearOptions *options,
                                 LacProgress *progress, GError **error)
{
    /* Each character of a query tries three tags, which stray entries have by chance. A query is
     * taken to be as long as the average key. */
    const double length = (double)keys->offsets[keys->count] / MAX(keys->count, 1);
    const double strays = length * 3 * LAC_HOLES_PER_BUCKET / 256;

    return build_with(keys, NULL, lac_near_options_rate(options) / MAX(strays, 1), progress, error);
}

static gpointer open_hash(GBytes *block)
{
    LacUnpack unpack = lac_unpack(block);
    Hash index = {.holes = lac_hole_table_open(&unpack)};
    gsize n_scores = 0;

    index.signatures = lac_signature_table_open(&unpack);
    index.scores = lac_unpack_array(&unpack, sizeof *index.scores, &n_scores);
    if (n_scores == 0)
        index.scores = NULL;
    return unpack.failed ? NULL : g_memdup2(&index, sizeof index);
}

/* Returns a bucket for each character of the query, then that of the whole. */
static const Bucket *fetch_buckets(const Lookup *lookup)
{
    const LacHoleTable *holes = &lookup->index->holes;
    const LacSigned *query = lookup->query;
    Bucket *buckets = LAC_SCRATCH(&lookup->search->steps, Bucket, query->length + 1);

    for (guint i = 0; i <= query->length; i++) {
        const guint64 hash = lac_signature_hash(i < query->length ? lac_signed_without(query, i)
                                                                  : lac_signed_whole(query));
        const guint32 *starts = &holes->starts[lac_hash_bucket(hash, holes->n_buckets)];

        buckets[i] = (Bucket){hash, starts[0], starts[1]};
        __builtin_prefetch(&holes->entries[starts[0]]);
        __builtin_prefetch(&holes->entries[starts[0] + 15]);
    }
    return buckets;
}

static inline void propose(Lookup *lookup, LacNearEdit edit)
{
    if (!lac_near_edit_is_usual(lookup->query, edit))
        return;

    const guint64 signature = lac_near_edit_signature(lookup->query, edit);
    const gsize place = lookup->n_candidates++;
    LAC_SCRATCH(&lookup->search->candidates, Candidate, place + 1)
    [place] = (Candidate){edit, lac_signature_table_probe(&lookup->index->signatures, signature)};
}

/* The lanes whose tags are among the @count from @first on, for a @count below 256. */
static inline LacLanes16 tagged(LacLanes16 entries, guint8 first, guint count)
{
    return (LacLanes16)(entries - (guint16)(first << 8) < (guint16)(count << 8));
}

/* Without character @i, the query may be a key, or one with a hole at @i, or one with a hole at
 * @i + 1 that this character fills. */
static void propose_without(Lookup *lookup, const Bucket *bucket, guint i)
{
    const LacHoleTable *holes = &lookup->index->holes;
    const guint8 whole = lac_whole_tag(bucket->hash);
    const guint8 here = lac_hole_tag(bucket->hash, i);
    const gboolean swaps =
        lookup->search->query.metric == LAC_METRIC_DAMERAU && i + 1 < lookup->query->length;
    guint32 first = bucket->first;

    do {
        const LacLanes16 low = lac_lanes16_load(holes->entries + first);
        const LacLanes16 high = lac_lanes16_load(holes->entries + first + 8);
        const guint16 key_entry = whole << 8;
        guint found = lac_lanes16_mask(tagged(low, here, 2) | (LacLanes16)(low == key_entry),
                                       tagged(high, here, 2) | (LacLanes16)(high == key_entry));

        for (found &= lac_lanes_first(bucket->end - first); found != 0; found &= found - 1) {
            const guint32 entry = first + __builtin_ctz(found);
            const gunichar character = lac_hole_table_character(holes, entry);
            const guint8 tag = lac_hole_table_tag(holes, entry);

            if (entry > bucket->first && lac_hole_table_repeats(holes, entry))
                continue;
            if (tag == here && character != 0)
                propose(lookup, (LacNearEdit){LAC_NEAR_REPLACE, i, character});
            else if (tag == whole && character == 0)
                propose(lookup, (LacNearEdit){LAC_NEAR_DELETE, i});
            else if (tag == (guint8)(here + 1) && swaps &&
                     character == lookup->query->places[i].character)
                propose(lookup, (LacNearEdit){LAC_NEAR_SWAP, i});
        }
        first += 16;
    } while (first < bucket->end);
}

/* The whole query may be a key, or one with a hole anywhere. */
static void propose_whole(Lookup *lookup, const Bucket *bucket)
{
    const LacHoleTable *holes = &lookup->index->holes;
    const guint length = lookup->query->length;
    const guint8 whole = lac_whole_tag(bucket->hash);
    guint32 first = bucket->first;

    do {
        const LacLanes16 low = lac_lanes16_load(holes->entries + first);
        const LacLanes16 high = lac_lanes16_load(holes->entries + first + 8);
        guint found = length + 2 < 256 ? lac_lanes16_mask(tagged(low, whole, length + 2),
                                                          tagged(high, whole, length + 2))
                                       : 0xffff;

        for (found &= lac_lanes_first(bucket->end - first); found != 0; found &= found - 1) {
            const guint32 entry = first + __builtin_ctz(found);
            const gunichar character = lac_hole_table_character(holes, entry);
            const guint8 tag = lac_hole_table_tag(holes, entry);

            if (entry > bucket->first && lac_hole_table_repeats(holes, entry))
                continue;
            if (tag == whole && character == 0)
                propose(lookup, (LacNearEdit){LAC_NEAR_KEEP});
            for (guint i = (guint8)(tag - lac_hole_tag(bucket->hash, 0)); i <= length; i += 256)
                propose(lookup, (LacNearEdit){LAC_NEAR_INSERT, i, character});
        }
        first += 16;
    } while (first < bucket->end);
}

/* Whether @key is the query after @edit. */
static gboolean is_edited_query(const Lookup *lookup, LacNearEdit edit, guint32 key)
{
    static const guint8 removed[] = {
        [LAC_NEAR_REPLACE] = 1, [LAC_NEAR_DELETE] = 1, [LAC_NEAR_SWAP] = 2};
    const LacNearQuery *query = &lookup->search->query;
    const LacPlace *place = &lookup->query->places[edit.position];
    const gsize tail = query->length - place[removed[edit.kind]].offset;
    const gsize size = lac_strings_length(lookup->keys, key);
    const char *text = lac_strings_get(lookup->keys, key);

    if (size < place->offset + tail || memcmp(text, query->text, place->offset) != 0)
        return FALSE;

    const char *middle = text + place->offset;
    if (edit.character != 0 && lac_utf8_take(&middle) != edit.character)
        return FALSE;
    if (edit.kind == LAC_NEAR_SWAP && (lac_utf8_take(&middle) != place[1].character ||
                                       lac_utf8_take(&middle) != place[0].character))
        return FALSE;
    return middle == text + size - tail &&
           memcmp(middle, query->text + query->length - tail, tail) == 0;
}

/* From @key on, the first that @probe finds and that is the query after @edit; or LAC_NONE. */
static guint32 confirm(const Lookup *lookup, LacNearEdit edit, LacSignatureProbe probe, guint32 key)
{
    while (key != LAC_NONE && !is_edited_query(lookup, edit, key))
        key = lac_signature_table_next(&lookup->index->signatures, &probe);
    return key;
}

static Lookup start(gconstpointer index, const LacStrings *keys, LacNearSearch *search)
{
    lac_signed_set(&search->signed_query, search->query.text, search->query.length);
    return (Lookup){index, keys, search, &search->signed_query};
}

static Candidate *propose_all(Lookup *lookup)
{
    if (lookup->search->query.edits == 0) {
        propose(lookup, (LacNearEdit){LAC_NEAR_KEEP});
    } else {
        const Bucket *buckets = fetch_buckets(lookup);

        for (guint i = 0; i < lookup->query->length; i++)
            propose_without(lookup, &buckets[i], i);
        propose_whole(lookup, &buckets[lookup->query->length]);
    }
    return lookup->search->candidates.data;
}

static void find_verified(gconstpointer index, const LacStrings *keys, LacNearSearch *search)
{
    Lookup lookup = start(index, keys, search);
    Candidate *candidates = propose_all(&lookup);
    gsize count = 0;

    /* In rounds, so that the cache misses of all candidates overlap. */
    for (gsize i = 0; i < lookup.n_candidates; i++) {
        Candidate candidate = candidates[i];

        candidate.key = lac_signature_table_next(&lookup.index->signatures, &candidate.probe);
        if (candidate.key != LAC_NONE) {
            __builtin_prefetch(lac_strings_get(keys, candidate.key));
            candidates[count++] = candidate;
        }
    }
    for (gsize i = 0; i < count; i++) {
        guint32 key = confirm(&lookup, candidates[i].edit, candidates[i].probe, candidates[i].key);

        if (key != LAC_NONE)
            lac_near_report(search, key, candidates[i].edit.kind != LAC_NEAR_KEEP);
    }
}

static void find_trusting(gconstpointer index, const LacStrings *keys, LacNearSearch *search)
{
    Lookup lookup = start(index, NULL, search);
    const LacSignatureTable *signatures = &lookup.index->signatures;
    Candidate *candidates = propose_all(&lookup);
    guint64 *seen = LAC_SCRATCH(&search->seen, guint64, signatures->n_slots / 64 + 1);

    /* A wrong key may be a right one of another edit. */
    for (gsize i = 0; i < lookup.n_candidates; i++) {
        for (guint32 key;
             (key = lac_signature_table_next(signatures, &candidates[i].probe)) != LAC_NONE;) {
            if (lac_near_see(seen, key))
                lac_near_report(search, key, candidates[i].edit.kind != LAC_NEAR_KEEP);
        }
    }
    for (gsize i = 0; i < search->n_matches; i++)
        seen[((const LacNearMatch *)search->matches.data)[i].key / 64] = 0;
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
    const LacSignatureTable *signatures = &lookup->index->signatures;

    if (!lac_near_edit_is_usual(lookup->query, run->edit))
        return FALSE;

    LacSignatureProbe probe =
        lac_signature_table_probe(signatures, lac_near_edit_signature(lookup->query, run->edit));
    guint32 key = lac_signature_table_next(signatures, &probe);
    run->key = confirm(lookup, run->edit, probe, key);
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
        const gsize place = lookup->n_candidates++;

        LAC_SCRATCH(&lookup->search->candidates, Run, place + 1)[place] = run;
    }
}

/* The first entry of @bucket whose tag is at least @tag. */
static guint32 seek_tag(const LacHoleTable *holes, const Bucket *bucket, guint tag)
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

static void add_hole(Lookup *lookup, const Bucket *bucket, LacNearEditKind kind, guint position)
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
    Lookup lookup = start(index, keys, search);
    const guint length = lookup.query->length;

    add_run(&lookup, (Run){.edit = {LAC_NEAR_KEEP}});
    if (search->query.edits > 0) {
        const Bucket *buckets = fetch_buckets(&lookup);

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
    gsize n_runs = lookup.n_candidates;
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
    .build = build_hash,
    .open = open_hash,
    .find = find_verified,
    .top = top,
};

const LacNearEngine lac_near_monte_carlo = {
    .name = "monte-carlo",
    .max_edits = 1,
    .build = build_monte_carlo,
    .open = open_hash,
    .find = find_trusting,
};
