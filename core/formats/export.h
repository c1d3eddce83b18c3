/* Writes pairs to a file, whole or not at all, and says what the format had no place for. */
#pragma once

#include "formats/format.h"

#define LAC_STATUS_BIT(status) (1U << (status))
#define LAC_ALL_STATUSES (LAC_STATUS_BIT(LAC_N_STATUSES) - 1)
#define LAC_USUAL_STATUSES (LAC_ALL_STATUSES & ~LAC_STATUS_BIT(LAC_STATUS_REJECTED))

/* {0} writes all but the rejected pairs, in the format that the name implies. */
typedef struct {
    const char *format;
    /* With neither, a format that can hold all languages gets them all. */
    const char *from, *to;
    guint statuses; /* of LAC_STATUS_BIT() */
    gboolean has_min_score;
    double min_score;     /* a pair without a score passes */
    const guint32 *pairs; /* if not NULL, only these, in this order */
    guint32 n_pairs;
} LacExportOptions;

typedef struct {
    const LacFormat *format;
    guint32 written;   /* pairs, or the expressions of a word list */
    GPtrArray *losses; /* sentences, each about one thing that is left out */
} LacExportReport;

void lac_export_report_free(LacExportReport *report);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacExportReport, lac_export_report_free)

/* Returns a sentence that says how much was written, or for a @trial how much would be. */
char *lac_export_report_summary(const LacExportReport *report, gboolean trial);

LacExportReport *lac_export(LacSnapshot *snapshot, const char *path,
                            const LacExportOptions *options, LacProgress *progress, GError **error);

/* Says what lac_export() would do. @options names the format. */
LacExportReport *lac_export_trial(LacSnapshot *snapshot, const LacExportOptions *options,
                                  GError **error);

/* Returns the pairs as lines of tab-separated cells for the clipboard, with no header. */
char *lac_export_text(LacSnapshot *snapshot, LacDirection direction, const guint32 *pairs,
                      guint32 n_pairs);
