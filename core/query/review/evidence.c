#include "query/review/evidence-private.h"

#include "base/huge.h"
#include "base/parallel.h"
#include "text/distance.h"

#include <glib/gi18n-lib.h>
#include <stdatomic.h>
#include <xxhash.h>

#define RUN_LENGTH 4096
#define PIECE_BYTES 5
#define MAX_LIKENESS_BYTES 64

typedef struct {
    const LacEvidence *evidence;
    LacRunFunc func;
    gpointer data;
    LacProgress *progress;
    _Atomic(GError *) failure;
} Runs;

guint lac_evidence_n_runs(const LacEvidence *evidence)
{
    return (evidence->n_pairs + RUN_LENGTH - 1) / RUN_LENGTH;
}

static void do_run(guint run, guint worker, gpointer data)
{
    Runs *runs = data;
    const LacEvidence *evidence = runs->evidence;
    guint32 first = run * RUN_LENGTH;
    GError *error = NULL;
    GError *none = NULL;

    if (runs->failure == NULL &&
        lac_progress_report(runs->progress, first, evidence->n_pairs, &error))
        runs->func(evidence->pairs + first,
                   evidence->pairs + MIN(first + RUN_LENGTH, evidence->n_pairs), run, runs->data,
                   &error);
    if (error != NULL && !atomic_compare_exchange_strong(&runs->failure, &none, error))
        g_error_free(error);
}

gboolean lac_evidence_each_run(const LacEvidence *evidence, LacRunFunc func, gpointer data,
                               LacProgress *progress, GError **error)
{
    Runs runs = {evidence, func, data, progress};

    lac_parallel_for(lac_evidence_n_runs(evidence), do_run, &runs);
    if (runs.failure == NULL)
        return TRUE;
    g_propagate_error(error, runs.failure);
    return FALSE;
}

static void list_pairs(LacEvidence *evidence)
{
    const LacSnapshot *snapshot = evidence->snapshot;
    LacExpression source;
    LacExpression target;
    LacPair pair;

    evidence->pairs = lac_huge(g_new(LacStudiedPair, (gsize)lac_snapshot_n_pairs(snapshot) + 1));
    for (guint32 id = 0; id < lac_snapshot_pair_limit(snapshot); id++) {
        if (!lac_snapshot_pair_in(snapshot, id, evidence->direction, &pair))
            continue;
        lac_snapshot_expression(snapshot, pair.source, &source);
        lac_snapshot_expression(snapshot, pair.target, &target);
        evidence->pairs[evidence->n_pairs++] = (LacStudiedPair){
            .id = id,
            .status = pair.status,
            .expressions = {pair.source, pair.target},
            .keys = {source.key, target.key},
            .signs = {[LAC_SIGN_SCORE] = (float)pair.score},
        };
    }
}

/* A word's beginning stands for its inflected forms, and its end for the head of a compound. */
static void add_pieces(GArray *pieces, LacKeyFacts *facts, const char *word, gsize length)
{
    guint32 hashes[] = {XXH3_64bits(word, MIN(length, PIECE_BYTES)), 0};
    guint count = 1;

    if (length > PIECE_BYTES + 2)
        hashes[count++] = ~XXH3_64bits(word + length - PIECE_BYTES - 1, PIECE_BYTES + 1);
    for (guint i = 0; i < count && facts->n_pieces < LAC_MAX_PIECES; i++) {
        guint32 known = facts->first_piece;
        while (known < pieces->len && g_array_index(pieces, guint32, known) != hashes[i])
            known++;
        if (known == pieces->len) {
            lac_huge_append(pieces, &hashes[i]);
            facts->n_pieces++;
        }
    }
}

