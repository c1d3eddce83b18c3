#include "index/succinct/permuterm.h"

#include "base/error.h"
#include "index/succinct/alphabet.h"
#include "text/utf8.h"

#include <divsufsort.h>
#include <glib/gi18n-lib.h>
#include <string.h>

/* Returns the symbol before each row, or NULL.
 *
 * The keys already lie end to end with a NUL after each, and rotations sort as the suffixes of that
 * text do: two that agree up to the boundary go on with their own keys in the rings and with the
 * next keys in the text, which is the same order. A byte above all UTF-8 serves the last key as
 * its next. Bytes sort as characters do, so suffixes that start inside one are just left out. */
static guint32 *transform(const LacStrings *keys, const LacAlphabet *alphabet, GError **error)
{
    const gsize size = keys->offsets[keys->count];

    if (size >= G_MAXINT32) {
        lac_fail(error, LAC_ERROR_LIMIT,
                 _("The compressed index cannot hold more than 2 GiB of expressions. "
                   "Use another engine."));
        return NULL;
    }

    g_autofree char *text = g_malloc(size + 1);
    g_autofree saidx_t *suffixes = g_new(saidx_t, size + 1);
    memcpy(text, keys->text, size);
    text[size] = (char)0xff;
    if (divsufsort((const sauchar_t *)text, suffixes, size + 1) != 0) {
        lac_fail(error, LAC_ERROR_LIMIT, _("There is not enough memory to build the index."));
        return NULL;
    }

    for (gsize i = 0, row = 0; i < size; i++) {
        const char *at = text + suffixes[i];
        gunichar before = LAC_PERMUTERM_BOUNDARY;

        __builtin_prefetch(text + suffixes[MIN(i + 16, size)]);
        if (!lac_utf8_is_start(*at))
            continue;
        if (at > text) {
            at = g_utf8_prev_char(at);
            before = lac_utf8_take(&at);
        }
        suffixes[row++] = alphabet->symbols[before];
    }
    return (guint32 *)g_steal_pointer(&suffixes);
}

gboolean lac_permuterm_build(LacPack *pack, const LacStrings *keys, LacProgress *progress,
                             GError **error)
{
    if (!lac_progress_check(progress, error))
        return FALSE;

    g_auto(LacAlphabet) alphabet = lac_alphabet_of(keys);
    g_autofree guint32 *before = transform(keys, &alphabet, error);
    if (before == NULL || !lac_progress_check(progress, error))
        return FALSE;

    lac_wavelet_tree_build(pack, before, alphabet.total, alphabet.frequencies, alphabet.count);
    lac_pack_add(pack, alphabet.characters, alphabet.count, sizeof(gunichar));
    guint32 *first_rows = lac_pack_reserve(pack, alphabet.count + 1, sizeof(guint32));
    for (guint32 symbol = 0; symbol < alphabet.count; symbol++)
        first_rows[symbol + 1] = first_rows[symbol] + alphabet.frequencies[symbol];
    return TRUE;
}

LacPermuterm *lac_permuterm_open(LacUnpack *unpack)
{
    LacPermuterm index = {.before = lac_wavelet_tree_open(unpack)};
    gsize n_symbols = 0;
    gsize n_first_rows = 0;

    index.characters = lac_unpack_array(unpack, sizeof(gunichar), &n_symbols);
    index.first_rows = lac_unpack_array(unpack, sizeof(guint32), &n_first_rows);
    if (n_symbols == 0 || n_first_rows != n_symbols + 1)
        return NULL;

    index.n_symbols = n_symbols;
    memset(index.low_symbols, 0xff, sizeof index.low_symbols);
    for (guint32 i = 0; i < n_symbols && index.characters[i] < G_N_ELEMENTS(index.low_symbols); i++)
        index.low_symbols[index.characters[i]] = i;
    return g_memdup2(&index, sizeof index);
}

LacRows lac_permuterm_all_rows(const LacPermuterm *index)
{
    return (LacRows){0, index->first_rows[index->n_symbols]};
}

LacRows lac_permuterm_boundary_rows(const LacPermuterm *index)
{
    return (LacRows){0, index->first_rows[1]};
}

static guint32 symbol_of(const LacPermuterm *index, gunichar character)
{
    guint32 low = 0;

    if (character < G_N_ELEMENTS(index->low_symbols))
        return index->low_symbols[character];
    for (guint32 count = index->n_symbols; count > 1; count -= count / 2)
        low += index->characters[low + count / 2] <= character ? count / 2 : 0;
    return index->characters[low] == character ? low : LAC_NONE;
}

LacRows lac_permuterm_prepend(const LacPermuterm *index, LacRows rows, gunichar character)
{
    const guint32 symbol = symbol_of(index, character);

    if (symbol == LAC_NONE)
        return (LacRows){0, 0};
    lac_wavelet_tree_narrow(&index->before, symbol, &rows.first, &rows.end);
    if (lac_rows_empty(rows))
        return (LacRows){0, 0};
    return (LacRows){index->first_rows[symbol] + rows.first, index->first_rows[symbol] + rows.end};
}

LacRows lac_permuterm_prepend_text(const LacPermuterm *index, LacRows rows, const char *text,
                                   gsize length)
{
    while (length > 0 && !lac_rows_empty(rows)) {
        const char *at = text + --length;

        if (lac_utf8_is_start(*at))
            rows = lac_permuterm_prepend(index, rows, lac_utf8_take(&at));
    }
    return rows;
}

typedef struct {
    const LacPermuterm *index;
    LacBranchFunc func;
    gpointer data;
} Branching;

static void branch(guint32 symbol, guint32 first, guint32 end, gpointer data)
{
    const Branching *branching = data;
    const guint32 base = branching->index->first_rows[symbol];

    branching->func(branching->index->characters[symbol], (LacRows){base + first, base + end},
                    branching->data);
}

void lac_permuterm_branches(const LacPermuterm *index, LacRows rows, LacBranchFunc func,
                            gpointer data)
{
    Branching branching = {index, func, data};

    lac_wavelet_tree_foreach(&index->before, rows.first, rows.end, branch, &branching);
}

/* Turns the ring by one character, and returns that character. */
static gunichar step_back(const LacPermuterm *index, guint32 *row)
{
    const guint32 symbol = lac_wavelet_tree_get(&index->before, row);

    *row += index->first_rows[symbol];
    return index->characters[symbol];
}

guint32 lac_permuterm_row_key(const LacPermuterm *index, guint32 row)
{
    while (row >= index->first_rows[1])
        step_back(index, &row);
    return row;
}

guint32 lac_permuterm_first_row_key(const LacPermuterm *index, guint32 row, LacRows rows)
{
    do {
        step_back(index, &row);
        if (row >= rows.first && row < rows.end)
            return LAC_NONE;
    } while (row >= index->first_rows[1]);
    return row;
}

void lac_permuterm_extract(const LacPermuterm *index, guint32 key, GString *text)
{
    g_string_truncate(text, 0);
    for (gunichar character; (character = step_back(index, &key)) != LAC_PERMUTERM_BOUNDARY;) {
        char bytes[6];

        for (int i = g_unichar_to_utf8(character, bytes); i-- > 0;)
            g_string_append_c(text, bytes[i]);
    }
    g_strreverse(text->str);
}
