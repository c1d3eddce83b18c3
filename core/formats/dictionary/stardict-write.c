/* Articles are written in the order of the rows. Only the index is sorted. */

#include "formats/attributes.h"
#include "formats/dictionary/stardict.h"
#include "formats/input.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct {
    guint32 offset, size; /* with the high byte first */
} Location;

static void append_detail(GString *out, const char *name, const char *value)
{
    g_string_append(out, "\n" LAC_STARDICT_INDENT);
    lac_attributes_append_line(out, name, value);
}

static void append_article(GString *out, const LacWriter *writer, guint32 first, guint32 end)
{
    for (guint32 i = first; i < end; i++) {
        LacRow row = lac_writer_row(writer, i);

        if (i == first && strlen(row.source) >= LAC_STARDICT_WORD_LIMIT) {
            g_string_append(out, LAC_STARDICT_LONG_WORD_PREFIX);
            lac_attributes_escape(out, row.source);
            g_string_append_c(out, '\n');
        }
        lac_attributes_escape(out, row.target);
        lac_attributes_write(out, &row.pair, LAC_STARDICT_KEEPS, append_detail);
        if (i + 1 < end)
            g_string_append_c(out, '\n');
    }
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

static gboolean write_articles(LacWriter *writer, LacPool *keys, GArray *locations, GError **error)
{
    LacOutput *output = lac_writer_open_sibling(writer, "dict", error);

    for (guint32 i = 0; output != NULL && i < writer->n_rows;) {
        guint32 end = lac_writer_group_end(writer, i);
        guint64 offset = lac_output_position(output);

        append_article(lac_output_buffer(output), writer, i, end);
        if (lac_output_position(output) > G_MAXUINT32 ||
            add_key(keys, lac_writer_row(writer, i).source) == LAC_NONE)
            return lac_fail(error, LAC_ERROR_LIMIT,
                            _("A StarDict dictionary holds at most 4 GB. Export fewer pairs."));

        guint32 size = lac_output_position(output) - offset;
        Location location = {GUINT32_TO_BE(offset), GUINT32_TO_BE(size)};
        g_array_append_val(locations, location);
        i = end;
        if (!lac_writer_advance(writer, i, error))
            return FALSE;
    }
    return output != NULL;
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
    g_autoptr(GArray) locations = g_array_new(FALSE, FALSE, sizeof(Location));
    LacOutput *index =
        check_leftovers(writer, error) ? lac_writer_open_sibling(writer, "idx", error) : NULL;

    if (index == NULL || !write_articles(writer, &keys, locations, error))
        return FALSE;

    g_autofree guint32 *order = lac_strings_order(&keys.strings);
    GString *out = lac_output_buffer(index);
    for (guint32 i = 0; i < keys.strings.count; i++) {
        gsize half = lac_strings_length(&keys.strings, order[i]) / 2 + 1;

        g_string_append_len(out, lac_strings_get(&keys.strings, order[i]) + half, half);
        g_string_append_len(out, (const char *)&g_array_index(locations, Location, order[i]),
                            sizeof(Location));
        if (!lac_output_drain(index, error))
            return FALSE;
    }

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
