#include "text/distance.h"

#include "text/utf8.h"

#include <string.h>

#define WORD_BITS 64
#define ASCII 128

void lac_ruler_set(LacRuler *ruler, LacMetric metric, const char *query, gsize length)
{
    guint count = 0;

    for (guint i = 0; i < MIN(ruler->length, WORD_BITS); i++)
        ruler->ascii_places[ruler->characters[i] % ASCII] = 0;
    if (length >= ruler->capacity) {
        ruler->capacity = length * 2 + 1;
        ruler->characters = g_renew(gunichar, ruler->characters, ruler->capacity);
    }
    for (const char *at = query; at < query + length; count++) {
        gunichar character = lac_utf8_take(&at);

        ruler->characters[count] = character;
        if (character < ASCII && count < WORD_BITS)
            ruler->ascii_places[character] |= (guint64)1 << count;
    }
    ruler->characters[count] = 0;
    ruler->metric = metric;
    ruler->text = query;
    ruler->size = length;
    ruler->length = count;
}

void lac_ruler_clear(LacRuler *ruler)
{
    g_free(ruler->characters);
    g_free(ruler->rows);
    *ruler = (LacRuler){0};
}

void lac_ruler_first_row(const LacRuler *ruler, guint limit, guint32 *row)
{
    for (gsize t = 0; t < LAC_BAND_WIDTH(limit); t++)
        row[t] = t >= limit && t - limit <= ruler->length ? t - limit : limit + 1;
}

guint lac_ruler_next_row(const LacRuler *ruler, guint limit, guint number, gunichar previous,
                         gunichar last, guint32 *row)
{
    const gsize width = LAC_BAND_WIDTH(limit);
    const guint32 *above = row - width;
    const gunichar *query = ruler->characters;
    const gboolean swaps = ruler->metric == LAC_METRIC_DAMERAU && number > 1;
    guint32 least = limit + 1;
    guint32 left = limit + 1;

    for (gsize t = 0; t < width; t++) {
        gssize j = (gssize)(number + t) - limit;
        guint32 cell = limit + 1;

        if (j == 0) {
            cell = number;
        } else if (j > 0 && j <= ruler->length) {
            cell = MIN(above[t] + (query[j - 1] != last), left + 1);
            if (t + 1 < width)
                cell = MIN(cell, above[t + 1] + 1);
            if (swaps && j > 1 && query[j - 2] == last && query[j - 1] == previous)
                cell = MIN(cell, (above - width)[t] + 1);
        }
        row[t] = left = MIN(cell, limit + 1);
        least = MIN(least, left);
    }
    return least;
}

guint lac_ruler_row_distance(const LacRuler *ruler, guint limit, guint number, const guint32 *row)
{
    gsize t = (gsize)ruler->length + limit - number;

    return t < LAC_BAND_WIDTH(limit) ? row[t] : limit + 1;
}

/* Bit i is set where character i of the query is @character. */
static inline guint64 places_of(const LacRuler *ruler, gunichar character)
{
    guint64 places = 0;

    if (G_LIKELY(character < ASCII))
        return ruler->ascii_places[character];
    for (guint i = 0; i < ruler->length; i++)
        places |= (guint64)(ruler->characters[i] == character) << i;
    return places;
}

/* What a column of the table hands from one strip of 64 rows down to the next. */
enum {
    CARRY_MORE = 1 << 0,
    CARRY_LESS = 1 << 1,
    CARRY_SWAP = 1 << 2,
};

/* Each word holds a column of the table as differences: where a cell is one more or one less than
 * the one above, than the one to its left, and where it equals the one diagonally before.
 *
 * Returns by how much the last row grows. Unless @carries is NULL, the query is one strip of a
 * longer one, and they hold an item for each character of the text. */
G_ALWAYS_INLINE static inline int sweep(const LacRuler *ruler, const char *text, const char *end,
                                        guint8 *carries)
{
    const guint64 swaps = ruler->metric == LAC_METRIC_DAMERAU ? G_MAXUINT64 : 0;
    const guint bottom = (ruler->length - 1) % WORD_BITS;
    guint64 down_more = G_MAXUINT64;
    guint64 down_less = 0;
    guint64 same = 0;
    guint64 previous = 0;
    int growth = 0;

    while (text < end) {
        const guint carry = carries != NULL ? *carries : CARRY_MORE;
        const guint64 less_above = (carry & CARRY_LESS) != 0;
        const guint64 places = places_of(ruler, lac_utf8_take(&text));
        const guint64 swappable = ~same & places;
        const guint64 swapped = (swappable << 1 | ((carry & CARRY_SWAP) != 0)) & previous;
        const guint64 free = places | less_above;

        same = (((free & down_more) + down_more) ^ down_more) | free | down_less | swapped;
        guint64 across_more = down_less | ~(same | down_more);
        guint64 across_less = same & down_more;
        growth += (int)(across_more >> bottom & 1) - (int)(across_less >> bottom & 1);
        if (carries != NULL)
            *carries++ = (across_more >> bottom & 1) * CARRY_MORE |
                         (across_less >> bottom & 1) * CARRY_LESS |
                         (swappable >> bottom & 1) * CARRY_SWAP;
        across_more = across_more << 1 | (carry & CARRY_MORE);
        down_more = across_less << 1 | less_above | ~(same | across_more);
        down_less = across_more & same;
        previous = places & swaps;
    }
    return growth;
}

