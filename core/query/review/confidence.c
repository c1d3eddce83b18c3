#include "query/review/evidence-private.h"

#include <string.h>

#define N_WEIGHTS (LAC_N_SIGNS + 1)
#define BIAS LAC_N_SIGNS
#define MAX_EXAMPLES 20000 /* of each kind */
#define N_ROUNDS 12
/* How firmly each weight holds to its built-in value, in examples. */
#define STIFFNESS 0.5

/* Rounded from a fit to a German–English dictionary and to a thin sample of it, both with pairs
 * spoiled on purpose, at two right pairs to one wrong. The score's weight is a guess, since that
 * dictionary has none. */
static const double built_in[N_WEIGHTS] = {
    [LAC_SIGN_TRANSLATED] = 0.5, [LAC_SIGN_UNTRANSLATED] = -0.7,
    [LAC_SIGN_LIKENESS] = 1.8,   [LAC_SIGN_LENGTH] = -1.7,
    [LAC_SIGN_WORDS] = 0,        [LAC_SIGN_SYNONYMS] = 4.4,
    [LAC_SIGN_RIVALS] = -0.9,    [LAC_SIGN_MEAN_BOND] = 1.6,
    [LAC_SIGN_BEST_BOND] = 0.3,  [LAC_SIGN_WORST_BOND] = 3.5,
    [LAC_SIGN_NOVELTY] = 2.2,    [LAC_SIGN_FOREIGN] = -7,
    [LAC_SIGN_SCORE] = 1.5,      [BIAS] = 0.7,
};

static double predict(const double weights[N_WEIGHTS], const LacStudiedPair *pair)
{
    double sum = weights[BIAS];

    for (guint i = 0; i < LAC_N_SIGNS; i++)
        sum += weights[i] * pair->signs[i];
    return 1 / (1 + exp(-sum));
}

/* Solves matrix × step = the last column, which then holds the step. The matrix is positive
 * definite, so no pivot is zero. */
static void solve(double system[N_WEIGHTS][N_WEIGHTS + 1])
{
    for (guint pivot = 0; pivot < N_WEIGHTS; pivot++) {
        for (guint row = 0; row < N_WEIGHTS; row++) {
            double factor = system[row][pivot] / system[pivot][pivot];
            for (guint column = pivot; column <= N_WEIGHTS && row != pivot; column++)
                system[row][column] -= factor * system[pivot][column];
        }
    }
    for (guint row = 0; row < N_WEIGHTS; row++)
        system[row][N_WEIGHTS] /= system[row][row];
}

static void add_example(double system[N_WEIGHTS][N_WEIGHTS + 1], const double weights[N_WEIGHTS],
                        const LacStudiedPair *pair, guint is_right, double share)
{
    double guess = predict(weights, pair);
    /* The floor keeps Newton's method from leaping where the guess is sure and wrong. */
    double curvature = share * fmax(guess * (1 - guess), fabs(is_right - guess) / 4);
    double signs[N_WEIGHTS] = {[BIAS] = 1};

    for (guint i = 0; i < LAC_N_SIGNS; i++)
        signs[i] = pair->signs[i];
    for (guint i = 0; i < N_WEIGHTS; i++) {
        for (guint j = 0; j < N_WEIGHTS; j++)
            system[i][j] += curvature * signs[i] * signs[j];
        system[i][N_WEIGHTS] += share * (is_right - guess) * signs[i];
    }
}

/* Logistic regression by Newton's method. Both kinds weigh as much as the rarer one, so a million
 * pairs that were imported as accepted do not drown a dozen rejections. */
