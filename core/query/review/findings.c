/* Runs the checks, and keeps what they find. */
#include "query/review/checks-private.h"

#include <glib/gi18n-lib.h>

#define DISMISSED_PREFIX "dismissed/"

LacFindings *lac_findings_new_empty(LacSnapshot *snapshot, LacDirection direction)
{
    LacFindings *findings = g_atomic_rc_box_new0(LacFindings);

    findings->snapshot = lac_snapshot_ref(snapshot);
    findings->direction = direction;
    for (guint check = 0; check < LAC_N_CHECKS; check++)
        findings->of_check[check] = g_array_new(FALSE, FALSE, sizeof(LacFinding));
    return findings;
}

LacFindings *lac_findings_ref(LacFindings *findings)
{
    return g_atomic_rc_box_acquire(findings);
}

static void clear(gpointer data)
{
    LacFindings *findings = data;

    lac_snapshot_unref(findings->snapshot);
    for (guint check = 0; check < LAC_N_CHECKS; check++)
        g_array_unref(findings->of_check[check]);
}

void lac_findings_unref(LacFindings *findings)
{
    g_atomic_rc_box_release_full(findings, clear);
}

LacFindings *lac_findings_in(const LacFindings *findings, const LacSnapshot *now)
{
    LacFindings *left = lac_findings_new_empty(findings->snapshot, findings->direction);
    LacChecks enabled = lac_checks_enabled(now);

    for (guint check = 0; check < LAC_N_CHECKS; check++) {
        const GArray *found = findings->of_check[check];
        for (guint i = 0; (enabled & LAC_CHECK_BIT(check)) != 0 && i < found->len; i++) {
            const LacFinding *finding = &g_array_index(found, LacFinding, i);
            if (lac_finding_holds(findings, finding, now))
                g_array_append_val(left->of_check[check], *finding);
        }
    }
    return left;
}

guint lac_findings_count(const LacFindings *findings, LacChecks checks)
{
    guint count = 0;

    for (guint check = 0; check < LAC_N_CHECKS; check++)
        count += (checks & LAC_CHECK_BIT(check)) != 0 ? findings->of_check[check]->len : 0;
    return count;
}

void lac_finding_texts(const LacFindings *findings, const LacFinding *finding, const char *texts[2])
{
    LacExpression expression;
    LacPair pair;

    if (lac_snapshot_pair_in(findings->snapshot, finding->pair, findings->direction, &pair)) {
        texts[LAC_SOURCE] = lac_snapshot_text(findings->snapshot, pair.source);
        texts[LAC_TARGET] = lac_snapshot_text(findings->snapshot, pair.target);
        return;
    }
    lac_snapshot_expression(findings->snapshot, finding->expression, &expression);
    texts[LAC_SOURCE] = expression.language == findings->direction.from ? expression.text : "";
    texts[LAC_TARGET] = expression.language == findings->direction.from ? "" : expression.text;
}

/* Dismissing */

static char *dismissal_name(const LacFindings *findings, const LacFinding *finding)
{
    gboolean is_reversed = findings->direction.from > findings->direction.to;
    const char *texts[2];

    lac_finding_texts(findings, finding, texts);
    return g_strconcat(DISMISSED_PREFIX, lac_check_name(finding->check), "/", texts[is_reversed],
                       "\t", texts[!is_reversed], NULL);
}

gboolean lac_finding_is_dismissed(const LacFindings *findings, const LacFinding *finding,
                                  const LacSnapshot *snapshot)
{
    g_autofree char *name = dismissal_name(findings, finding);

    return lac_snapshot_property(snapshot, name) != NULL;
}

void lac_finding_dismiss(const LacFindings *findings, const LacFinding *finding, LacEdit *edit)
{
    /* Which of two variants is reported can change as the lexicon grows. */
    const LacFinding both[] = {*finding, {finding->check, finding->twin}};
    gboolean is_mutual = lac_check_table[finding->check].fix == LAC_FIX_MERGE;

    for (guint i = 0; i < 1U + is_mutual; i++) {
        g_autofree char *name = dismissal_name(findings, &both[i]);
        lac_edit_set_property(edit, name, "");
    }
}

void lac_findings_add(LacFindings *findings, LacFinding finding)
{
    if (!lac_finding_is_dismissed(findings, &finding, findings->snapshot))
        g_array_append_val(findings->of_check[finding.check], finding);
}

