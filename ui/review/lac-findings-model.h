/* The findings of a session, kept up to date. After an edit those that no longer hold go at once.
 * The checks run again when the user has paused for as long as they last took, so a small lexicon
 * is always current, and a large one is not checked anew for each key. Emits "changed". */
#pragma once

#include "query/review/checks.h"
#include "session/lac-session.h"

#define LAC_TYPE_FINDINGS_MODEL (lac_findings_model_get_type())
G_DECLARE_FINAL_TYPE(LacFindingsModel, lac_findings_model, LAC, FINDINGS_MODEL, GObject)

LacFindingsModel *lac_findings_model_new(LacSession *session);

/* Catches up with the session. */
void lac_findings_model_update(LacFindingsModel *self);

/* NULL until the checks have run. Lasts until the next "changed". */
LacFindings *lac_findings_model_get(LacFindingsModel *self);

/* Whether the checks run, or are about to. */
gboolean lac_findings_model_is_checking(LacFindingsModel *self);
