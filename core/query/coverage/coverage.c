#include "base/error.h"
#include "base/parallel.h"
#include "query/coverage/coverage-private.h"

#include <glib/gi18n-lib.h>

LacCoverage *lac_coverage_new(LacSnapshot *snapshot, LacDirection direction,
                              const LacCoverEngine *engine, LacCoverFlags flags)
{
    LacCoverage *coverage = g_new0(LacCoverage, 1);

    coverage->snapshot = lac_snapshot_ref(snapshot);
    coverage->direction = direction;
    coverage->engine = engine != NULL ? engine : &lac_cover_engine_trie;
    coverage->flags = flags | (flags & LAC_COVER_ACCEPT_APPROXIMATE ? LAC_COVER_APPROXIMATE : 0) |
                      (flags & LAC_COVER_ACCEPT_INSIDE ? LAC_COVER_INSIDE : 0);
    coverage->ends = g_array_new(FALSE, FALSE, sizeof(LacSuffixStamps));
    coverage->matches = g_array_new(FALSE, FALSE, sizeof(LacGroupMatch));
    coverage->links = g_array_new(FALSE, FALSE, sizeof(LacLink));
    coverage->keys = g_array_new(FALSE, FALSE, sizeof(guint32));
    coverage->stems = g_array_new(FALSE, FALSE, sizeof(guint64));
    for (guint i = 0; i < 2; i++) {
        LacCoverSide *side = &coverage->sides[i];

        side->snapshot = snapshot;
        side->text.text = "";
        side->text.language = i == LAC_SOURCE ? direction.from : direction.to;
        side->left_out = side->left_out_key = LAC_NONE;
        side->hints = g_array_new(FALSE, FALSE, sizeof(LacHint));
    }
    return coverage;
}

void lac_coverage_free(LacCoverage *coverage)
{
    for (LacCoverSide *side = coverage->sides; side < coverage->sides + 2; side++) {
        lac_words_clear(&side->text.words);
        lac_groups_clear(&side->groups);
        g_clear_pointer(&side->stems, lac_stem_search_free);
        g_array_unref(side->hints);
        g_free(side->text.states);
        g_free(side->text.gaps);
        g_free(side->spots.items);
        g_free(side->memo);
    }
    g_array_unref(coverage->ends);
    g_array_unref(coverage->matches);
    g_array_unref(coverage->links);
    g_array_unref(coverage->keys);
    g_array_unref(coverage->stems);
    lac_words_clear(&coverage->entry);
    lac_snapshot_unref(coverage->snapshot);
    g_free(coverage);
}

LacSnapshot *lac_coverage_snapshot(const LacCoverage *coverage)
{
    return coverage->snapshot;
}

void lac_coverage_leave_out(LacCoverage *coverage, guint32 pair)
{
    LacPair read;
    gboolean found = pair != LAC_NONE &&
                     lac_snapshot_pair_in(coverage->snapshot, pair, coverage->direction, &read);

    for (guint i = 0; i < 2; i++) {
        LacCoverSide *side = &coverage->sides[i];
        LacExpression expression;

        side->left_out = !found ? LAC_NONE : i == LAC_SOURCE ? read.source : read.target;
        side->left_out_key =
            found && lac_snapshot_expression(coverage->snapshot, side->left_out, &expression)
                ? expression.key
                : LAC_NONE;
    }
}

const LacCoveredText *lac_coverage_text(const LacCoverage *coverage, LacSide side)
{
    return &coverage->sides[side].text;
}

gboolean lac_coverage_is_bilingual(const LacCoverage *coverage)
{
    return coverage->bilingual;
}

const LacLink *lac_coverage_links(const LacCoverage *coverage, guint32 *n_links)
{
    *n_links = coverage->links->len;
    return (const LacLink *)coverage->links->data;
}

/* A bit for each state that is covered. */
static guint covered_states(const LacCoverage *coverage)
{
    return 1U << LAC_STATE_TRANSLATED | (coverage->bilingual ? 0 : 1U << LAC_STATE_KNOWN) |
           (coverage->flags & LAC_COVER_ACCEPT_APPROXIMATE ? 1U << LAC_STATE_APPROXIMATE : 0) |
           (coverage->flags & LAC_COVER_ACCEPT_INSIDE ? 1U << LAC_STATE_INSIDE : 0);
}

gboolean lac_coverage_accepts(const LacCoverage *coverage, LacWordState state)
{
    return state == LAC_STATE_NEUTRAL || (covered_states(coverage) >> state & 1) != 0;
}

/* Indexes */

typedef struct {
    const LacIndexKind *kind;
    LacDirection languages;
    gconstpointer *index;
    GError *error;
} Request;

/* The indexes that a step lacks, to be built side by side. */
typedef struct {
    LacSnapshot *snapshot;
    LacProgress *progress;
    Request requests[3];
    guint count;
} Order;

static void request(Order *order, const LacIndexKind *kind, LacDirection languages,
                    gconstpointer *index)
{
    if (*index == NULL)
        *index = lac_snapshot_ready_index(order->snapshot, kind, languages);
    if (*index == NULL)
        order->requests[order->count++] = (Request){kind, languages, index};
}

