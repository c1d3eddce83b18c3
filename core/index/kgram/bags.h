/* The keys by length, each as a bag of its characters (1-grams) in one machine word. An edit takes
 * at most one character out of the bag and puts at most one in, so few keys pass for near a query
 * that are not.
 *
 * A search reads the bags of all keys of about the query's length, which is slower than the engines
 * of index/fuzzy/near.h. But it takes one quick pass to build, and reads a short stretch of memory
 * and few keys, which counts most in a process that has only just mapped them. */
#pragma once

#include "base/pack.h"

typedef struct {
    const guint32 *starts; /* for each length */
    const guint64 *bags;
    const guint32 *keys;
} LacBags;

#define LAC_BAGS_MAX_EDITS 2

/* Sets @length to the characters of @text, or to 255 if there are more. */
guint64 lac_bag_of(const char *text, guint *length);

/* Adds twelve bytes for each of @keys, which are valid UTF-8, to @pack. */
void lac_bags_build(LacPack *pack, const LacStrings *keys);

/* A view of the next arrays of @unpack, which notes any failure. */
LacBags lac_bags_open(LacUnpack *unpack);

/* Replaces the contents of @found, an array of guint32, with keys, among them all those within
 * @edits of @query by either metric. */
void lac_bags_candidates(const LacBags *bags, const char *query, guint edits, GArray *found);
