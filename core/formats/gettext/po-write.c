#include "config.h"
#include "formats/attributes.h"
#include "formats/gettext/catalogue.h"
#include "formats/gettext/po.h"
#include "lexicon/fields.h"
#include "text/language.h"

#include <string.h>

static void append_escaped(GString *out, const char *text)
{
    static const char special[] = "\"\\\n\t\r";

    for (; *text != '\0'; text++) {
        const char *found = *text <= '\\' ? strchr(special, *text) : NULL;

        if (found != NULL) {
            g_string_append_c(out, '\\');
            g_string_append_c(out, "\"\\ntr"[found - special]);
        } else {
            /* U+0004 parts a context from its text, and gettext refuses it inside either. */
            g_string_append_c(out, *text == '\4' ? ' ' : *text);
        }
    }
}

static void append_string(GString *out, const LacRow *row, const char *keyword, const char *text)
{
    if (!lac_status_counts(row->pair.status))
        g_string_append(out, "#~ ");
    g_string_append(out, keyword);
    g_string_append(out, " \"");
    append_escaped(out, text);
    g_string_append(out, "\"\n");
}

/* Gettext joins a line that ends in a backslash to the next, even in a comment. */
static void end_comment(GString *out)
{
    g_string_append(out, out->str[out->len - 1] == '\\' ? " \n" : "\n");
}

static void append_detail(GString *out, const char *name, const char *value)
{
    g_string_append(out, "#. ");
    lac_attributes_append_line(out, name, value);
    end_comment(out);
}

static void append_note(GString *out, const char *note)
{
    while (*note != '\0') {
        gsize length = strcspn(note, "\r\n");

        g_string_append(out, "# ");
        g_string_append_len(out, note, length);
        end_comment(out);
        note += length + (note[length] != '\0');
    }
}

/* @used holds the contexts of the earlier translations of the same text. */
static void append_message(GString *out, const LacRow *row, GHashTable *used)
{
    char *context = lac_fields_get(row->pair.fields, LAC_FIELD_CONTEXT);
    gboolean fuzzy = row->pair.status == LAC_STATUS_CANDIDATE;

    if (context == NULL)
        context = g_strdup("");
    if (g_hash_table_contains(used, context) || g_str_has_prefix(context, LAC_MADE_UP_CONTEXT)) {
        g_free(context);
        context = g_strdup_printf(LAC_MADE_UP_CONTEXT "%u", g_hash_table_size(used) + 1);
    }
    g_hash_table_add(used, context);

    g_string_append_c(out, '\n');
    append_note(out, row->pair.note);
    /* The flag alone marks a candidate, so that a translator who removes it accepts the pair. */
    lac_attributes_write(out, &row->pair,
                         LAC_KEEPS_DETAILS & ~(LAC_KEEPS_NOTE | (fuzzy ? LAC_KEEPS_STATUS : 0)),
                         append_detail);
    if (fuzzy)
        g_string_append(out, "#, fuzzy\n");
    if (*context != '\0')
        append_string(out, row, "msgctxt", context);
    append_string(out, row, "msgid", row->source);
    append_string(out, row, "msgstr", row->target);
}

static void append_language(GString *out, const char *key, const char *tag)
{
    g_autofree char *locale = g_strdup(tag == NULL || lac_language_is_unnamed(tag) ? "" : tag);

    g_string_append_printf(out, "\"%s: %s\\n\"\n", key, g_strdelimit(locale, "-", '_'));
}

static void append_header(LacWriter *writer)
{
    GString *out = writer->out;
    g_autoptr(GDateTime) now = g_date_time_new_now_utc();
    g_autofree char *date = g_date_time_format(now, "%F %R%z");

    g_string_append(out, "msgid \"\"\nmsgstr \"\"\n\"Project-Id-Version: ");
    append_escaped(out, writer->title);
    g_string_append_printf(out,
                           "\\n\"\n\"PO-Revision-Date: %s\\n\"\n\"Last-Translator: \\n\"\n"
                           "\"Language-Team: \\n\"\n",
                           date);
    append_language(out, "Language", writer->to);
    append_language(out, "X-Source-Language", writer->from);
    g_string_append(out, "\"MIME-Version: 1.0\\n\"\n"
                         "\"Content-Type: text/plain; charset=UTF-8\\n\"\n"
                         "\"Content-Transfer-Encoding: 8bit\\n\"\n"
                         "\"" LAC_CATALOGUE_GENERATOR " " LAC_VERSION "\\n\"\n");
}

gboolean lac_po_write(LacWriter *writer, GError **error)
{
    g_autoptr(GHashTable) used = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    append_header(writer);
    for (guint32 first = 0, end; first < writer->n_rows; first = end) {
        end = lac_writer_group_end(writer, first);
        g_hash_table_remove_all(used);
        /* The message without a context, which programs look up, goes to the best status. */
        for (LacStatus status = 0; status < LAC_N_STATUSES; status++) {
            for (guint32 i = first; i < end; i++) {
                LacRow row = lac_writer_row(writer, i);

                if (row.pair.status == status)
                    append_message(writer->out, &row, used);
            }
        }
        if (!lac_writer_advance(writer, end, error))
            return FALSE;
    }
    return TRUE;
}
