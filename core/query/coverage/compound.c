/* Splits a word into entries, with linking letters between them: Arbeit(s)speicher|größe.
 *
 * It is a shortest path over the word's characters. Each part costs the same, so the fewest parts
 * win; linking letters, inflected parts and short parts cost a little more. */
#include "query/coverage/coverage-private.h"

#define LONGEST_WORD 96 /* bytes */
#define PART_COST 16
#define INFLECTION_COST 5
#define LINK_COST 2
#define SHORT_PART_COST 4
#define SHORT_PART 3    /* characters */
#define SHORTEST_FORM 4 /* of an inflected part */
#define MOST_SHORT_PARTS 2

typedef struct {
    const char *languages; /* each between spaces */
    const char *linking[8];
} Habit;

/* The languages that write compounds as one word. In the others a short part is too often there by
 * chance: car|pet. */
static const Habit habits[] = {
    {" de lb gsw und ", {"s", "es", "n", "en", "e", "er", "ens"}},
    {" nl af fy ", {"s", "e", "en", "er"}},
    {" sv da no nb nn ", {"s", "e", "a", "o", "u"}},
    {" is fo ", {"s", "a", "ar", "u"}},
    {" fi et hu ", {"n"}},
    {" ru uk be bg pl cs sk sl hr sr el ", {"o", "e", "о", "е", "ο"}},
};

static const Habit *find_habit(const char *tag)
{
    char wanted[16];

    g_snprintf(wanted, sizeof wanted, " %.*s ", (int)MIN(strcspn(tag, "-"), 8), tag);
    for (guint i = 0; i < G_N_ELEMENTS(habits); i++) {
        if (strstr(habits[i].languages, wanted) != NULL)
            return &habits[i];
    }
    return NULL;
}

/* The best split of the word up to some byte, by its last part. */
typedef struct {
    guint32 cost; /* 0 where there is none */
    guint32 key;
    guint8 start, end; /* of the part, without its linking letters */
    guint8 n_short;
} Step;

typedef struct {
    LacCoverage *coverage;
    LacCoverSide *side;
    const char *word;
    guint length;
    gboolean capitals;
    const Habit *habit;
    Step steps[LONGEST_WORD + 1];
} Split;

/* Returns the entry that @part spells, or else the shortest that it is a form of. */
static guint32 find_part(Split *split, const char *part, guint length, gboolean *exact)
{
    LacCoverSide *side = split->side;
    GArray *keys = split->coverage->keys;
    guint32 best = LAC_NONE, best_length = G_MAXUINT32;

    lac_stem_search_find(side->stems, lac_stem_search_hash(side->stems, part, length), keys);
    for (guint i = 0; i < keys->len; i++) {
        guint32 key = g_array_index(keys, guint32, i), key_length;
        const char *text = lac_snapshot_key(side->snapshot, side->text.language, key, &key_length);

        if (!lac_key_fits(lac_side_key_flags(side, key), split->capitals))
            continue;
        *exact = key_length == length && memcmp(text, part, length) == 0;
        if (*exact)
            return key;
        if (key_length < best_length) {
            best = key;
            best_length = key_length;
        }
    }
    return best;
}

static void reach(Split *split, guint place, Step step)
{
    if (split->steps[place].cost == 0 || step.cost < split->steps[place].cost)
        split->steps[place] = step;
}

static void add_part(Split *split, guint start, guint end, guint n_characters)
{
    gboolean exact = FALSE, is_short = n_characters <= SHORT_PART;
    Step step = {split->steps[start].cost + PART_COST,
                 find_part(split, split->word + start, end - start, &exact), start, end,
                 split->steps[start].n_short + is_short};

    if (step.key == LAC_NONE || (!exact && n_characters < SHORTEST_FORM) ||
        step.n_short > MOST_SHORT_PARTS)
        return;
    step.cost += (exact ? 0 : INFLECTION_COST) + (is_short ? SHORT_PART_COST : 0);
    reach(split, end, step);

    step.cost += LINK_COST;
    for (guint i = 0; split->habit != NULL && split->habit->linking[i] != NULL; i++) {
        const char *letters = split->habit->linking[i];
        gsize length = strlen(letters);

        if (end + length < split->length && memcmp(split->word + end, letters, length) == 0)
            reach(split, end + length, step);
    }
}

static void add_spots(Split *split, guint32 word)
{
    LacSpotList *spots = &split->side->spots;
    guint32 offset = split->side->text.words.words[word].key_start;
    const Step *parts[LONGEST_WORD / SHORT_PART];
    guint count = 0;

    for (guint place = split->length; place > 0; place = split->steps[place].start)
        parts[count++] = &split->steps[place];
    while (count-- > 0) {
        const Step *part = parts[count];
        LacSpot *spot =
            lac_spot_list_add(spots, part->key, offset + part->start, offset + part->end);

        spot->first = word;
        spot->end = word + 1;
        spot->flags =
            LAC_SPOT_PART | (split->capitals ? LAC_SPOT_CAPITALS : 0) |
            (lac_side_key_flags(split->side, part->key) & LAC_KEY_EDITED ? LAC_SPOT_EDITED : 0);
    }
}

void lac_coverage_split_compound(LacCoverage *coverage, LacCoverSide *side, guint32 word)
{
    const LacWord *place = &side->text.words.words[word];
    guint length = place->key_end - place->key_start;

    if (length < 2 * SHORT_PART || length > LONGEST_WORD)
        return;

    Split split = {coverage,
                   side,
                   side->text.words.key + place->key_start,
                   length,
                   (place->flags & LAC_WORD_LOWERCASE) == 0,
                   find_habit(lac_snapshot_language(side->snapshot, side->text.language))};
    guint shortest = split.habit != NULL ? SHORT_PART : SHORT_PART + 1;
    for (guint start = 0; start < length; start++) {
        if (start > 0 && split.steps[start].cost == 0)
            continue;
        for (guint end = start, n_characters = 1; end < length; n_characters++) {
            end = g_utf8_next_char(split.word + end) - split.word;
            if (n_characters >= shortest && end - start < length &&
                (end == length || end + shortest <= length))
                add_part(&split, start, end, n_characters);
        }
    }
    if (split.steps[length].cost != 0)
        add_spots(&split, word);
}
