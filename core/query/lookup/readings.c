#include "query/lookup/readings-private.h"

#include "query/lookup/ranking.h"

/* Costs are in the unit of ranking.h. */
#define COST_PER_NAT 10
#define COST_REAL_WORD 5 /* of doubting a word that is known */
#define COST_SPLIT 25
#define COST_JOIN 35

/* Of leaving an unknown word alone, beyond the cost of the rarest known one. A capital in the
 * middle of a phrase may well start a name. */
#define COST_UNKNOWN 100
#define COST_UNKNOWN_PER_LETTER 10
#define COST_NAME 70
#define COST_NAME_PER_LETTER 5

/* A few words tell little about what else is rare, so they count as part of a text this long. */
#define SMALLEST_TOTAL 20000

/* The chance of a biword is its share of the first word's uses, mixed with this much of the second
 * word's chance alone. */
#define SHARE_WITHOUT_CONTEXT 0.4

#define MAX_ALTERNATIVES 12
#define MAX_FAR_ALTERNATIVES 3
#define MAX_WORD_BYTES 100
#define MIN_LETTERS_FOR_TWO_EDITS 5

void lac_reading_clear(gpointer reading)
{
    g_free(((LacReading *)reading)->parts[0]);
    g_free(((LacReading *)reading)->parts[1]);
}

static LacReading *reading_at(const LacReadings *readings, guint i)
{
    return &g_array_index(readings->readings, LacReading, i);
}

static char *key_of_word(const LacReadings *readings, guint i)
{
    const LacWord *word = &readings->words.words[i];

    return g_strndup(readings->words.key + word->key_start, word->key_end - word->key_start);
}

/* Adds a change to @one, and to @other unless that is NULL, if they are known. */
static void add_change(LacReadings *readings, LacReading reading, const char *one, gsize length,
                       const char *other)
{
    reading.used[0] = lac_usage_word(&readings->usage, one, length);
    if (reading.used[0].count <= 0)
        return;
    if (other != NULL) {
        reading.used[1] = lac_usage_word(&readings->usage, other, strlen(other));
        if (reading.used[1].count <= 0)
            return;
    }
    reading.parts[0] = g_strndup(one, length);
    reading.parts[1] = g_strdup(other);
    reading.changed = TRUE;
    reading.slips += reading.needs_company ? COST_REAL_WORD : 0;
    g_array_append_val(readings->readings, reading);
}

/* Adds the keys of the entries that lookup takes @typed to be, which may be far from it. */
static gboolean add_looked_up(LacReadings *readings, const char *typed, GPtrArray *words,
                              LacProgress *progress, GError **error)
{
    const LacLookupOptions options = {LAC_LOOKUP_SPELLING, MAX_FAR_ALTERNATIVES, TRUE};
    g_autoptr(GArray) matches = g_array_new(FALSE, FALSE, sizeof(LacMatch));

    if (!lac_lookup_find(readings->lookup, typed, &options, matches, progress, error))
        return FALSE;
    for (guint i = 0; i < matches->len; i++) {
        LacExpression entry;

        if (lac_snapshot_expression(readings->snapshot,
                                    g_array_index(matches, LacMatch, i).expression, &entry))
            g_ptr_array_add(words, (gpointer)lac_snapshot_key(readings->snapshot, entry.language,
                                                              entry.key, NULL));
    }
    return TRUE;
}

static double cost_alone(const LacReading *reading)
{
    return reading->slips - COST_PER_NAT * log(reading->used[0].count);
}

static int compare_alone(gconstpointer a, gconstpointer b, gpointer unused)
{
    return (cost_alone(a) > cost_alone(b)) - (cost_alone(a) < cost_alone(b));
}

