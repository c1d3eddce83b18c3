#include "query/lookup/ranking.h"

const LacWeights lac_weights = {
    .fingers =
        {
            [LAC_SLIP_ACCENT] = 5,
            [LAC_SLIP_SEPARATOR] = 25,
            [LAC_SLIP_WRONG] = 95,
            [LAC_SLIP_WRONG_VOWEL] = 62,
            [LAC_SLIP_WRONG_SOUND] = 65,
            [LAC_SLIP_WRONG_KEY] = 72,
            [LAC_SLIP_WRONG_ECHO] = 78,
            [LAC_SLIP_MISSING] = 48,
            [LAC_SLIP_MISSING_VOWEL] = 42,
            [LAC_SLIP_MISSING_WEAK] = 44,
            [LAC_SLIP_MISSING_DOUBLE] = 28,
            [LAC_SLIP_EXTRA] = 85,
            [LAC_SLIP_EXTRA_VOWEL] = 66,
            [LAC_SLIP_EXTRA_KEY] = 70,
            [LAC_SLIP_EXTRA_ECHO] = 62,
            [LAC_SLIP_EXTRA_DOUBLE] = 42,
            [LAC_SLIP_SWAP] = 42,
            [LAC_SLIP_SWAP_ACROSS] = 70,
            [LAC_SLIP_MOVE] = 70,
            [LAC_SLIP_AT_START] = 20,
            [LAC_SLIP_MISSING_AT_END] = 10,
            [LAC_SLIP_EXTRA_AT_END] = 10,
            [LAC_SLIP_WRONG_AT_END] = 10,
        },
    .ear =
        {
            [LAC_SLIP_WRONG] = 80,
            [LAC_SLIP_WRONG_VOWEL] = 15,
            [LAC_SLIP_WRONG_SOUND] = 25,
            [LAC_SLIP_WRONG_KEY] = 80,
            [LAC_SLIP_WRONG_ECHO] = 80,
            [LAC_SLIP_MISSING] = 50,
            [LAC_SLIP_MISSING_VOWEL] = 20,
            [LAC_SLIP_MISSING_WEAK] = 35,
            [LAC_SLIP_EXTRA] = 70,
            [LAC_SLIP_EXTRA_VOWEL] = 25,
            [LAC_SLIP_EXTRA_KEY] = 70,
            [LAC_SLIP_EXTRA_ECHO] = 70,
            [LAC_SLIP_SWAP] = 40,
            [LAC_SLIP_SWAP_ACROSS] = 80,
            [LAC_SLIP_MOVE] = 80,
            [LAC_SLIP_AT_START] = 10,
            [LAC_SLIP_MISSING_AT_END] = 10,
            [LAC_SLIP_EXTRA_AT_END] = 10,
            [LAC_SLIP_WRONG_AT_END] = 10,
        },
    .by_ear = 50,
    .ear_blend = 15,
    .commonness = 60,
};

float lac_key_commonness(const LacSnapshot *snapshot, guint32 language, guint32 key)
{
    float uses = 0;

    if ((lac_snapshot_key_flags(snapshot, language, key) & LAC_KEY_KNOWN) == 0)
        return 0;
    for (LacIds ids = lac_snapshot_expressions_of(snapshot, language, key); lac_ids_next(&ids);) {
        LacExpression expression;

        if (lac_snapshot_expression(snapshot, ids.id, &expression))
            uses += (float)expression.frequency +
                    (float)lac_ids_left(lac_snapshot_pairs_of(snapshot, ids.id));
    }
    return 1 + logf(1 + uses);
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
                         guint edits)
{
    if (typed->letters.length == 0 || meant->letters.length == 0)
        return edits * weights->fingers[LAC_SLIP_WRONG_VOWEL];

    int fingers = lac_slips_cost(weights->fingers, &typed->letters, &meant->letters);
    int ear = weights->by_ear + fingers * weights->ear_blend / 100;

    if (ear >= fingers || typed->sounds.length == 0 || meant->sounds.length == 0)
        return fingers;
    ear += lac_slips_cost(weights->ear, &typed->sounds, &meant->sounds);
    return MIN(fingers, ear);
}
