/* The size of one set of strings in each structure, measured by building it. */
#pragma once

#include "base/pool.h"
#include "base/progress.h"

typedef enum {
    LAC_STRUCTURE_TEXT,
    LAC_STRUCTURE_TRIE,
    LAC_STRUCTURE_AUTOMATON,
    LAC_STRUCTURE_SDD,
    LAC_STRUCTURE_FACTOR_SDD, /* from here on they index every substring, and take longer */
    LAC_STRUCTURE_SUFFIX_TREE,
    LAC_STRUCTURE_SUFFIX_ARRAY,
    LAC_STRUCTURE_BWT,
} LacStructure;

#define LAC_N_STRUCTURES 8

/* The most text whose substring structures are built: the suffix tree takes 40 times as much. */
#define LAC_MAX_FACTOR_BYTES (64U << 20)

/* Nodes are characters for the text and the BWT, and suffixes for the array. The trie and the
 * automaton count as the SDD's paper has them: an edge is a node of a label and two links. */
typedef struct {
    guint count; /* of the structures that were measured */
    guint64 nodes[LAC_N_STRUCTURES];
    guint64 bytes[LAC_N_STRUCTURES];
    guint64 automaton_states;
    guint64 factors; /* distinct substrings, the empty one included */
} LacStructureSizes;

/* @strings are sorted, distinct and not empty. */
gboolean lac_structures_measure(LacStructureSizes *sizes, const LacStrings *strings,
                                gboolean with_factors, LacProgress *progress,
                                GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* The untranslated name that JSON and CSV use, and the translated one for people. */
const char *lac_structure_name(LacStructure structure);
const char *lac_structure_label(LacStructure structure);
