/* Which words of a text, or of a text and its translation, a lexicon covers. The gaps are the
 * "miscoverage" of Costa, Gomes, Lopes and Russo, "Managing and querying a bilingual lexicon with
 * suffix trees". Unlike there, a word that only stands inside a longer entry is a gap unless the
 * caller accepts it.
 *
 * A LacCoverage is for one thread at a time, and cheap to make once its indexes exist. It keeps its
 * buffers from run to run. A run takes time in the length of its texts and the entries in them. */
#pragma once

#include "base/progress.h"
#include "lexicon/snapshot.h"
#include "text/words.h"

/* A word gets the first state that fits. */
typedef enum {
    LAC_STATE_TRANSLATED,  /* in an entry that has one of its translations in the other text */
    LAC_STATE_KNOWN,       /* in an entry */
    LAC_STATE_APPROXIMATE, /* in an inflected form or a compound of entries */
    LAC_STATE_INSIDE,      /* stands in a longer entry, but in none of its own */
    LAC_STATE_UNKNOWN,
    LAC_STATE_NEUTRAL, /* a number, a placeholder, a tag or an address that is in no entry */
} LacWordState;

#define LAC_N_STATES 6

/* The untranslated name that JSON uses, and the translated one for people. */
const char *lac_word_state_name(LacWordState state);
const char *lac_word_state_label(LacWordState state);

/* With none of these a run finds entries, gaps, and the states other than the two hints. */
typedef enum {
    LAC_COVER_APPROXIMATE = 1 << 0, /* tell these words from unknown ones */
    LAC_COVER_INSIDE = 1 << 1,
    LAC_COVER_HINTS = LAC_COVER_APPROXIMATE | LAC_COVER_INSIDE,
    LAC_COVER_LINKS = 1 << 2,
    /* Tell them, and count them as covered. Approximate words then link across the texts too. */
    LAC_COVER_ACCEPT_APPROXIMATE = 1 << 3,
    LAC_COVER_ACCEPT_INSIDE = 1 << 4,
} LacCoverFlags;

/* Adds to *@flags what a list such as "approximate,inside" accepts. */
gboolean lac_cover_parse_accept(const char *list, LacCoverFlags *flags, GError **error);

typedef enum {
    LAC_SOURCE, /* the text in direction.from */
    LAC_TARGET, /* the text in direction.to */
} LacSide;

typedef enum {
    LAC_SPOT_TRANSLATED = 1 << 0, /* one of its translations is in the other text */
    LAC_SPOT_CAPITALS = 1 << 1,   /* has no small letter, so the key's acronyms match too */
    LAC_SPOT_INFLECTED = 1 << 2,  /* the words are another form of the entry */
    LAC_SPOT_PART = 1 << 3,       /* the entry is one part of a compound word */
    LAC_SPOT_APPROXIMATE = LAC_SPOT_INFLECTED | LAC_SPOT_PART,
} LacSpotFlags;

/* An entry found in a text. Spots may overlap and nest. */
typedef struct {
    guint32 key;                /* see lac_snapshot_expressions_of() */
    guint32 first, end;         /* its words; none for an entry of punctuation alone */
    guint32 key_start, key_end; /* bytes of the text's key */
    guint32 flags;
} LacSpot;

/* A place in a text as given. Ends are excluded. */
typedef struct {
    guint32 first, end_word;      /* words */
    guint32 byte_start, byte_end; /* bytes */
    guint32 start, end;           /* code points */
} LacStretch;

/* An entry that an approximate or inside word rests on. */
typedef struct {
    guint32 word;
    guint32 key;
} LacHint;

/* What a run found in one text. */
typedef struct {
    const char *text; /* the caller's */
    gsize length;
    guint32 language;
    LacWords words;
    guint8 *states; /* a LacWordState for each word */

    /* The exact spots by start and then by length, and after them the approximate ones. */
    LacSpot *spots;
    guint32 n_spots, n_exact_spots;

    LacStretch *gaps; /* in order */
    guint32 n_gaps;

    LacHint *hints; /* by word; see lac_covered_text_hints() */
    guint32 n_hints;

    guint32 n_counted; /* the words that are not neutral */
    guint32 n_covered; /* those of them that are in no gap */
} LacCoveredText;

/* Two spots, by their numbers, that are taken to translate each other. */
typedef struct {
    guint32 source;
    guint32 target;
} LacLink;

typedef struct LacCoverage LacCoverage;
typedef struct LacCoverEngine LacCoverEngine;

/* "trie", "suffix-tree", "suffix-array" or "compact". All give the same answers. */
const LacCoverEngine *lac_cover_engine_find(const char *name, GError **error);

/* Holds a reference to @snapshot. A NULL @engine is the fastest. */
LacCoverage *lac_coverage_new(LacSnapshot *snapshot, LacDirection direction,
                              const LacCoverEngine *engine, LacCoverFlags flags);
void lac_coverage_free(LacCoverage *coverage);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacCoverage, lac_coverage_free)

LacSnapshot *lac_coverage_snapshot(const LacCoverage *coverage);

/* Later runs answer as if the lexicon had neither this pair nor its two expressions. LAC_NONE
 * puts them back. */
void lac_coverage_leave_out(LacCoverage *coverage, guint32 pair);

/* Covers a text and, unless @target is NULL, its translation. Both are UTF-8, and must stay as they
 * are while the results are read. A run builds the indexes that it turns out to need, so it may
 * block. Fails if that does, if it is cancelled, for a text over LAC_MAX_TEXT_BYTES, and for a
 * translation where the direction has no second language. */
gboolean lac_coverage_run(LacCoverage *coverage, const char *source, gsize source_length,
                          const char *target, gsize target_length, LacProgress *progress,
                          GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* The results below last until the next run. The target of a run on one text is empty. */
const LacCoveredText *lac_coverage_text(const LacCoverage *coverage, LacSide side);
gboolean lac_coverage_is_bilingual(const LacCoverage *coverage);

/* Whether words in @state were left out of the gaps: neutral ones are. */
gboolean lac_coverage_accepts(const LacCoverage *coverage, LacWordState state);

/* With LAC_COVER_LINKS: the likeliest one-to-one choice among the spots that translate each other,
 * in the order of the source. Only the parts of a compound share a word. */
const LacLink *lac_coverage_links(const LacCoverage *coverage, guint32 *n_links);

/* From 0 to 100, which is also the answer where no word counts. */
double lac_cover_percent(guint64 n_covered, guint64 n_counted);

/* Rounds down to the tenths that people are shown, so that 100.0% means no gap. */
double lac_shown_percent(double percent);

/* The entries that @word rests on: at least one if it is approximate or inside, and otherwise none.
 * The parts of a compound come in their order. Of longer entries only a few are named. */
const LacHint *lac_covered_text_hints(const LacCoveredText *text, guint32 word, guint32 *n_hints);

/* Where words @first to @end - 1 stand. There is at least one. */
LacStretch lac_covered_text_stretch(const LacCoveredText *text, guint32 first, guint32 end);

/* Where a spot with words stands, its punctuation included (C++, etc.). */
LacStretch lac_covered_text_place(const LacCoveredText *text, const LacSpot *spot);

/* Whether @expression, one of those of the spot's key, is what the text has there: it is known,
 * and no acronym unless the text has capitals. */
gboolean lac_spot_matches(const LacSpot *spot, const LacSnapshot *snapshot, guint32 expression);

/* How the lexicon spells @key: its first known expression, or "". */
const char *lac_entry_spelling(const LacSnapshot *snapshot, guint32 language, guint32 key);
