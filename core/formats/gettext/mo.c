/* Gettext's compiled catalogues, in either byte order, as its manual describes them in "The Format
 * of GNU MO Files". Strings that depend on the system get their macros back: "%<PRIu64>". */

#include "formats/gettext/catalogue.h"
#include "formats/spool.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MAGIC 0x950412deU
#define LAST_SEGMENT G_MAXUINT32

/* The words of the file's header. */
enum {
    WORD_MAGIC,
    WORD_REVISION,
    WORD_COUNT,
    WORD_TEXTS,
    WORD_TRANSLATIONS,
    WORD_MACROS = 8,
    WORD_DEPENDENT_COUNT,
    WORD_DEPENDENT_TEXTS,
    WORD_DEPENDENT_TRANSLATIONS,
    N_WORDS,
};

typedef struct {
    LacCatalogue catalogue;
    LacSpool *spool;
    gboolean swapped;
    guint32 header[N_WORDS];
    char *charset;
    GString *scratch;
} Mo;

static gboolean read_words(Mo *mo, guint64 offset, guint32 *words, guint count, GError **error)
{
    if (!lac_spool_read(mo->spool, offset, count * sizeof *words, mo->scratch, error))
        return FALSE;
    memcpy(words, mo->scratch->str, count * sizeof *words);
    for (guint i = 0; mo->swapped && i < count; i++)
        words[i] = GUINT32_SWAP_LE_BE(words[i]);
    return TRUE;
}

/* @table holds the size and offset of each string. */
static gboolean read_string(Mo *mo, guint32 table, guint64 i, GString *out, GError **error)
{
    guint32 place[2];

    return read_words(mo, table + i * sizeof place, place, 2, error) &&
           lac_spool_read(mo->spool, place[1], place[0], out, error);
}

/* Such a string is its offset, then couples of a size of plain text and the macro after it. */
static gboolean read_dependent(Mo *mo, guint32 table, guint64 i, GString *out, GError **error)
{
    guint32 place;
    guint32 offset;

    g_string_truncate(out, 0);
    if (!read_words(mo, table + i * sizeof place, &place, 1, error) ||
        !read_words(mo, place, &offset, 1, error))
        return FALSE;
    for (guint64 at = (guint64)place + sizeof offset; out->len < LAC_MAX_LINE_BYTES; at += 8) {
        guint32 segment[2];

        if (!read_words(mo, at, segment, 2, error) ||
            !lac_spool_read(mo->spool, offset, segment[0], mo->scratch, error))
            return FALSE;
        g_string_append_len(out, mo->scratch->str, mo->scratch->len);
        offset += segment[0];
        if (segment[1] == LAST_SEGMENT)
            break;
        if (!read_string(mo, mo->header[WORD_MACROS], segment[1], mo->scratch, error))
            return FALSE;
        if (strcmp(mo->scratch->str, "I") == 0)
            g_string_append_c(out, 'I');
        else
            g_string_append_printf(out, "<%s>", mo->scratch->str);
    }
    return TRUE;
}

static gboolean decode(const Mo *mo, GString *text)
{
    if (mo->charset != NULL) {
        gsize size;
        g_autofree char *decoded =
            g_convert(text->str, text->len, "UTF-8", mo->charset, NULL, &size, NULL);

        if (decoded == NULL)
            return FALSE;
        g_string_append_len(g_string_truncate(text, 0), decoded, size);
    }
    for (const char *at = text->str; at < text->str + text->len; at += strlen(at) + 1) {
        if (!g_utf8_validate(at, -1, NULL))
            return FALSE;
    }
    return TRUE;
}

/* @key is the context and U+0004, if there is one, the text, and a NUL and the plural. */
static gboolean add_message(Mo *mo, guint64 number, GString *key, GString *forms, GError **error)
{
    if (key->len == 0 && mo->charset == NULL)
        mo->charset = lac_catalogue_charset(forms->str);
    if (!decode(mo, key) || !decode(mo, forms)) {
        lac_reader_skip(mo->catalogue.reader, number,
                        _("The message is not in the catalogue’s encoding."));
        return TRUE;
    }

    gsize length = strlen(key->str);
    char *separator = strchr(key->str, '\4');
    LacMessage message = {
        number, "", key->str, key->str + MIN(length + 1, key->len), forms->str, forms->len + 1};
    if (separator != NULL) {
        *separator = '\0';
        message.context = key->str;
        message.text = separator + 1;
    }
    return lac_catalogue_add(&mo->catalogue, &message, error);
}

static gboolean read_messages(Mo *mo, GError **error)
{
    g_autoptr(GString) key = g_string_new(NULL);
    g_autoptr(GString) forms = g_string_new(NULL);
    LacInput *input = lac_reader_input(mo->catalogue.reader);
    const guint32 *header = mo->header;

    if (!read_words(mo, 0, mo->header, 1, error))
        return FALSE;
    mo->swapped = header[WORD_MAGIC] != MAGIC;
    if (!read_words(mo, 0, mo->header, WORD_TRANSLATIONS + 1, error))
        return FALSE;
    if (header[WORD_MAGIC] != MAGIC || header[WORD_REVISION] >> 16 > 1)
        return lac_input_fail(input, 0, error, LAC_ERROR_FORMAT,
                              _("This is no MO file of a known revision."));
    if ((header[WORD_REVISION] & 0xffff) != 0 && !read_words(mo, 0, mo->header, N_WORDS, error))
        return FALSE;

    for (guint64 i = 0; i < header[WORD_COUNT]; i++) {
        if (!read_string(mo, header[WORD_TEXTS], i, key, error) ||
            !read_string(mo, header[WORD_TRANSLATIONS], i, forms, error) ||
            !add_message(mo, i + 1, key, forms, error))
            return FALSE;
    }
    for (guint64 i = 0; i < header[WORD_DEPENDENT_COUNT]; i++) {
        if (!read_dependent(mo, header[WORD_DEPENDENT_TEXTS], i, key, error) ||
            !read_dependent(mo, header[WORD_DEPENDENT_TRANSLATIONS], i, forms, error) ||
            !add_message(mo, header[WORD_COUNT] + i + 1, key, forms, error))
            return FALSE;
    }
    return lac_spool_finish(mo->spool, error);
}

static gboolean read_mo(LacReader *reader, GError **error)
{
    g_autoptr(LacSpool) spool = lac_spool_new(lac_reader_input(reader), error);
    g_autoptr(GString) scratch = g_string_new(NULL);
    Mo mo = {LAC_CATALOGUE(reader), spool, .scratch = scratch,
             .charset = g_strdup(lac_reader_options(reader)->encoding)};
    gboolean done = spool != NULL && read_messages(&mo, error);

    g_free(mo.charset);
    return done;
}

static LacFit sniff(const LacInput *input)
{
    gsize length;
    const guint8 *head = lac_input_head(input, &length);
    guint32 magic = 0;

    memcpy(&magic, head, MIN(length, sizeof magic));
    return magic == MAGIC || magic == GUINT32_SWAP_LE_BE(MAGIC) ? LAC_FIT_CERTAIN : LAC_FIT_NONE;
}

const LacFormat lac_format_mo = {
    .name = "mo",
    .label = N_("Gettext MO catalogue"),
    .extensions = "mo gmo",
    .sniff = sniff,
    .read = read_mo,
};
