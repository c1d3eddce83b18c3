#include "query/corpus/suggest/leftovers.h"

#include "query/corpus/records.h"

#include <glib/gi18n-lib.h>

#define MAX_PHRASE_WORDS 4
#define MAX_GAP_WORDS 8
#define MAX_BYTES (400U << 20)
#define BYTES_PER_PHRASE 32

static gboolean is_usable(const LacCoveredText *text)
{
    return text->n_gaps > 0 && text->length <= G_MAXUINT16 &&
           text->n_counted - text->n_covered <= LAC_MAX_LEFTOVER_WORDS;
}

/* Whether only a hyphen or an apostrophe parts word @second from the one before. */
static gboolean is_tied(const LacWords *words, guint32 second)
{
    return second > 0 && second < words->n_words &&
           words->words[second].key_start == words->words[second - 1].key_end + 1 &&
           strchr("-'", words->key[words->words[second - 1].key_end]) != NULL;
}

/* *@spot runs along the exact spots, which come in the same order as the phrases. */
static gboolean is_entry(const LacCoveredText *text, guint32 first, guint32 end, guint32 *spot)
{
    const LacSpot *spots = text->spots;

    while (*spot < text->n_exact_spots &&
           (spots[*spot].first < first || (spots[*spot].first == first && spots[*spot].end < end)))
        ++*spot;
    return *spot < text->n_exact_spots && spots[*spot].first == first && spots[*spot].end == end;
}

/* Until it is collected, a leftover's @phrase is the length of the key that follows it. */
static void put_phrase(GString *out, const LacCoveredText *text, guint32 first, guint32 end,
                       guint32 n_skipped, guint flags)
{
    const LacWord *words = text->words.words;
    LacLeftover leftover = {
        .phrase = words[end - 1].key_end - words[first].key_start,
        .byte_start = words[first].byte_start,
        .byte_end = words[end - 1].byte_end,
        .first = first - n_skipped,
        .end = end - n_skipped,
        .position = (first + end) * 255 / (2 * text->words.n_words),
        .flags = flags,
    };

    if (is_tied(&text->words, first) || is_tied(&text->words, end))
        leftover.flags |= LAC_LEFTOVER_FRAGMENT;
    lac_record_put(out, &leftover, sizeof leftover);
    lac_record_put(out, text->words.key + words[first].key_start, leftover.phrase);
}

static void put_phrases(GString *out, const LacCoveredText *text)
{
    guint32 n_left = 0;
    guint32 spot = 0;

    for (const LacStretch *gap = text->gaps; gap < text->gaps + text->n_gaps; gap++) {
        for (guint32 first = gap->first; first < gap->end_word; first++) {
            for (guint32 end = first + 1; end <= MIN(gap->end_word, first + MAX_GAP_WORDS); end++) {
                guint flags = is_entry(text, first, end, &spot) ? LAC_LEFTOVER_ENTRY : 0;

                if (first == gap->first && end == gap->end_word)
                    flags |= LAC_LEFTOVER_GAP | (text->n_gaps == 1 ? LAC_LEFTOVER_ALONE : 0);
                if (flags != 0 || end - first <= MAX_PHRASE_WORDS)
                    put_phrase(out, text, first, end, gap->first - n_left, flags);
            }
        }
        n_left += gap->end_word - gap->first;
    }
    lac_record_put(out, &(LacLeftover){0}, sizeof(LacLeftover));
}

static void visit(const LacSegment *segment, const LacCoverage *coverage, guint worker,
                  GString *out, gpointer data)
{
    if (!is_usable(lac_coverage_text(coverage, LAC_SOURCE)) ||
        !is_usable(lac_coverage_text(coverage, LAC_TARGET)))
        return;
    lac_record_put_segment(out, segment);
    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++)
        put_phrases(out, lac_coverage_text(coverage, side));
}

static void take_phrases(const char **cursor, LacLeftoverSide *side)
{
    LacLeftover leftover;

    for (lac_record_take(cursor, &leftover, sizeof leftover); leftover.phrase > 0;
         lac_record_take(cursor, &leftover, sizeof leftover)) {
        const char *key = lac_record_skip(cursor, leftover.phrase);

        leftover.phrase = lac_interner_add(&side->phrases, key, leftover.phrase);
        leftover.segment = side->starts->len - 1;
        if (leftover.phrase == side->counts->len)
            g_array_set_size(side->counts, leftover.phrase + 1);
        g_array_index(side->counts, guint32, leftover.phrase)++;
        g_array_append_val(side->leftovers, leftover);
    }
    g_array_append_val(side->starts, side->leftovers->len);
}

static gsize side_bytes(const LacLeftoverSide *side)
{
    const LacStrings *keys = &side->phrases.pool.strings;

    return side->leftovers->len * sizeof(LacLeftover) + (gsize)keys->count * BYTES_PER_PHRASE +
           keys->offsets[keys->count] + side->texts.strings.offsets[side->texts.strings.count];
}

