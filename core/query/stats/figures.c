#include "query/stats/figures.h"

gboolean lac_figures_measure(LacFigures *figures, LacSnapshot *snapshot, LacDirection direction,
                             LacFigureParts parts, LacProgress *progress, GError **error)
{
    LacFigureParts missing = parts & ~figures->parts;
    g_auto(LacPool) spellings = LAC_POOL_INIT;

    if (missing & LAC_FIGURES_OVERVIEW) {
        g_clear_pointer(&figures->overview, lac_overview_unref);
        figures->overview =
            lac_overview_new(snapshot, direction, figures->affix_length, progress, error);
        if (figures->overview == NULL)
            return FALSE;
    }
    if (missing & ~LAC_FIGURES_OVERVIEW)
        lac_sorted_spellings(snapshot, direction.from, "", &spellings);
    if ((missing & (LAC_FIGURES_STRUCTURES | LAC_FIGURES_FACTORS)) &&
        !lac_structures_measure(&figures->structures, &spellings.strings,
                                (missing & LAC_FIGURES_FACTORS) != 0, progress, error))
        return FALSE;
    if ((missing & LAC_FIGURES_ENCODINGS) &&
        !lac_encodings_measure(&figures->encodings, &spellings.strings, progress, error))
        return FALSE;
    figures->parts |= missing;
    return TRUE;
}

void lac_figures_copy(LacFigures *copy, const LacFigures *figures)
{
    lac_figures_clear(copy);
    *copy = *figures;
    if (copy->overview != NULL)
        lac_overview_ref(copy->overview);
}

void lac_figures_clear(LacFigures *figures)
{
    g_clear_pointer(&figures->overview, lac_overview_unref);
    figures->parts = 0;
}
