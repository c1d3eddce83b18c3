/* How a suggested pair relates to the pairs of the lexicon by inflection and by being part of them.
 * For one thread at a time. */
#pragma once

#include "query/corpus/corpus.h"

typedef enum {
    LAC_KIN_NONE,
    /* Both sides are other forms of a pair, as "trees – árvores" is: very likely right. */
    LAC_KIN_PARALLEL,
    /* One side has a shorter form of the other as a translation, as in "tree – árvores": nothing
     * new, and probably mismatched. */
    LAC_KIN_VARIANT,
} LacKin;

typedef struct LacForms LacForms;

LacForms *lac_forms_new(const LacCorpus *corpus);
void lac_forms_free(LacForms *forms);

/* The same number for keys that differ only in the inflection of their last word. */
guint32 lac_forms_family(const LacForms *forms, LacSide side, const char *key);

#define LAC_MAX_ECHOES 8

/* How many entries start with keys[@side] and have the other key in a translation, as
 * "Polizeiauto – police car" has for "Polizei – police". Looks at a sample of the base, and counts
 * up to LAC_MAX_ECHOES. */
guint lac_forms_count_echoes(const LacForms *forms, LacSide side, const char *const keys[2]);

/* @keys are by LacSide. May build an index. */
gboolean lac_forms_relate(LacForms *forms, const char *const keys[2], LacKin *kin,
                          LacProgress *progress, GError **error) G_GNUC_WARN_UNUSED_RESULT;
