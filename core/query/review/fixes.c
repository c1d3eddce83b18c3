/* What is said about a finding, and what is done about it. */
#include "query/review/checks-private.h"

#include "lexicon/relink.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static const char *text_at_fault(const LacFindings *findings, const LacFinding *finding)
{
    return lac_snapshot_text(findings->snapshot, finding->expression);
}

static char *name_pair(const char *source, const char *target)
{
    return *source != '\0' && *target != '\0' ? g_strdup_printf("%s – %s", source, target)
                                              : g_strconcat(source, target, NULL);
}

static char *name_twin(const LacFindings *findings, const LacFinding *finding)
{
    const char *texts[2];

    lac_finding_texts(findings, &(LacFinding){finding->check, finding->twin, LAC_NONE}, texts);
    return name_pair(texts[0], texts[1]);
}

static char *name_repaired(const LacFindings *findings, const LacFinding *finding)
{
    LacRepairs allowed = lac_checks_enabled(findings->snapshot) & LAC_ALL_REPAIRS;
    g_autoptr(GString) source = g_string_new(NULL);
    g_autoptr(GString) target = g_string_new(NULL);
    const char *texts[2];

    lac_finding_texts(findings, finding, texts);
    return name_pair(lac_repair(texts[0], allowed, source) != 0 ? source->str : texts[0],
                     lac_repair(texts[1], allowed, target) != 0 ? target->str : texts[1]);
}

char *lac_finding_show(const LacFindings *findings, const LacFinding *finding, guint side)
{
    const char *texts[2];

    lac_finding_texts(findings, finding, texts);
    return finding->check == LAC_CHECK_INVISIBLE || finding->check == LAC_CHECK_SPACES ||
                   finding->check == LAC_CHECK_DUPLICATE
               ? lac_reveal(texts[side])
               : g_strdup(texts[side]);
}

char *lac_finding_message(const LacFindings *findings, const LacFinding *finding)
{
    g_autofree char *twin_name = finding->twin != LAC_NONE ? name_twin(findings, finding) : NULL;
    char letter[8] = "";
    LacPair twin;

    switch (finding->check) {
    case LAC_CHECK_CONFLICT:
        lac_snapshot_pair(findings->snapshot, finding->twin, &twin);
        return g_strdup_printf(_("The same pair, spelled “%s”, has the status “%s”."), twin_name,
                               lac_status_label(twin.status));
    case LAC_CHECK_MIXED_SCRIPT: {
        gunichar stranger = lac_find_stranger(text_at_fault(findings, finding), NULL);
        g_unichar_to_utf8(stranger, letter);
        return g_strdup_printf(_("The letter %s (U+%04X) is of another script than its word."),
                               letter, stranger);
    }
    case LAC_CHECK_WRONG_LANGUAGE:
        return g_strdup_printf(_("“%s” looks like the other side’s language."),
                               text_at_fault(findings, finding));
    default:
        return g_strdup(lac_check_reason(finding->check));
    }
}

char *lac_finding_proposal(const LacFindings *findings, const LacFinding *finding)
{
    g_autoptr(GString) mended = g_string_new(NULL);
    g_autofree char *detail = NULL;
    g_auto(GStrv) parts = NULL;

    switch (lac_check_table[finding->check].fix) {
    case LAC_FIX_REPAIR:
        detail = name_repaired(findings, finding);
        return g_strdup_printf(
            finding->twin != LAC_NONE ? _("Merge into “%s”") : _("Change to “%s”"), detail);
    case LAC_FIX_MERGE:
        detail = name_twin(findings, finding);
        return g_strdup_printf(_("Merge into “%s”"), detail);
    case LAC_FIX_RESCRIPT:
        lac_find_stranger(text_at_fault(findings, finding), mended);
        return mended->len > 0 ? g_strdup_printf(_("Change to “%s”"), mended->str) : NULL;
    case LAC_FIX_SPLIT:
        parts = lac_listed_translations(text_at_fault(findings, finding));
        detail = g_strjoinv(" | ", parts);
        return g_strdup_printf(_("Split into “%s”"), detail);
    case LAC_FIX_SWAP:
        return g_strdup(_("Swap the sides"));
    case LAC_FIX_REJECT:
        return g_strdup(_("Reject the pair"));
    case LAC_FIX_REMOVE:
        return g_strdup(_("Remove the pair"));
    case LAC_FIX_PURGE:
        return g_strdup(_("Remove the expression"));
    default:
        return NULL;
    }
}

static gboolean is_same_expression(const LacSnapshot *then, const LacSnapshot *now, guint32 id)
{
    return strcmp(lac_snapshot_text(then, id), lac_snapshot_text(now, id)) == 0;
}

static gboolean is_unchanged(const LacSnapshot *then, const LacSnapshot *now, guint32 id)
{
    LacPair old;
    LacPair pair;

    return id == LAC_NONE ||
           (lac_snapshot_pair(then, id, &old) && lac_snapshot_pair(now, id, &pair) &&
            old.source == pair.source && old.target == pair.target &&
            !lac_statuses_conflict(old.status, pair.status) &&
            is_same_expression(then, now, pair.source) &&
            is_same_expression(then, now, pair.target));
}