/* Running */

typedef struct {
    const LacEvidence *evidence;
    LacChecks checks;
    GArray **of_run;
} Inspection;

static gboolean inspect_run(LacStudiedPair *first, LacStudiedPair *end, guint run, gpointer data,
                            GError **error)
{
    const Inspection *inspection = data;
    LacInspector inspector = {inspection->evidence};
    GArray *found = inspection->of_run[run] = g_array_new(FALSE, FALSE, sizeof(LacFinding));

    for (const LacStudiedPair *pair = first; pair < end; pair++) {
        lac_fetch_keys_ahead(inspection->evidence, pair);
        if (!lac_status_counts(pair->status))
            continue;
        inspector.pair = pair;
        for (guint side = 0; side < 2; side++)
            lac_snapshot_expression(inspection->evidence->snapshot, pair->expressions[side],
                                    &inspector.sides[side]);
        for (guint check = 0; check < LAC_N_CHECKS; check++) {
            LacFinding finding = {check, pair->id, LAC_NONE, LAC_NONE};
            LacPairTest test = lac_check_table[check].test;
            if (test != NULL && (inspection->checks & LAC_CHECK_BIT(check)) != 0 &&
                test(&inspector, &finding))
                g_array_append_val(found, finding);
        }
    }
    lac_words_clear(&inspector.words[LAC_SOURCE]);
    lac_words_clear(&inspector.words[LAC_TARGET]);
    return TRUE;
}

static gboolean inspect_pairs(LacFindings *findings, const LacEvidence *evidence, LacChecks checks,
                              LacProgress *progress, GError **error)
{
    guint n_runs = lac_evidence_n_runs(evidence);
    g_autofree GArray **of_run = g_new0(GArray *, n_runs + 1);
    Inspection inspection = {evidence, checks, of_run};

    lac_progress_begin(progress, _("Checking pairs"));

    gboolean done = lac_evidence_each_run(evidence, inspect_run, &inspection, progress, error);
    for (guint run = 0; run < n_runs; run++) {
        g_autoptr(GArray) found = of_run[run];
        for (guint i = 0; done && i < found->len; i++)
            lac_findings_add(findings, g_array_index(found, LacFinding, i));
    }
    return done;
}

static void find_unpaired(LacFindings *findings)
{
    const LacSnapshot *snapshot = findings->snapshot;
    LacExpression expression;

    for (guint32 id = 0; id < lac_snapshot_expression_limit(snapshot); id++) {
        if (lac_ids_left(lac_snapshot_pairs_of(snapshot, id)) == 0 &&
            lac_snapshot_expression(snapshot, id, &expression) &&
            (expression.language == findings->direction.from ||
             expression.language == findings->direction.to))
            lac_findings_add(findings, (LacFinding){LAC_CHECK_UNPAIRED, LAC_NONE, id, LAC_NONE});
    }
}

LacFindings *lac_findings_new(LacSnapshot *snapshot, LacDirection direction, LacChecks checks,
                              const LacEvidence *evidence, LacProgress *progress, GError **error)
{
    g_autoptr(LacFindings) findings = lac_findings_new_empty(snapshot, direction);
    g_autoptr(LacEdit) trial = lac_edit_begin_trial(snapshot);
    g_autoptr(LacEvidence) gathered = NULL;

    if (!lac_find_repairs(findings, trial, checks, progress, error))
        return NULL;
    /* A word list has no pairs, and that is no fault. */
    if (direction.to == LAC_NONE)
        return g_steal_pointer(&findings);
    if ((checks & LAC_CHECK_BIT(LAC_CHECK_UNPAIRED)) != 0)
        find_unpaired(findings);
    if ((checks & ~LAC_SAFE_CHECKS & ~LAC_CHECK_BIT(LAC_CHECK_UNPAIRED)) == 0)
        return g_steal_pointer(&findings);

    if (evidence == NULL)
        evidence = gathered = lac_evidence_gather(snapshot, direction, progress, error);
    if (evidence == NULL || !inspect_pairs(findings, evidence, checks, progress, error))
        return NULL;
    lac_progress_begin(progress, _("Looking for variants"));
    lac_find_variants(findings, evidence, checks);
    return g_steal_pointer(&findings);
}
