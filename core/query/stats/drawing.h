/* A few strings as a trie, a minimal automaton or an SDD, to be looked at.
 *
 * Layout is by Graphviz's dot, run as a program: its library would slow the start of every process,
 * changes the locale while it works, and cannot be cancelled. */
#pragma once

#include "query/stats/structures.h"

/* A drawing stops before its trie has more edges than this. */
#define LAC_DRAWING_EDGES 80

/* In points, from the top left. */
typedef struct {
    double x, y;
} LacPoint;

#define LAC_DRAWING_RADIUS 13

typedef struct {
    char label[12];
    gboolean terminal; /* the 1-terminal of an SDD; the 0-terminal is left out */
    gboolean final;    /* a state in which a string ends */
    gboolean shared;   /* several edges lead here */
    gboolean lit;
    LacPoint centre;
} LacDrawnNode;

typedef struct {
    guint from, to;
    char label[12];
    gboolean dashed; /* a 0-edge */
    gboolean lit;
    /* Among the drawing's points: a start, then three for each Bézier curve. The arrowhead lies
     * beyond the last. */
    guint first_point, n_points;
    LacPoint label_centre; /* on the edge */
} LacDrawnEdge;

typedef struct {
    GArray *nodes; /* LacDrawnNode; the first is the root */
    GArray *edges; /* LacDrawnEdge */
    guint32 drawn; /* how many strings are in it */
    guint32 given; /* and how many it was given */
    gboolean cut;  /* the first string is too long, and only its start is drawn */
    gboolean holds_word;

    /* After lac_drawing_lay_out() */
    GArray *points;
    LacPoint size;
} LacDrawing;

/* Draws as many of the sorted @strings as fit: @word if it is one, then the short ones, then the
 * others. Lights as much of the path of @word as there is. @structure is the trie, the automaton or
 * the SDD. */
LacDrawing *lac_drawing_new(const LacStrings *strings, LacStructure structure, const char *word);
void lac_drawing_free(LacDrawing *drawing);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacDrawing, lac_drawing_free)

/* Returns a sentence that says how much is drawn. */
char *lac_drawing_describe(const LacDrawing *drawing);

/* Gives nodes and edges their places. */
gboolean lac_drawing_lay_out(LacDrawing *drawing, GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* Writes SVG or DOT, as the end of @path says. */
gboolean lac_drawing_save(const LacDrawing *drawing, const char *path,
                          GError **error) G_GNUC_WARN_UNUSED_RESULT;
