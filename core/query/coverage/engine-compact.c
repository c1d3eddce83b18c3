/* The compressed engine that the paper leaves to future work. From each place where an entry can
 * end, a backward search in the Burrows-Wheeler transform goes left until no key ends so. */
#include "index/succinct/permuterm.h"
#include "query/coverage/engine.h"

#include <glib/gi18n-lib.h>

static GBytes *build(LacSnapshot *base, LacDirection languages, LacProgress *progress,
                     GError **error)
{
    g_auto(LacPack) pack = {0};

    lac_progress_begin(progress, _("Building the compressed index"));
    if (!lac_permuterm_build(&pack, lac_snapshot_base_keys(base, languages.from), progress, error))
        return NULL;
    return lac_pack_finish(&pack);
}

static gpointer open_index(GBytes *block)
{
    LacUnpack unpack = lac_unpack(block);

    return lac_permuterm_open(&unpack);
}

static const LacIndexKind kind = {"compact", LAC_PERMUTERM_VERSION, build, open_index, g_free};

static void spot_until(const LacPermuterm *index, const LacWords *text, guint32 end,
                       LacSpotList *spots)
{
    LacRows rows = lac_permuterm_boundary_rows(index);

    for (const char *at = text->key + end; at > text->key;) {
        at = g_utf8_prev_char(at);
        rows = lac_permuterm_prepend(index, rows, g_utf8_get_char(at));
        if (lac_rows_empty(rows))
            return;
        if (!text->boundaries[at - text->key] || *at == ' ')
            continue;

        LacRows whole = lac_permuterm_prepend(index, rows, LAC_PERMUTERM_BOUNDARY);
        if (!lac_rows_empty(whole))
            lac_spot_list_add(spots, whole.first, at - text->key, end);
    }
}

static void spot(gconstpointer index, const LacStrings *keys, const LacWords *text,
                 LacSpotList *spots)
{
    for (guint32 end = 1; end <= text->key_length; end++) {
        if (text->boundaries[end] && text->key[end - 1] != ' ')
            spot_until(index, text, end, spots);
    }
}

typedef struct {
    const LacPermuterm *index;
    const char *word;
    gsize length;
    gboolean spaced; /* no letter may touch the word */
    LacHolderFunc func;
    gpointer data;
    gboolean stopped;
} Offer;

static void offer_rows(gunichar before, LacRows rows, gpointer data)
{
    Offer *offer = data;

    if (offer->spaced && before < 0x80 && g_ascii_isalpha(before))
        return;
    for (guint32 row = rows.first; row < rows.end && !offer->stopped; row++)
        offer->stopped =
            !offer->func(lac_permuterm_row_key(offer->index, row), LAC_NONE, offer->data);
}

static void offer_before(gunichar after, LacRows rows, gpointer data)
{
    Offer *offer = data;

    if (offer->stopped || (offer->spaced && after < 0x80 && g_ascii_isalpha(after)))
        return;
    rows = lac_permuterm_prepend_text(offer->index, rows, offer->word, offer->length);
    if (!lac_rows_empty(rows))
        lac_permuterm_branches(offer->index, rows, offer_rows, offer);
}

/* Finding a row's key is the slow step, so the characters on both sides are looked at first. */
static void offer_holders(gconstpointer index, const char *word, gsize length, LacHolderFunc func,
                          gpointer data)
{
    Offer offer = {index, word, length, (guchar)*word < 0xe0, func, data};
    LacRows all = lac_permuterm_all_rows(index);
    LacRows rows = lac_permuterm_prepend_text(index, all, word, length);

    if (lac_rows_empty(rows))
        return;
    if (offer.spaced)
        lac_permuterm_branches(index, all, offer_before, &offer);
    else
        lac_permuterm_branches(index, rows, offer_rows, &offer);
}

const LacCoverEngine lac_cover_engine_compact = {
    .name = "compact",
    .kind = &kind,
    .spot = spot,
    .inside_kind = &kind,
    .offer_holders = offer_holders,
};
