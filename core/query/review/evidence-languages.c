/* Tells the two languages apart with nothing but the lexicon: a naive Bayes classifier over the
 * runs of four bytes in its keys. So it serves any language, and is unsure in a small lexicon. */
#include "query/review/evidence-private.h"

#include "base/parallel.h"

#define GRAM_BYTES 4
#define MAX_TABLE_BITS 20
#define SLOTS_PER_PAIR_BITS 8
/* In nats. One odd run of letters, as in a name, must not outweigh the rest of a text. */
#define MAX_GRAM_WEIGHT 3.0F
#define SURE_WEIGHT 4.0F

typedef struct {
    LacEvidence *evidence;
    guint bits; /* of a slot's number */
    guint32 *counts[2];
    double totals[2];
} Model;

/* Walks the runs of a key that has a space on either side. */
typedef struct {
    const char *next;
    guint32 window;
    guint bits;
    gboolean ended;
} Grams;

static inline gboolean next_gram(Grams *grams, guint32 *slot)
{
    if (grams->ended)
        return FALSE;
    grams->ended = *grams->next == '\0';
    grams->window = grams->window << 8 | (grams->ended ? ' ' : (guchar)*grams->next++);
    *slot = (grams->window * 0x9e3779b1U) >> (32 - grams->bits);
    return TRUE;
}

static Grams grams_of(const Model *model, guint side, guint32 key)
{
    const LacEvidence *evidence = model->evidence;

    if (evidence->facts[side][key].characters == 0)
        return (Grams){.ended = TRUE};
    return (Grams){lac_snapshot_key(evidence->snapshot, evidence->languages[side], key, NULL), ' ',
                   model->bits};
}

static void count_side(guint side, guint worker, gpointer data)
{
    Model *model = data;
    const LacEvidence *evidence = model->evidence;
    guint32 *counts = model->counts[side] = g_new0(guint32, 1U << model->bits);
    guint32 n_keys = lac_snapshot_n_keys(evidence->snapshot, evidence->languages[side]);
    guint64 total = 1;
    guint32 slot = 0;

    for (guint32 key = 0; key < n_keys; key++) {
        for (Grams grams = grams_of(model, side, key); next_gram(&grams, &slot); total++)
            counts[slot]++;
    }
    model->totals[side] = (double)total;
}

static void judge_side(guint side, guint worker, gpointer data)
{
    const Model *model = data;
    const LacEvidence *evidence = model->evidence;
    guint32 n_keys = lac_snapshot_n_keys(evidence->snapshot, evidence->languages[side]);
    g_autofree float *weights = g_new0(float, 1U << model->bits);
    double scale = sqrt(model->totals[side] / model->totals[1 - side]);

    for (guint32 slot = 0; slot < 1U << model->bits; slot++) {
        /* The key that is judged has added one to its own side. */
        guint32 own = model->counts[side][slot];
        if (own > 0)
            weights[slot] = CLAMP(logf((float)((model->counts[1 - side][slot] * scale + 0.5) /
                                               ((own - 1) / scale + 0.5))),
                                  -MAX_GRAM_WEIGHT, MAX_GRAM_WEIGHT);
    }
    for (guint32 key = 0; key < n_keys; key++) {
        float sum = 0;
        guint32 slot = 0;
        for (Grams grams = grams_of(model, side, key); next_gram(&grams, &slot);)
            sum += weights[slot];
        /* Runs overlap, so each byte has spoken several times. */
        evidence->facts[side][key].foreign = sum / GRAM_BYTES;
    }
}

void lac_weigh_languages(LacEvidence *evidence)
{
    Model model = {evidence,
                   MIN(g_bit_storage(evidence->n_pairs) + SLOTS_PER_PAIR_BITS, MAX_TABLE_BITS)};

    lac_parallel_for(2, count_side, &model);
    lac_parallel_for(2, judge_side, &model);
    for (LacStudiedPair *pair = evidence->pairs; pair < evidence->pairs + evidence->n_pairs;
         pair++) {
        float sum = lac_facts_of(evidence, pair, LAC_SOURCE)->foreign +
                    lac_facts_of(evidence, pair, LAC_TARGET)->foreign;
        pair->signs[LAC_SIGN_FOREIGN] = CLAMP(sum / SURE_WEIGHT, 0, 1);
    }
    g_free(model.counts[0]);
    g_free(model.counts[1]);
}