static gboolean collect(const char *results, gsize length, gpointer data, GError **error)
{
    LacLeftovers *all = data;

    for (const char *end = results + length; results < end;) {
        all->partial =
            side_bytes(&all->sides[LAC_SOURCE]) + side_bytes(&all->sides[LAC_TARGET]) > MAX_BYTES;
        if (all->partial)
            return FALSE;

        LacSegment segment = lac_record_take_segment(&results);
        g_array_append_val(all->lines, segment.line);
        lac_pool_add(&all->sides[LAC_SOURCE].texts, segment.source, segment.source_length);
        lac_pool_add(&all->sides[LAC_TARGET].texts, segment.target, segment.target_length);
        for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++)
            take_phrases(&results, &all->sides[side]);
    }
    return TRUE;
}

/* A run of words that occurs once, and is neither a gap nor an entry, is not worth suggesting. */
static void drop_accidents(LacLeftoverSide *side)
{
    LacLeftover *leftovers = (LacLeftover *)side->leftovers->data;
    guint32 *starts = (guint32 *)side->starts->data;
    guint32 kept = 0;

    for (guint32 segment = 0, i = 0; segment + 1 < side->starts->len; segment++) {
        for (; i < starts[segment + 1]; i++) {
            if (leftovers[i].end - leftovers[i].first == 1 ||
                (leftovers[i].flags & (LAC_LEFTOVER_GAP | LAC_LEFTOVER_ENTRY)) ||
                lac_phrase_count(side, leftovers[i].phrase) > 1)
                leftovers[kept++] = leftovers[i];
        }
        starts[segment + 1] = kept;
    }
    g_array_set_size(side->leftovers, kept);
}

/* The first occurrence is no evidence of recurring. */
static void tie_parts(LacLeftoverSide *side, const LacLeftover *whole)
{
    guint32 end = lac_leftover_start(side, whole->segment + 1);
    float recurrences = lac_phrase_count(side, whole->phrase) - 1;

    for (guint32 i = lac_leftover_start(side, whole->segment); i < end; i++) {
        const LacLeftover *part = lac_leftover(side, i);

        if (part == whole || part->first < whole->first || part->end > whole->end)
            continue;

        float share = recurrences / lac_phrase_count(side, part->phrase);
        side->ties[part->phrase].bound = MAX(side->ties[part->phrase].bound, share);
        if (part->end - part->first == 1)
            side->ties[whole->phrase].cohesion = MAX(side->ties[whole->phrase].cohesion, share);
    }
}

static void find_ties(LacLeftoverSide *side)
{
    side->ties = g_new0(LacPhraseTies, side->counts->len);
    for (guint32 i = 0; i < side->leftovers->len; i++) {
        const LacLeftover *whole = lac_leftover(side, i);

        if (whole->end - whole->first > 1 && lac_phrase_count(side, whole->phrase) > 1 &&
            side->ties[whole->phrase].cohesion == 0)
            tie_parts(side, whole);
    }
    /* Being an entry says nothing for the "de" of a recurring "soma de verificação". */
    for (guint32 i = 0; i < side->leftovers->len; i++) {
        LacLeftover *leftover = &g_array_index(side->leftovers, LacLeftover, i);

        if (side->ties[leftover->phrase].bound >= 0.5F)
            leftover->flags &= ~LAC_LEFTOVER_ENTRY;
    }
}

LacLeftovers *lac_leftovers_gather(const LacCorpus *corpus, LacProgress *progress, GError **error)
{
    g_autoptr(LacLeftovers) all = g_new0(LacLeftovers, 1);

    all->lines = g_array_new(FALSE, FALSE, sizeof(guint64));
    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
        all->sides[side] = (LacLeftoverSide){
            .phrases = LAC_INTERNER_INIT,
            .counts = g_array_new(FALSE, TRUE, sizeof(guint32)),
            .leftovers = g_array_new(FALSE, FALSE, sizeof(LacLeftover)),
            .starts = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(guint32)), 1),
            .texts = LAC_POOL_INIT,
        };
    }
    lac_progress_begin(progress, _("Finding what is left uncovered"));
    if (!lac_corpus_cover(corpus, visit, collect, all, &all->tally, progress, error))
        return NULL;
    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
        drop_accidents(&all->sides[side]);
        find_ties(&all->sides[side]);
    }
    return g_steal_pointer(&all);
}

void lac_leftovers_free(LacLeftovers *leftovers)
{
    for (LacLeftoverSide *side = leftovers->sides; side < leftovers->sides + 2; side++) {
        lac_interner_clear(&side->phrases);
        g_array_unref(side->counts);
        g_free(side->ties);
        g_array_unref(side->leftovers);
        g_array_unref(side->starts);
        lac_pool_clear(&side->texts);
    }
    g_array_unref(leftovers->lines);
    g_free(leftovers);
}
