/* Excel workbooks: finds the sheets, and reads the cells of one. */
#include "formats/spreadsheet/xlsx.h"

#include "base/id-map.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define BLOCK_BYTES 65536
#define MERGED "mergeCells"

typedef struct {
    LacReader *reader;
    char *workbook, *strings, *styles; /* the names of parts */
    GHashTable *parts_by_id;           /* of sheets */
    GPtrArray *names, *parts;
    guint n_visible;
    gboolean from_1904;
    LacXlsxValues *values;

    LacSheet *sheet;
    LacIdMap last_rows; /* of merged cells, by their first row and column */
    guint64 row;
} Book;

static void clear_book(Book *book)
{
    g_free(book->workbook);
    g_free(book->strings);
    g_free(book->styles);
    g_hash_table_unref(book->parts_by_id);
    g_ptr_array_unref(book->names);
    g_ptr_array_unref(book->parts);
    g_clear_pointer(&book->values, lac_xlsx_values_free);
    lac_id_map_clear(&book->last_rows);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Book, clear_book)

static LacFit sniff(const LacInput *input)
{
    if (lac_package_mentions(input, "xl/workbook.bin"))
        return LAC_FIT_NONE;
    return lac_package_mentions(input, "xl/") && !lac_package_mentions(input, "word/")
               ? LAC_FIT_LIKELY
               : LAC_FIT_NONE;
}

/* Relationships lead from the package to the workbook, and from there to the other parts. */
static LacXmlStep read_relationship(const LacXmlNode *element, gpointer data, GError **error)
{
    Book *book = data;
    const char *type = lac_xml_attribute(element, "Type");
    const char *id = lac_xml_attribute(element, "Id");
    const char *target = lac_xml_attribute(element, "Target");

    if (type == NULL || id == NULL || target == NULL)
        return LAC_XML_ENTER;

    g_autofree char *from = g_strconcat("/", book->workbook, NULL);
    g_autofree char *folder = g_path_get_dirname(from);
    g_autofree char *path = g_canonicalize_filename(target, folder);

    if (g_str_has_suffix(type, "/worksheet"))
        g_hash_table_insert(book->parts_by_id, g_strdup(id), g_strdup(path + 1));
    else if (g_str_has_suffix(type, "/officeDocument") && book->workbook == NULL)
        book->workbook = g_strdup(path + 1);
    else if (g_str_has_suffix(type, "/sharedStrings") && book->strings == NULL)
        book->strings = g_strdup(path + 1);
    else if (g_str_has_suffix(type, "/styles") && book->styles == NULL)
        book->styles = g_strdup(path + 1);
    return LAC_XML_ENTER;
}

static LacXmlStep read_workbook(const LacXmlNode *element, gpointer data, GError **error)
{
    Book *book = data;
    const char *epoch = lac_xml_attribute(element, "date1904");
    const char *name = lac_xml_attribute(element, "name");
    const char *state = lac_xml_attribute(element, "state");
    const char *id = lac_xml_attribute(element, "id");
    char *part = id != NULL ? g_hash_table_lookup(book->parts_by_id, id) : NULL;

    book->from_1904 |= epoch != NULL && (*epoch == '1' || *epoch == 't');
    if (lac_xml_is(element, "sheet") && name != NULL && part != NULL) {
        int place = state == NULL || g_str_equal(state, "visible") ? (int)book->n_visible++ : -1;

        g_ptr_array_insert(book->names, place, g_strdup(name));
        g_ptr_array_insert(book->parts, place, part);
    }
    return LAC_XML_ENTER;
}

static gboolean open_book(Book *book, GError **error)
{
    static const LacXmlHandler relationships = {read_relationship}, workbook = {read_workbook};

    if (!lac_package_parse(book->reader, "_rels/.rels", &relationships, book, error))
        return FALSE;
    if (book->workbook == NULL)
        return TRUE;

    const char *slash = strrchr(book->workbook, '/');
    int folder = slash != NULL ? slash + 1 - book->workbook : 0;
    g_autofree char *part =
        g_strdup_printf("%.*s_rels/%s.rels", folder, book->workbook, book->workbook + folder);

    if (!lac_package_parse(book->reader, part, &relationships, book, error) ||
        !lac_package_parse(book->reader, book->workbook, &workbook, book, error))
        return FALSE;
    book->values =
        lac_xlsx_values_new(book->reader, book->strings, book->styles, book->from_1904, error);
    return book->values != NULL;
}

