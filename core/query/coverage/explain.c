#include "query/coverage/explain.h"

#include <glib/gi18n-lib.h>
#include <stdlib.h>

#define MOST_NAMED 8

static gboolean is_compound(const LacCoveredText *text, guint32 word)
{
    guint32 low = text->n_exact_spots, high = text->n_spots;

    while (low < high) {
        guint32 middle = low + (high - low) / 2;

        if (text->spots[middle].first <= word)
            low = middle + 1;
        else
            high = middle;
    }
    /* The parts of a word are the last of the spots that start there. */
    return low > text->n_exact_spots && text->spots[low - 1].first == word &&
           (text->spots[low - 1].flags & LAC_SPOT_PART) != 0;
}

static char *name_hints(const LacCoverage *coverage, const LacCoveredText *text, guint32 word,
                        const char *separator)
{
    GString *names = g_string_new(NULL);
    guint32 count;
    const LacHint *hints = lac_covered_text_hints(text, word, &count);

    for (guint32 i = 0; i < MIN(count, MOST_NAMED); i++) {
        g_string_append(names, i > 0 ? separator : "");
        /* Translators: the name of an entry, in your language's quotation marks. */
        g_string_append_printf(
            names, _("“%s”"),
            lac_entry_spelling(lac_coverage_snapshot(coverage), text->language, hints[i].key));
    }
    return g_string_free(names, FALSE);
}

char *lac_coverage_explain(const LacCoverage *coverage, LacSide side, guint32 word)
{
    const LacCoveredText *text = lac_coverage_text(coverage, side);
    gboolean compound = text->states[word] == LAC_STATE_APPROXIMATE && is_compound(text, word);
    g_autofree char *names = name_hints(coverage, text, word, compound ? " + " : ", ");

    switch (text->states[word]) {
    case LAC_STATE_TRANSLATED:
        return g_strdup(_("One of its translations is in the other text."));
    case LAC_STATE_KNOWN:
        return g_strdup(
            lac_coverage_is_bilingual(coverage)
                ? _("In the lexicon, but none of its translations is in the other text.")
                : _("In the lexicon."));
    case LAC_STATE_APPROXIMATE:
        return g_strdup_printf(compound ? _("A compound of %s.") : _("A form of %s."), names);
    case LAC_STATE_INSIDE:
        return g_strdup_printf(_("Only inside %s."), names);
    case LAC_STATE_UNKNOWN:
        return g_strdup(_("Not in the lexicon."));
    default:
        return g_strdup(_("A number, placeholder, tag or address, which is not counted."));
    }
}

const LacSpot *lac_coverage_link_spot(const LacCoverage *coverage, LacLink link, LacSide side)
{
    return &lac_coverage_text(coverage, side)
                ->spots[side == LAC_SOURCE ? link.source : link.target];
}

/* Entries */

typedef struct {
    const LacCoverage *coverage;
    LacSide side;
    guint32 word;
    LacWordEntry *entries;
    guint count, most;
} Listing;

/* The key that a link joins with @key at the listing's word, or LAC_NONE. */
static guint32 linked_key(const Listing *listing, guint32 key)
{
    guint32 n_links;
    const LacLink *links = lac_coverage_links(listing->coverage, &n_links);

    for (guint32 i = 0; i < n_links; i++) {
        const LacSpot *spot = lac_coverage_link_spot(listing->coverage, links[i], listing->side);

        if (spot->key == key && lac_spot_has_word(spot, listing->word))
            return lac_coverage_link_spot(listing->coverage, links[i],
                                          lac_other_side(listing->side))
                ->key;
    }
    return LAC_NONE;
}

static void add_translation(LacWordEntry *entry, const char *text, gboolean is_linked)
{
    guint place = MIN(entry->n_translations, LAC_ENTRY_TRANSLATIONS - 1);

    if (entry->n_translations < LAC_ENTRY_TRANSLATIONS) {
        entry->translations[entry->n_translations++] = text;
    } else {
        entry->has_more = TRUE;
    }
    if (is_linked && !entry->is_linked) {
        entry->translations[place] = entry->translations[0];
        entry->translations[0] = text;
        entry->is_linked = TRUE;
    }
}

static void list_key(Listing *listing, const LacSpot *spot)
{
    const LacSnapshot *snapshot = lac_coverage_snapshot(listing->coverage);
    LacDirection direction = {
        lac_coverage_text(listing->coverage, listing->side)->language,
        lac_coverage_text(listing->coverage, lac_other_side(listing->side))->language};
    guint32 linked = linked_key(listing, spot->key);
    LacIds ids = lac_snapshot_expressions_of(snapshot, direction.from, spot->key);

    while (listing->count < listing->most && lac_ids_next(&ids)) {
        LacWordEntry entry = {lac_snapshot_text(snapshot, ids.id)};

        if (!lac_spot_matches(spot, snapshot, ids.id))
            continue;
        for (LacIds pairs = lac_snapshot_pairs_of(snapshot, ids.id); lac_ids_next(&pairs);) {
            LacExpression other;
            LacPair pair;

            if (lac_snapshot_pair_in(snapshot, pairs.id, direction, &pair) &&
                lac_status_counts(pair.status) &&
                lac_snapshot_expression(snapshot, pair.target, &other))
                add_translation(&entry, other.text, other.key == linked);
        }
        listing->entries[listing->count++] = entry;
    }
}

