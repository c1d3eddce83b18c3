/* Two and three edits by the pigeonhole principle. A key is cut into four parts. Two edits leave
 * two of them whole, and three edits one, so the key is filed under its length with each choice of
 * whole parts: ten entries, however long it is, where deleting characters would take dozens.
 *
 * The parts that an entry leaves out are its gaps. Some choice always has at most w edits in a gap
 * of w parts, which bounds how far the whole parts can have moved in the query (as in Li, Deng,
 * Wang and Feng, "Pass-Join"). A swap across a gap's end counts for the gap, and the part after it
 * is then looked up with the swap undone.
 *
 * An entry also holds the set of letters in its gaps. An edit adds at most one letter to that set
 * and drops at most one, so most entries of a bucket are dismissed without reading their keys.
 * Lookups go in rounds, so that the cache misses of each round overlap. */
#include "base/error.h"
#include "index/fuzzy/buckets.h"
#include "index/fuzzy/lanes.h"
#include "index/fuzzy/near-private.h"

#include <glib/gi18n-lib.h>

#define PARTS 4
#define ENTRIES_PER_BUCKET 4
#define OVERREAD 16

/* Two gaps, each from one cut to another. */
typedef struct {
    guint8 cuts[4];
} Layout;

static const Layout layouts[] = {
    /* up to two edits */
    {{0, 2, 4, 4}},
    {{1, 3, 4, 4}},
    {{2, 4, 4, 4}},
    {{0, 1, 2, 3}},
    {{0, 1, 3, 4}},
    {{1, 2, 3, 4}},
    /* three */
    {{0, 0, 1, 4}},
    {{0, 1, 2, 4}},
    {{0, 2, 3, 4}},
    {{0, 3, 4, 4}},
};

#define N_LAYOUTS G_N_ELEMENTS(layouts)
#define N_TWO_EDIT_LAYOUTS 6

/* Entries lie bucket after bucket in two arrays. */
typedef struct {
    const guint32 *starts;
    guint32 n_buckets;
    const guint32 *letters;
    const guint32 *owners; /* a key's number, below some bits of the hash */
    guint32 key_mask;
} Parts;

/* How a gap differs in the query. */
typedef struct {
    int growth;
    gboolean swapped;
} Change;

typedef struct {
    guint64 hash;
    guint32 letters;
    guint32 first;
    guint32 end;
    guint8 extra;   /* how many letters the key may have that the query lacks */
    guint8 missing; /* and the other way round */
} Probe;

static guint32 key_mask_for(guint32 n_keys)
{
    return ((guint64)1 << g_bit_storage(n_keys)) - 1;
}

static inline guint32 letter_bit(gunichar character, guint gap)
{
    return 1U << (character + gap * 13) % 32;
}

/* What undoes a move by @shift places. */
static inline guint64 unshift(int shift)
{
#define UP LAC_SIGNATURE_BASE
#define DOWN LAC_SIGNATURE_INVERSE
    static const guint64 factors[] = {
        UP * UP * UP, UP * UP, UP, 1, DOWN, DOWN * DOWN, DOWN * DOWN * DOWN,
    };
#undef UP
#undef DOWN
    return factors[shift + LAC_NEAR_MAX_EDITS];
}

/* Sets the hash and letters under which a key of @length characters is filed, if @text is that key
 * with these @changes in the gaps. Returns FALSE if it cannot be. */
static inline gboolean describe(const LacSigned *text, guint length, guint layout,
                                const Change changes[2], Probe *probe)
{
    const LacPlace *places = text->places;
    gssize cuts[5] = {[4] = length};
    int shift = 0;

    for (guint i = 0; i < 4; i++)
        cuts[i] = (gssize)length * layouts[layout].cuts[i] / PARTS;
    if (cuts[1] - cuts[0] + changes[0].growth < changes[0].swapped ||
        cuts[3] - cuts[2] + changes[1].growth < changes[1].swapped)
        return FALSE;

    guint64 signature = places[cuts[0]].before + (guint64)length * N_LAYOUTS + layout;
    probe->letters = 0;
    for (guint gap = 0; gap < 2; gap++) {
        const gboolean swapped = changes[gap].swapped;
        /* Around an empty part, a swap may reach from one gap into the other. */
        const guint kind = length < PARTS ? 0 : gap;
        const gssize from = cuts[2 * gap] + shift;

        shift += changes[gap].growth;
        const gssize start = cuts[2 * gap + 1] + shift;
        const gssize end = cuts[2 * gap + 2] + shift;
        guint64 whole = places[end].before - places[start].before;

        for (gssize i = from; i < start - swapped; i++)
            probe->letters |= letter_bit(places[i].character, kind);
        if (swapped) {
            if (start == end || places[start - 1].character == places[start].character)
                return FALSE;
            whole += lac_signed_change(text, start, places[start - 1].character);
            probe->letters |= letter_bit(places[start].character, kind);
        }
        signature += whole * unshift(shift);
    }
    probe->hash = lac_signature_hash(signature);
    return TRUE;
}