/* Reads the letters of a reference such as AB12, and returns what follows them. */
static const char *read_column(const char *reference, guint64 *column)
{
    guint64 number = 0;

    for (; g_ascii_isupper(*reference); reference++)
        number = MIN(26 * number + (*reference - 'A' + 1), G_MAXUINT32);
    if (number > 0)
        *column = number - 1;
    return reference;
}

static LacXmlStep read_merged(const LacXmlNode *element, gpointer data, GError **error)
{
    const char *range = lac_xml_is(element, "mergeCell") ? lac_xml_attribute(element, "ref") : NULL;
    guint64 column = 0, last_column;
    char *rest;

    if (range == NULL)
        return lac_xml_is(element, "sheetData") ? LAC_XML_SKIP : LAC_XML_ENTER;

    guint64 row = g_ascii_strtoull(read_column(range, &column), &rest, 10);
    guint64 last =
        *rest == ':' ? g_ascii_strtoull(read_column(rest + 1, &last_column), NULL, 10) : 0;

    if (last > row && last < LAC_NONE)
        lac_id_map_set(&((Book *)data)->last_rows, lac_id_couple(row, column), last);
    return LAC_XML_SKIP;
}

/* Merged cells are listed after all rows. A search of the bytes spares most sheets a second parse.
 */
static gboolean find_merged(Book *book, const char *part, GError **error)
{
    static const LacXmlHandler handler = {read_merged};
    g_autoptr(LacInput) input = lac_input_open_member(lac_reader_input(book->reader), part, error);
    g_autofree char *block = g_malloc0(sizeof MERGED + BLOCK_BYTES);
    gssize count = -1;

    lac_id_map_clear(&book->last_rows);
    while (input != NULL &&
           (count = lac_input_read(input, block + sizeof MERGED, BLOCK_BYTES, error)) > 0) {
        if (memmem(block, sizeof MERGED + count, MERGED, strlen(MERGED)) != NULL)
            return lac_package_parse(book->reader, part, &handler, book, error);
        memmove(block, block + count, sizeof MERGED);
    }
    return count == 0;
}

static LacXmlStep find_rows(const LacXmlNode *element, gpointer data, GError **error)
{
    return lac_xml_is(element->parent, "sheetData") ? LAC_XML_TAKE : LAC_XML_ENTER;
}

static gboolean take_row(const LacXmlNode *row, gpointer data, GError **error)
{
    Book *book = data;
    guint64 column = 0;

    book->row = lac_package_number(row, "r", book->row + 1);
    lac_sheet_begin_row(book->sheet, book->row);
    for (const LacXmlNode *cell = lac_xml_child(row, "c"); cell != NULL;
         cell = lac_xml_sibling(cell, "c"), column++) {
        const char *reference = lac_xml_attribute(cell, "r");
        const char *text = lac_xlsx_values_get(book->values, cell);

        read_column(reference != NULL ? reference : "", &column);
        if (text == NULL)
            return lac_input_fail(lac_reader_input(book->reader), book->row, error,
                                  LAC_ERROR_DAMAGED,
                                  _("A cell refers to text that the file lacks. Get a new copy."));

        guint32 last = lac_id_map_get(&book->last_rows, lac_id_couple(book->row, column));

        if (!lac_sheet_set(book->sheet, column, text, last != LAC_NONE ? last : 0, error))
            return FALSE;
    }
    return lac_sheet_end_row(book->sheet, 1, error);
}

static gboolean feed(gpointer data, guint number, LacSheet *sheet, GError **error)
{
    static const LacXmlHandler handler = {find_rows, take_row};
    Book *book = data;

    book->sheet = sheet;
    book->row = 0;
    return find_merged(book, book->parts->pdata[number], error) &&
           lac_package_parse(book->reader, book->parts->pdata[number], &handler, book, error);
}

static gboolean read_xlsx(LacReader *reader, GError **error)
{
    g_auto(Book) book = {
        .reader = reader,
        .parts_by_id = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
        .names = g_ptr_array_new_with_free_func(g_free),
        .parts = g_ptr_array_new(),
    };

    return open_book(&book, error) &&
           lac_spreadsheet_read(reader, book.names, book.n_visible, feed, &book, error);
}

const LacFormat lac_format_xlsx = {
    .name = "xlsx",
    .label = N_("Excel workbook"),
    .extensions = "xlsx xlsm",
    .sniff = sniff,
    .read = read_xlsx,
    .write = lac_xlsx_write,
    .keeps = LAC_KEEPS_DETAILS | LAC_KEEPS_LANGUAGES,
};
