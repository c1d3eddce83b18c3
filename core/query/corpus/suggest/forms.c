#include "query/corpus/suggest/forms.h"

#include "text/stem.h"

#include <string.h>
#include <xxhash.h>

/* Of an expression's pairs, so many are looked at. */
#define MAX_PAIRS 200
/* Where stems fail, a few bytes added to a word are taken for an ending. */
#define MAX_ENDING 3
#define MIN_BASE 3
/* Of the entries that start alike, about so many are looked at. */
#define ECHO_SAMPLE 24

struct LacForms {
    const LacCorpus *corpus;
    LacStemmer *stemmers[2];
    LacCoverage *coverage;
};

LacForms *lac_forms_new(const LacCorpus *corpus)
{
    LacForms *forms = g_new0(LacForms, 1);

    forms->corpus = corpus;
    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++)
        forms->stemmers[side] = lac_stemmer_new(lac_corpus_tag(corpus, side));
    forms->coverage =
        lac_coverage_new(corpus->snapshot, corpus->direction, NULL, LAC_COVER_ACCEPT_APPROXIMATE);
    return forms;
}

void lac_forms_free(LacForms *forms)
{
    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++)
        lac_stemmer_free(forms->stemmers[side]);
    lac_coverage_free(forms->coverage);
    g_free(forms);
}

guint32 lac_forms_family(const LacForms *forms, LacSide side, const char *key)
{
    const char *space = strrchr(key, ' ');
    const char *word = space != NULL ? space + 1 : key;
    gsize length = 0;
    const char *stem = lac_stemmer_stem(forms->stemmers[side], word, strlen(word), &length);

    return XXH32(stem, length, XXH32(key, word - key, 0));
}

typedef gboolean (*KeyTest)(const LacForms *forms, LacSide side, const char *wanted,
                            const char *translation);

/* Whether entry number @key of the other side has a translation on @side that passes @test. */
static gboolean has_translation(const LacForms *forms, LacSide side, guint32 key, KeyTest test,
                                const char *wanted)
{
    LacSnapshot *snapshot = forms->corpus->snapshot;
    guint32 language = lac_corpus_language(forms->corpus, side);
    guint budget = MAX_PAIRS;
    LacExpression other;
    LacPair pair;

    for (LacIds ids =
             lac_snapshot_expressions_of(snapshot, lac_corpus_language(forms->corpus, !side), key);
         lac_ids_next(&ids);) {
        for (LacIds pairs = lac_snapshot_pairs_of(snapshot, ids.id);
             budget > 0 && lac_ids_next(&pairs); budget--) {
            if (lac_snapshot_pair(snapshot, pairs.id, &pair) && lac_status_counts(pair.status) &&
                lac_snapshot_expression(snapshot, lac_pair_other(&pair, ids.id), &other) &&
                other.language == language && other.key != LAC_NONE &&
                test(forms, side, wanted, lac_snapshot_key(snapshot, language, other.key, NULL)))
                return TRUE;
        }
    }
    return FALSE;
}

static gboolean is_form_of(const LacForms *forms, LacSide side, const char *key, const char *base)
{
    gsize length = strlen(key);
    gsize base_length = strlen(base);

    if (base_length > length || base[0] != key[0])
        return FALSE;
    return (base_length >= MIN_BASE && length - base_length <= MAX_ENDING &&
            g_str_has_prefix(key, base)) ||
           lac_forms_family(forms, side, key) == lac_forms_family(forms, side, base);
}

/* Whether the key on the other side has a translation that keys[@side] is a form of. */
static gboolean is_variant(const LacForms *forms, LacSide side, const char *const keys[2])
{
    guint32 other =
        lac_snapshot_find_key(forms->corpus->snapshot, lac_corpus_language(forms->corpus, !side),
                              keys[!side], strlen(keys[!side]));

    return other != LAC_NONE && has_translation(forms, side, other, is_form_of, keys[side]);
}

static gboolean starts_a_word(const LacForms *forms, LacSide side, const char *key,
                              const char *text)
{
    const char *place = strstr(text, key);

    return place != NULL && (place == text || strchr(" -'", place[-1]) != NULL);
}

guint lac_forms_count_echoes(const LacForms *forms, LacSide side, const char *const keys[2])
{
    const LacStrings *entries =
        lac_snapshot_base_keys(forms->corpus->snapshot, lac_corpus_language(forms->corpus, side));
    guint32 first = 0, end = 0;
    guint count = 0;

    /* Very short words start all sorts of others. */
    if (strlen(keys[LAC_SOURCE]) < MIN_BASE || strlen(keys[LAC_TARGET]) < MIN_BASE)
        return 0;
    lac_strings_prefix_range(entries, keys[side], strlen(keys[side]), &first, &end);
    for (guint32 key = first; key < end && count < LAC_MAX_ECHOES;
         key += (end - first) / ECHO_SAMPLE + 1)
        count += has_translation(forms, !side, key, starts_a_word, keys[!side]);
    return count;
}

static gboolean is_translated_whole(const LacCoveredText *text)
{
    for (const LacSpot *spot = text->spots; spot < text->spots + text->n_spots; spot++) {
        if ((spot->flags & (LAC_SPOT_TRANSLATED | LAC_SPOT_PART)) == LAC_SPOT_TRANSLATED &&
            spot->first == 0 && spot->end == text->words.n_words)
            return TRUE;
    }
    return FALSE;
}

gboolean lac_forms_relate(LacForms *forms, const char *const keys[2], LacKin *kin,
                          LacProgress *progress, GError **error)
{
    *kin = LAC_KIN_VARIANT;
    if (is_variant(forms, LAC_SOURCE, keys) || is_variant(forms, LAC_TARGET, keys))
        return TRUE;
    if (!lac_coverage_run(forms->coverage, keys[LAC_SOURCE], strlen(keys[LAC_SOURCE]),
                          keys[LAC_TARGET], strlen(keys[LAC_TARGET]), progress, error))
        return FALSE;
    *kin = is_translated_whole(lac_coverage_text(forms->coverage, LAC_SOURCE)) &&
                   is_translated_whole(lac_coverage_text(forms->coverage, LAC_TARGET))
               ? LAC_KIN_PARALLEL
               : LAC_KIN_NONE;
    return TRUE;
}
