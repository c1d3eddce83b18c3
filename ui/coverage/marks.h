/* How each state of a word is drawn: a tint, and an underline of its own shape for those who cannot
 * tell the tints apart. The texts, the legend and the meters all draw through here. */
#pragma once

#include "query/coverage/coverage.h"

#include <adwaita.h>

typedef struct {
    GdkRGBA colors[LAC_N_STATES];
    GdkRGBA light;  /* of the frame around a word and its counterpart */
    GdkRGBA accent; /* of that around a gap that is being added */
    gboolean high_contrast;
    gboolean bilingual; /* with one text, a known word is plain */
} LacMarks;

/* The marks in the present style of @widget. */
LacMarks lac_marks_for(gpointer widget, gboolean bilingual);

/* @box is that of the letters. */
void lac_marks_draw(const LacMarks *marks, cairo_t *cr, LacWordState state,
                    const GdkRectangle *box);
void lac_marks_draw_frame(const LacMarks *marks, cairo_t *cr, gboolean chosen,
                          const GdkRectangle *box);

/* A bar that is divided among the states as @counts, by state, has it. */
void lac_marks_draw_meter(const LacMarks *marks, cairo_t *cr, const guint32 *counts, int width,
                          int height);
