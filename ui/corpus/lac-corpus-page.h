/* The Coverage page's other half: a whole corpus with its segments, gaps, terminology findings and
 * suggestions. lac_page_open() takes the path of a corpus and that of its translation, or NULL. */
#pragma once

#include "common/lac-page.h"

#define LAC_TYPE_CORPUS_PAGE (lac_corpus_page_get_type())
G_DECLARE_FINAL_TYPE(LacCorpusPage, lac_corpus_page, LAC, CORPUS_PAGE, LacPage)