static void build_request(guint task, guint worker, gpointer data)
{
    Order *order = data;
    Request *wanted = &order->requests[task];

    *wanted->index = lac_snapshot_index(order->snapshot, wanted->kind, wanted->languages,
                                        order->progress, &wanted->error);
}

static gboolean fulfil(Order *order, GError **error)
{
    gboolean done = TRUE;

    if (order->count > 0)
        lac_parallel_for(order->count, build_request, order);
    for (Request *wanted = order->requests; wanted < order->requests + order->count; wanted++) {
        if (done && wanted->error != NULL) {
            g_propagate_error(error, g_steal_pointer(&wanted->error));
            done = FALSE;
        }
        g_clear_error(&wanted->error);
    }
    return done;
}

static LacCoverSide *sides_end(LacCoverage *coverage)
{
    return coverage->sides + (coverage->bilingual ? 2 : 1);
}

static gboolean prepare(LacCoverage *coverage, LacProgress *progress, GError **error)
{
    LacSnapshot *snapshot = coverage->snapshot;
    Order order = {snapshot, progress};

    for (LacCoverSide *side = coverage->sides; side < sides_end(coverage); side++) {
        guint32 language = side->text.language;

        side->folding = lac_snapshot_folding(snapshot, language);
        side->keys = lac_snapshot_base_keys(snapshot, language);
        side->recent = lac_snapshot_online_index(snapshot, &lac_recent_tree_kind, language);
        request(&order, coverage->engine->kind, LAC_ONE_LANGUAGE(language), &side->index);
    }
    if (coverage->bilingual)
        request(&order, &lac_correspondences_kind, coverage->direction, &coverage->correspondences);
    return fulfil(&order, error);
}

static gboolean is_prepared(const LacCoverage *coverage)
{
    return coverage->sides[LAC_SOURCE].index != NULL &&
           (!coverage->bilingual ||
            (coverage->sides[LAC_TARGET].index != NULL && coverage->correspondences != NULL));
}

/* States and gaps */

static void mark_exact(LacCoverSide *side)
{
    LacCoveredText *text = &side->text;
    const LacSpot *spot = side->spots.items;
    guint32 next = 0, known_end = 0, translated_end = 0;

    if (text->words.n_words > side->word_capacity) {
        side->word_capacity = text->words.word_capacity;
        text->states = g_renew(guint8, text->states, side->word_capacity);
        text->gaps = g_renew(LacStretch, text->gaps, side->word_capacity);
    }
    for (guint32 word = 0; word < text->words.n_words; word++) {
        for (; next < side->spots.count && spot[next].first <= word; next++) {
            known_end = MAX(known_end, spot[next].end);
            translated_end =
                MAX(translated_end, spot[next].flags & LAC_SPOT_TRANSLATED ? spot[next].end : 0);
        }

        guint8 state = text->words.words[word].flags & LAC_WORD_NEUTRAL ? LAC_STATE_NEUTRAL
                                                                        : LAC_STATE_UNKNOWN;
        state = word < known_end ? LAC_STATE_KNOWN : state;
        text->states[word] = word < translated_end ? LAC_STATE_TRANSLATED : state;
    }
}

static void find_gaps(LacCoveredText *text, guint covered)
{
    guint open = ~(covered | 1U << LAC_STATE_NEUTRAL);
    guint32 n_counted = 0, n_covered = 0, n_gaps = 0;
    gboolean in_gap = FALSE;

    for (guint32 i = 0; i < text->words.n_words; i++) {
        const LacWord *word = &text->words.words[i];
        guint state = text->states[i];
        gboolean continues = in_gap && (word->flags & LAC_WORD_AFTER_PAUSE) == 0;

        n_counted += state != LAC_STATE_NEUTRAL;
        n_covered += covered >> state & 1;
        in_gap = (open >> state & 1) != 0;
        if (!in_gap)
            continue;
        if (!continues)
            text->gaps[n_gaps++] =
                (LacStretch){.first = i, .byte_start = word->byte_start, .start = word->start};

        LacStretch *gap = &text->gaps[n_gaps - 1];
        gap->end_word = i + 1;
        gap->byte_end = word->byte_end;
        gap->end = word->end;
    }
    text->n_counted = n_counted;
    text->n_covered = n_covered;
    text->n_gaps = n_gaps;
}

/* Hints */

static gboolean needs_stems(const LacCoverage *coverage, const LacCoverSide *side)
{
    for (guint32 word = 0; word < side->text.words.n_words; word++) {
        if (lac_coverage_would_approximate(coverage, side, word))
            return TRUE;
    }
    return FALSE;
}

