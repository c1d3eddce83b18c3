#pragma once

#include "query/review/checks.h"
#include "query/review/evidence-private.h"
#include "text/repair.h"

/* What one thread needs to inspect pairs. */
typedef struct {
    const LacEvidence *evidence;
    const LacStudiedPair *pair;
    LacExpression sides[2];
    LacWords words[2];
} LacInspector;

/* Returns whether the inspector's pair is at fault, and may say where in @finding. */
typedef gboolean (*LacPairTest)(LacInspector *inspector, LacFinding *finding);

typedef enum {
    LAC_FIX_NONE,
    LAC_FIX_REPAIR,
    LAC_FIX_MERGE, /* into the twin */
    LAC_FIX_SWAP,
    LAC_FIX_RESCRIPT,
    LAC_FIX_SPLIT,
    LAC_FIX_REJECT,
    LAC_FIX_REMOVE,
    LAC_FIX_PURGE,
} LacFix;

typedef struct {
    const char *name;
    const char *label;
    const char *reason;
    LacFix fix;
    LacPairTest test; /* NULL for a check that looks at several pairs at once */
} LacCheckInfo;

extern const LacCheckInfo lac_check_table[LAC_N_CHECKS];

gboolean lac_test_swapped(LacInspector *inspector, LacFinding *finding);
gboolean lac_test_wrong_language(LacInspector *inspector, LacFinding *finding);
gboolean lac_test_length(LacInspector *inspector, LacFinding *finding);
gboolean lac_test_suspect(LacInspector *inspector, LacFinding *finding);
gboolean lac_test_redundant(LacInspector *inspector, LacFinding *finding);
gboolean lac_test_identical(LacInspector *inspector, LacFinding *finding);
gboolean lac_test_mixed_script(LacInspector *inspector, LacFinding *finding);
gboolean lac_test_placeholders(LacInspector *inspector, LacFinding *finding);
gboolean lac_test_numbers(LacInspector *inspector, LacFinding *finding);
gboolean lac_test_brackets(LacInspector *inspector, LacFinding *finding);
gboolean lac_test_several(LacInspector *inspector, LacFinding *finding);

gboolean lac_share_a_word(const char *one, const char *other);

/* Returns the translations that @text lists, or NULL if it is one. */
GStrv lac_listed_translations(const char *text);

/* Returns the first letter that is of another script than its word, or 0. If not NULL, @mended
 * receives the text with look-alikes of the right script, or "" if some letter has none. */
gunichar lac_find_stranger(const char *text, GString *mended);

LacFindings *lac_findings_new_empty(LacSnapshot *snapshot, LacDirection direction);

/* Adds @finding unless it was dismissed. */
void lac_findings_add(LacFindings *findings, LacFinding finding);
gboolean lac_finding_is_dismissed(const LacFindings *findings, const LacFinding *finding,
                                  const LacSnapshot *snapshot);

void lac_finding_dismiss(const LacFindings *findings, const LacFinding *finding, LacEdit *edit);

/* Adds the findings of the variant checks among @checks, and pairs both accepted and forbidden. */
void lac_find_variants(LacFindings *findings, const LacEvidence *evidence, LacChecks checks);

/* Makes in @edit the safe fixes among @checks, and adds them to @findings, and conflicts too. */
gboolean lac_find_repairs(LacFindings *findings, LacEdit *edit, LacChecks checks,
                          LacProgress *progress, GError **error);

/* The same for one pair, or with an @id of LAC_NONE for one expression without a pair. Findings
 * are added to @found, if that is not NULL. */
gboolean lac_repair_row(const LacFindings *findings, guint32 id, guint32 expression,
                        LacChecks checks, LacEdit *edit, LacFindings *found, GError **error);