static gboolean add_alternatives(LacReadings *readings, LacReading model, const char *typed,
                                 LacProgress *progress, GError **error)
{
    const LacSoundRules *rules =
        lac_sound_rules_for_language(lac_snapshot_language(readings->snapshot, readings->language));
    gboolean far = !model.needs_company && g_utf8_strlen(typed, -1) >= MIN_LETTERS_FOR_TWO_EDITS;
    LacNearQuery query = {typed, strlen(typed), far ? 2 : 1};
    g_autoptr(GPtrArray) words = g_ptr_array_new();
    guint first = readings->readings->len;
    LacForm typed_form;
    LacForm meant;

    if (!model.needs_company && !add_looked_up(readings, typed, words, progress, error))
        return FALSE;
    lac_usage_near(&readings->usage, readings->near, &query, words);
    lac_form_set(&typed_form, rules, typed);
    for (guint i = 0; i < words->len; i++) {
        const char *word = words->pdata[i];

        if (strcmp(word, typed) == 0)
            continue;
        lac_form_set(&meant, rules, word);
        model.slips =
            lac_misspelling_cost(&lac_weights, &typed_form, &meant, query.edits, G_MAXINT);
        add_change(readings, model, word, strlen(word), NULL);
    }

    guint count = readings->readings->len - first;
    if (count > MAX_ALTERNATIVES) {
        g_qsort_with_data(reading_at(readings, first), count, sizeof(LacReading), compare_alone,
                          NULL);
        g_array_set_size(readings->readings, first + MAX_ALTERNATIVES);
    }
    return TRUE;
}

static void add_splits(LacReadings *readings, LacReading model, const char *typed)
{
    model.slips = COST_SPLIT;
    for (const char *at = g_utf8_next_char(typed); *at != '\0'; at = g_utf8_next_char(at))
        add_change(readings, model, typed, at - typed, at);
}

static void add_join(LacReadings *readings, LacReading model, const char *typed)
{
    const LacWords *words = &readings->words;
    const LacWord *word = &words->words[model.first];

    if (model.end == words->n_words || !lac_word_is_spelled(word + 1) ||
        word[1].key_start != word->key_end + 1 || words->key[word->key_end] != ' ')
        return;

    g_autofree char *next = key_of_word(readings, model.end++);
    g_autofree char *joined = g_strconcat(typed, next, NULL);

    model.needs_company = FALSE;
    model.slips = COST_JOIN;
    add_change(readings, model, joined, strlen(joined), NULL);
}

static double cost_of_unknown(const LacWords *words, guint i, const char *phrase)
{
    const LacWord *word = &words->words[i];
    gboolean is_name = i > 0 && (word->flags & LAC_WORD_LOWERCASE) != 0 &&
                       g_unichar_isupper(g_utf8_get_char_validated(
                           phrase + word->byte_start, word->byte_end - word->byte_start));
    double letters = word->end - word->start;

    return is_name ? COST_NAME + COST_NAME_PER_LETTER * letters
                   : COST_UNKNOWN + COST_UNKNOWN_PER_LETTER * letters;
}

guint lac_readings_begin(LacReadings *readings, const char *phrase)
{
    guint known = 0;

    lac_words_split(&readings->words, lac_snapshot_folding(readings->snapshot, readings->language),
                    phrase, strlen(phrase));
    for (guint i = 0; i < readings->words.n_words; i++) {
        g_autofree char *word = key_of_word(readings, i);

        known += lac_usage_word(&readings->usage, word, strlen(word)).count > 0;
    }
    return known;
}

gboolean lac_readings_gather(LacReadings *readings, const char *phrase, LacProgress *progress,
                             GError **error)
{
    g_array_set_size(readings->readings, 0);
    for (guint i = 0; i < readings->words.n_words; i++) {
        char *typed = key_of_word(readings, i);
        gboolean spelled = lac_word_is_spelled(&readings->words.words[i]);
        LacReading same = {
            i, i + 1, {typed}, {lac_usage_word(&readings->usage, typed, strlen(typed))}};
        LacReading model = {i, i + 1, .needs_company = same.used[0].count > 0};

        if (spelled && !model.needs_company)
            same.slips = cost_of_unknown(&readings->words, i, phrase);
        g_array_append_val(readings->readings, same);
        if (!spelled || strlen(typed) > MAX_WORD_BYTES)
            continue;
        if (!lac_progress_check(progress, error) ||
            !add_alternatives(readings, model, typed, progress, error))
            return FALSE;
        if (!model.needs_company)
            add_splits(readings, model, typed);
        add_join(readings, model, typed);
    }
    return TRUE;
}

