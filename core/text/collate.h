/* Alphabetical order as each language has it (ICU's collation): ä is beside a in German, and after
 * z in Swedish. Runs of digits are ordered by their value. */
#pragma once

#include "base/pool.h"
#include "base/progress.h"

#include <unicode/uvernum.h>

/* Changes whenever the order may, so that stored orders are made again. */
#define LAC_COLLATION_VERSION (100 * U_ICU_VERSION_MAJOR_NUM + 1)

/* Any number of threads may use one at once. */
typedef struct UCollator LacCollator;

/* A @tag that ICU does not know gets the order that suits most languages. */
LacCollator *lac_collator_new(const char *tag);
void lac_collator_free(LacCollator *collator);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacCollator, lac_collator_free)

/* As strcmp(), for UTF-8. */
int lac_collate(const LacCollator *collator, const char *a, const char *b);

/* Returns the positions of the @count @texts in order; equal ones keep theirs. Free with g_free().
 * Each text is turned into a sort key once, and the keys are sorted by their bytes. */
guint32 *lac_collate_order(const LacCollator *collator, const char *const *texts, guint32 count,
                           LacProgress *progress, GError **error) G_GNUC_WARN_UNUSED_RESULT;
