#include "index/suffix/suffix-array.h"

#include "base/error.h"
#include "base/pack.h"

#include <divsufsort.h>
#include <glib/gi18n-lib.h>
#include <string.h>

/* The string is noted for one position in so many. */
#define SAMPLE_STEP 64

struct LacSuffixArray {
    LacStrings strings;
    const guint32 *suffixes; /* positions in strings.text */
    gsize n_suffixes;
    const guint32 *samples;
};

static gsize count_samples(const LacStrings *strings)
{
    return ((gsize)strings->offsets[strings->count] + SAMPLE_STEP - 1) / SAMPLE_STEP;
}

static void pack_samples(LacPack *pack, const LacStrings *strings)
{
    gsize count = count_samples(strings);
    guint32 *samples = lac_pack_reserve(pack, count, sizeof *samples);
    guint32 string = 0;

    for (gsize i = 0; i < count; i++) {
        while (strings->offsets[string + 1] <= i * SAMPLE_STEP)
            string++;
        samples[i] = string;
    }
}

GBytes *lac_suffix_array_build(const LacStrings *strings, GError **error)
{
    const guint8 *text = (const guint8 *)strings->text;
    gsize size = strings->offsets[strings->count];
    g_auto(LacPack) pack = {0};
    gsize kept = 0;

    if (size >= G_MAXINT32) {
        lac_fail(error, LAC_ERROR_LIMIT,
                 _("The expressions of one language take 2 GiB or more, which is too much to "
                   "search inside them. Split the lexicon."));
        return NULL;
    }

    g_autofree saidx_t *order = g_new(saidx_t, size + 1);
    if (divsufsort(text, order, size) != 0) {
        lac_fail(error, LAC_ERROR_LIMIT, _("There is not enough memory to index the lexicon."));
        return NULL;
    }
    for (gsize i = 0; i < size; i++) {
        guint8 first = text[order[i]];

        order[kept] = order[i];
        kept += first != 0 && (first & 0xc0) != 0x80;
    }

    lac_pack_add_strings(&pack, strings);
    pack_samples(&pack, strings);
    lac_pack_add(&pack, order, kept, sizeof *order);
    return lac_pack_finish(&pack);
}

LacSuffixArray *lac_suffix_array_open(GBytes *block)
{
    LacUnpack unpack = lac_unpack(block);
    LacSuffixArray array = {.strings = lac_unpack_strings(&unpack)};
    gsize n_samples = 0;

    array.samples = lac_unpack_array(&unpack, sizeof(guint32), &n_samples);
    array.suffixes = lac_unpack_array(&unpack, sizeof(guint32), &array.n_suffixes);
    if (unpack.failed || n_samples != count_samples(&array.strings))
        return NULL;
    return g_memdup2(&array, sizeof array);
}

void lac_suffix_array_free(LacSuffixArray *array)
{
    g_free(array);
}

LacSuffixRange lac_suffix_array_all(const LacSuffixArray *array)
{
    return (LacSuffixRange){0, array->n_suffixes, 0};
}

/* The first suffix of @range whose continuation compares with @text as @least or more. */
static guint32 bound(const LacSuffixArray *array, LacSuffixRange range, const char *text,
                     gsize length, int least)
{
    const char *rest = array->strings.text + range.depth;

    while (range.first < range.end) {
        guint32 middle = range.first + (range.end - range.first) / 2;

        if (strncmp(rest + array->suffixes[middle], text, length) < least)
            range.first = middle + 1;
        else
            range.end = middle;
    }
    return range.first;
}

gboolean lac_suffix_array_narrow(const LacSuffixArray *array, LacSuffixRange *range,
                                 const char *text, gsize length)
{
    LacSuffixRange found = *range;

    found.first = bound(array, found, text, length, 0);
    if (found.first == found.end ||
        strncmp(array->strings.text + array->suffixes[found.first] + found.depth, text, length) !=
            0)
        return FALSE;
    found.end = bound(array, found, text, length, 1);
    found.depth += length;
    *range = found;
    return TRUE;
}

LacSuffixRange lac_suffix_array_ending(const LacSuffixArray *array, LacSuffixRange range)
{
    range.end = bound(array, range, "", 1, 1);
    return range;
}

guint32 lac_suffix_array_locate(const LacSuffixArray *array, guint32 suffix, guint32 *offset)
{
    guint32 position = array->suffixes[suffix];
    guint32 string = array->samples[position / SAMPLE_STEP];

    while (array->strings.offsets[string + 1] <= position)
        string++;
    if (offset != NULL)
        *offset = position - array->strings.offsets[string];
    return string;
}