/* Keys are filed a few at a time, with their buckets fetched ahead. */
#define BATCH 16

/* Counts each bucket's entries in @ends; or with @letters and @owners, files them before its end.
 */
static gboolean file_keys(const LacStrings *keys, guint32 *ends, guint32 n_buckets,
                          guint32 *letters, guint32 *owners, LacProgress *progress, GError **error)
{
    static const Change none[2];
    const guint32 key_mask = key_mask_for(keys->count);
    const guint64 done = letters != NULL ? keys->count : 0;
    g_auto(LacSigned) text = {0};
    Probe batch[BATCH * N_LAYOUTS];

    for (guint32 first = 0; first < keys->count; first += BATCH) {
        guint count = 0;

        if (first % 4096 == 0 &&
            !lac_progress_report(progress, done + first, 2 * (guint64)keys->count, error))
            return FALSE;
        for (guint32 key = first; key < MIN(first + BATCH, keys->count); key++) {
            lac_signed_set(&text, lac_strings_get(keys, key), lac_strings_length(keys, key));
            for (guint layout = 0; layout < N_LAYOUTS; layout++, count++) {
                describe(&text, text.length, layout, none, &batch[count]);
                __builtin_prefetch(&ends[lac_hash_bucket(batch[count].hash, n_buckets)]);
            }
        }
        for (guint i = 0; i < count; i++) {
            guint32 *end = &ends[lac_hash_bucket(batch[i].hash, n_buckets)];

            if (letters == NULL) {
                ++*end;
                continue;
            }
            letters[--*end] = batch[i].letters;
            owners[*end] = (batch[i].hash & ~key_mask) | (first + i / N_LAYOUTS);
        }
    }
    return TRUE;
}

static GBytes *build(const LacStrings *keys, const LacNearOptions *options, LacProgress *progress,
                     GError **error)
{
    const guint32 most = G_MAXINT32 / N_LAYOUTS;

    if (keys->count > most) {
        lac_fail(error, LAC_ERROR_LIMIT,
                 _("The index of near matches cannot hold more than %u expressions. "
                   "Use the engine “trie”."),
                 most);
        return NULL;
    }

    const gsize n_entries = keys->count * N_LAYOUTS;
    const guint32 n_buckets = n_entries / ENTRIES_PER_BUCKET + 1;
    g_auto(LacPack) pack = {0};

    /* One array, since all three are filled together. */
    guint32 *starts =
        lac_pack_reserve(&pack, n_buckets + 1 + 2 * n_entries + OVERREAD, sizeof(guint32));
    guint32 *letters = starts + n_buckets + 1;

    if (!file_keys(keys, starts, n_buckets, NULL, NULL, progress, error))
        return NULL;
    lac_buckets_sum(starts, n_buckets);
    if (!file_keys(keys, starts, n_buckets, letters, letters + n_entries, progress, error))
        return NULL;
    lac_pack_add(&pack, (guint32[]){keys->count, n_buckets}, 2, sizeof(guint32));
    return lac_pack_finish(&pack);
}

static gpointer open_parts(GBytes *block)
{
    LacUnpack unpack = lac_unpack(block);
    gsize size = 0;
    gsize n_counts = 0;
    const guint32 *starts = lac_unpack_array(&unpack, sizeof(guint32), &size);
    const guint32 *counts = lac_unpack_array(&unpack, sizeof(guint32), &n_counts);

    if (n_counts != 2 || size != (gsize)counts[1] + 1 + 2 * N_LAYOUTS * counts[0] + OVERREAD)
        return NULL;

    const guint32 *letters = starts + counts[1] + 1;
    Parts parts = {starts, counts[1], letters, letters + N_LAYOUTS * counts[0],
                   key_mask_for(counts[0])};
    return g_memdup2(&parts, sizeof parts);
}

/* Adds the probes for the keys of one layout that the query is longer than by @growth. */
static Probe *plan(const LacNearSearch *search, guint layout, int growth, Probe *probe)
{
    const guint8 *cuts = layouts[layout].cuts;
    const int widths[2] = {cuts[1] - cuts[0], cuts[3] - cuts[2]};
    const int edits = search->query.edits;
    const guint n_swaps = search->query.metric == LAC_METRIC_DAMERAU ? 4 : 1;
    const LacSigned *text = &search->signed_query;

    for (int first = MAX(-widths[0], growth - widths[1]);
         first <= MIN(widths[0], growth + widths[1]); first++) {
        for (guint swaps = 0; swaps < n_swaps; swaps++) {
            const Change changes[2] = {{first, swaps & 1}, {growth - first, swaps >> 1}};
            const int cost0 = ABS(changes[0].growth) + changes[0].swapped;
            const int cost1 = ABS(changes[1].growth) + changes[1].swapped;
            const int spare = edits - cost0 - cost1;

            if (cost0 > widths[0] || cost1 > widths[1] || spare < 0 ||
                !describe(text, text->length - growth, layout, changes, probe))
                continue;
            probe->extra = spare + MAX(-changes[0].growth, 0) + MAX(-changes[1].growth, 0);
            probe->missing = spare + MAX(changes[0].growth, 0) + MAX(changes[1].growth, 0);
            probe++;
        }
    }
    return probe;
}

