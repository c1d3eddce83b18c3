#include "query/lookup/correct.h"

#include "query/lookup/ranking.h"
#include "query/lookup/readings-private.h"
#include "query/lookup/syntax.h"

#include <unicode/ucasemap.h>

struct LacCorrector {
    LacSnapshot *snapshot;
    LacReadings languages[2];
    guint n_languages;
};

static void add_language(LacCorrector *corrector, guint32 language)
{
    LacSnapshot *snapshot = corrector->snapshot;
    GArray *readings = g_array_new(FALSE, FALSE, sizeof(LacReading));

    g_array_set_clear_func(readings, lac_reading_clear);
    corrector->languages[corrector->n_languages++] = (LacReadings){
        .snapshot = snapshot,
        .language = language,
        .lookup = lac_lookup_new(snapshot, (LacDirection){language, LAC_NONE}),
        .near = lac_near_search_new(),
        .readings = readings,
    };
}

LacCorrector *lac_corrector_new(LacSnapshot *snapshot, LacDirection direction, gboolean from_only)
{
    LacCorrector *corrector = g_new0(LacCorrector, 1);

    corrector->snapshot = lac_snapshot_ref(snapshot);
    add_language(corrector, direction.from);
    if (!from_only && direction.to != LAC_NONE)
        add_language(corrector, direction.to);
    return corrector;
}

void lac_corrector_free(LacCorrector *corrector)
{
    for (guint i = 0; i < corrector->n_languages; i++) {
        LacReadings *readings = &corrector->languages[i];

        lac_lookup_free(readings->lookup);
        lac_near_search_free(readings->near);
        lac_usage_clear(&readings->usage);
        lac_words_clear(&readings->words);
        g_array_unref(readings->readings);
    }
    lac_snapshot_unref(corrector->snapshot);
    g_free(corrector);
}

void lac_corrector_set_corpus(LacCorrector *corrector, guint32 language, GBytes *block)
{
    for (guint i = 0; i < corrector->n_languages; i++) {
        if (corrector->languages[i].language == language)
            corrector->languages[i].usage.blocks[LAC_LAYER_CORPUS] = g_bytes_ref(block);
    }
}

/* Writing the correction */

typedef enum {
    CASE_AS_IS,
    CASE_FIRST_CAPITAL,
    CASE_ALL_CAPITALS,
} Case;

static void append_in_case(GString *out, const char *tag, const char *word, Case wanted)
{
    gsize length = wanted == CASE_ALL_CAPITALS ? strlen(word) : (gsize)g_utf8_skip[(guchar)*word];
    char capitals[1024];
    UErrorCode status = U_ZERO_ERROR;

    if (wanted != CASE_AS_IS) {
        UCaseMap *map = ucasemap_open(tag, 0, &status);
        int written = ucasemap_utf8ToUpper(map, capitals, sizeof capitals, word, length, &status);

        ucasemap_close(map);
        if (U_SUCCESS(status)) {
            g_string_append_len(out, capitals, written);
            word += length;
        }
    }
    g_string_append(out, word);
}

/* How the lexicon spells the word of @key: in small letters if it can. */
static const char *spelling_of(const LacReadings *readings, const char *key)
{
    guint32 number =
        lac_snapshot_find_key(readings->snapshot, readings->language, key, strlen(key));
    const char *best = NULL;

    if (number == LAC_NONE)
        return key;
    for (LacIds ids = lac_snapshot_expressions_of(readings->snapshot, readings->language, number);
         lac_ids_next(&ids);) {
        const char *text = lac_snapshot_text(readings->snapshot, ids.id);

        if (lac_snapshot_is_known(readings->snapshot, ids.id) &&
            (best == NULL || strcmp(text, best) > 0))
            best = text;
    }
    return best != NULL ? best : key;
}

static void append_change(GString *out, const LacReadings *readings, const LacReading *reading,
                          const char *typed, gsize length)
{
    const char *tag = lac_snapshot_language(readings->snapshot, readings->language);
    Case wanted = lac_is_acronym(typed, length)               ? CASE_ALL_CAPITALS
                  : g_unichar_isupper(g_utf8_get_char(typed)) ? CASE_FIRST_CAPITAL
                                                              : CASE_AS_IS;

    append_in_case(out, tag, spelling_of(readings, reading->parts[0]), wanted);
    if (reading->parts[1] != NULL) {
        g_string_append_c(out, ' ');
        append_in_case(out, tag, spelling_of(readings, reading->parts[1]),
                       wanted == CASE_ALL_CAPITALS ? wanted : CASE_AS_IS);
    }
}

/* Works from the end, so that the places of earlier words hold. NULL if nothing changes. */
static char *rewrite(const LacReadings *readings, const LacReading *reading, const char *phrase)
{
    g_autoptr(GString) out = g_string_new(phrase);
    g_autoptr(GString) change = g_string_new(NULL);

    for (;; reading = &g_array_index(readings->readings, LacReading, reading->follows)) {
        guint32 start = readings->words.words[reading->first].byte_start;
        guint32 end = readings->words.words[reading->end - 1].byte_end;

        if (reading->changed) {
            append_change(g_string_truncate(change, 0), readings, reading, phrase + start,
                          end - start);
            g_string_erase(out, start, end - start);
            g_string_insert(out, start, change->str);
        }
        if (reading->follows == LAC_NONE)
            return strcmp(out->str, phrase) != 0 ? g_strdup(out->str) : NULL;
    }
}

static gboolean is_entry(const LacReadings *readings, const char *phrase)
{
    g_autoptr(GString) key = g_string_new(NULL);

    lac_key(lac_snapshot_folding(readings->snapshot, readings->language), phrase, strlen(phrase),
            key);
    return lac_find_known_key(readings->snapshot, readings->language, key->str, key->len) !=
           LAC_NONE;
}

gboolean lac_corrector_correct(LacCorrector *corrector, const char *phrase, char **correction,
                               LacProgress *progress, GError **error)
{
    const LacReadings *language = NULL;
    const LacReading *best = NULL;
    guint known[2] = {0, 0};

    *correction = NULL;
    if (!lac_query_check(phrase, error))
        return FALSE;
    for (guint i = 0; i < corrector->n_languages; i++) {
        if (is_entry(&corrector->languages[i], phrase))
            return TRUE;
    }
    for (guint i = 0; i < corrector->n_languages; i++) {
        LacReadings *readings = &corrector->languages[i];

        if (!lac_usage_open(&readings->usage, readings->snapshot, readings->language, progress,
                            error))
            return FALSE;
        known[i] = lac_readings_begin(readings, phrase);
    }
    for (guint i = 0; i < corrector->n_languages; i++) {
        LacReadings *readings = &corrector->languages[i];

        /* A misspelling may by chance be a word of the other language, but two hardly are. */
        if (known[i] + 1 < known[1 - i])
            continue;
        if (!lac_readings_gather(readings, phrase, progress, error))
            return FALSE;

        const LacReading *last = lac_readings_choose(readings);
        if (last != NULL && (best == NULL || last->cost < best->cost)) {
            language = readings;
            best = last;
        }
    }
    if (best != NULL)
        *correction = rewrite(language, best, phrase);
    return TRUE;
}