/* @query is not empty. */
static guint measure_by_strips(LacMetric metric, const char *query, const char *query_end,
                               const char *text, const char *end)
{
    g_autofree guint8 *carries = memset(g_malloc(end - text + 1), CARRY_MORE, end - text);
    g_auto(LacRuler) strip = {0};
    guint rows = 0;
    int growth = 0;

    while (query < query_end) {
        const char *start = query;

        for (guint i = 0; i < WORD_BITS && query < query_end; i++)
            query = g_utf8_next_char(query);
        lac_ruler_set(&strip, metric, start, query - start);
        rows += strip.length;
        growth = sweep(&strip, text, end, carries);
    }
    return rows + growth;
}

/* Leaves the last @n_rows rows, at least 3, in ruler->rows. */
static guint measure_by_rows(LacRuler *ruler, const char *text, const char *end, guint limit,
                             gsize n_rows)
{
    const gsize width = LAC_BAND_WIDTH(limit);
    gunichar previous = 0;
    guint number = 0;

    if (ruler->rows == NULL || n_rows * width > ruler->rows_capacity) {
        ruler->rows_capacity = n_rows * width;
        ruler->rows = g_renew(guint32, ruler->rows, ruler->rows_capacity);
    }

    guint32 *row = ruler->rows;
    lac_ruler_first_row(ruler, limit, row);
    while (text < end) {
        gunichar last = lac_utf8_take(&text);

        if (++number < n_rows)
            row += width;
        else
            memmove(ruler->rows, ruler->rows + width, (n_rows - 1) * width * sizeof *row);
        if (lac_ruler_next_row(ruler, limit, number, previous, last, row) > limit)
            return limit + 1;
        previous = last;
    }
    return lac_ruler_row_distance(ruler, limit, number, row);
}

static gboolean is_inside_character(const char *at)
{
    return (*at & 0xc0) == 0x80;
}

/* What both texts start or end with takes no edit, and long entries often differ in little else. */
static guint measure_long(LacRuler *ruler, const char *text, gsize length, guint limit)
{
    const char *query = ruler->text;
    const gsize shorter = MIN(length, ruler->size);
    gsize head = 0;
    gsize tail = 0;

    while (head < shorter && text[head] == query[head])
        head++;
    while (head < shorter && is_inside_character(text + head))
        head--;
    while (head + tail < shorter && text[length - 1 - tail] == query[ruler->size - 1 - tail])
        tail++;
    while (tail > 0 && is_inside_character(text + length - tail))
        tail--;

    const gsize left = ruler->size - head - tail;
    if (left == 0)
        return g_utf8_strlen(text + head, length - head - tail);
    /* The band is narrower than the strips are many. */
    if (LAC_BAND_WIDTH(limit) * WORD_BITS <= left)
        return measure_by_rows(ruler, text, text + length, limit, 3);
    return measure_by_strips(ruler->metric, query + head, query + head + left, text + head,
                             text + length - tail);
}

guint lac_ruler_measure(LacRuler *ruler, const char *text, gsize length, guint limit)
{
    /* No distance is greater than this, so a generous limit costs no wider band. */
    limit = MIN(limit, MAX(length, ruler->length));
    if (length + limit < ruler->length || length / 4 > (gsize)ruler->length + limit)
        return limit + 1;

    guint distance = ruler->length == 0 || ruler->length > WORD_BITS
                         ? measure_long(ruler, text, length, limit)
                         : ruler->length + sweep(ruler, text, text + length, NULL);
    return MIN(distance, limit + 1);
}

guint lac_distance(LacMetric metric, const char *a, gsize a_length, const char *b, gsize b_length,
                   guint limit)
{
    g_auto(LacRuler) ruler = {0};

    lac_ruler_set(&ruler, metric, a, a_length);
    return lac_ruler_measure(&ruler, b, b_length, limit);
}

guint lac_ruler_align(LacRuler *ruler, const char *text, gsize length, guint limit,
                      GArray *differences)
{
    const guint distance = lac_ruler_measure(ruler, text, length, limit);

    g_array_set_size(differences, distance > limit ? 0 : distance);
    if (differences->len == 0)
        return distance;

    glong count = 0;
    g_autofree gunichar *other = g_utf8_to_ucs4_fast(text, length, &count);
    const gunichar *query = ruler->characters;
    const gsize width = LAC_BAND_WIDTH(distance);
    guint i = count;
    guint j = ruler->length;

    measure_by_rows(ruler, text, text + length, distance, count + 3);
    for (guint left = distance; left > 0;) {
        gsize t = (gsize)j + distance - i;
        const guint32 *cell = ruler->rows + i * width + t;
        LacDifference difference;

        if (i > 0 && j > 0 && other[i - 1] == query[j - 1] && *(cell - width) == left) {
            i--;
            j--;
            continue;
        }
        if (ruler->metric == LAC_METRIC_DAMERAU && i > 1 && j > 1 && other[i - 1] == query[j - 2] &&
            other[i - 2] == query[j - 1] && *(cell - 2 * width) < left)
            difference = (LacDifference){LAC_DIFFERENCE_SWAPPED, j - 2, i - 2};
        else if (i > 0 && j > 0 && *(cell - width) < left)
            difference = (LacDifference){LAC_DIFFERENCE_REPLACED, j - 1, i - 1};
        else if (t > 0 && cell[-1] < left)
            difference = (LacDifference){LAC_DIFFERENCE_DELETED, j - 1, i};
        else
            difference = (LacDifference){LAC_DIFFERENCE_INSERTED, j, i - 1};
        g_array_index(differences, LacDifference, --left) = difference;
        i = difference.in_text;
        j = difference.in_query;
    }
    return distance;
}