static void describe_keys(guint side, guint worker, gpointer data)
{
    LacEvidence *evidence = data;
    guint32 language = evidence->languages[side];
    GArray *pieces = evidence->pieces[side] = g_array_new(FALSE, FALSE, sizeof(guint32));
    g_auto(LacWords) words = {0};

    for (guint32 i = 0; i < evidence->n_pairs; i++) {
        guint32 key = evidence->pairs[i].keys[side];
        LacKeyFacts *facts = &evidence->facts[side][key];
        guint32 length = 0;

        lac_fetch_keys_ahead(evidence, &evidence->pairs[i]);
        if (facts->characters > 0)
            continue;

        const char *text = lac_snapshot_key(evidence->snapshot, language, key, &length);
        lac_words_split(&words, LAC_FOLDING_DEFAULT, text, length);
        facts->characters = g_utf8_strlen(text, length);
        facts->first_piece = pieces->len;
        for (const LacWord *word = words.words; word < words.words + words.n_words; word++) {
            gboolean is_neutral = (word->flags & LAC_WORD_NEUTRAL) != 0;
            facts->has_neutral |= is_neutral;
            facts->words += !is_neutral;
            add_pieces(pieces, facts, words.key + word->key_start, word->key_end - word->key_start);
        }
    }
}

static float log_ratio(guint32 one, guint32 other)
{
    return logf((float)(one + 1) / (float)(other + 1));
}

/* These three signs are distances from the lexicon's own mean. */
static void weigh_sizes_and_scores(LacEvidence *evidence)
{
    double lengths = 0;
    double words = 0;
    double scores = 0;
    double squares = 0;
    double n_scores = 0;

    for (LacStudiedPair *pair = evidence->pairs; pair < evidence->pairs + evidence->n_pairs;
         pair++) {
        const LacKeyFacts *source = lac_facts_of(evidence, pair, LAC_SOURCE);
        const LacKeyFacts *target = lac_facts_of(evidence, pair, LAC_TARGET);
        double score = pair->signs[LAC_SIGN_SCORE];

        lengths += pair->signs[LAC_SIGN_LENGTH] = log_ratio(source->characters, target->characters);
        words += pair->signs[LAC_SIGN_WORDS] = log_ratio(source->words, target->words);
        if (isfinite(score)) {
            scores += score;
            squares += score * score;
            n_scores++;
        }
    }

    double mean = scores / fmax(n_scores, 1);
    double deviation = sqrt(fmax(squares / fmax(n_scores, 1) - mean * mean, 1e-12));
    for (LacStudiedPair *pair = evidence->pairs; pair < evidence->pairs + evidence->n_pairs;
         pair++) {
        float *signs = pair->signs;
        signs[LAC_SIGN_LENGTH] =
            fmin(fabs(signs[LAC_SIGN_LENGTH] - lengths / evidence->n_pairs), 2);
        signs[LAC_SIGN_WORDS] = fmin(fabs(signs[LAC_SIGN_WORDS] - words / evidence->n_pairs), 2);
        signs[LAC_SIGN_SCORE] =
            isfinite(signs[LAC_SIGN_SCORE]) ? tanh((signs[LAC_SIGN_SCORE] - mean) / deviation) : 0;
    }
}

static void weigh_likeness(const LacEvidence *evidence, LacRuler *ruler, LacStudiedPair *pair)
{
    guint32 lengths[2];
    const char *keys[2];
    guint32 longest = MAX(lac_facts_of(evidence, pair, LAC_SOURCE)->characters,
                          lac_facts_of(evidence, pair, LAC_TARGET)->characters);

    for (guint side = 0; side < 2; side++)
        keys[side] = lac_snapshot_key(evidence->snapshot, evidence->languages[side],
                                      pair->keys[side], &lengths[side]);
    if (MAX(lengths[0], lengths[1]) > MAX_LIKENESS_BYTES)
        return;
    lac_ruler_set(ruler, LAC_METRIC_DAMERAU, keys[0], lengths[0]);

    float likeness =
        1 - (float)lac_ruler_measure(ruler, keys[1], lengths[1], longest) / (float)longest;
    /* Any two words have a few letters in common. */
    pair->signs[LAC_SIGN_LIKENESS] = likeness * likeness;
    /* The letters that cognates share have taught the other language's model to know them. */
    pair->signs[LAC_SIGN_FOREIGN] *= 1 - likeness * likeness;
}

