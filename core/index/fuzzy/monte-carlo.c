/* The Monte Carlo solution of Belazzougui and Venturini, "Compressed string dictionary search with
 * edit distance one". It is `hash` without the keys' text: an edit that the hole table proposes is
 * believed if some key has its fingerprint. So no match is missed, and a wrong key is added at the
 * rate that the index was built for. */
#include "index/fuzzy/hole-search.h"
#include "index/fuzzy/signature-table.h"

typedef struct {
    LacHoleTable holes;
    LacSignatureTable signatures;
} MonteCarlo;

static GBytes *build(const LacStrings *keys, const LacNearOptions *options, LacProgress *progress,
                     GError **error)
{
    /* Each character of a query tries three tags, which stray entries have by chance. A query is
     * taken to be as long as the average key. */
    const double length = (double)keys->offsets[keys->count] / MAX(keys->count, 1);
    const double strays = length * 3 * LAC_HOLES_PER_BUCKET / 256;
    g_auto(LacPack) pack = {0};

    if (!lac_hole_table_build(&pack, keys, NULL, progress, error))
        return NULL;
    lac_signature_table_build(&pack, keys, TRUE, lac_near_options_rate(options) / MAX(strays, 1));
    return lac_pack_finish(&pack);
}

static gpointer open_monte_carlo(GBytes *block)
{
    LacUnpack unpack = lac_unpack(block);
    MonteCarlo index = {.holes = lac_hole_table_open(&unpack)};

    index.signatures = lac_signature_table_open(&unpack);
    return unpack.failed ? NULL : g_memdup2(&index, sizeof index);
}

static void find(gconstpointer index, const LacStrings *keys, LacNearSearch *search)
{
    const MonteCarlo *carlo = index;
    const LacSignatureTable *signatures = &carlo->signatures;
    guint64 *seen = LAC_SCRATCH(&search->seen, guint64, signatures->n_slots / 64 + 1);
    gsize count = 0;
    const LacProposal *proposals = lac_hole_proposals(&carlo->holes, search, &count);

    for (gsize i = 0; i < count; i++) {
        const guint64 hash = proposals[i].hash;

        for (guint32 key, nth = 0;
             (key = lac_signature_table_find(signatures, hash, nth)) != LAC_NONE; nth++) {
            /* A wrong key may be a right one of another edit. */
            if (lac_near_see(seen, key))
                lac_near_report(search, key, proposals[i].edit.kind != LAC_NEAR_KEEP);
        }
    }
    for (gsize i = 0; i < search->n_matches; i++)
        seen[((const LacNearMatch *)search->matches.data)[i].key / 64] = 0;
}

const LacNearEngine lac_near_monte_carlo = {
    .name = "monte-carlo",
    .max_edits = 1,
    .build = build,
    .open = open_monte_carlo,
    .find = find,
};
