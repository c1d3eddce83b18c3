/* The checks that weigh a pair against the rest of the lexicon. */
#include "query/review/checks-private.h"

#include <string.h>

/* In nats: the evidence for the other language on each side, and on both together. */
#define SWAPPED_EACH 0.5F
#define SWAPPED_BOTH 4.0F
#define SWAPPED_SURELY 12.0F
#define SWAPPED_WITH_ENTRIES 0.5F
#define WRONG_LANGUAGE 6.0F
#define WRONG_LANGUAGE_PER_CHARACTER 0.3F

#define ODD_LOG_RATIO 1.4F /* four times the usual ratio */
#define ODD_DIFFERENCE 20
#define WEAK_BOND 0.25F
#define ALIKE 0.3F
#define MAX_ECHOES 32

static const LacKeyFacts *facts(const LacInspector *inspector, guint side)
{
    return lac_facts_of(inspector->evidence, inspector->pair, side);
}

/* Loanwords, names, idioms and explanations look wrong in many ways, but other pairs back them. */
static gboolean is_backed(const LacInspector *inspector)
{
    const float *signs = inspector->pair->signs;

    return signs[LAC_SIGN_SYNONYMS] > 0 || signs[LAC_SIGN_MEAN_BOND] > WEAK_BOND;
}

/* Whether another translation of the other side has a word in common with @side. */
static gboolean is_echoed(LacInspector *inspector, guint side)
{
    const LacSnapshot *snapshot = inspector->evidence->snapshot;
    guint32 other = inspector->pair->expressions[1 - side];
    LacIds ids = lac_snapshot_pairs_of(snapshot, other);
    LacPair rival;

    for (guint i = 0; i < MAX_ECHOES && lac_ids_next(&ids); i++) {
        if (ids.id != inspector->pair->id &&
            lac_snapshot_pair_in(snapshot, ids.id, inspector->evidence->direction, &rival) &&
            lac_status_counts(rival.status) &&
            lac_share_a_word(inspector->sides[side].text,
                             lac_snapshot_text(snapshot, lac_pair_other(&rival, other))))
            return TRUE;
    }
    return FALSE;
}

gboolean lac_test_identical(LacInspector *inspector, LacFinding *finding)
{
    const LacExpression *sides = inspector->sides;

    /* Numbers, symbols and acronyms are the same in any language. */
    return strcmp(sides[LAC_SOURCE].text, sides[LAC_TARGET].text) == 0 &&
           facts(inspector, LAC_SOURCE)->words > 0 &&
           facts(inspector, LAC_SOURCE)->characters > 1 &&
           !lac_is_acronym(sides[LAC_SOURCE].text, sides[LAC_SOURCE].length);
}

/* The expression of the other side's language that is spelled as this side is, or LAC_NONE. */
static guint32 namesake(const LacInspector *inspector, guint side)
{
    return lac_snapshot_find_expression(inspector->evidence->snapshot,
                                        inspector->evidence->languages[1 - side],
                                        inspector->sides[side].text);
}

static guint32 count_pairs(const LacSnapshot *snapshot, guint32 one, guint32 other)
{
    return lac_ids_left(lac_snapshot_pairs_of(snapshot, one)) +
           lac_ids_left(lac_snapshot_pairs_of(snapshot, other));
}

gboolean lac_test_swapped(LacInspector *inspector, LacFinding *finding)
{
    const LacSnapshot *snapshot = inspector->evidence->snapshot;
    const guint32 *own = inspector->pair->expressions;
    float source = facts(inspector, LAC_SOURCE)->foreign;
    float target = facts(inspector, LAC_TARGET)->foreign;

    if ((source + target < SWAPPED_SURELY && is_backed(inspector)) ||
        strcmp(inspector->sides[LAC_SOURCE].text, inspector->sides[LAC_TARGET].text) == 0)
        return FALSE;
    if (MIN(source, target) > SWAPPED_EACH && source + target > SWAPPED_BOTH)
        return TRUE;
    if (source + target < SWAPPED_WITH_ENTRIES)
        return FALSE;

    /* Less will do where both sides are better established as entries of the other language. */
    guint32 one = namesake(inspector, LAC_SOURCE);
    guint32 other = one != LAC_NONE ? namesake(inspector, LAC_TARGET) : LAC_NONE;
    return other != LAC_NONE && count_pairs(snapshot, own[0], own[1]) == 2;
}

gboolean lac_test_wrong_language(LacInspector *inspector, LacFinding *finding)
{
    for (guint side = 0; side < 2; side++) {
        const LacKeyFacts *own = facts(inspector, side);
        /* A loanword stands on both sides, and another check has swapped sides. */
        if (own->foreign > WRONG_LANGUAGE &&
            own->foreign > WRONG_LANGUAGE_PER_CHARACTER * (float)own->characters &&
            inspector->pair->signs[LAC_SIGN_LIKENESS] < ALIKE &&
            inspector->pair->signs[LAC_SIGN_SYNONYMS] == 0 &&
            !lac_test_swapped(inspector, finding)) {
            finding->expression = inspector->pair->expressions[side];
            return TRUE;
        }
    }
    return FALSE;
}

gboolean lac_test_length(LacInspector *inspector, LacFinding *finding)
{
    guint32 source = facts(inspector, LAC_SOURCE)->characters;
    guint32 target = facts(inspector, LAC_TARGET)->characters;
    const LacExpression *shorter = &inspector->sides[source < target ? LAC_SOURCE : LAC_TARGET];

    return inspector->pair->signs[LAC_SIGN_LENGTH] > ODD_LOG_RATIO &&
           MAX(source, target) - MIN(source, target) >= ODD_DIFFERENCE &&
           !lac_is_acronym(shorter->text, shorter->length) && !is_backed(inspector) &&
           !is_echoed(inspector, source < target ? LAC_TARGET : LAC_SOURCE);
}

gboolean lac_test_redundant(LacInspector *inspector, LacFinding *finding)
{
    return inspector->pair->signs[LAC_SIGN_TRANSLATED] >= 1;
}

gboolean lac_test_suspect(LacInspector *inspector, LacFinding *finding)
{
    const LacStudiedPair *pair = inspector->pair;

    return pair->clashes && pair->unbonded && pair->signs[LAC_SIGN_SYNONYMS] == 0 &&
           pair->signs[LAC_SIGN_LIKENESS] < ALIKE && !is_echoed(inspector, LAC_SOURCE) &&
           !is_echoed(inspector, LAC_TARGET);
}
