/* How likely each of some correspondences between two texts is, judged by position.
 *
 * A path visits correspondences in the order of the source. Each visit gains by how seldom such a
 * correspondence is chance, and each step loses by how far the two texts fall out of step. A
 * correspondence is as likely as the share of all paths that pass it: the forward-backward sums of
 * a hidden Markov model, over the correspondences alone and in time linear in their number. */
#pragma once

#include <glib.h>

typedef struct {
    guint32 first[2], end[2]; /* words, by LacSide; punctuation lies between words, and has none */
    float gain;
    guint32 number;   /* the caller's, or LAC_NONE */
    float likelihood; /* the result, from 0 to 1 */
} LacWaypoint;

/* Sorts @points, an array of LacWaypoint in two texts that both have words, and finds their
 * likelihoods. Adds one without a number for the starts of the texts, and one for their ends. */
void lac_weigh_paths(GArray *points, guint32 n_source_words, guint32 n_target_words);