static void learn(double weights[N_WEIGHTS], GPtrArray *const examples[2])
{
    double rarer = MIN(examples[0]->len, examples[1]->len);

    for (guint round = 0; round < N_ROUNDS; round++) {
        double system[N_WEIGHTS][N_WEIGHTS + 1] = {{0}};

        for (guint is_right = 0; is_right < 2; is_right++) {
            const GPtrArray *kind = examples[is_right];
            guint count = MIN(kind->len, MAX_EXAMPLES);
            for (guint64 i = 0; i < count; i++)
                add_example(system, weights, g_ptr_array_index(kind, i * kind->len / count),
                            is_right, rarer / count);
        }
        for (guint i = 0; i < N_WEIGHTS; i++) {
            system[i][i] += STIFFNESS;
            system[i][N_WEIGHTS] += STIFFNESS * (built_in[i] - weights[i]);
        }
        solve(system);
        for (guint i = 0; i < N_WEIGHTS; i++)
            weights[i] += system[i][N_WEIGHTS];
    }
}

/* Whether @now still has the pair that was studied, and if so with which status. */
static gboolean status_now(const LacEvidence *evidence, const LacSnapshot *now,
                           const LacStudiedPair *studied, LacStatus *status)
{
    LacPair pair;
    gboolean exists = lac_snapshot_pair_in(now, studied->id, evidence->direction, &pair);

    *status = pair.status;
    return exists && pair.source == studied->expressions[LAC_SOURCE] &&
           pair.target == studied->expressions[LAC_TARGET];
}

gboolean lac_evidence_is_complete(const LacEvidence *evidence, const LacSnapshot *now,
                                  LacDirection direction)
{
    guint32 unstudied = 0;
    LacStatus status;
    LacPair pair;

    if (direction.from != evidence->direction.from || direction.to != evidence->direction.to)
        return FALSE;
    for (guint32 id = 0; id < lac_snapshot_pair_limit(now); id++)
        unstudied += lac_snapshot_pair_in(now, id, direction, &pair);
    for (guint32 i = 0; i < evidence->n_pairs; i++)
        unstudied -= status_now(evidence, now, &evidence->pairs[i], &status);
    return unstudied == 0;
}

LacConfidences *lac_confidences_new(const LacEvidence *evidence, const LacSnapshot *now)
{
    g_autoptr(GPtrArray) wrong = g_ptr_array_new();
    g_autoptr(GPtrArray) right = g_ptr_array_new();
    LacConfidences *confidences = g_new0(LacConfidences, 1);
    const LacStudiedPair *end = evidence->pairs + evidence->n_pairs;
    double weights[N_WEIGHTS];
    LacStatus status;

    for (LacStudiedPair *pair = evidence->pairs; pair < end; pair++) {
        if (status_now(evidence, now, pair, &status) && status != LAC_STATUS_CANDIDATE &&
            status != LAC_STATUS_FORBIDDEN)
            g_ptr_array_add(status == LAC_STATUS_ACCEPTED ? right : wrong, pair);
    }
    memcpy(weights, built_in, sizeof weights);
    confidences->learned = MIN(wrong->len, right->len) >= LAC_MIN_EXAMPLES;
    if (confidences->learned)
        learn(weights, (GPtrArray *const[]){wrong, right});

    confidences->limit = lac_snapshot_pair_limit(evidence->snapshot);
    confidences->of_pair = g_new(float, (gsize)confidences->limit + 1);
    for (guint32 id = 0; id < confidences->limit; id++)
        confidences->of_pair[id] = NAN;
    for (const LacStudiedPair *pair = evidence->pairs; pair < end; pair++) {
        if (status_now(evidence, now, pair, &status))
            confidences->of_pair[pair->id] = (float)predict(weights, pair);
    }
    return confidences;
}

void lac_confidences_free(LacConfidences *confidences)
{
    g_free(confidences->of_pair);
    g_free(confidences);
}

LacConfidences *lac_confidences_for(LacSnapshot *snapshot, LacDirection direction,
                                    LacProgress *progress, GError **error)
{
    g_autoptr(LacEvidence) evidence = lac_evidence_gather(snapshot, direction, progress, error);

    return evidence != NULL ? lac_confidences_new(evidence, snapshot) : NULL;
}