/* Choosing */

static const LacUsedWord *last_word(const LacReading *reading)
{
    return &reading->used[reading->parts[1] != NULL];
}

/* @before is NULL at the start of a clause. */
static double cost_of_word(const LacUsage *usage, const LacUsedWord *before,
                           const LacUsedWord *word)
{
    double chance = MAX(word->count, 1) / MAX(lac_usage_total(usage), SMALLEST_TOTAL);

    if (before != NULL)
        chance = SHARE_WITHOUT_CONTEXT * chance + (1 - SHARE_WITHOUT_CONTEXT) *
                                                      lac_usage_biword(usage, before, word) /
                                                      MAX(before->count, 1);
    return -COST_PER_NAT * log(chance);
}

static gboolean starts_clause(const LacReadings *readings, const LacReading *reading)
{
    return reading->first == 0 ||
           (readings->words.words[reading->first].flags & LAC_WORD_AFTER_PAUSE) != 0;
}

static gboolean were_seen_together(const LacReadings *readings, const LacReading *one,
                                   const LacReading *next)
{
    return one->end == next->first && !starts_clause(readings, next) &&
           lac_usage_biword(&readings->usage, last_word(one), &next->used[0]) > 0;
}

/* The readings of words @first to @end - 1 lie from *@from to the result - 1. */
static guint readings_of(const LacReadings *readings, guint first, guint end, guint *from)
{
    while (*from > 0 && reading_at(readings, *from - 1)->first >= first)
        --*from;

    guint to = *from;
    while (to < readings->readings->len && reading_at(readings, to)->first < end)
        to++;
    return to;
}

/* Whether the reading was seen beside a neighbour that is as typed or was unknown. */
static gboolean has_company(const LacReadings *readings, guint number)
{
    const LacReading *reading = reading_at(readings, number);
    guint from = number;
    guint to = readings_of(readings, MAX(reading->first, 1) - 1, reading->end + 1, &from);

    for (guint i = from; i < to; i++) {
        const LacReading *other = reading_at(readings, i);

        if (!other->needs_company && (were_seen_together(readings, other, reading) ||
                                      were_seen_together(readings, reading, other)))
            return TRUE;
    }
    return FALSE;
}

static void extend(const LacReadings *readings, guint number)
{
    const LacUsage *usage = &readings->usage;
    LacReading *reading = reading_at(readings, number);
    gboolean alone = starts_clause(readings, reading);
    guint from = number;
    guint to = readings_of(readings, MAX(reading->first, 2) - 2, reading->first, &from);

    reading->cost = reading->first == 0 ? cost_of_word(usage, NULL, &reading->used[0]) : INFINITY;
    reading->follows = LAC_NONE;
    for (guint i = from; i < to; i++) {
        const LacReading *before = reading_at(readings, i);
        double cost =
            before->cost + cost_of_word(usage, alone ? NULL : last_word(before), &reading->used[0]);

        if (before->end == reading->first && cost < reading->cost) {
            reading->cost = cost;
            reading->follows = i;
        }
    }
    reading->cost += reading->slips;
    if (reading->parts[1] != NULL)
        reading->cost += cost_of_word(usage, &reading->used[0], &reading->used[1]);
    if (reading->needs_company && !has_company(readings, number))
        reading->cost = INFINITY;
}

const LacReading *lac_readings_choose(LacReadings *readings)
{
    const LacReading *best = NULL;

    for (guint i = 0; i < readings->readings->len; i++) {
        const LacReading *reading = reading_at(readings, i);

        extend(readings, i);
        if (reading->end == readings->words.n_words && (best == NULL || reading->cost < best->cost))
            best = reading;
    }
    return best;
}
