/* The readings of a phrase in one language, and the cheapest way through them. */
#pragma once

#include "query/lookup/lookup.h"
#include "query/lookup/usage-private.h"

/* What one or two typed words may stand for. */
typedef struct {
    guint first, end; /* the typed words */
    char *parts[2];   /* keys of words; the second is NULL unless they were run together */
    LacUsedWord used[2];
    gboolean changed;
    gboolean needs_company; /* replaces known words */
    double slips;           /* the cost of the change */

    double cost;   /* of the best series that ends here */
    guint follows; /* the reading before it in that series, or LAC_NONE */
} LacReading;

typedef struct {
    LacSnapshot *snapshot;
    guint32 language;
    LacLookup *lookup; /* from this language */
    LacNearSearch *near;
    LacUsage usage;

    LacWords words;   /* of the present phrase */
    GArray *readings; /* by their first word */
} LacReadings;

/* Cuts @phrase into words, and returns how many of them the language knows. */
guint lac_readings_begin(LacReadings *readings, const char *phrase);

/* Replaces the readings with those of that same @phrase. */
gboolean lac_readings_gather(LacReadings *readings, const char *phrase, LacProgress *progress,
                             GError **error);

/* Returns the last reading of the cheapest series, or NULL if there are no words. */
const LacReading *lac_readings_choose(LacReadings *readings);

void lac_reading_clear(gpointer reading);
