/* A dictionary to print: one page of HTML in two columns, in the source language's own order. */
#include "base/escape.h"
#include "formats/format.h"
#include "formats/print/initials.h"
#include "text/language.h"

#include <glib/gi18n-lib.h>
#include <unicode/uloc.h>

static const char style[] =
    "<style>\n"
    "@page { margin: 18mm; }\n"
    "body { font: 10.5pt/1.35 serif; max-width: 52em; margin: 2em auto; padding: 0 1em; }\n"
    "header { text-align: center; margin-bottom: 2em; }\n"
    "main { columns: 2; column-gap: 2em; column-rule: thin solid #ccc; }\n"
    "h2 { margin: 1em 0 .3em; break-after: avoid; border-bottom: thin solid; }\n"
    "h2:first-child { margin-top: 0; }\n"
    "main p { margin: 0; padding-inline-start: 1em; text-indent: -1em; orphans: 2; widows: 2; }\n"
    "small { color: #444; }\n"
    "@media print { body { margin: 0; padding: 0; max-width: none; } }\n"
    "</style>\n";

/* Opens an element, or for a NULL @tag one of no particular language. */
static void open_element(GString *out, const char *element, const char *tag)
{
    g_string_append_printf(out, "<%s", element);
    if (tag != NULL && !lac_language_is_unnamed(tag)) {
        g_string_append(out, " lang=\"");
        lac_escape_attribute(out, tag, -1);
        g_string_append_c(out, '"');
    }
    g_string_append(out, " dir=\"auto\">");
}

static void append_element(GString *out, const char *element, const char *tag, const char *text)
{
    open_element(out, element, tag);
    lac_escape_markup(out, text, -1);
    g_string_append_printf(out, "</%s>", element);
}

static void write_head(const LacWriter *writer)
{
    g_autofree char *from = lac_language_name(writer->from), *to = lac_language_name(writer->to);
    g_autofree char *languages = g_strdup_printf("%s – %s", from, to);
    GString *out = writer->out;

    g_string_append(out, "<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\"/>\n<title>");
    lac_escape_markup(out, writer->title, -1);
    g_string_append_printf(out, "</title>\n%s</head>\n<body>\n<header>", style);
    append_element(out, "h1", NULL, writer->title);
    if (!lac_language_is_unnamed(writer->from) && !lac_language_is_unnamed(writer->to))
        append_element(out, "p", NULL, languages);
    g_string_append(out, "</header>\n");
}

static void append_remark(GString *out, const char *text)
{
    g_autofree char *remark = g_strdup_printf("(%s)", text);

    g_string_append_c(out, ' ');
    append_element(out, "small", NULL, remark);
}

static void write_translation(GString *out, const LacRow *row)
{
    gboolean forbidden = row->pair.status == LAC_STATUS_FORBIDDEN;

    append_element(out, forbidden ? "s" : "span", row->target_language, row->target);
    if (*row->pair.part_of_speech != '\0') {
        g_string_append_c(out, ' ');
        append_element(out, "i", NULL, row->pair.part_of_speech);
    }
    if (row->pair.status != LAC_STATUS_ACCEPTED)
        append_remark(out, forbidden ? _("do not use") : _("not reviewed"));
    if (*row->pair.note != '\0')
        append_remark(out, row->pair.note);
}

/* Accepted translations come first, and forbidden ones last. */
static void write_entry(const LacWriter *writer, guint32 first)
{
    guint32 end = lac_writer_group_end(writer, first);
    const char *before = " ";

    g_string_append(writer->out, "<p>");
    append_element(writer->out, "b", writer->from, lac_writer_row(writer, first).source);
    for (LacStatus status = 0; status < LAC_N_STATUSES; status++) {
        for (guint32 i = first; i < end; i++) {
            LacRow row = lac_writer_row(writer, i);

            if (row.pair.status != status)
                continue;
            g_string_append(writer->out, before);
            write_translation(writer->out, &row);
            before = "; ";
        }
    }
    g_string_append(writer->out, "</p>\n");
}

static gboolean write_html(LacWriter *writer, GError **error)
{
    g_autoptr(LacCollator) collator = lac_collator_new(writer->from);
    g_autoptr(LacInitials) initials = lac_initials_new(writer->from, collator);
    g_autofree guint32 *firsts = g_new(guint32, writer->n_rows + 1);
    g_autofree const char **headwords = g_new(const char *, writer->n_rows + 1);
    g_autofree guint32 *order = NULL;
    const char *heading = NULL;
    guint32 count = 0;

    for (guint32 i = 0; i < writer->n_rows; i = lac_writer_group_end(writer, i)) {
        firsts[count] = i;
        headwords[count++] = lac_writer_row(writer, i).source;
    }
    if (count > 0 &&
        (order = lac_collate_order(collator, headwords, count, writer->progress, error)) == NULL)
        return FALSE;

    write_head(writer);
    g_string_append_printf(writer->out, "<main dir=\"%s\">\n",
                           uloc_isRightToLeft(writer->from) ? "rtl" : "ltr");
    for (guint32 i = 0; i < count; i++) {
        const char *letter = lac_initials_find(initials, headwords[order[i]]);

        if (letter != heading) {
            append_element(writer->out, "h2", writer->from, letter != NULL ? letter : "…");
            g_string_append_c(writer->out, '\n');
        }
        heading = letter;
        write_entry(writer, firsts[order[i]]);
        if (!lac_writer_advance(writer, (guint64)i * writer->n_rows / count, error))
            return FALSE;
    }
    g_string_append(writer->out, "</main>\n</body>\n</html>\n");
    return TRUE;
}

const LacFormat lac_format_html = {
    .name = "html",
    .label = N_("Printable dictionary (HTML)"),
    .extensions = "html htm",
    .write = write_html,
    .keeps = LAC_KEEPS_CANDIDATE | LAC_KEEPS_FORBIDDEN | LAC_KEEPS_PART_OF_SPEECH | LAC_KEEPS_NOTE,
    .grouped = TRUE,
};
