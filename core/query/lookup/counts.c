#include "query/lookup/counts.h"

#include "query/coverage/coverage.h"
#include "query/lookup/biwords.h"
#include "query/lookup/ranking.h"

#include <glib/gi18n-lib.h>

/* So much of a text tells its language. */
#define OPENING_BYTES (64 << 10)

typedef struct {
    guint32 language;
    gboolean has_text;
    LacCoverage *coverage; /* of this language alone, as no translations are sought */
    guint64 *entries;      /* the count of each key */
    LacBiwordCounter *biwords;
} Side;

struct LacCounts {
    LacSnapshot *snapshot;
    LacCountFlags flags;
    Side sides[2];
    guint n_sides;
};

static void add_side(LacCounts *counts, guint32 language)
{
    LacSnapshot *snapshot = counts->snapshot;
    Side *side = &counts->sides[counts->n_sides++];

    side->language = language;
    if (counts->flags & LAC_COUNT_ENTRIES) {
        side->coverage = lac_coverage_new(snapshot, (LacDirection){language, LAC_NONE}, NULL, 0);
        side->entries = g_new0(guint64, lac_snapshot_n_keys(snapshot, language));
    }
    if (counts->flags & LAC_COUNT_BIWORDS)
        side->biwords = lac_biword_counter_new(lac_snapshot_folding(snapshot, language));
}

LacCounts *lac_counts_new(LacSnapshot *snapshot, LacDirection direction, LacCountFlags flags)
{
    LacCounts *counts = g_new0(LacCounts, 1);

    counts->snapshot = lac_snapshot_ref(snapshot);
    counts->flags = flags;
    add_side(counts, direction.from);
    if (direction.to != LAC_NONE)
        add_side(counts, direction.to);
    return counts;
}

void lac_counts_free(LacCounts *counts)
{
    for (guint i = 0; i < counts->n_sides; i++) {
        g_clear_pointer(&counts->sides[i].coverage, lac_coverage_free);
        g_clear_pointer(&counts->sides[i].biwords, lac_biword_counter_free);
        g_free(counts->sides[i].entries);
    }
    lac_snapshot_unref(counts->snapshot);
    g_free(counts);
}

static gboolean count_text(Side *side, const char *text, gsize length, LacProgress *progress,
                           GError **error)
{
    if (length == 0)
        return TRUE;
    side->has_text = TRUE;
    if (side->biwords != NULL)
        lac_biword_counter_add(side->biwords, text, length, 1);
    if (side->coverage == NULL)
        return TRUE;
    if (!lac_coverage_run(side->coverage, text, length, NULL, 0, progress, error))
        return FALSE;

    const LacCoveredText *found = lac_coverage_text(side->coverage, LAC_SOURCE);
    for (guint32 i = 0; i < found->n_exact_spots; i++)
        side->entries[found->spots[i].key]++;
    return TRUE;
}

static guint count_known_words(const LacSnapshot *snapshot, guint32 language,
                               const LacStrings *texts)
{
    g_auto(LacWords) words = {0};
    guint known = 0;

    for (guint32 i = 0; i < texts->count; i++) {
        lac_words_split(&words, lac_snapshot_folding(snapshot, language), lac_strings_get(texts, i),
                        MIN(lac_strings_length(texts, i), OPENING_BYTES));
        for (guint32 j = 0; j < words.n_words; j++)
            known +=
                lac_find_known_key(snapshot, language, words.key + words.words[j].key_start,
                                   words.words[j].key_end - words.words[j].key_start) != LAC_NONE;
    }
    return known;
}

/* Counts the texts that were held back, and returns the side that they belong to, or NULL. */
static Side *count_opening(LacCounts *counts, const LacStrings *texts, gboolean is_translated,
                           LacProgress *progress, GError **error)
{
    Side *side = counts->sides;

    if (!is_translated && count_known_words(counts->snapshot, side[1].language, texts) >
                              count_known_words(counts->snapshot, side[0].language, texts))
        side++;
    for (guint32 i = 0; i < texts->count; i++) {
        if (!count_text(side, lac_strings_get(texts, i), lac_strings_length(texts, i), progress,
                        error))
            return NULL;
    }
    return side;
}

gboolean lac_counts_add(LacCounts *counts, LacSegments *segments, LacProgress *progress,
                        GError **error)
{
    gboolean guesses = counts->n_sides == 2 && segments->source_language == NULL &&
                       (counts->flags & LAC_COUNT_FROM_ONLY) == 0;
    Side *source = guesses ? NULL : counts->sides;
    g_auto(LacPool) opening = LAC_POOL_INIT;
    GError *failure = NULL;
    LacSegment segment;

    while (failure == NULL && segments->next(segments, &segment, &failure)) {
        gboolean is_translated = segment.target != NULL && counts->n_sides == 2;

        if (source != NULL) {
            count_text(source, segment.source, segment.source_length, progress, &failure);
        } else {
            lac_pool_add(&opening, segment.source, segment.source_length);
            if (is_translated || opening.strings.offsets[opening.strings.count] >= OPENING_BYTES)
                source = count_opening(counts, &opening.strings, is_translated, progress, &failure);
        }
        if (failure == NULL && is_translated)
            count_text(&counts->sides[source == counts->sides], segment.target,
                       segment.target_length, progress, &failure);
        /* Building an index may have begun a stage of its own. */
        lac_progress_begin(progress, _("Counting words"));
        if (failure == NULL &&
            !lac_progress_report(progress, segments->done, segments->size, &failure))
            break;
    }
    if (failure != NULL) {
        g_propagate_error(error, failure);
        return FALSE;
    }
    return source != NULL ||
           count_opening(counts, &opening.strings, FALSE, progress, error) != NULL;
}

/* Goes by the spelling, because another program may have changed the lexicon meanwhile. */
static gboolean add_frequency(LacEdit *edit, guint32 language, const char *text, guint64 count)
{
    guint32 id = lac_edit_find_expression(edit, language, text);
    LacExpression expression;

    if (id == LAC_NONE || !lac_edit_expression(edit, id, &expression))
        return FALSE;
    lac_edit_set_frequency(edit, id, MIN(expression.frequency, G_MAXINT64 - count) + count);
    return TRUE;
}

guint lac_counts_store(const LacCounts *counts, LacEdit *edit)
{
    guint stored = 0;

    for (const Side *side = counts->sides; side < counts->sides + counts->n_sides; side++) {
        guint32 n_keys = lac_snapshot_n_keys(counts->snapshot, side->language);

        for (guint32 key = 0; key < n_keys; key++) {
            if (side->entries[key] == 0)
                continue;

            LacIds ids = lac_snapshot_expressions_of(counts->snapshot, side->language, key);
            guint32 n_spellings = lac_ids_left(ids);
            while (lac_ids_next(&ids))
                stored +=
                    add_frequency(edit, side->language, lac_snapshot_text(counts->snapshot, ids.id),
                                  (side->entries[key] + n_spellings - 1) / n_spellings);
        }
    }
    return stored;
}

GBytes *lac_counts_pack_biwords(const LacCounts *counts, guint32 language)
{
    for (const Side *side = counts->sides; side < counts->sides + counts->n_sides; side++) {
        if (side->language == language && side->has_text)
            return lac_biword_counter_pack(side->biwords);
    }
    return NULL;
}
