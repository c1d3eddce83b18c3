#include "index/kgram/postings.h"

#include "base/huge.h"
#include "index/fuzzy/lanes.h"

#include <stdlib.h>

#define KEYS_BETWEEN_REPORTS 16384

/* While building: marks the first of the lists that a key belongs to. */
#define STARTS_KEY (1U << 31)

/* Checking a few keys is quicker than searching for them in further lists. */
#define FEW_KEYS 4

/* Lists are searched by blocks of so many keys, in which a key is found without branches. */
#define BLOCK 16

static guint32 list_of(guint64 term, guint32 n_lists)
{
    guint64 hash = term * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);

    hash = (hash ^ hash >> 32) * G_GUINT64_CONSTANT(0xd6e8feb86659fd93);
    return (hash >> 32) * n_lists >> 32;
}

/* The lists of each key, in order of keys. A key without terms goes to a spare list after the
 * last. */
typedef struct {
    guint32 *lists;
    gsize count;
    gsize capacity;
} Memberships;

static void add_memberships(Memberships *all, const GArray *terms, guint32 n_lists)
{
    if (all->count + terms->len >= all->capacity) {
        all->capacity = 2 * all->capacity + terms->len + 1;
        all->lists = lac_huge(g_renew(guint32, all->lists, all->capacity));
    }

    guint32 *lists = all->lists + all->count;
    lists[0] = n_lists;
    for (guint i = 0; i < terms->len; i++)
        lists[i] = list_of(g_array_index(terms, guint64, i), n_lists);
    lists[0] |= STARTS_KEY;
    all->count += MAX(terms->len, 1);
}

/* Counts the keys of each list, each once, and turns the counts into starts. */
static void count_keys(Memberships *all, guint32 n_lists, guint32 *starts)
{
    g_autofree guint32 *latest = g_new0(guint32, n_lists + 1);
    guint32 keys_seen = 0;

    for (gsize i = 0; i < all->count; i++) {
        guint32 list = all->lists[i] & ~STARTS_KEY;

        keys_seen += all->lists[i] >> 31;
        if (latest[list] == keys_seen)
            all->lists[i] = n_lists;
        else if (list < n_lists)
            starts[list + 1]++;
        latest[list] = keys_seen;
    }
    for (guint32 list = 0; list < n_lists; list++)
        starts[list + 1] += starts[list];
}

gboolean lac_postings_build(LacPack *pack, const LacStrings *keys, LacTermsFunc func, gpointer data,
                            LacPostingList *listed, LacProgress *progress, GError **error)
{
    guint32 n_lists = keys->count / 2 + 64;
    g_autoptr(GArray) terms = g_array_new(FALSE, FALSE, sizeof(guint64));
    Memberships all = {0};

    for (guint32 key = 0; key < keys->count; key++) {
        if (key % KEYS_BETWEEN_REPORTS == 0 &&
            !lac_progress_report(progress, key, keys->count, error)) {
            g_free(all.lists);
            return FALSE;
        }
        g_array_set_size(terms, 0);
        func(lac_strings_get(keys, key), lac_strings_length(keys, key), terms, data);
        add_memberships(&all, terms, n_lists);
    }

    g_autofree guint32 *next = g_new0(guint32, n_lists + 1);
    count_keys(&all, n_lists, next);
    lac_pack_add(pack, next, n_lists + 1, sizeof(guint32));

    guint32 *members = lac_pack_reserve(pack, next[n_lists], sizeof(guint32));
    guint32 keys_seen = 0;
    for (gsize i = 0; i < all.count; i++) {
        guint32 list = all.lists[i] & ~STARTS_KEY;

        keys_seen += all.lists[i] >> 31;
        if (list < n_lists)
            members[next[list]++] = keys_seen - 1;
    }
    g_free(all.lists);
    if (listed != NULL)
        *listed = (LacPostingList){members, next[n_lists]};
    return TRUE;
}

LacPostings lac_postings_open(LacUnpack *unpack)
{
    gsize n_starts = 0;
    gsize n_keys = 0;
    const guint32 *starts = lac_unpack_array(unpack, sizeof(guint32), &n_starts);
    const guint32 *keys = lac_unpack_array(unpack, sizeof(guint32), &n_keys);

    unpack->failed |= n_starts < 2 || starts[n_starts - 1] != n_keys;
    return (LacPostings){starts, keys, n_starts - 1};
}

LacPostingList lac_postings_find(const LacPostings *postings, guint64 term)
{
    const guint32 *start = postings->starts + list_of(term, postings->n_lists);

    return (LacPostingList){postings->keys + start[0], start[1] - start[0]};
}

static int compare_lengths(const void *a, const void *b)
{
    guint32 one = ((const LacPostingList *)a)->count;
    guint32 other = ((const LacPostingList *)b)->count;

    return (one > other) - (one < other);
}

static gboolean block_holds(const guint32 *block, guint32 key)
{
    LacLanes32 equal = {0};

    for (guint i = 0; i < BLOCK; i += 4)
        equal |= (LacLanes32)(lac_lanes32_load(block + i) == key);
    return lac_lanes32_mask(equal) != 0;
}

/* Keeps those of @found that are in @list, which has a block or more. Walks the list in strides of
 * the usual distance between two of them, and then halves the last stride. */
static void keep_members(GArray *found, LacPostingList list)
{
    guint32 *keys = &g_array_index(found, guint32, 0);
    const gsize stride = (gsize)BLOCK << g_bit_storage(list.count / found->len / BLOCK | 1) >> 1;
    const gsize last = list.count - 1;
    guint kept = 0;
    gsize at = 0; /* all before it are smaller than the key */

    for (guint i = 0; i < found->len && keys[i] <= list.keys[last]; i++) {
        const guint32 key = keys[i];

        while (list.keys[MIN(at + stride - 1, last)] < key)
            at += stride;

        gsize block = at;
        for (gsize step = stride / 2; step >= BLOCK; step /= 2)
            block += step * (list.keys[MIN(block + step - 1, last)] < key);
        keys[kept] = key;
        kept += block_holds(list.keys + MIN(block, list.count - BLOCK), key);
    }
    g_array_set_size(found, kept);
}

void lac_postings_intersect(const LacPostings *postings, const GArray *terms, GArray *found)
{
    g_autofree LacPostingList *lists = g_new(LacPostingList, terms->len);

    for (guint i = 0; i < terms->len; i++)
        lists[i] = lac_postings_find(postings, g_array_index(terms, guint64, i));
    qsort(lists, terms->len, sizeof *lists, compare_lengths);
    g_array_set_size(found, 0);
    g_array_append_vals(found, lists[0].keys, lists[0].count);
    for (guint i = 1; i < terms->len && found->len > FEW_KEYS; i++) {
        if (lists[i].count >= BLOCK &&
            (lists[i].keys != lists[i - 1].keys || lists[i].count != lists[i - 1].count))
            keep_members(found, lists[i]);
    }
}
