/* A text and its translation, highlighted by what the session's lexicon covers. It follows the
 * session by itself, and covers on a worker. Pointing at a word lights its counterpart.
 *
 * As made, it is small and read-only, as tall as its texts, and explains words in tooltips: for
 * editors and lists. It emits "covered" (no arguments) when the highlights are new. */
#pragma once

#include "query/coverage/coverage.h"
#include "session/lac-session.h"

#include <adwaita.h>

#define LAC_TYPE_COVERAGE_VIEW (lac_coverage_view_get_type())
G_DECLARE_FINAL_TYPE(LacCoverageView, lac_coverage_view, LAC, COVERAGE_VIEW, AdwBin)

/* A template can hold one too. Either way it shows nothing until it has a session. */
GtkWidget *lac_coverage_view_new(void);
void lac_coverage_view_set_session(LacCoverageView *self, LacSession *session);

/* The texts are in the session's direction, and copied. Either may be NULL or empty. */
void lac_coverage_view_set_texts(LacCoverageView *self, const char *source, const char *target);

/* Covers as if the lexicon had neither this pair nor its expressions. LAC_NONE is no pair. */
void lac_coverage_view_leave_out(LacCoverageView *self, guint32 pair);

/* The run that is shown, which lasts until the next "covered". NULL while there is no text. */
const LacCoverage *lac_coverage_view_get_coverage(LacCoverageView *self);
