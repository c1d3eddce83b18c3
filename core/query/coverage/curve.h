/* Where each word of a source text is expected in its translation: a curve through the longest
 * chain of anchors that ascends in both texts. Drawing it takes n log n time in the anchors. */
#pragma once

#include <glib.h>

/* In words. */
typedef struct {
    float source, target;
} LacAnchor;

/* Turns @anchors, an array of LacAnchor, into the curve from the texts' starts to their @end. */
void lac_curve_draw(GArray *anchors, LacAnchor end);

float lac_curve_follow(const GArray *curve, float source);
