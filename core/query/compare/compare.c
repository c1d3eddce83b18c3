#include "base/parallel.h"
#include "query/compare/compare-private.h"

#include <glib/gi18n-lib.h>

/* The separator sorts before all text, and is escaped where an expression holds it. */
#define SEPARATOR '\1'
#define ESCAPE '\2'
#define FIRST_LANGUAGE_SYMBOL 0x100

/* The pairs of one side as strings. */
typedef struct {
    const LacComparison *comparison;
    const LacComparedSide *side;
    LacPool lines;
    GArray *pairs; /* the id of each line */
    guint32 *order;

    guint8 *alone; /* by position in the order: the other side lacks it; NULL if the pool is full */
    guint32 cursor; /* the position after the latest of those */
} Listing;

static void listing_clear(Listing *listing)
{
    lac_pool_clear(&listing->lines);
    g_clear_pointer(&listing->pairs, g_array_unref);
    g_free(listing->order);
    g_free(listing->alone);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Listing, listing_clear)

/* Reads a pair with its expressions in the comparison's direction, and their languages in its
 * numbers. FALSE if there is no such pair in that direction. */
static gboolean read_pair(const LacComparison *comparison, const LacComparedSide *side, guint32 id,
                          LacPair *pair, LacExpression ends[2])
{
    LacDirection wanted = comparison->direction;

    if (id == LAC_NONE || !lac_snapshot_pair(side->snapshot, id, pair) ||
        !lac_snapshot_expression(side->snapshot, pair->source, &ends[0]) ||
        !lac_snapshot_expression(side->snapshot, pair->target, &ends[1]))
        return FALSE;

    ends[0].language = side->languages[ends[0].language];
    ends[1].language = side->languages[ends[1].language];
    if (wanted.from == LAC_NONE ? ends[0].language > ends[1].language
                                : ends[0].language != wanted.from) {
        LacExpression first = ends[1];

        ends[1] = ends[0];
        ends[0] = first;
    }
    return wanted.from == LAC_NONE ||
           (ends[0].language == wanted.from && ends[1].language == wanted.to);
}

static void append_source(GString *line, const char *text)
{
    for (;;) {
        gsize plain = strcspn(text, (const char[]){SEPARATOR, ESCAPE, '\0'});

        g_string_append_len(line, text, plain);
        if (text[plain] == '\0')
            break;
        g_string_append_c(g_string_append_c(line, ESCAPE), text[plain]);
        text += plain + 1;
    }
    g_string_append_c(line, SEPARATOR);
}

static void list_pairs(guint task, guint worker, gpointer data)
{
    Listing *listing = ((Listing **)data)[task];
    g_autoptr(GString) line = g_string_new(NULL);
    LacExpression ends[2];
    LacPair pair;

    listing->pairs = g_array_new(FALSE, FALSE, sizeof(guint32));
    for (guint32 id = 0; id < lac_snapshot_pair_limit(listing->side->snapshot); id++) {
        if (!read_pair(listing->comparison, listing->side, id, &pair, ends))
            continue;

        g_string_truncate(line, 0);
        if (listing->comparison->tags->len > 2) {
            g_string_append_unichar(line, FIRST_LANGUAGE_SYMBOL + ends[0].language);
            g_string_append_unichar(line, FIRST_LANGUAGE_SYMBOL + ends[1].language);
        }
        append_source(line, ends[0].text);
        g_string_append_len(line, ends[1].text, ends[1].length);
        if (lac_pool_add(&listing->lines, line->str, line->len) == LAC_NONE)
            return;
        g_array_append_val(listing->pairs, id);
    }
    listing->order = lac_strings_order(&listing->lines.strings);
    listing->alone = g_new0(guint8, listing->pairs->len + 1);
}

static guint32 pair_at(const Listing *listing, guint32 position)
{
    return g_array_index(listing->pairs, guint32, listing->order[position]);
}

/* An SDD lists its strings in order, so each is found by galloping on from the one before. */
static gboolean mark_alone(const char *text, gsize length, gpointer data)
{
    Listing *listing = data;
    guint32 first = listing->cursor;
    guint32 last = listing->pairs->len - 1;

    for (guint32 stride = 1; first < last; stride *= 2) {
        stride = MIN(stride, (last - first + 1) / 2);

        guint32 probe = first + stride - 1;
        if (strcmp(lac_strings_get(&listing->lines.strings, listing->order[probe]), text) < 0)
            first = probe + 1;
        else
            last = probe;
    }
    listing->alone[first] = TRUE;
    listing->cursor = first + 1;
    return TRUE;
}

static gboolean find_differences(Listing *here, Listing *there, LacProgress *progress,
                                 GError **error)
{
    g_autoptr(LacSddStore) store = lac_sdd_store_new();
    LacSdd first = lac_sdd_from_sorted(store, &here->lines.strings, here->order, progress, error);
    if (first == LAC_NONE)
        return FALSE;

    lac_progress_begin(progress, _("Comparing pairs"));
    LacSdd second =
        lac_sdd_from_sorted(store, &there->lines.strings, there->order, progress, error);
    if (second == LAC_NONE)
        return FALSE;

    lac_sdd_each(store, lac_sdd_meld(store, LAC_SET_DIFFERENCE, first, second), mark_alone, here);
    if (!lac_progress_check(progress, error))
        return FALSE;
    lac_sdd_each(store, lac_sdd_meld(store, LAC_SET_DIFFERENCE, second, first), mark_alone, there);
    return TRUE;
}

