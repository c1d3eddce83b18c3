/* Sets of strings as sequence binary decision diagrams (Denzumi, Yoshinaka, Minato and Arimura,
 * "Efficient algorithms on sequence binary decision diagrams for manipulating sets of strings").
 *
 * A node stands for its label followed by each string of its 1-child, together with the strings of
 * its 0-child. Labels are code points, and ascend along 0-edges. A store holds each node once and
 * never changes one, so two sets are equal exactly if their numbers are, and every set stays valid
 * until garbage is collected. Children have lower numbers than their parents.
 *
 * Where the paper recurses, this module sweeps over those numbers or keeps a stack of its own.
 * Strings are valid UTF-8. A store serves one thread at a time. */
#pragma once

#include "base/pool.h"
#include "base/progress.h"

typedef struct LacSddStore LacSddStore;
typedef guint32 LacSdd;

#define LAC_SDD_EMPTY 0U   /* the 0-terminal: no string */
#define LAC_SDD_EPSILON 1U /* the 1-terminal: only the empty string */
#define LAC_SDD_TERMINALS 2U

typedef struct {
    gunichar label;
    LacSdd zero, one;
} LacSddNode;

/* The store (store.c) */

LacSddStore *lac_sdd_store_new(void);
void lac_sdd_store_free(LacSddStore *store);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacSddStore, lac_sdd_store_free)

/* Garbage included, terminals not. */
guint32 lac_sdd_store_nodes(const LacSddStore *store);

/* What is allocated for the nodes and their unique table. */
gsize lac_sdd_store_bytes(const LacSddStore *store);

/* A terminal has a label above every character. */
LacSddNode lac_sdd_node(const LacSddStore *store, LacSdd sdd);

/* The paper's Getnode. @label is below that of @zero. */
LacSdd lac_sdd_make_node(LacSddStore *store, gunichar label, LacSdd zero, LacSdd one);

/* Frees the nodes that none of @roots reaches, and renumbers the others and @roots. Every other set
 * of the store is lost. Linear in the store. */
void lac_sdd_collect(LacSddStore *store, LacSdd *roots, gsize n_roots);

/* Making sets (build.c) */

LacSdd lac_sdd_from_string(LacSddStore *store, const char *text, gsize length);

/* Takes @strings in @order, or with NULL as they stand, which must be byte order. They may repeat.
 * Linear in their length, and leaves no garbage. LAC_NONE if it is cancelled. */
LacSdd lac_sdd_from_sorted(LacSddStore *store, const LacStrings *strings, const guint32 *order,
                           LacProgress *progress, GError **error);

/* Returns the reduced form of the last of @nodes: any diagram, such as a trie, with ascending
 * labels whose children come before their parents. Items 0 and 1 stand for the terminals. */
LacSdd lac_sdd_reduce(LacSddStore *store, const LacSddNode *nodes, guint32 count);

/* Combining sets (meld.c) */

/* Each is a truth table: which strings stay. */
typedef enum {
    LAC_SET_ONLY_FIRST = 1 << 0,
    LAC_SET_ONLY_SECOND = 1 << 1,
    LAC_SET_BOTH = 1 << 2,

    LAC_SET_UNION = LAC_SET_ONLY_FIRST | LAC_SET_ONLY_SECOND | LAC_SET_BOTH,
    LAC_SET_INTERSECTION = LAC_SET_BOTH,
    LAC_SET_DIFFERENCE = LAC_SET_ONLY_FIRST,
    LAC_SET_XOR = LAC_SET_ONLY_FIRST | LAC_SET_ONLY_SECOND,
} LacSetOperation;

/* Never enters what the two sets share, so the time depends on where they differ. */
LacSdd lac_sdd_meld(LacSddStore *store, LacSetOperation operation, LacSdd first, LacSdd second);

/* Each takes O(length × alphabet), and leaves @sdd as it was. */
LacSdd lac_sdd_add(LacSddStore *store, LacSdd sdd, const char *text, gsize length);
LacSdd lac_sdd_delete(LacSddStore *store, LacSdd sdd, const char *text, gsize length);
LacSdd lac_sdd_switch(LacSddStore *store, LacSdd sdd, const char *text, gsize length);

/* All substrings of the strings of @sdd, by the paper's RecFSDD (factors.c). Near linear on real
 * text. Collects only its own garbage. LAC_NONE if it is cancelled. */
LacSdd lac_sdd_factors(LacSddStore *store, LacSdd sdd, LacProgress *progress, GError **error);

/* Reading sets (read.c) */

gboolean lac_sdd_contains(const LacSddStore *store, LacSdd sdd, const char *text, gsize length);

/* Whether the set holds the empty string. */
gboolean lac_sdd_is_final(const LacSddStore *store, LacSdd sdd);

/* Counts stop at G_MAXUINT64. */
typedef struct {
    guint64 strings;
    guint64 nodes; /* without the terminals */
    guint64 trie_edges;
    guint64 automaton_states; /* of the minimal one, without a dead state */
    guint64 automaton_edges;
} LacSddSizes;

/* Linear in the diagram, however many strings it holds. */
LacSddSizes lac_sdd_measure(const LacSddStore *store, LacSdd sdd);

/* @text ends in a NUL, and lasts for the call. Returns FALSE to stop. */
typedef gboolean (*LacSddFunc)(const char *text, gsize length, gpointer data);

/* Lists the strings in ascending order. Returns FALSE if @func stopped it. */
gboolean lac_sdd_each(const LacSddStore *store, LacSdd sdd, LacSddFunc func, gpointer data);
