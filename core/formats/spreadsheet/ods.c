/* OpenDocument spreadsheets, zipped or flat. A cell is the text that it shows. */
#include "formats/spreadsheet/sheet.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MIME_TYPE "application/vnd.oasis.opendocument.spreadsheet"
#define MAX_SPACES 100

typedef struct {
    LacReader *reader;
    const char *part; /* NULL in a flat file */
    GPtrArray *names;
    GString *text;

    LacSheet *sheet;
    guint wanted, n_seen; /* sheets */
    guint64 row;
} Book;

static LacFit sniff(const LacInput *input)
{
    const char *head = lac_input_head_text(input);

    if (lac_package_mentions(input, MIME_TYPE) ||
        (lac_xml_has_root(head, strlen(head), "document") && strstr(head, MIME_TYPE) != NULL))
        return LAC_FIT_CERTAIN;
    return lac_package_mentions(input, "content.xml") &&
                   !lac_package_mentions(input, "application/vnd.oasis")
               ? LAC_FIT_POSSIBLE
               : LAC_FIT_NONE;
}

static gboolean is_sheet(const LacXmlNode *element)
{
    return lac_xml_is(element, "table") && lac_xml_is(element->parent, "spreadsheet");
}

static LacXmlStep list_sheets(const LacXmlNode *element, gpointer data, GError **error)
{
    const char *name = lac_xml_attribute(element, "name");

    if (!is_sheet(element))
        return LAC_XML_ENTER;
    g_ptr_array_add(((Book *)data)->names, g_strdup(name != NULL ? name : ""));
    return LAC_XML_SKIP;
}

static void append_paragraph(GString *text, const LacXmlNode *paragraph)
{
    for (const LacXmlNode *node = paragraph; node != NULL;) {
        if (node->text != NULL)
            g_string_append(text, node->text);
        else if (lac_xml_is(node, "s"))
            g_string_append_printf(text, "%*s",
                                   (int)MIN(lac_package_number(node, "c", 1), MAX_SPACES), "");
        else if (lac_xml_is(node, "tab") || lac_xml_is(node, "line-break"))
            g_string_append_c(text, *node->name == 't' ? '\t' : '\n');
        node = lac_xml_following(node, paragraph,
                                 !lac_xml_is(node, "ruby-text") && !lac_xml_is(node, "annotation"));
    }
}

/* LibreOffice marks #N/A and its like in a second attribute called value-type. */
static gboolean is_error(const LacXmlNode *cell)
{
    for (guint i = 0; i < cell->n_attributes; i++) {
        if (g_str_equal(cell->attributes[i].name, "value-type") &&
            g_str_equal(cell->attributes[i].value, "error"))
            return TRUE;
    }
    return FALSE;
}

static const char *cell_text(GString *text, const LacXmlNode *cell)
{
    const LacXmlNode *first = lac_xml_child(cell, "p");
    const char *value = lac_xml_attribute(cell, "date-value");

    if (value == NULL && first == NULL && (value = lac_xml_attribute(cell, "string-value")) == NULL)
        value = lac_xml_attribute(cell, "value");
    if (is_error(cell))
        return "";
    g_string_assign(text, value != NULL ? value : "");
    for (const LacXmlNode *p = first; p != NULL && value == NULL; p = lac_xml_sibling(p, "p")) {
        if (p != first)
            g_string_append_c(text, '\n');
        append_paragraph(text, p);
    }
    return text->str;
}

static gboolean take_row(const LacXmlNode *row, gpointer data, GError **error)
{
    Book *book = data;
    guint64 times = MAX(lac_package_number(row, "number-rows-repeated", 1), 1), column = 0;

    lac_sheet_begin_row(book->sheet, book->row + 1);
    for (const LacXmlNode *cell = lac_xml_child(row, NULL); cell != NULL;
         cell = lac_xml_sibling(cell, NULL)) {
        const char *text = lac_xml_is(cell, "table-cell") ? cell_text(book->text, cell) : "";
        guint64 count = lac_package_number(cell, "number-columns-repeated", 1);
        guint64 last_row = book->row + lac_package_number(cell, "number-rows-spanned", 1);

        for (guint64 i = 0; i < count && *text != '\0'; i++) {
            if (!lac_sheet_set(book->sheet, column + i, text, last_row, error))
                return FALSE;
        }
        column += count;
    }
    book->row += times;
    return lac_sheet_end_row(book->sheet, times, error);
}

static LacXmlStep find_rows(const LacXmlNode *element, gpointer data, GError **error)
{
    Book *book = data;

    if (is_sheet(element))
        return book->n_seen++ == book->wanted ? LAC_XML_ENTER : LAC_XML_SKIP;
    if (lac_xml_is(element, "shapes") || lac_xml_is(element->parent, "spreadsheet"))
        return LAC_XML_SKIP;
    return lac_xml_is(element, "table-row") && book->n_seen > 0 ? LAC_XML_TAKE : LAC_XML_ENTER;
}

static gboolean feed(gpointer data, guint number, LacSheet *sheet, GError **error)
{
    static const LacXmlHandler handler = {find_rows, take_row};
    Book *book = data;

    book->sheet = sheet;
    book->wanted = number;
    book->n_seen = book->row = 0;
    return lac_package_parse(book->reader, book->part, &handler, book, error);
}

static gboolean read_ods(LacReader *reader, GError **error)
{
    static const LacXmlHandler handler = {list_sheets};
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GString) text = g_string_new(NULL);
    gboolean flat = *lac_input_head_text(lac_reader_input(reader)) != '\0';
    Book book = {reader, flat ? NULL : "content.xml", names, text};

    return lac_package_parse(reader, book.part, &handler, &book, error) &&
           lac_spreadsheet_read(reader, names, names->len, feed, &book, error);
}

const LacFormat lac_format_ods = {
    .name = "ods",
    .label = N_("OpenDocument spreadsheet"),
    .extensions = "ods fods",
    .sniff = sniff,
    .read = read_ods,
};
