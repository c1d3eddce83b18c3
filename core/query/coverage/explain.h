/* What a person wants to know about one word or gap of a finished run. Each call takes time in the
 * number of the text's spots at most. */
#pragma once

#include "query/coverage/coverage.h"

/* Returns a translated sentence that says why @word has its state, and names what it rests on. */
char *lac_coverage_explain(const LacCoverage *coverage, LacSide side, guint32 word);

#define LAC_ENTRY_TRANSLATIONS 8

/* An expression and the first of its translations. The strings live as long as the snapshot. */
typedef struct {
    const char *text;
    const char *translations[LAC_ENTRY_TRANSLATIONS];
    guint n_translations;
    gboolean has_more;
    gboolean is_linked; /* to its first translation, in the other text */
} LacWordEntry;

/* Fills @entries with at most @most of those that @word lies in, the longest first, or else of
 * those that it rests on. Returns how many. */
guint lac_coverage_list_entries(const LacCoverage *coverage, LacSide side, guint32 word,
                                LacWordEntry *entries, guint most);

/* The spot on @side of a link. */
const LacSpot *lac_coverage_link_spot(const LacCoverage *coverage, LacLink link, LacSide side);

static inline gboolean lac_spot_has_word(const LacSpot *spot, guint32 word)
{
    return spot->first <= word && word < spot->end;
}

static inline LacSide lac_other_side(LacSide side)
{
    return side == LAC_SOURCE ? LAC_TARGET : LAC_SOURCE;
}

/* The number of the gap of the other text that most likely translates @gap, or LAC_NONE. It stands
 * beside the counterparts of the links around @gap, so the run should have LAC_COVER_LINKS. */
guint32 lac_coverage_opposite_gap(const LacCoverage *coverage, LacSide side, guint32 gap);

/* The first word that ends after the code point @position, or else the number of words. */
guint32 lac_covered_text_word_from(const LacCoveredText *text, guint32 position);

/* The same among the gaps. */
guint32 lac_covered_text_gap_from(const LacCoveredText *text, guint32 position);

/* Returns the text of @stretch, with a space for each run of white space. */
char *lac_covered_text_copy(const LacCoveredText *text, LacStretch stretch);
