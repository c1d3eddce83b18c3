/* Articles are written in the order of the rows. Only the index is sorted. */

#include "formats/attributes.h"
#include "formats/dictionary/stardict.h"
#include "formats/input.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* Texts lie all over memory, so this many are fetched before they are needed. */
#define AHEAD 32

static void append_detail(GString *out, const char *name, const char *value)
{
    g_string_append(out, "\n" LAC_STARDICT_INDENT);
    lac_attributes_append_line(out, name, value);
}

static void append_row(GString *out, const LacRow *row, gboolean opens_article)
{
    if (!opens_article) {
        g_string_append_c(out, '\n');
    } else if (strlen(row->source) >= LAC_STARDICT_WORD_LIMIT) {
        g_string_append(out, LAC_STARDICT_LONG_WORD_PREFIX);
        lac_attributes_escape(out, row->source);
        g_string_append_c(out, '\n');
    }
    lac_attributes_escape(out, row->target);
    lac_attributes_write(out, &row->pair, LAC_STARDICT_KEEPS, append_detail);
}

/* StarDict compares words without the case of ASCII letters, and then with it. So does the byte
 * order of this key: the word in lower case, a byte below all others, and the word. */
static guint32 add_key(LacPool *keys, const char *word)
{
    char key[2 * LAC_STARDICT_WORD_LIMIT];
    gsize length = strnlen(word, LAC_STARDICT_WORD_LIMIT - 1);

    while (((guchar)word[length] & 0xc0) == 0x80)
        length--;
    for (gsize i = 0; i < length; i++)
        key[i] = g_ascii_isupper(word[i]) ? word[i] - 'A' + 'a' : word[i];
    key[length] = '\1';
    memcpy(key + length + 1, word, length);
    return lac_pool_add(keys, key, 2 * length + 1);
}

/* @starts gets the offset of each article, and then the end of the last. */
static gboolean write_articles(LacWriter *writer, LacPool *keys, guint32 *starts, GError **error)
{
    LacOutput *output = lac_writer_open_sibling(writer, "dict", error);
    guint32 source = LAC_NONE;
    LacRow rows[AHEAD];

    for (guint32 first = 0; output != NULL && first < writer->n_rows; first += AHEAD) {
        guint32 count = MIN(AHEAD, writer->n_rows - first);
        gboolean fits = TRUE;

        for (guint32 i = 0; i < count; i++) {
            rows[i] = lac_writer_row(writer, first + i);
            __builtin_prefetch(rows[i].target);
        }
        for (const LacRow *row = rows; row < rows + count && fits; row++) {
            gboolean opens_article = row->pair.source != source;

            fits = !opens_article || add_key(keys, row->source) != LAC_NONE;
            source = row->pair.source;
            append_row(lac_output_buffer(output), row, opens_article);
            starts[keys->strings.count] = lac_output_position(output);
        }
        if (!fits || lac_output_position(output) > G_MAXUINT32)
            return lac_fail(error, LAC_ERROR_LIMIT,
                            _("A StarDict dictionary holds at most 4 GB. Export fewer pairs."));
        if (!lac_writer_advance(writer, first + count, error))
            return FALSE;
    }
    return output != NULL;
}

static gboolean write_index(LacOutput *index, const LacStrings *keys, const guint32 *starts,
                            GError **error)
{
    g_autofree guint32 *order = lac_strings_order(keys);
    GString *out = lac_output_buffer(index);

    for (guint32 i = 0; i < keys->count; i++) {
        guint32 key = order[i];
        guint32 far = order[MIN(i + AHEAD, keys->count - 1)];
        gsize half = lac_strings_length(keys, key) / 2 + 1;
        guint32 place[] = {GUINT32_TO_BE(starts[key]),
                           GUINT32_TO_BE(starts[key + 1] - starts[key])};

        __builtin_prefetch(&starts[far]);
        __builtin_prefetch(lac_strings_get(keys, far));
        g_string_append_len(out, lac_strings_get(keys, key) + half, half);
        g_string_append_len(out, (const char *)place, sizeof place);
        if (!lac_output_drain(index, error))
            return FALSE;
    }
    return TRUE;
}

/* Programs prefer a packed file to a plain one, so one that is left over would hide the new. */
static gboolean check_leftovers(const LacWriter *writer, GError **error)
{
    static const char *const endings[] = {".dict.dz", ".idx.gz", ".syn"};
    g_autofree char *stem = lac_path_stem(writer->path, NULL);

    for (gsize i = 0; i < G_N_ELEMENTS(endings); i++) {
        g_autofree char *path = g_strconcat(stem, endings[i], NULL);
        g_autofree char *name = g_filename_display_name(path);

        if (g_file_test(path, G_FILE_TEST_EXISTS))
            return lac_fail(error, LAC_ERROR_INVALID,
                            _("%s: This file of an earlier dictionary would be taken for part of "
                              "the new one. Remove it, or choose another name."),
                            name);
    }
    return TRUE;
}

gboolean lac_stardict_write(LacWriter *writer, GError **error)
{
    g_auto(LacPool) keys = LAC_POOL_INIT;
    g_autofree guint32 *starts = g_new0(guint32, writer->n_rows + 1);
    LacOutput *index =
        check_leftovers(writer, error) ? lac_writer_open_sibling(writer, "idx", error) : NULL;

    if (index == NULL || !write_articles(writer, &keys, starts, error) ||
        !write_index(index, &keys.strings, starts, error))
        return FALSE;

    g_autofree char *title = g_strdelimit(g_strdup(writer->title), "\r\n", ' ');
    g_string_append_printf(writer->out,
                           LAC_STARDICT_MAGIC "\nversion=2.4.2\nbookname=%s\nwordcount=%u\n"
                                              "idxfilesize=%" G_GUINT64_FORMAT
                                              "\nsametypesequence=m\n"
                                              "description=" LAC_STARDICT_DESCRIPTION "%s %s\n",
                           title, keys.strings.count, lac_output_position(index), writer->from,
                           writer->to != NULL ? writer->to : "");
    return TRUE;
}
