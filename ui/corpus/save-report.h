/* Saving the HTML report of a corpus in the background. */
#pragma once

#include "common/lac-page.h"
#include "corpus/listing.h"

/* @runner belongs to a LacPage. Takes over @request. */
void lac_save_report(LacRunner *runner, LacSession *session, LacCorpusRequest request,
                     const char *path);
