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

/* Each word holds a column of the table as differences: where a cell is one more or one less than
 * the one above, than the one to its left, and where it equals the one diagonally before. */
static guint measure_by_bits(const LacRuler *ruler, const char *text, const char *end)
{
    const guint64 swaps = ruler->metric == LAC_METRIC_DAMERAU ? G_MAXUINT64 : 0;
    const guint bottom = ruler->length - 1;
    guint64 down_more = G_MAXUINT64;
    guint64 down_less = 0;
    guint64 same = 0;
    guint64 previous = 0;
    guint distance = ruler->length;

    while (text < end) {
        guint64 places = places_of(ruler, lac_utf8_take(&text));
        guint64 swapped = (~same & places) << 1 & previous;

        same = (((places & down_more) + down_more) ^ down_more) | places | down_less | swapped;
        guint64 across_more = down_less | ~(same | down_more);
        guint64 across_less = same & down_more;
        distance += (across_more >> bottom & 1) - (across_less >> bottom & 1);
        across_more = across_more << 1 | 1;
        down_more = across_less << 1 | ~(same | across_more);
        down_less = across_more & same;
        previous = places & swaps;
    }
    return distance;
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

guint lac_ruler_measure(LacRuler *ruler, const char *text, gsize length, guint limit)
{
    /* No distance is greater than this, so a generous limit costs no wider band. */
    limit = MIN(limit, MAX(length, ruler->length));
    if (length + limit < ruler->length || length / 4 > (gsize)ruler->length + limit)
        return limit + 1;
    if (ruler->length == 0 || ruler->length > WORD_BITS)
        return measure_by_rows(ruler, text, text + length, limit, 3);

    guint distance = measure_by_bits(ruler, text, text + length);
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
