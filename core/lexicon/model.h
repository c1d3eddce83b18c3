/* What a lexicon holds: languages, expressions, and pairs.
 *
 * Languages are numbered from 0 in the order in which they were added. Expressions and pairs have
 * ids, which stay the same while they exist. LAC_NONE is none of them. */
#pragma once

#include "base/pool.h"

#include <math.h>

#define LAC_MAX_LANGUAGES 1000
#define LAC_MAX_EXPRESSION_BYTES 65536
/* For expressions and for pairs, each. Their text together is limited to 3 GiB. */
#define LAC_MAX_ROWS 200000000

/* These numbers are stored in files. */
typedef enum {
    LAC_STATUS_ACCEPTED,
    LAC_STATUS_CANDIDATE, /* not reviewed yet */
    LAC_STATUS_REJECTED,  /* wrong, and remembered so that it is never suggested again */
    LAC_STATUS_FORBIDDEN, /* a translation that must not be used */
} LacStatus;

#define LAC_N_STATUSES 4

/* The untranslated name that files and JSON use, and the translated one for people. */
const char *lac_status_name(LacStatus status);
const char *lac_status_label(LacStatus status);
gboolean lac_status_parse(const char *name, LacStatus *status);

/* Whether such a pair is a translation, for coverage and lookup. */
static inline gboolean lac_status_counts(LacStatus status)
{
    return status <= LAC_STATUS_CANDIDATE;
}

typedef struct {
    const char *text;
    guint32 length;
    guint32 language;
    guint32 key;       /* among the keys of its language */
    guint64 frequency; /* 0 if unknown */
} LacExpression;

/* A pair has no direction of its own. As read from a lexicon, @source is the expression whose
 * language has the lower number, and absent strings are "". When written, they may be NULL. */
typedef struct {
    guint32 source;
    guint32 target;
    LacStatus status;
    double score; /* NAN if there is none */
    const char *part_of_speech;
    const char *note;
    const char *origin;
    const char *fields; /* see fields.h */
} LacPair;

/* An accepted pair and nothing more. */
#define LAC_PAIR(source, target) \
    ((LacPair){(source), (target), LAC_STATUS_ACCEPTED, NAN, "", "", "", ""})

static inline guint32 lac_pair_other(const LacPair *pair, guint32 expression)
{
    return pair->source == expression ? pair->target : pair->source;
}

/* The two languages that the user works on. @to is LAC_NONE in a lexicon of one language. */
typedef struct {
    guint32 from;
    guint32 to;
} LacDirection;
