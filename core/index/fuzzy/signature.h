/* Karp-Rabin signatures. That of a text is the sum of character i times BASE to the power i + 1,
 * so after one pass over a text, the signature of any piece of it, moved to any place, takes
 * constant time, and so does that of any text one edit away.
 *
 * Sums are taken modulo 2^64 with a fixed base, not modulo a prime with a random one: no exact
 * engine trusts a signature, so a collision costs it time and nothing else. */
#pragma once

#include "base/pool.h"

#define LAC_SIGNATURE_BASE G_GUINT64_CONSTANT(0x9e3779b97f4a7c15)
#define LAC_SIGNATURE_INVERSE G_GUINT64_CONSTANT(0xf1de83e19937733d)
G_STATIC_ASSERT(LAC_SIGNATURE_BASE *LAC_SIGNATURE_INVERSE == 1);

/* A place before a character of the text, or after the last. */
typedef struct {
    guint64 before;     /* the signature of all that precedes */
    guint64 weight;     /* what a character here is multiplied by */
    gunichar character; /* 0 at the end */
    guint32 offset;     /* in bytes */
} LacPlace;

/* Start with {0}. */
typedef struct {
    const char *utf8;
    LacPlace *places; /* @length + 1 of them */
    guint length;
    gsize capacity;
} LacSigned;

/* @utf8 is valid, and must outlive its use through @text. */
void lac_signed_set(LacSigned *text, const char *utf8, gsize length);
void lac_signed_clear(LacSigned *text);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LacSigned, lac_signed_clear)

static inline guint64 lac_signed_whole(const LacSigned *text)
{
    return text->places[text->length].before;
}

/* With character @i deleted. */
static inline guint64 lac_signed_without(const LacSigned *text, guint i)
{
    return text->places[i].before +
           (lac_signed_whole(text) - text->places[i + 1].before) * LAC_SIGNATURE_INVERSE;
}

/* With @character put before character @i. */
static inline guint64 lac_signed_inserting(const LacSigned *text, guint i, gunichar character)
{
    const LacPlace *place = &text->places[i];

    return place->before + character * place->weight +
           (lac_signed_whole(text) - place->before) * LAC_SIGNATURE_BASE;
}

/* What is added to the signature when @character takes the place of character @i. */
static inline guint64 lac_signed_change(const LacSigned *text, guint i, gunichar character)
{
    return ((guint64)character - text->places[i].character) * text->places[i].weight;
}

/* What is added when characters @i and @i + 1 change places. */
static inline guint64 lac_signed_swap(const LacSigned *text, guint i)
{
    return lac_signed_change(text, i, text->places[i + 1].character) +
           lac_signed_change(text, i + 1, text->places[i].character);
}

/* Signatures of similar texts are related; their hashes are not. */
static inline guint64 lac_signature_hash(guint64 signature)
{
    guint64 hash = (signature ^ signature >> 32) * G_GUINT64_CONSTANT(0xd6e8feb86659fd93);

    return hash ^ hash >> 32;
}

/* Sets @text to one of @keys, and returns its hash. */
static inline guint64 lac_key_hash(LacSigned *text, const LacStrings *keys, guint32 key)
{
    lac_signed_set(text, lac_strings_get(keys, key), lac_strings_length(keys, key));
    return lac_signature_hash(lac_signed_whole(text));
}

/* One of @count buckets, by the upper half of @hash. The lower half is left for fingerprints. */
static inline guint32 lac_hash_bucket(guint64 hash, guint32 count)
{
    return (hash >> 32) * count >> 32;
}