/* Clears the lowest @count bits that are set in each lane. */
static inline LacLanes32 forgive(LacLanes32 bits, guint count)
{
    bits &= bits - (count > 0);
    bits &= bits - (count > 1);
    return bits & (bits - (count > 2));
}

/* Adds the entries of @probe whose letters are near enough to @found. */
static guint32 *sift(const Parts *parts, const Probe *probe, guint32 *found)
{
    for (guint32 first = probe->first; first < probe->end; first += 16) {
        guint near = 0;

        for (guint i = 0; i < 16; i += 4) {
            LacLanes32 letters = lac_lanes32_load(parts->letters + first + i);
            LacLanes32 excess = forgive(letters & ~probe->letters, probe->extra) |
                                forgive(~letters & probe->letters, probe->missing);

            near |= lac_lanes32_mask((LacLanes32)(excess == 0)) << i;
        }
        for (near &= lac_lanes_first(probe->end - first); near != 0; near &= near - 1) {
            guint32 owner = parts->owners[first + __builtin_ctz(near)];

            *found = owner & parts->key_mask;
            found += ((owner ^ probe->hash) & ~parts->key_mask) == 0;
        }
    }
    return found;
}

static void verify(const LacStrings *keys, LacNearSearch *search, guint32 *candidates, gsize count)
{
    guint64 *seen = LAC_SCRATCH(&search->seen, guint64, keys->count / 64 + 1);
    const LacNearQuery *query = &search->query;
    gsize n_distinct = 0;

    for (gsize i = 0; i < count; i++) {
        guint32 key = candidates[i];

        candidates[n_distinct] = key;
        n_distinct += lac_near_see(seen, key);
        __builtin_prefetch(&keys->offsets[key]);
    }
    for (gsize i = 0; i < n_distinct; i++) {
        seen[candidates[i] / 64] = 0;
        __builtin_prefetch(lac_strings_get(keys, candidates[i]));
    }
    lac_ruler_set(&search->ruler, query->metric, query->text, query->length);
    for (gsize i = 0; i < n_distinct; i++) {
        guint32 key = candidates[i];
        guint distance = lac_ruler_measure(&search->ruler, lac_strings_get(keys, key),
                                           lac_strings_length(keys, key), query->edits);

        if (distance <= query->edits)
            lac_near_report(search, key, distance);
    }
}

/* For each layout: seven growths of either gap, and four ways to swap. */
#define MAX_PROBES (N_LAYOUTS * 7 * 7 * 4)

/* Long keys that crowd a bucket share long runs, which the trie reads once for all of them. */
#define LONG_QUERY 24
#define CROWD 4096

static void find(gconstpointer index, const LacStrings *keys, LacNearSearch *search)
{
    const Parts *parts = index;
    const int edits = search->query.edits;
    Probe *probes = LAC_SCRATCH(&search->steps, Probe, MAX_PROBES);
    Probe *end = probes;
    gsize n_entries = 0;

    lac_signed_set(&search->signed_query, search->query.text, search->query.length);
    const gssize length = search->signed_query.length;
    for (guint layout = edits > 2 ? N_TWO_EDIT_LAYOUTS : 0;
         layout < (edits > 2 ? N_LAYOUTS : N_TWO_EDIT_LAYOUTS); layout++) {
        Probe *probe = end;

        for (int growth = -edits; growth <= edits && growth < length; growth++)
            end = plan(search, layout, growth, end);
        for (; probe < end; probe++)
            __builtin_prefetch(&parts->starts[lac_hash_bucket(probe->hash, parts->n_buckets)]);
    }
    for (Probe *probe = probes; probe < end; probe++) {
        const guint32 *starts = &parts->starts[lac_hash_bucket(probe->hash, parts->n_buckets)];

        probe->first = starts[0];
        probe->end = starts[1];
        n_entries += probe->end - probe->first;
        __builtin_prefetch(&parts->letters[probe->first]);
        __builtin_prefetch(&parts->letters[probe->first + 15]);
        __builtin_prefetch(&parts->owners[probe->first]);
    }
    if (length >= LONG_QUERY && n_entries > CROWD) {
        lac_near_trie.find(NULL, keys, search);
        return;
    }

    guint32 *candidates = LAC_SCRATCH(&search->candidates, guint32, n_entries);
    guint32 *found = candidates;
    for (const Probe *probe = probes; probe < end; probe++)
        found = sift(parts, probe, found);
    verify(keys, search, candidates, found - candidates);
}

const LacNearEngine lac_near_parts = {
    .name = "parts",
    .max_edits = LAC_NEAR_MAX_EDITS,
    .exact = TRUE,
    .build = build,
    .open = open_parts,
    .find = find,
};
