/* All statistics of one language together, as JSON or CSV. */
#pragma once

#include "query/stats/encodings.h"
#include "query/stats/overview.h"
#include "query/stats/structures.h"

typedef struct {
    const LacOverview *overview;
    const LacStructureSizes *structures;
    const LacEncodings *encodings;
    LacRcrWeights weights;
} LacFigures;

/* Appends one object, without a line end. */
void lac_figures_to_json(GString *out, const LacFigures *figures);

/* Appends a header, and a line of section, item, measure and value for each figure. */
void lac_figures_to_csv(GString *out, const LacFigures *figures);
