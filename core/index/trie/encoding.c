#include "index/trie/encoding.h"

#include <glib/gi18n-lib.h>

#define N_BYTES 256
#define CODES_PER_BYTE (N_BYTES - LAC_FIRST_CODE)
#define SAMPLE_BYTES 65536

guint lac_encoding_low_bits(LacEncoding encoding)
{
    if (encoding == LAC_ENCODING_DIVIDED)
        return 8;
    return encoding >= LAC_ENCODING_ORDER_DIVIDED ? 7 : 0;
}

static GArray *new_counts(guint length)
{
    return g_array_set_size(g_array_new(FALSE, TRUE, sizeof(guint32)), length);
}

/* Counts bytes spread evenly over the text, and every byte but NUL once more. */
static GArray *sample_bytes(const LacStrings *keys)
{
    GArray *counts = new_counts(N_BYTES);
    gsize size = keys->offsets[keys->count];

    for (gsize i = 0; i < size; i += size / SAMPLE_BYTES + 1)
        g_array_index(counts, guint32, (guchar)keys->text[i])++;
    for (guint byte = 1; byte < N_BYTES; byte++)
        g_array_index(counts, guint32, byte)++;
    g_array_index(counts, guint32, 0) = 0;
    return counts;
}

/* Counts what is not ASCII, by code point. */
static GArray *count_characters(const LacStrings *keys)
{
    const LacCoder code_points = {0};
    GArray *counts = new_counts(LAC_FIRST_CODE);
    const guchar *end = (const guchar *)keys->text + keys->offsets[keys->count];

    for (const guchar *p = (const guchar *)keys->text; p < end;) {
        guint32 c = lac_coder_read(&code_points, &p, end).first;

        if (c >= counts->len)
            g_array_set_size(counts, c + 1);
        if (c >= LAC_FIRST_CODE)
            g_array_index(counts, guint32, c)++;
    }
    return counts;
}

static int commonest_first(gconstpointer a, gconstpointer b, gpointer data)
{
    const guint32 *counts = data;
    guint32 one = counts[*(const guint32 *)a];
    guint32 other = counts[*(const guint32 *)b];

    return (one < other) - (one > other);
}

/* Replaces each count but 0 by its rank, from 1, and returns the last rank. */
static guint rank(GArray *counts, gboolean by_frequency)
{
    g_autoptr(GArray) used = new_counts(0);

    for (guint32 c = 0; c < counts->len; c++) {
        if (g_array_index(counts, guint32, c) > 0)
            g_array_append_val(used, c);
    }
    if (by_frequency)
        g_array_sort_with_data(used, commonest_first, counts->data);
    for (guint i = 0; i < used->len; i++)
        g_array_index(counts, guint32, g_array_index(used, guint32, i)) = i + 1;
    return used->len;
}

GArray *lac_encoding_map(LacEncoding encoding, const LacStrings *keys, gboolean rank_bytes)
{
    GArray *map;

    if (encoding == LAC_ENCODING_BASELINE || encoding == LAC_ENCODING_DIVIDED)
        return new_counts(0);
    if (encoding == LAC_ENCODING_UTF8) {
        map = rank_bytes ? sample_bytes(keys) : new_counts(0);
        rank(map, TRUE);
    } else {
        map = count_characters(keys);
        rank(map, encoding == LAC_ENCODING_FREQUENCY || encoding == LAC_ENCODING_FREQUENCY_DIVIDED);
    }
    return map;
}

LacEncoding lac_encoding_choose(const LacStrings *keys)
{
    g_autoptr(GArray) bytes = sample_bytes(keys);
    guint ascii = 0;
    guint others = 0;

    for (guint byte = 1; byte < N_BYTES; byte++)
        *(byte < LAC_FIRST_CODE ? &ascii : &others) += g_array_index(bytes, guint32, byte) - 1;
    if (others <= ascii)
        return LAC_ENCODING_UTF8;

    g_autoptr(GArray) characters = count_characters(keys);
    guint distinct = rank(characters, FALSE);
    if (distinct <= CODES_PER_BYTE)
        return LAC_ENCODING_FREQUENCY;
    if (distinct <= CODES_PER_BYTE * CODES_PER_BYTE)
        return LAC_ENCODING_FREQUENCY_DIVIDED;
    return LAC_ENCODING_UTF8;
}

const char *lac_encoding_label(LacEncoding encoding)
{
    static const char *const labels[LAC_N_ENCODINGS] = {
        N_("Code points"), N_("By order"),          N_("By frequency"),          N_("Divided"),
        N_("UTF-8"),       N_("By order, divided"), N_("By frequency, divided"),
    };

    return _(labels[encoding]);
}
