/* Decides which language of a lexicon each language of a file is. Tags decide, never positions;
 * only a side that the file leaves unnamed takes the user's choice, the file's name, the lexicon's
 * languages, or no name, in that order. */
#pragma once

#include "formats/reader-private.h"

/* Start with {0}. */
typedef struct {
    GPtrArray *tags;       /* by the file's language number; NULL where it is not wanted */
    const char *wanted[2]; /* the tags that --from and --to come to, or NULL */
    GPtrArray *remarks;
} LacPlan;

/* Plans for what @reader has seen so far. @have holds the lexicon's tags. On FALSE the plan leaves
 * out the language that is missing or unclear, which the rest of the file may yet settle. */
gboolean lac_plan_make(LacPlan *plan, const LacReader *reader, const GPtrArray *have,
                       GError **error);
void lac_plan_clear(LacPlan *plan);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LacPlan, lac_plan_clear)
