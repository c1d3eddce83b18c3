#include "query/lookup/ranking.h"

const LacWeights lac_weights = {
    .fingers =
        {
            [LAC_SLIP_ACCENT] = 5,          [LAC_SLIP_SEPARATOR] = 25,
            [LAC_SLIP_WRONG] = 94,          [LAC_SLIP_WRONG_VOWEL] = 60,
            [LAC_SLIP_WRONG_SOUND] = 53,    [LAC_SLIP_WRONG_KEY] = 74,
            [LAC_SLIP_WRONG_ECHO] = 76,     [LAC_SLIP_MISSING] = 43,
            [LAC_SLIP_MISSING_VOWEL] = 33,  [LAC_SLIP_MISSING_WEAK] = 39,
            [LAC_SLIP_MISSING_DOUBLE] = 21, [LAC_SLIP_EXTRA] = 82,
            [LAC_SLIP_EXTRA_VOWEL] = 74,    [LAC_SLIP_EXTRA_KEY] = 80,
            [LAC_SLIP_EXTRA_ECHO] = 53,     [LAC_SLIP_EXTRA_DOUBLE] = 40,
            [LAC_SLIP_SWAP] = 42,           [LAC_SLIP_SWAP_ACROSS] = 73,
            [LAC_SLIP_MOVE] = 61,           [LAC_SLIP_AT_START] = 20,
            [LAC_SLIP_MISSING_AT_END] = 12, [LAC_SLIP_EXTRA_AT_END] = 13,
            [LAC_SLIP_WRONG_AT_END] = 10,
        },
    .ear =
        {
            [LAC_SLIP_WRONG] = 59,
            [LAC_SLIP_WRONG_VOWEL] = 24,
            [LAC_SLIP_WRONG_SOUND] = 29,
            [LAC_SLIP_WRONG_KEY] = 80,
            [LAC_SLIP_WRONG_ECHO] = 80,
            [LAC_SLIP_MISSING] = 30,
            [LAC_SLIP_MISSING_VOWEL] = 16,
            [LAC_SLIP_MISSING_WEAK] = 35,
            [LAC_SLIP_EXTRA] = 48,
            [LAC_SLIP_EXTRA_VOWEL] = 33,
            [LAC_SLIP_EXTRA_KEY] = 70,
            [LAC_SLIP_EXTRA_ECHO] = 70,
            [LAC_SLIP_SWAP] = 53,
            [LAC_SLIP_SWAP_ACROSS] = 80,
            [LAC_SLIP_MOVE] = 80,
            [LAC_SLIP_AT_START] = 22,
            [LAC_SLIP_MISSING_AT_END] = 12,
            [LAC_SLIP_EXTRA_AT_END] = 15,
        },
    .by_ear = 36,
    .ear_blend = 11,
    .commonness = 72,
};

guint32 lac_find_known_key(const LacSnapshot *snapshot, guint32 language, const char *key,
                           gsize length)
{
    guint32 number = lac_snapshot_find_key(snapshot, language, key, length);

    if (number == LAC_NONE ||
        (lac_snapshot_key_flags(snapshot, language, number) & LAC_KEY_KNOWN) == 0)
        return LAC_NONE;
    return number;
}

double lac_key_frequency(const LacSnapshot *snapshot, guint32 language, guint32 key)
{
    double frequency = 0;

    for (LacIds ids = lac_snapshot_expressions_of(snapshot, language, key); lac_ids_next(&ids);) {
        LacExpression expression;

        if (lac_snapshot_expression(snapshot, ids.id, &expression))
            frequency += (double)expression.frequency;
    }
    return frequency;
}

static double uses_of(const LacSnapshot *snapshot, guint32 id, const LacExpression *expression)
{
    return (double)expression->frequency + lac_ids_left(lac_snapshot_pairs_of(snapshot, id));
}

static float commonness_of(const LacSnapshot *snapshot, guint32 language, guint32 key, double uses)
{
    return lac_snapshot_key_flags(snapshot, language, key) & LAC_KEY_KNOWN
               ? 1 + logf(1 + (float)uses)
               : 0;
}

float lac_key_commonness(const LacSnapshot *snapshot, guint32 language, guint32 key)
{
    double uses = 0;

    for (LacIds ids = lac_snapshot_expressions_of(snapshot, language, key); lac_ids_next(&ids);) {
        LacExpression expression;

        if (lac_snapshot_expression(snapshot, ids.id, &expression))
            uses += uses_of(snapshot, ids.id, &expression);
    }
    return commonness_of(snapshot, language, key, uses);
}

void lac_fill_commonness(const LacSnapshot *snapshot, guint32 language, float *commonness)
{
    const guint32 n_keys = lac_snapshot_n_keys(snapshot, language);
    const guint32 limit = lac_snapshot_expression_limit(snapshot);
    g_autofree double *uses = g_new0(double, n_keys + 1);

    for (guint32 id = 0; id < limit; id++) {
        LacExpression expression;

        if (lac_snapshot_expression(snapshot, id, &expression) && expression.language == language)
            uses[expression.key] += uses_of(snapshot, id, &expression);
    }
    for (guint32 key = 0; key < n_keys; key++)
        commonness[key] = commonness_of(snapshot, language, key, uses[key]);
}

void lac_form_set(LacForm *form, const LacSoundRules *rules, const char *key)
{
    char sounds[LAC_MAX_SOUNDS + 1];

    G_STATIC_ASSERT(LAC_MAX_SOUNDS <= LAC_MAX_SLIP_LETTERS);
    lac_sounds(rules, key, sounds);
    lac_letters_set(&form->sounds, sounds);
    if (!lac_letters_set(&form->letters, key))
        form->letters.length = 0;
}

int lac_misspelling_cost(const LacWeights *weights, const LacForm *typed, const LacForm *meant,
                         guint edits, int limit)
{
    if (typed->letters.length == 0 || meant->letters.length == 0)
        return edits * weights->fingers[LAC_SLIP_WRONG_VOWEL];

    int ear = G_MAXINT;
    if (limit >= weights->by_ear && typed->sounds.length > 0 && meant->sounds.length > 0)
        ear = weights->by_ear +
              lac_slips_cost(weights->ear, &typed->sounds, &meant->sounds, limit - weights->by_ear);
    if (ear == G_MAXINT || ear > limit)
        return lac_slips_cost(weights->fingers, &typed->letters, &meant->letters, limit);

    int fingers = lac_slips_cost(weights->fingers, &typed->letters, &meant->letters, G_MAXINT);
    return MIN(fingers, ear + fingers * weights->ear_blend / 100);
}