static int compare_lengths(gconstpointer a, gconstpointer b)
{
    const LacSpot *one = a, *other = b;

    return (int)(other->key_end - other->key_start) - (int)(one->key_end - one->key_start);
}

guint lac_coverage_list_entries(const LacCoverage *coverage, LacSide side, guint32 word,
                                LacWordEntry *entries, guint most)
{
    const LacCoveredText *text = lac_coverage_text(coverage, side);
    g_autoptr(GArray) spots = g_array_new(FALSE, FALSE, sizeof(LacSpot));
    Listing listing = {coverage, side, word, entries, 0, most};
    guint32 n_hints;
    const LacHint *hints = lac_covered_text_hints(text, word, &n_hints);

    for (guint32 i = 0; n_hints == 0 && i < text->n_spots; i++) {
        const LacSpot *spot = &text->spots[i];

        if (lac_spot_has_word(spot, word) &&
            (i < text->n_exact_spots || (spot->flags & LAC_SPOT_TRANSLATED) != 0))
            g_array_append_vals(spots, spot, 1);
    }
    g_array_sort(spots, compare_lengths);
    for (guint i = 0; i < spots->len && listing.count < most; i++)
        list_key(&listing, &g_array_index(spots, LacSpot, i));
    for (guint32 i = 0; i < n_hints && listing.count < most; i++)
        list_key(&listing, &(LacSpot){.key = hints[i].key, .flags = LAC_SPOT_CAPITALS});
    return listing.count;
}

/* Gaps */

/* How many words lie between @gap and words @first to @end - 1. */
static guint32 words_between(const LacStretch *gap, guint32 first, guint32 end)
{
    return gap->end_word <= first ? first - gap->end_word : gap->first - MIN(gap->first, end);
}

guint32 lac_coverage_opposite_gap(const LacCoverage *coverage, LacSide side, guint32 gap)
{
    const LacCoveredText *text = lac_coverage_text(coverage, side);
    const LacCoveredText *other = lac_coverage_text(coverage, lac_other_side(side));
    const LacStretch *own = &text->gaps[gap];
    guint32 n_links, left_end = 0, right_first = G_MAXUINT32, best = LAC_NONE;
    const LacLink *links = lac_coverage_links(coverage, &n_links);
    LacSpot left = {0}, right = {.first = other->words.n_words, .end = other->words.n_words};
    double best_cost = G_MAXDOUBLE;

    for (guint32 i = 0; i < n_links; i++) {
        const LacSpot *spot = lac_coverage_link_spot(coverage, links[i], side);
        const LacSpot *counterpart =
            lac_coverage_link_spot(coverage, links[i], lac_other_side(side));

        if (spot->end <= own->first && spot->end > left_end) {
            left_end = spot->end;
            left = *counterpart;
        } else if (spot->first >= own->end_word && spot->first < right_first) {
            right_first = spot->first;
            right = *counterpart;
        }
    }

    /* Between two links there may be several gaps, so the distances to both should agree too. */
    int own_left = (int)(own->first - left_end);
    int own_right = (int)(MIN(right_first, text->words.n_words) - own->end_word);
    for (guint32 i = 0; i < other->n_gaps; i++) {
        const LacStretch *candidate = &other->gaps[i];
        int to_left = abs((int)words_between(candidate, left.first, left.end) - own_left);
        int to_right = abs((int)words_between(candidate, right.first, right.end) - own_right);
        double drift =
            fabs((double)(own->first + own->end_word) / text->words.n_words -
                 (double)(candidate->first + candidate->end_word) / other->words.n_words);
        double cost = MIN(to_left, to_right) + 0.25 * MAX(to_left, to_right) + 0.1 * drift;

        if (cost < best_cost) {
            best_cost = cost;
            best = i;
        }
    }
    return best;
}

/* @ends lie @stride bytes apart. */
static guint32 first_ending_after(const guint32 *ends, gsize stride, guint32 count,
                                  guint32 position)
{
    guint32 low = 0, high = count;

    while (low < high) {
        guint32 middle = low + (high - low) / 2;

        if (ends[middle * (stride / sizeof *ends)] <= position)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

guint32 lac_covered_text_word_from(const LacCoveredText *text, guint32 position)
{
    return text->words.n_words == 0 ? 0
                                    : first_ending_after(&text->words.words->end, sizeof(LacWord),
                                                         text->words.n_words, position);
}

guint32 lac_covered_text_gap_from(const LacCoveredText *text, guint32 position)
{
    return text->n_gaps == 0
               ? 0
               : first_ending_after(&text->gaps->end, sizeof(LacStretch), text->n_gaps, position);
}

char *lac_covered_text_copy(const LacCoveredText *text, LacStretch stretch)
{
    GString *copy = g_string_new(NULL);

    for (guint32 i = stretch.byte_start; i < stretch.byte_end; i++) {
        if (!g_ascii_isspace(text->text[i]))
            g_string_append_c(copy, text->text[i]);
        else if (copy->len > 0 && copy->str[copy->len - 1] != ' ')
            g_string_append_c(copy, ' ');
    }
    return g_string_free(copy, FALSE);
}
