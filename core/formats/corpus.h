/* Running text as a stream of segments, in order and in constant memory.
 *
 * Plain text has a segment a line, with a translation after " ||| " if the first line has one. Any
 * format that Lacuna imports is a corpus too. Since readers push and queries pull, the file is read
 * on a thread of its own, one batch ahead. */
#pragma once

#include "base/segments.h"
#include "formats/reader.h"

/* The name that LacReadOptions.format gives to plain text. */
#define LAC_PLAIN_TEXT "text"

/* If not NULL, @translation is a file whose lines translate those of @path. The options' languages
 * choose the two sides, and swap them if the file has them the other way round. */
LacSegments *lac_corpus_open(const char *path, const char *translation,
                             const LacReadOptions *options, GError **error);
