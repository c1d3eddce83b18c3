/* The arrays of a suffix tree. */
#pragma once

#include "index/suffix/suffix-tree.h"

/* The root is node 0. It is nobody's child, so 0 also ends a list of siblings. */
#define LAC_SUFFIX_ROOT 0

typedef struct {
    guint32 start;      /* the node spells @depth bytes of the text from here */
    guint32 depth : 23; /* in bytes */
    guint32 ends : 1;   /* @start is the first of a list of suffixes that end here */
    guint32 byte : 8;   /* the first on the edge from its parent */
    guint32 child;
    guint32 sibling;
    guint32 link;
    guint32 up;     /* the parent; once packed, the nearest ancestor that has a @string */
    guint32 string; /* the whole string that it spells, or LAC_NONE */
} LacSuffixNode;

struct LacSuffixTree {
    LacPool pool; /* once packed, only a view */
    LacSuffixNode *nodes;
    gsize n_nodes;
    gsize node_capacity;
    guint32 *next_equal; /* by position in the text: the next suffix of its node, or LAC_NONE */
    gsize equal_capacity;

    /* NULL unless packed */
    const LacSuffixStamps *node_stamps;
    const LacSuffixStamps *string_stamps;
};