gboolean lac_finding_holds(const LacFindings *findings, const LacFinding *finding,
                           const LacSnapshot *now)
{
    const LacSnapshot *then = findings->snapshot;

    if (finding->pair == LAC_NONE &&
        (!is_same_expression(then, now, finding->expression) ||
         lac_ids_left(lac_snapshot_pairs_of(now, finding->expression)) > 0))
        return FALSE;
    return is_unchanged(then, now, finding->pair) && is_unchanged(then, now, finding->twin) &&
           !lac_finding_is_dismissed(findings, finding, now);
}

static gboolean respell(LacEdit *edit, LacDirection direction, guint32 id, const char *source,
                        const char *target, GError **error)
{
    guint32 one = lac_edit_add_expression(edit, direction.from, source, error);
    guint32 other =
        one != LAC_NONE ? lac_edit_add_expression(edit, direction.to, target, error) : LAC_NONE;

    return other != LAC_NONE && lac_edit_relink(edit, id, one, other, NULL, error);
}

/* Each part gets a pair with the status and the details of the whole. */
static gboolean split(LacEdit *edit, const LacFinding *finding, const LacPair *whole,
                      GError **error)
{
    LacExpression cell;

    lac_edit_expression(edit, finding->expression, &cell);

    g_auto(GStrv) parts = lac_listed_translations(cell.text);
    LacPair pair = *whole;
    pair.source = lac_pair_other(whole, finding->expression);
    for (char **part = parts; *part != NULL; part++) {
        pair.target = lac_edit_add_expression(edit, cell.language, *part, error);
        if (pair.target == LAC_NONE ||
            (part[1] != NULL
                 ? lac_edit_add_pair(edit, &pair, NULL, error) == LAC_NONE
                 : !lac_edit_relink(edit, finding->pair, pair.source, pair.target, NULL, error)))
            return FALSE;
    }
    return TRUE;
}

static gboolean fix(const LacFindings *findings, const LacFinding *finding, LacEdit *edit,
                    GError **error)
{
    g_autoptr(GString) mended = g_string_new(NULL);
    const char *texts[2];
    LacPair checked;
    LacPair pair;
    LacPair twin;

    /* An earlier fix of the same edit may have taken the pair. */
    lac_snapshot_pair(findings->snapshot, finding->pair, &checked);
    lac_edit_pair(edit, finding->pair, &pair);
    if (!lac_finding_holds(findings, finding, lac_edit_before(edit)) ||
        pair.source != checked.source || pair.target != checked.target)
        return TRUE;
    lac_finding_texts(findings, finding, texts);

    switch (lac_check_table[finding->check].fix) {
    case LAC_FIX_REPAIR:
        return lac_repair_row(findings, finding->pair, finding->expression,
                              lac_checks_enabled(findings->snapshot), edit, NULL, error);
    case LAC_FIX_MERGE:
        return !lac_edit_pair(edit, finding->twin, &twin) ||
               lac_edit_relink(edit, finding->pair, twin.source, twin.target, NULL, error);
    case LAC_FIX_SWAP:
        return respell(edit, findings->direction, finding->pair, texts[1], texts[0], error);
    case LAC_FIX_RESCRIPT:
        lac_find_stranger(text_at_fault(findings, finding), mended);
        texts[texts[0] == text_at_fault(findings, finding) ? 0 : 1] = mended->str;
        return mended->len == 0 ||
               respell(edit, findings->direction, finding->pair, texts[0], texts[1], error);
    case LAC_FIX_SPLIT:
        return split(edit, finding, &pair, error);
    case LAC_FIX_REJECT:
        pair.status = LAC_STATUS_REJECTED;
        return lac_edit_set_pair(edit, finding->pair, &pair, error);
    case LAC_FIX_REMOVE:
        lac_edit_remove_pair(edit, finding->pair);
        lac_edit_purge_expression(edit, pair.source);
        lac_edit_purge_expression(edit, pair.target);
        return TRUE;
    case LAC_FIX_PURGE:
        lac_edit_purge_expression(edit, finding->expression);
        return TRUE;
    default:
        return TRUE;
    }
}

gboolean lac_findings_settle(const LacFindings *findings, const GArray *chosen, gboolean dismiss,
                             LacEdit *edit, LacProgress *progress, GError **error)
{
    lac_progress_begin(progress, dismiss ? _("Dismissing findings") : _("Fixing findings"));
    for (guint i = 0; i < chosen->len; i++) {
        const LacFinding *finding = &g_array_index(chosen, LacFinding, i);

        if (!lac_progress_report(progress, i, chosen->len, error))
            return FALSE;
        if (dismiss)
            lac_finding_dismiss(findings, finding, edit);
        else if (!fix(findings, finding, edit, error))
            return FALSE;
    }
    return TRUE;
}
