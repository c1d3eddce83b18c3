/* One edit on the compressed permuterm index: the second solution of Belazzougui and Venturini,
 * "Compressed string dictionary search with edit distance one", and its Las Vegas variant.
 *
 * Backward search follows the query from its end. At each place it tries the characters that
 * really precede the rows, and follows each such edit until no row is left or the ring closes.
 * The paper instead moves from one rotation of the query to the next with a compressed suffix
 * tree, which would take about as much room again as the index. What keeps the trials few here is
 * that an edit leaves one half of the query whole, and the search starts with that half: the
 * second, or, since keys are rings, the first.
 *
 * `las-vegas` asks a filter of signatures before it follows an edit, so that it follows hardly any
 * in vain. Its answers are exact, and only its time is a matter of chance. */
#include "index/fuzzy/edit.h"
#include "index/fuzzy/near-private.h"
#include "index/fuzzy/signature-table.h"
#include "index/succinct/permuterm.h"

typedef struct {
    const LacPermuterm *index;
    const LacSignatureTable *filter; /* or NULL */
    LacNearSearch *search;
    guint position; /* the rows start with the query from here on */
    guint first;    /* edits may start from here */
    guint end;      /* to before here */
} Walk;

static gboolean is_worth_trying(const Walk *walk, LacNearEdit edit)
{
    const LacSigned *query = &walk->search->signed_query;

    if (edit.position < walk->first || edit.position >= walk->end ||
        !lac_near_edit_is_usual(query, edit))
        return FALSE;
    return walk->filter == NULL ||
           lac_signature_table_has(walk->filter, lac_near_edit_hash(query, edit));
}

/* The numbers of the keys that start with @length characters of the query and go on as @rows. */
static LacRows close_ring(const Walk *walk, LacRows rows, guint length)
{
    const LacNearSearch *search = walk->search;

    rows = lac_permuterm_prepend_text(walk->index, rows, search->query.text,
                                      search->signed_query.places[length].offset);
    return lac_permuterm_prepend(walk->index, rows, LAC_PERMUTERM_BOUNDARY);
}

/* @rows start with the edited query from the place of @edit on. */
static void follow(const Walk *walk, LacNearEdit edit, LacRows rows)
{
    rows = close_ring(walk, rows, edit.position);
    if (!lac_rows_empty(rows))
        lac_near_report(walk->search, rows.first, edit.kind != LAC_NEAR_KEEP);
}

static void try_character(gunichar character, LacRows rows, gpointer data)
{
    const Walk *walk = data;
    const LacNearEdit insertion = {LAC_NEAR_INSERT, walk->position, character};
    const LacNearEdit replacement = {LAC_NEAR_REPLACE, walk->position - 1, character};

    if (is_worth_trying(walk, insertion))
        follow(walk, insertion, rows);
    if (walk->position > 0 && is_worth_trying(walk, replacement))
        follow(walk, replacement, rows);
}

/* Tries the edits that end at walk->position. */
static void try_edits(Walk *walk, LacRows rows)
{
    const LacPlace *places = walk->search->signed_query.places;
    const guint position = walk->position;
    const LacNearEdit deletion = {LAC_NEAR_DELETE, position - 1};
    const LacNearEdit swap = {LAC_NEAR_SWAP, position - 2};

    if (position <= walk->end)
        lac_permuterm_branches(walk->index, rows, try_character, walk);
    if (position > 0 && is_worth_trying(walk, deletion))
        follow(walk, deletion, rows);
    if (position > 1 && walk->search->query.metric == LAC_METRIC_DAMERAU &&
        is_worth_trying(walk, swap)) {
        rows = lac_permuterm_prepend(walk->index, rows, places[position - 2].character);
        follow(walk, swap,
               lac_permuterm_prepend(walk->index, rows, places[position - 1].character));
    }
}

/* Tries the edits that start from @first to before @end, among the keys that are the @rows. */
static void try_half(Walk *walk, LacRows rows, guint first, guint end)
{
    const LacSigned *query = &walk->search->signed_query;

    walk->first = first;
    walk->end = end;
    for (walk->position = query->length; !lac_rows_empty(rows); walk->position--) {
        try_edits(walk, rows);
        if (walk->position == first)
            break;
        rows =
            lac_permuterm_prepend(walk->index, rows, query->places[walk->position - 1].character);
    }
}

static void find_with(const LacPermuterm *index, const LacSignatureTable *filter,
                      LacNearSearch *search)
{
    const LacRows all_keys = lac_permuterm_boundary_rows(index);
    Walk walk = {index, filter, search};

    lac_signed_set(&search->signed_query, search->query.text, search->query.length);
    const guint length = search->signed_query.length;
    const guint half = (length + 1) / 2;

    follow(&walk, (LacNearEdit){LAC_NEAR_KEEP, length}, all_keys);
    if (search->query.edits == 0)
        return;
    try_half(&walk, all_keys, 0, half);
    try_half(&walk, close_ring(&walk, lac_permuterm_all_rows(index), half), half, length + 1);
}

static GBytes *build_bwt(const LacStrings *keys, const LacNearOptions *options,
                         LacProgress *progress, GError **error)
{
    g_auto(LacPack) pack = {0};

    return lac_permuterm_build(&pack, keys, progress, error) ? lac_pack_finish(&pack) : NULL;
}

static gpointer open_bwt(GBytes *block)
{
    LacUnpack unpack = lac_unpack(block);

    return lac_permuterm_open(&unpack);
}

static void find_bwt(gconstpointer index, const LacStrings *keys, LacNearSearch *search)
{
    find_with(index, NULL, search);
}

const LacNearEngine lac_near_bwt = {
    .name = "bwt",
    .max_edits = 1,
    .exact = TRUE,
    .build = build_bwt,
    .open = open_bwt,
    .find = find_bwt,
};

typedef struct {
    LacPermuterm permuterm;
    LacSignatureTable filter;
} LasVegas;

static GBytes *build_las_vegas(const LacStrings *keys, const LacNearOptions *options,
                               LacProgress *progress, GError **error)
{
    /* As in the paper, the rate is shared among the places of a key. */
    const double length = (double)keys->offsets[keys->count] / MAX(keys->count, 1);
    g_auto(LacPack) pack = {0};

    if (!lac_permuterm_build(&pack, keys, progress, error))
        return NULL;
    lac_signature_table_build(&pack, keys, FALSE, lac_near_options_rate(options) / MAX(length, 1));
    return lac_pack_finish(&pack);
}

static gpointer open_las_vegas(GBytes *block)
{
    LacUnpack unpack = lac_unpack(block);
    g_autofree LacPermuterm *permuterm = lac_permuterm_open(&unpack);
    const LacSignatureTable filter = lac_signature_table_open(&unpack);

    if (permuterm == NULL || unpack.failed)
        return NULL;

    const LasVegas index = {*permuterm, filter};
    return g_memdup2(&index, sizeof index);
}

static void find_las_vegas(gconstpointer index, const LacStrings *keys, LacNearSearch *search)
{
    const LasVegas *las_vegas = index;

    find_with(&las_vegas->permuterm, &las_vegas->filter, search);
}

const LacNearEngine lac_near_las_vegas = {
    .name = "las-vegas",
    .max_edits = 1,
    .exact = TRUE,
    .build = build_las_vegas,
    .open = open_las_vegas,
    .find = find_las_vegas,
};
