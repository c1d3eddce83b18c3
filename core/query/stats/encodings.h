/* The seven encodings of the double array on one set of strings, by the measures of their paper
 * (see index/trie/encoding.h). Times are those of the calling thread's processor. */
#pragma once

#include "index/trie/double-array.h"

#define LAC_OCCUPANCY_PARTS 120

typedef struct {
    guint64 nodes;
    guint64 length;
    guint64 bytes;            /* with the mapping table */
    double compression_ratio; /* nodes / length */
    double space_reduction;   /* 1 - bytes / the baseline's */
    double construction_seconds;
    double retrieval_seconds; /* to look up every string once, in order */
    double occupancy[LAC_OCCUPANCY_PARTS];
} LacEncodingMeasures;

typedef struct {
    LacEncodingMeasures methods[LAC_N_ENCODINGS];
    LacEncoding chosen; /* what lac_encoding_choose() takes */
} LacEncodings;

/* None is negative, and only their proportions matter. */
typedef struct {
    double space, construction, retrieval;
} LacRcrWeights;

#define LAC_PAPER_WEIGHTS ((LacRcrWeights){0.45, 0.1, 0.45})

/* @strings are sorted and distinct. */
gboolean lac_encodings_measure(LacEncodings *encodings, const LacStrings *strings,
                               LacProgress *progress, GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* The resource consumption ratio: the weighted geometric mean of a method's bytes and times over
 * the baseline's. Less is better. It is 1 if all weights are 0. */
double lac_encodings_rcr(const LacEncodings *encodings, LacEncoding method, LacRcrWeights weights);
