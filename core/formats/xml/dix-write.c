/* Writes an Apertium dictionary. A pair that came from one gets its tags and direction back; any
 * other is tagged with its part of speech. */

#include "base/escape.h"
#include "base/interner.h"
#include "formats/attributes.h"
#include "formats/xml/dix.h"
#include "formats/xml/document.h"
#include "lexicon/fields.h"

#include <string.h>

typedef struct {
    char *storage;
    const char *tags[2]; /* runs of "<tag>", which end at any other character */
    const char *direction;
} Analysis;

static const char TAG_CHARACTERS[] = G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_-";

/* The length of the name of the tag at @text, or 0. */
static gsize tag_length(const char *text)
{
    gsize length =
        text[0] == '<' && g_ascii_isalpha(text[1]) ? strspn(text + 1, TAG_CHARACTERS) : 0;

    return length > 0 && text[length + 1] == '>' ? length : 0;
}

static const char *skip_tags(const char *text)
{
    for (gsize length; (length = tag_length(text)) > 0;)
        text += length + 2;
    return text;
}

/* Fails if the pair was respelled since, or lies the other way round. */
static gboolean parse(Analysis *analysis, const char *left, const char *right, gboolean reversed)
{
    if (!g_str_has_prefix(analysis->storage, left))
        return FALSE;

    const char *left_tags = analysis->storage + strlen(left);
    const char *joint = skip_tags(left_tags);
    gboolean one_way = g_str_has_prefix(joint, ":>:") || g_str_has_prefix(joint, ":<:");
    const char *rest = joint + (one_way ? 3 : 1);

    if (*joint != ':' || !g_str_has_prefix(rest, right))
        return FALSE;
    analysis->tags[reversed] = left_tags;
    analysis->tags[!reversed] = rest + strlen(right);
    if (one_way)
        analysis->direction = (joint[1] == '>') != reversed ? "LR" : "RL";
    return TRUE;
}

static Analysis analyse(const LacRow *row)
{
    Analysis analysis = {.storage = lac_fields_get(row->pair.fields, LAC_DIX_FIELD)};

    if (analysis.storage != NULL && (parse(&analysis, row->source, row->target, FALSE) ||
                                     parse(&analysis, row->target, row->source, TRUE)))
        return analysis;
    g_free(analysis.storage);
    analysis.storage = g_strconcat("<", row->pair.part_of_speech, ">", NULL);
    analysis.tags[0] = analysis.tags[1] = g_strdelimit(analysis.storage, " ", '_');
    return analysis;
}

static void append_symbols(LacWriter *writer)
{
    g_auto(LacInterner) seen = LAC_INTERNER_INIT;

    for (guint32 i = 0; i < writer->n_rows; i++) {
        LacRow row = lac_writer_row(writer, i);
        Analysis analysis = analyse(&row);

        for (guint side = 0; side < 2; side++) {
            const char *tag = analysis.tags[side];

            for (gsize length; (length = tag_length(tag)) > 0; tag += length + 2)
                lac_interner_add(&seen, tag + 1, length);
        }
        g_free(analysis.storage);
    }
    if (seen.pool.strings.count == 0)
        return;
    g_string_append(writer->out, "  <sdefs>\n");
    for (guint32 i = 0; i < seen.pool.strings.count; i++)
        g_string_append_printf(writer->out, "    <sdef n=\"%s\"/>\n",
                               lac_strings_get(&seen.pool.strings, i));
    g_string_append(writer->out, "  </sdefs>\n");
}

static void append_side(GString *out, const char *text, const char *tags)
{
    while (*text != '\0') {
        gsize word = strcspn(text, " ");

        lac_escape_markup(out, text, word);
        if (text[word] == ' ')
            g_string_append(out, "<b/>");
        text += word + (text[word] == ' ');
    }
    for (gsize length; (length = tag_length(tags)) > 0; tags += length + 2)
        g_string_append_printf(out, "<s n=\"%.*s\"/>", (int)length, tags + 1);
}

static void append_comment_line(GString *comment, const char *name, const char *value)
{
    if (comment->len > 0)
        g_string_append_c(comment, '\n');
    lac_attributes_append_line(comment, name, value);
}

gboolean lac_dix_write(LacWriter *writer, GError **error)
{
    GString *out = writer->out;
    g_autoptr(GString) comment = g_string_new(NULL);

    g_string_append(out, LAC_XML_DECLARATION "<dictionary>\n  <alphabet/>\n");
    append_symbols(writer);
    g_string_append_printf(out,
                           "  <section id=\"" LAC_DIX_SECTION_PREFIX "%s.%s\" type=\"standard\">\n",
                           writer->from, writer->to != NULL ? writer->to : "");
    for (guint32 i = 0; i < writer->n_rows; i++) {
        LacRow row = lac_writer_row(writer, i);
        if (!lac_document_admit_row(writer, &row))
            continue;

        Analysis analysis = analyse(&row);
        g_string_truncate(comment, 0);
        lac_attributes_write(comment, &row.pair, LAC_KEEPS_DETAILS, append_comment_line);
        g_string_append(out, lac_status_counts(row.pair.status) ? "    <e" : "    <e i=\"yes\"");
        if (analysis.direction != NULL)
            lac_document_append_attribute(out, "r", analysis.direction);
        if (comment->len > 0)
            lac_document_append_attribute(out, "c", comment->str);
        g_string_append(out, "><p><l>");
        append_side(out, row.source, analysis.tags[0]);
        g_string_append(out, "</l><r>");
        append_side(out, row.target, analysis.tags[1]);
        g_string_append(out, "</r></p></e>\n");
        g_free(analysis.storage);
        if (!lac_writer_advance(writer, i + 1, error))
            return FALSE;
    }
    g_string_append(out, "  </section>\n</dictionary>\n");
    return TRUE;
}
