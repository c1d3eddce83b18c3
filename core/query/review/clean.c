/* The safe fixes. Finding them is making them, in an edit that is only a trial for the checks, so
 * a preview cannot differ from what cleaning does. */
#include "query/review/checks-private.h"

#include "lexicon/relink.h"

#include <glib/gi18n-lib.h>

#define REPORT_EVERY 0xfff

typedef struct {
    guint32 expression; /* as it was */
    guint32 repaired;
    LacRepairs made;
} Side;

static LacRepairs undismissed(const LacFindings *findings, LacFinding finding, LacRepairs repairs)
{
    for (finding.check = 0; finding.check < LAC_N_REPAIRS; finding.check++) {
        if (lac_finding_is_dismissed(findings, &finding, findings->snapshot))
            repairs &= ~LAC_CHECK_BIT(finding.check);
    }
    return repairs;
}

static gboolean repair_side(const LacFindings *findings, Side *side, LacRepairs allowed,
                            LacEdit *edit, GError **error)
{
    g_autoptr(GString) text = g_string_new(NULL);
    LacExpression expression;

    side->repaired = side->expression;
    if (!lac_snapshot_expression(findings->snapshot, side->expression, &expression))
        return TRUE;
    side->made = lac_repair(expression.text, allowed, text);
    if (side->made != 0)
        side->repaired = lac_edit_add_expression(edit, expression.language, text->str, error);
    return side->repaired != LAC_NONE;
}

static void report(LacFindings *found, guint32 pair, const Side sides[2])
{
    for (guint check = 0; check < LAC_N_REPAIRS; check++) {
        guint side = (sides[0].made & LAC_CHECK_BIT(check)) != 0 ? 0 : 1;
        if ((sides[side].made & LAC_CHECK_BIT(check)) != 0)
            lac_findings_add(found, (LacFinding){check, pair, sides[side].expression, LAC_NONE});
    }
}

static void replace_unpaired(LacEdit *edit, const Side *side)
{
    LacExpression old;
    LacExpression heir;

    lac_edit_expression(edit, side->expression, &old);
    lac_edit_expression(edit, side->repaired, &heir);
    lac_edit_set_frequency(edit, side->repaired, old.frequency + heir.frequency);
    lac_edit_purge_expression(edit, side->expression);
}

/* The finding that keeps the repair from being made, or else that it reveals. */
static gboolean meets_twin(const LacEdit *edit, const LacPair *pair, const Side sides[2],
                           LacFinding *finding)
{
    LacPair twin;

    finding->twin = lac_edit_find_pair(edit, sides[0].repaired, sides[1].repaired);
    if (!lac_edit_pair(edit, finding->twin, &twin))
        return FALSE;
    finding->check =
        lac_statuses_conflict(pair->status, twin.status) ? LAC_CHECK_CONFLICT : LAC_CHECK_DUPLICATE;
    return TRUE;
}

gboolean lac_repair_row(const LacFindings *findings, guint32 id, guint32 expression,
                        LacChecks checks, LacEdit *edit, LacFindings *found, GError **error)
{
    LacFinding finding = {0, id, expression, LAC_NONE};
    LacRepairs allowed = undismissed(findings, finding, checks & LAC_ALL_REPAIRS);
    LacPair pair;
    gboolean is_pair = lac_snapshot_pair_in(findings->snapshot, id, findings->direction, &pair);
    Side sides[] = {{is_pair ? pair.source : expression}, {pair.target}};

    if (!repair_side(findings, &sides[0], allowed, edit, error) ||
        !repair_side(findings, &sides[1], allowed, edit, error))
        return FALSE;
    if ((sides[0].made | sides[1].made) == 0)
        return TRUE;

    if (is_pair && meets_twin(edit, &pair, sides, &finding)) {
        gboolean is_wanted = (checks & LAC_CHECK_BIT(finding.check)) != 0 &&
                             !lac_finding_is_dismissed(findings, &finding, findings->snapshot);
        if (is_wanted && found != NULL)
            lac_findings_add(found, finding);
        if (!is_wanted || finding.check == LAC_CHECK_CONFLICT)
            return TRUE;
    }
    if (found != NULL)
        report(found, id, sides);
    if (is_pair)
        return lac_edit_relink(edit, id, sides[0].repaired, sides[1].repaired, NULL, error);
    replace_unpaired(edit, &sides[0]);
    return TRUE;
}

gboolean lac_find_repairs(LacFindings *findings, LacEdit *edit, LacChecks checks,
                          LacProgress *progress, GError **error)
{
    const LacSnapshot *snapshot = findings->snapshot;
    LacDirection direction = findings->direction;
    guint32 limit = lac_snapshot_expression_limit(snapshot);
    g_autofree guint8 *is_damaged = g_new0(guint8, (gsize)limit + 1);
    g_autoptr(GString) scratch = g_string_new(NULL);
    LacExpression expression;
    LacPair pair;

    lac_progress_begin(progress, _("Looking for damaged text"));
    for (guint32 id = 0; id < limit; id++) {
        if ((id & REPORT_EVERY) == 0 && !lac_progress_report(progress, id, limit, error))
            return FALSE;
        is_damaged[id] =
            lac_snapshot_expression(snapshot, id, &expression) &&
            (expression.language == direction.from || expression.language == direction.to) &&
            lac_repair(expression.text, checks & LAC_ALL_REPAIRS, scratch) != 0;
        if (is_damaged[id] && lac_ids_left(lac_snapshot_pairs_of(snapshot, id)) == 0 &&
            !lac_repair_row(findings, LAC_NONE, id, checks, edit, findings, error))
            return FALSE;
    }
    for (guint32 id = 0; id < lac_snapshot_pair_limit(snapshot); id++) {
        if ((id & REPORT_EVERY) == 0 && !lac_progress_check(progress, error))
            return FALSE;
        if (lac_snapshot_pair_in(snapshot, id, direction, &pair) &&
            pair.status != LAC_STATUS_REJECTED &&
            (is_damaged[pair.source] || is_damaged[pair.target]) &&
            !lac_repair_row(findings, id, LAC_NONE, checks, edit, findings, error))
            return FALSE;
    }
    return TRUE;
}

LacFindings *lac_clean(LacEdit *edit, LacDirection direction, LacProgress *progress, GError **error)
{
    LacSnapshot *snapshot = lac_edit_before(edit);
    g_autoptr(LacFindings) findings = lac_findings_new_empty(snapshot, direction);

    if (!lac_find_repairs(findings, edit, lac_checks_enabled(snapshot) & LAC_SAFE_CHECKS, progress,
                          error))
        return NULL;
    return g_steal_pointer(&findings);
}