static gboolean find_approximate(LacCoverage *coverage, LacProgress *progress, GError **error)
{
    Order order = {coverage->snapshot, progress};
    gboolean needed[2] = {FALSE, FALSE}, found = FALSE;

    for (LacCoverSide *side = coverage->sides; side < sides_end(coverage); side++) {
        needed[side - coverage->sides] = needs_stems(coverage, side);
        if (needed[side - coverage->sides])
            request(&order, &lac_stem_index_kind, LAC_ONE_LANGUAGE(side->text.language),
                    &side->stem_index);
    }
    if (!fulfil(&order, error))
        return FALSE;
    for (LacCoverSide *side = coverage->sides; side < sides_end(coverage); side++) {
        if (!needed[side - coverage->sides])
            continue;
        if (side->stems == NULL)
            side->stems =
                lac_stem_search_new(side->stem_index, coverage->snapshot, side->text.language);
        lac_coverage_approximate(coverage, side);
        found |= side->spots.count > side->text.n_exact_spots;
    }
    if (found && coverage->bilingual && (coverage->flags & LAC_COVER_ACCEPT_APPROXIMATE))
        lac_coverage_match(coverage);
    for (LacCoverSide *side = coverage->sides; found && side < sides_end(coverage); side++)
        lac_side_mark_approximate(side);
    return TRUE;
}

static gboolean has_unknown(const LacCoveredText *text)
{
    return text->words.n_words > 0 &&
           memchr(text->states, LAC_STATE_UNKNOWN, text->words.n_words) != NULL;
}

static int compare_hints(gconstpointer a, gconstpointer b)
{
    guint32 one = ((const LacHint *)a)->word, other = ((const LacHint *)b)->word;

    return (one > other) - (one < other);
}

static gboolean find_inside(LacCoverage *coverage, LacProgress *progress, GError **error)
{
    Order order = {coverage->snapshot, progress};

    for (LacCoverSide *side = coverage->sides; side < sides_end(coverage); side++) {
        if (has_unknown(&side->text))
            request(&order, coverage->engine->inside_kind, LAC_ONE_LANGUAGE(side->text.language),
                    &side->inside_index);
    }
    if (!fulfil(&order, error))
        return FALSE;
    for (LacCoverSide *side = coverage->sides; side < sides_end(coverage); side++) {
        if (has_unknown(&side->text))
            lac_coverage_find_inside(coverage, side);
    }
    return TRUE;
}

static gboolean find_hints(LacCoverage *coverage, LacProgress *progress, GError **error)
{
    for (LacCoverSide *side = coverage->sides; side < sides_end(coverage); side++)
        g_array_set_size(side->hints, 0);

    /* Approximate comes first among the states, so an inside word is only one that is not. */
    if (!lac_progress_check(progress, error) || !find_approximate(coverage, progress, error))
        return FALSE;
    if ((coverage->flags & LAC_COVER_INSIDE) &&
        (!lac_progress_check(progress, error) || !find_inside(coverage, progress, error)))
        return FALSE;
    for (LacCoverSide *side = coverage->sides; side < sides_end(coverage); side++) {
        g_array_sort(side->hints, compare_hints); /* which is stable */
        side->text.hints = (LacHint *)side->hints->data;
        side->text.n_hints = side->hints->len;
    }
    return TRUE;
}

static void set_text(LacCoveredText *text, const char *bytes, gsize length)
{
    text->text = bytes != NULL ? bytes : "";
    text->length = bytes != NULL ? length : 0;
    text->words.n_words = text->n_spots = text->n_exact_spots = text->n_gaps = text->n_hints = 0;
    text->n_counted = text->n_covered = 0;
}

gboolean lac_coverage_run(LacCoverage *coverage, const char *source, gsize source_length,
                          const char *target, gsize target_length, LacProgress *progress,
                          GError **error)
{
    coverage->bilingual = target != NULL;
    set_text(&coverage->sides[LAC_SOURCE].text, source, source_length);
    set_text(&coverage->sides[LAC_TARGET].text, target, target_length);
    if (coverage->links->len > 0)
        g_array_set_size(coverage->links, 0);

    if (coverage->bilingual && coverage->direction.to == LAC_NONE)
        return lac_fail(error, LAC_ERROR_LANGUAGE,
                        _("The lexicon has only one language, so it cannot cover a translation. "
                          "Give one text."));
    if (MAX(source_length, coverage->sides[LAC_TARGET].text.length) > LAC_MAX_TEXT_BYTES)
        return lac_fail(error, LAC_ERROR_LIMIT,
                        _("The text is longer than %u MiB. Cover it line by line, as a corpus."),
                        LAC_MAX_TEXT_BYTES >> 20);
    if (!is_prepared(coverage) && !prepare(coverage, progress, error))
        return FALSE;

    for (LacCoverSide *side = coverage->sides; side < sides_end(coverage); side++)
        lac_side_spot(side, coverage->engine);
    if (coverage->bilingual)
        lac_coverage_match(coverage);
    for (LacCoverSide *side = coverage->sides; side < sides_end(coverage); side++)
        mark_exact(side);
    if ((coverage->flags & LAC_COVER_HINTS) && !find_hints(coverage, progress, error))
        return FALSE;
    for (LacCoverSide *side = coverage->sides; side < sides_end(coverage); side++) {
        side->text.spots = side->spots.items;
        side->text.n_spots = side->spots.count;
        find_gaps(&side->text, covered_states(coverage));
    }
    if (coverage->bilingual && (coverage->flags & LAC_COVER_LINKS))
        lac_coverage_choose_links(coverage);
    return TRUE;
}
