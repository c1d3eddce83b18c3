/* Checks find what is wrong, or may be, in a lexicon. Rejected pairs are not checked. A check that
 * is switched off, and a finding that was dismissed, are properties of the lexicon. */
#pragma once

#include "lexicon/edit.h"
#include "query/review/confidence.h"

/* The first five are in the order of LacRepairs. */
typedef enum {
    LAC_CHECK_MOJIBAKE,
    LAC_CHECK_ENTITIES,
    LAC_CHECK_TAGS,
    LAC_CHECK_INVISIBLE,
    LAC_CHECK_SPACES,
    LAC_CHECK_DUPLICATE,
    /* From here on a person must judge. */
    LAC_CHECK_CONFLICT,
    LAC_CHECK_SWAPPED,
    LAC_CHECK_MIXED_SCRIPT,
    LAC_CHECK_WRONG_LANGUAGE,
    LAC_CHECK_PLACEHOLDERS,
    LAC_CHECK_NUMBERS,
    LAC_CHECK_BRACKETS,
    LAC_CHECK_SEVERAL,
    LAC_CHECK_LENGTH,
    LAC_CHECK_SUSPECT,
    LAC_CHECK_CASE,
    LAC_CHECK_ACCENTS,
    LAC_CHECK_HYPHENS,
    LAC_CHECK_ONE_EDIT,
    LAC_CHECK_IDENTICAL,
    LAC_CHECK_REDUNDANT,
    LAC_CHECK_UNPAIRED,
} LacCheck;

#define LAC_N_CHECKS 23

/* A set of checks. */
typedef guint32 LacChecks;
#define LAC_CHECK_BIT(check) ((LacChecks)1 << (check))
#define LAC_ALL_CHECKS (LAC_CHECK_BIT(LAC_N_CHECKS) - 1)
#define LAC_SAFE_CHECKS (LAC_CHECK_BIT(LAC_CHECK_CONFLICT) - 1)

/* The untranslated name that scripts use, and a translated title and reason. */
const char *lac_check_name(LacCheck check);
const char *lac_check_label(LacCheck check);
const char *lac_check_reason(LacCheck check);

/* Whether its findings come with a proposed fix. */
gboolean lac_check_has_fix(LacCheck check);

/* Reads a list such as "spaces,tags". The error lists the names. */
gboolean lac_checks_parse(const char *list, LacChecks *checks, GError **error);

LacChecks lac_checks_enabled(const LacSnapshot *snapshot);
void lac_checks_switch(LacEdit *edit, LacChecks checks, gboolean enabled);

typedef struct {
    LacCheck check;
    guint32 pair;       /* LAC_NONE for an expression without one */
    guint32 expression; /* the one at fault, or LAC_NONE if it is the pair as a whole */
    guint32 twin;       /* the pair that it repeats, varies or contradicts, or LAC_NONE */
} LacFinding;

typedef struct {
    LacSnapshot *snapshot; /* which the ids refer to */
    LacDirection direction;
    GArray *of_check[LAC_N_CHECKS]; /* LacFinding, in the order of the lexicon */
} LacFindings;

/* Runs @checks, on all cores. @evidence is that of @snapshot, or NULL to have it gathered. */
LacFindings *lac_findings_new(LacSnapshot *snapshot, LacDirection direction, LacChecks checks,
                              const LacEvidence *evidence, LacProgress *progress, GError **error);
LacFindings *lac_findings_ref(LacFindings *findings);
void lac_findings_unref(LacFindings *findings);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacFindings, lac_findings_unref)

/* Returns those that still hold in the later snapshot @now, without running any check again. */
LacFindings *lac_findings_in(const LacFindings *findings, const LacSnapshot *now);

guint lac_findings_count(const LacFindings *findings, LacChecks checks);

/* The two sides as they were checked. One of them is "" for an expression without a pair. */
void lac_finding_texts(const LacFindings *findings, const LacFinding *finding,
                       const char *texts[2]);

/* Returns one of those sides for people, with the fault made visible if it cannot be seen. */
char *lac_finding_show(const LacFindings *findings, const LacFinding *finding, guint side);

/* Returns a sentence on what is wrong. */
char *lac_finding_message(const LacFindings *findings, const LacFinding *finding);

/* Returns a phrase on what lac_findings_settle() would do, or NULL where only a person can mend it.
 */
char *lac_finding_proposal(const LacFindings *findings, const LacFinding *finding);

/* Whether @now still has the pairs of @finding as they were checked, and has not dismissed it. */
gboolean lac_finding_holds(const LacFindings *findings, const LacFinding *finding,
                           const LacSnapshot *now);

/* Makes the proposed fix of each LacFinding in @chosen, where there is one and the pair has not
 * changed since. With @dismiss it dismisses them instead, for as long as the two sides are spelled
 * the same, in either direction. */
gboolean lac_findings_settle(const LacFindings *findings, const GArray *chosen, gboolean dismiss,
                             LacEdit *edit, LacProgress *progress, GError **error);

/* Makes every safe fix of the enabled checks in the new @edit, and returns what they were. A second
 * call finds nothing. A pair whose repair would collide with a contrary decision is left alone. */
LacFindings *lac_clean(LacEdit *edit, LacDirection direction, LacProgress *progress,
                       GError **error);