static LacVerdict judge(const LacComparison *comparison, LacCounterparts ids)
{
    LacPair here;
    LacPair there;

    if (ids.there == LAC_NONE || !lac_snapshot_pair(comparison->there.snapshot, ids.there, &there))
        return LAC_ONLY_HERE;
    if (ids.here == LAC_NONE || !lac_snapshot_pair(comparison->here.snapshot, ids.here, &here))
        return LAC_ONLY_THERE;
    return here.status == there.status && g_str_equal(here.note, there.note) ? LAC_SAME
                                                                             : LAC_CHANGED;
}

/* What is not alone stands in the same order on both sides. */
static void sort_out(LacComparison *comparison, const Listing *here, const Listing *there)
{
    for (guint32 i = 0, j = 0; i < here->pairs->len || j < there->pairs->len;) {
        LacCounterparts ids = {LAC_NONE, LAC_NONE};

        if (here->alone[i])
            ids.here = pair_at(here, i++);
        else if (there->alone[j])
            ids.there = pair_at(there, j++);
        else
            ids = (LacCounterparts){pair_at(here, i++), pair_at(there, j++)};
        g_array_append_val(comparison->rows[judge(comparison, ids)], ids);
    }
}

LacComparison *lac_compare(LacSnapshot *here, LacSnapshot *there, LacDirection direction,
                           LacLanguageMatch match, LacProgress *progress, GError **error)
{
    if (direction.from != LAC_NONE && direction.to == LAC_NONE) {
        lac_fail(error, LAC_ERROR_LANGUAGE, _("A lexicon of one language has no pairs to compare"));
        return NULL;
    }

    g_autoptr(LacComparison) comparison = g_atomic_rc_box_new0(LacComparison);
    comparison->here.snapshot = lac_snapshot_ref(here);
    comparison->there.snapshot = lac_snapshot_ref(there);
    comparison->direction = direction;
    comparison->tags = g_ptr_array_new();
    for (guint verdict = 0; verdict < LAC_N_VERDICTS; verdict++)
        comparison->rows[verdict] = g_array_new(FALSE, FALSE, sizeof(LacCounterparts));
    if (!lac_comparison_match_languages(comparison, match, error))
        return NULL;

    g_auto(Listing) first = {comparison, &comparison->here, LAC_POOL_INIT};
    g_auto(Listing) second = {comparison, &comparison->there, LAC_POOL_INIT};
    lac_progress_begin(progress, _("Sorting pairs"));
    lac_parallel_for(2, list_pairs, (Listing *[]){&first, &second});
    if (first.alone == NULL || second.alone == NULL) {
        lac_fail(error, LAC_ERROR_LIMIT, _("The pairs to compare have more than 4 GiB of text"));
        return NULL;
    }
    if (!find_differences(&first, &second, progress, error))
        return NULL;
    sort_out(comparison, &first, &second);
    return g_steal_pointer(&comparison);
}

LacComparison *lac_comparison_ref(LacComparison *comparison)
{
    return g_atomic_rc_box_acquire(comparison);
}

static void comparison_clear(gpointer data)
{
    LacComparison *comparison = data;

    for (guint verdict = 0; verdict < LAC_N_VERDICTS; verdict++)
        g_array_unref(comparison->rows[verdict]);
    g_ptr_array_unref(comparison->tags);
    g_free(comparison->here.languages);
    g_free(comparison->there.languages);
    lac_snapshot_unref(comparison->here.snapshot);
    lac_snapshot_unref(comparison->there.snapshot);
}

void lac_comparison_unref(LacComparison *comparison)
{
    g_atomic_rc_box_release_full(comparison, comparison_clear);
}

guint32 lac_comparison_count(const LacComparison *comparison, LacVerdict verdict)
{
    return comparison->rows[verdict]->len;
}

static void read_side(const LacComparison *comparison, const LacComparedSide *side, guint32 id,
                      LacComparedPair *compared, LacPair *details)
{
    LacExpression ends[2];

    if (!read_pair(comparison, side, id, details, ends)) {
        *details = LAC_PAIR(LAC_NONE, LAC_NONE);
        return;
    }
    for (guint end = 0; end < 2; end++) {
        compared->texts[end] = ends[end].text;
        compared->tags[end] = g_ptr_array_index(comparison->tags, ends[end].language);
        if (compared->frequencies[end] == 0)
            compared->frequencies[end] = ends[end].frequency;
    }
}

LacComparedPair lac_comparison_get(const LacComparison *comparison, LacVerdict verdict, guint32 i)
{
    LacCounterparts ids = g_array_index(comparison->rows[verdict], LacCounterparts, i);
    LacComparedPair pair = {verdict};

    read_side(comparison, &comparison->here, ids.here, &pair, &pair.here);
    read_side(comparison, &comparison->there, ids.there, &pair, &pair.there);
    return pair;
}

char *lac_describe_details(const LacComparedPair *pair)
{
    if (pair->verdict != LAC_CHANGED) {
        const LacPair *only = pair->verdict == LAC_ONLY_THERE ? &pair->there : &pair->here;

        return g_strjoin("; ", lac_status_label(only->status), *only->note ? only->note : NULL,
                         NULL);
    }

    GString *text = g_string_new(NULL);

    if (pair->here.status != pair->there.status)
        g_string_printf(text, "%s → %s", lac_status_label(pair->here.status),
                        lac_status_label(pair->there.status));
    if (!g_str_equal(pair->here.note, pair->there.note)) {
        g_string_append(text, text->len > 0 ? "; " : "");
        g_string_append_printf(text, _("Note “%s” → “%s”"), pair->here.note, pair->there.note);
    }
    return g_string_free(text, FALSE);
}

const char *lac_verdict_name(LacVerdict verdict)
{
    static const char *const names[LAC_N_VERDICTS] = {"only_first", "only_second", "changed",
                                                      "same"};

    return names[verdict];
}
