/* All statistics of one language together: measured part by part, and written as JSON or CSV. */
#pragma once

#include "query/stats/encodings.h"
#include "query/stats/overview.h"
#include "query/stats/structures.h"

typedef enum {
    LAC_FIGURES_OVERVIEW = 1 << 0,
    LAC_FIGURES_STRUCTURES = 1 << 1,
    LAC_FIGURES_FACTORS = 1 << 2, /* the structures that index every substring, too */
    LAC_FIGURES_ENCODINGS = 1 << 3,

    /* What writing needs. */
    LAC_FIGURES_USUAL = LAC_FIGURES_OVERVIEW | LAC_FIGURES_STRUCTURES | LAC_FIGURES_ENCODINGS,
} LacFigureParts;

/* Start with the first two members, and the others zeroed. */
typedef struct {
    guint affix_length; /* as for lac_overview_new() */
    LacRcrWeights weights;

    LacFigureParts parts; /* those that are measured; take one out to have it measured again */
    LacOverview *overview;
    LacStructureSizes structures;
    LacEncodings encodings;
} LacFigures;

/* Measures those of @parts that @figures lack. */
gboolean lac_figures_measure(LacFigures *figures, LacSnapshot *snapshot, LacDirection direction,
                             LacFigureParts parts, LacProgress *progress,
                             GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* Makes @copy, which is initialized or zeroed, hold the same. Takes constant time. */
void lac_figures_copy(LacFigures *copy, const LacFigures *figures);
void lac_figures_clear(LacFigures *figures);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LacFigures, lac_figures_clear)

/* Writing (figures-write.c) */

/* Appends one object, without a line end. */
void lac_figures_to_json(GString *out, const LacFigures *figures);

/* Appends a header, and a line of section, item, measure and value for each figure. */
void lac_figures_to_csv(GString *out, const LacFigures *figures);

/* Writes JSON or CSV, as the end of @path says. */
gboolean lac_figures_save(const LacFigures *figures, const char *path,
                          GError **error) G_GNUC_WARN_UNUSED_RESULT;
