/* The table from a word with a hole to the characters that fill it: the function F of Belazzougui
 * and Venturini, "Compressed string dictionary search with edit distance one", section 4.
 *
 * A key has an entry for each of its characters, and one for itself. The entry's bucket depends
 * only on what is left without the character. Its tag is a byte of the same hash plus the hole's
 * position, so one bucket answers for all holes in one text, and a query reads one bucket for each
 * of its characters. Tags collide: the table yields every character that fills a hole, and now and
 * then one that does not.
 *
 * Invariant: a bucket is sorted by tag. Within a tag, first come the characters that it holds more
 * than once, the copies side by side; then the others, by their keys' scores from the highest.
 *
 * An entry takes two bytes, or four if the keys use over 256 characters. That is more than the
 * paper's compressed static function, but is read with one cache miss. */
#pragma once

#include "base/progress.h"
#include "index/fuzzy/buckets.h"
#include "index/fuzzy/signature.h"

#define LAC_HOLES_PER_BUCKET 8

/* A view that owns nothing. */
typedef struct {
    LacBuckets buckets;
    const guint16 *entries;      /* a tag above a symbol's low byte; 16 may be read from any */
    const guint16 *high_symbols; /* the other bits of each symbol, or NULL */
    const gunichar *characters;  /* by symbol */
} LacHoleTable;

/* @scores may be NULL. Equal scores go by key. */
gboolean lac_hole_table_build(LacPack *pack, const LacStrings *keys, const guint32 *scores,
                              LacProgress *progress, GError **error) G_GNUC_WARN_UNUSED_RESULT;
LacHoleTable lac_hole_table_open(LacUnpack *unpack);

/* The tag of a key with this @hash. Its character is NUL. */
static inline guint8 lac_whole_tag(guint64 hash)
{
    return hash;
}

/* The tag of a hole before character @position of the text with this @hash. */
static inline guint8 lac_hole_tag(guint64 hash, guint position)
{
    return hash + 1 + position;
}

static inline guint8 lac_hole_table_tag(const LacHoleTable *table, guint32 entry)
{
    return table->entries[entry] >> 8;
}

static inline gunichar lac_hole_table_character(const LacHoleTable *table, guint32 entry)
{
    guint32 high = table->high_symbols != NULL ? table->high_symbols[entry] : 0;

    return table->characters[high << 8 | (table->entries[entry] & 0xff)];
}

/* Whether @entry is a copy of the one before it, which lies in the same bucket. */
static inline gboolean lac_hole_table_repeats(const LacHoleTable *table, guint32 entry)
{
    return table->entries[entry] == table->entries[entry - 1] &&
           (table->high_symbols == NULL ||
            table->high_symbols[entry] == table->high_symbols[entry - 1]);
}