static void weigh_coverage(const LacCoverage *coverage, LacStudiedPair *pair)
{
    pair->signs[LAC_SIGN_TRANSLATED] = 1;
    pair->clashes = TRUE;
    for (guint side = 0; side < 2; side++) {
        const LacCoveredText *text = lac_coverage_text(coverage, side);
        float counted = (float)MAX(text->n_counted, 1);
        guint known = 0;

        for (guint32 i = 0; i < text->words.n_words; i++)
            known += text->states[i] == LAC_STATE_KNOWN;
        pair->signs[LAC_SIGN_TRANSLATED] =
            fminf(pair->signs[LAC_SIGN_TRANSLATED], (float)text->n_covered / counted);
        pair->clashes &= known > 0 && known + text->n_covered == text->n_counted;
        pair->signs[LAC_SIGN_UNTRANSLATED] += (float)known / counted / 2;
    }
}

static gboolean weigh_texts(LacStudiedPair *first, LacStudiedPair *end, guint run, gpointer data,
                            GError **error)
{
    const LacEvidence *evidence = data;
    g_autoptr(LacCoverage) coverage =
        lac_coverage_new(evidence->snapshot, evidence->direction, NULL, 0);
    g_auto(LacRuler) ruler = {0};
    LacExpression source;
    LacExpression target;

    for (LacStudiedPair *pair = first; pair < end; pair++) {
        lac_fetch_keys_ahead(evidence, pair);
        weigh_likeness(evidence, &ruler, pair);
        /* A single word has no parts. */
        if (lac_facts_of(evidence, pair, LAC_SOURCE)->words < 2 ||
            lac_facts_of(evidence, pair, LAC_TARGET)->words < 2)
            continue;
        lac_snapshot_expression(evidence->snapshot, pair->expressions[LAC_SOURCE], &source);
        lac_snapshot_expression(evidence->snapshot, pair->expressions[LAC_TARGET], &target);
        lac_coverage_leave_out(coverage, pair->id);
        if (!lac_coverage_run(coverage, source.text, source.length, target.text, target.length,
                              NULL, error))
            return FALSE;
        weigh_coverage(coverage, pair);
    }
    return TRUE;
}

LacEvidence *lac_evidence_gather(LacSnapshot *snapshot, LacDirection direction,
                                 LacProgress *progress, GError **error)
{
    g_autoptr(LacEvidence) evidence = g_atomic_rc_box_new0(LacEvidence);

    *evidence =
        (LacEvidence){lac_snapshot_ref(snapshot), direction, {direction.from, direction.to}};
    lac_progress_begin(progress, _("Studying the languages"));
    list_pairs(evidence);
    for (guint side = 0; side < 2; side++)
        evidence->facts[side] = lac_huge(g_new0(
            LacKeyFacts, (gsize)lac_snapshot_n_keys(snapshot, evidence->languages[side]) + 1));
    lac_parallel_for(2, describe_keys, evidence);
    if (!lac_progress_check(progress, error))
        return NULL;
    weigh_sizes_and_scores(evidence);
    lac_weigh_languages(evidence);

    lac_progress_begin(progress, _("Comparing the pairs with each other"));
    if (!lac_weigh_bonds(evidence, progress, error) || !lac_weigh_rivals(evidence, progress, error))
        return NULL;
    lac_progress_begin(progress, _("Covering each pair with the others"));
    if (!lac_evidence_each_run(evidence, weigh_texts, evidence, progress, error))
        return NULL;
    return g_steal_pointer(&evidence);
}

LacEvidence *lac_evidence_ref(LacEvidence *evidence)
{
    return g_atomic_rc_box_acquire(evidence);
}

static void clear(gpointer data)
{
    LacEvidence *evidence = data;

    lac_snapshot_unref(evidence->snapshot);
    g_free(evidence->pairs);
    for (guint side = 0; side < 2; side++) {
        g_free(evidence->facts[side]);
        g_array_unref(evidence->pieces[side]);
    }
}

void lac_evidence_unref(LacEvidence *evidence)
{
    g_atomic_rc_box_release_full(evidence, clear);
}
