#pragma once

#include "base/id-map.h"
#include "base/interner.h"
#include "lexicon/edit.h"
#include "lexicon/store-private.h"

typedef struct {
    char *tag;
    LacInterner texts; /* of its new expressions */
    GArray *ids;       /* of the same */
} LacEditLanguage;

typedef struct {
    guint32 language;
    guint32 text;
    guint32 first_pair; /* the first whose younger end it was, or LAC_NONE */
} LacNewExpression;

/* For an old or a new expression. */
typedef struct {
    guint32 id;
    gboolean purged;
    guint64 frequency;
} LacExpressionChange;

/* New rows take the ids that follow the limits of @before. A removed pair has no source. */
struct LacEdit {
    LacLexicon *lexicon; /* NULL in a trial, and after the commit */
    LacStore *store;     /* while its transaction is open */
    LacSnapshot *before;
    char *name;
    guint64 text_bytes, note_bytes; /* of the whole lexicon, at most */

    GPtrArray *languages;
    GArray *new_expressions;
    GArray *expression_changes;
    LacIdMap expression_places;

    GArray *new_pairs;
    GArray *changed_pairs;
    GArray *changed_ids; /* of the same */
    LacIdMap pair_places;
    /* Those that are no expression's first_pair. Either may name a pair that has since changed. */
    LacIdMap pairs_by_ends;
    GHashTable *strings; /* those of staged pairs, each once */
    GStringChunk *chunk;

    GHashTable *properties;
    GString *spelling;
};

static inline LacExpressionChange *lac_edit_change_of(const LacEdit *edit, guint32 id)
{
    guint32 place = lac_id_map_get(&edit->expression_places, id);

    return place != LAC_NONE ? &g_array_index(edit->expression_changes, LacExpressionChange, place)
                             : NULL;
}

/* Takes back the purging of expressions that still have a pair. */
void lac_edit_spare_paired(const LacEdit *edit);

/* The base of the state after @edit, once those are spared. Only reads the edit. */
GBytes *lac_base_of_edit(const LacEdit *edit, LacProgress *progress, GError **error);

/* Writes the edit as a step. Returns FALSE if it changes nothing, and then writes nothing. */
gboolean lac_edit_write(LacEdit *edit, LacDatabase *database, LacTouched *touched);
