#include "query/lookup/frequencies.h"

#include "query/coverage/coverage.h"

#include <glib/gi18n-lib.h>

struct LacFrequencies {
    LacSnapshot *snapshot;
    guint32 languages[2];
    LacCoverage *coverages[2]; /* one for each text, as no translations are sought */
    guint64 *counts[2];        /* of each key */
    guint n_languages;
};

LacFrequencies *lac_frequencies_new(LacSnapshot *snapshot, LacDirection direction)
{
    LacFrequencies *frequencies = g_new(LacFrequencies, 1);

    *frequencies = (LacFrequencies){lac_snapshot_ref(snapshot),
                                    {direction.from, direction.to},
                                    .n_languages = direction.to != LAC_NONE ? 2 : 1};
    for (guint i = 0; i < frequencies->n_languages; i++) {
        guint32 language = frequencies->languages[i];

        frequencies->coverages[i] =
            lac_coverage_new(snapshot, (LacDirection){language, LAC_NONE}, NULL, 0);
        frequencies->counts[i] = g_new0(guint64, lac_snapshot_n_keys(snapshot, language));
    }
    return frequencies;
}

void lac_frequencies_free(LacFrequencies *frequencies)
{
    for (guint i = 0; i < frequencies->n_languages; i++) {
        lac_coverage_free(frequencies->coverages[i]);
        g_free(frequencies->counts[i]);
    }
    lac_snapshot_unref(frequencies->snapshot);
    g_free(frequencies);
}

static gboolean count_text(LacFrequencies *frequencies, guint side, const char *text, gsize length,
                           LacProgress *progress, GError **error)
{
    if (text == NULL || side >= frequencies->n_languages)
        return TRUE;
    if (!lac_coverage_run(frequencies->coverages[side], text, length, NULL, 0, progress, error))
        return FALSE;

    const LacCoveredText *found = lac_coverage_text(frequencies->coverages[side], LAC_SOURCE);
    for (guint32 i = 0; i < found->n_exact_spots; i++)
        frequencies->counts[side][found->spots[i].key]++;
    return TRUE;
}

gboolean lac_frequencies_count(LacFrequencies *frequencies, LacSegments *segments,
                               LacProgress *progress, GError **error)
{
    GError *failure = NULL;
    LacSegment segment;

    lac_progress_begin(progress, _("Counting words"));
    while (segments->next(segments, &segment, &failure)) {
        if (!count_text(frequencies, 0, segment.source, segment.source_length, progress, error) ||
            !count_text(frequencies, 1, segment.target, segment.target_length, progress, error) ||
            !lac_progress_report(progress, segments->done, segments->size, error))
            return FALSE;
    }
    if (failure != NULL)
        g_propagate_error(error, failure);
    return failure == NULL;
}

guint lac_frequencies_store(const LacFrequencies *frequencies, LacEdit *edit)
{
    guint stored = 0;

    for (guint side = 0; side < frequencies->n_languages; side++) {
        guint32 language = frequencies->languages[side];
        guint32 n_keys = lac_snapshot_n_keys(frequencies->snapshot, language);

        for (guint32 key = 0; key < n_keys; key++) {
            guint64 count = frequencies->counts[side][key];
            LacIds ids = lac_snapshot_expressions_of(frequencies->snapshot, language, key);
            guint32 n_spellings = lac_ids_left(ids);

            /* Another program may have changed the lexicon while the corpus was read. */
            while (count > 0 && lac_ids_next(&ids)) {
                guint32 id = lac_edit_find_expression(
                    edit, language, lac_snapshot_text(frequencies->snapshot, ids.id));

                if (id != LAC_NONE) {
                    lac_edit_set_frequency(edit, id, (count + n_spellings - 1) / n_spellings);
                    stored++;
                }
            }
        }
    }
    return stored;
}
