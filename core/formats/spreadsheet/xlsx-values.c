#include "formats/spreadsheet/xlsx.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

/* A number format is one of these, or else the count of digits that it pads a number to. */
#define PLAIN 0
#define DATE (-1)
#define PERCENT (-2)

#define MAX_PADDING 30
#define LAST_DAY 2958465 /* of the year 9999 */

struct LacXlsxValues {
    FILE *files[2]; /* the strings, each with its NUL, and where each starts */
    GMappedFile *strings, *starts;
    guint64 size;

    GHashTable *custom; /* number formats by id */
    GArray *formats;    /* by style */
    gboolean from_1904;
    GString *text;
};

gboolean lac_xlsx_is_escape(const char *text)
{
    return text[0] == '_' && text[1] == 'x' && g_ascii_isxdigit(text[2]) &&
           g_ascii_isxdigit(text[3]) && g_ascii_isxdigit(text[4]) && g_ascii_isxdigit(text[5]) &&
           text[6] == '_';
}

static void append_unescaped(GString *out, const LacXmlNode *element)
{
    const char *text = element != NULL && element->first != NULL ? element->first->text : NULL;

    for (const char *mark; text != NULL && (mark = strchr(text, '_')) != NULL;) {
        gunichar character = lac_xlsx_is_escape(mark) ? g_ascii_strtoull(mark + 2, NULL, 16) : 0;
        gboolean valid = character != 0 && g_unichar_validate(character);

        g_string_append_len(out, text, mark - text);
        g_string_append_unichar(out, valid ? character : '_');
        text = mark + (valid ? strlen("_x0000_") : 1);
    }
    g_string_append(out, text != NULL ? text : "");
}

/* A string is one <t>, or runs of them. Those in <rPh> are its pronunciation. */
static const char *read_string(GString *out, const LacXmlNode *string)
{
    g_string_truncate(out, 0);
    append_unescaped(out, lac_xml_child(string, "t"));
    for (const LacXmlNode *run = lac_xml_child(string, "r"); run != NULL;
         run = lac_xml_sibling(run, "r"))
        append_unescaped(out, lac_xml_child(run, "t"));
    return out->str;
}

static LacXmlStep find_strings(const LacXmlNode *element, gpointer data, GError **error)
{
    return lac_xml_is(element, "si") ? LAC_XML_TAKE : LAC_XML_ENTER;
}

static gboolean take_string(const LacXmlNode *string, gpointer data, GError **error)
{
    LacXlsxValues *values = data;
    const char *text = read_string(values->text, string);

    if (fwrite(text, values->text->len + 1, 1, values->files[0]) != 1 ||
        fwrite(&values->size, sizeof values->size, 1, values->files[1]) != 1)
        return lac_fail_errno(error, g_get_tmp_dir(), errno);
    values->size += values->text->len + 1;
    return TRUE;
}

static gboolean read_strings(LacXlsxValues *values, LacReader *reader, const char *part,
                             GError **error)
{
    static const LacXmlHandler handler = {find_strings, take_string};
    GMappedFile **maps[] = {&values->strings, &values->starts};

    for (gsize i = 0; i < G_N_ELEMENTS(maps); i++) {
        int fd = lac_open_temporary(error);

        if (fd < 0)
            return FALSE;
        values->files[i] = fdopen(fd, "w");
    }
    if (!lac_package_parse(reader, part, &handler, values, error))
        return FALSE;
    for (gsize i = 0; i < G_N_ELEMENTS(maps); i++) {
        if (fflush(values->files[i]) != 0 ||
            (*maps[i] = g_mapped_file_new_from_fd(fileno(values->files[i]), FALSE, NULL)) == NULL)
            return lac_fail_errno(error, g_get_tmp_dir(), errno);
    }
    return TRUE;
}

static int format_of_code(const char *code)
{
    if (code[strspn(code, "0")] == '\0')
        return MIN(strlen(code), MAX_PADDING);
    for (const char *at = code; at != NULL && *at != '\0'; at += at != NULL) {
        if (*at == '"' || *at == '[')
            at = strchr(at + 1, *at == '"' ? '"' : ']');
        else if (strchr("\\_*", *at) != NULL && at[1] != '\0')
            at++;
        else if (strchr("dmyhsDMYHS%", *at) != NULL)
            return *at == '%' ? PERCENT : DATE;
    }
    return PLAIN;
}

/* The ids that need no definition are in section 18.8.30 of the standard. */
static int format_of_id(const LacXlsxValues *values, guint id)
{
    gpointer custom;

    if (g_hash_table_lookup_extended(values->custom, GUINT_TO_POINTER(id), NULL, &custom))
        return GPOINTER_TO_INT(custom);
    if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
        (id >= 50 && id <= 58))
        return DATE;
    return id == 9 || id == 10 ? PERCENT : PLAIN;
}

static LacXmlStep read_style(const LacXmlNode *element, gpointer data, GError **error)
{
    LacXlsxValues *values = data;
    guint id = lac_package_number(element, "numFmtId", 0);
    const char *code = lac_xml_attribute(element, "formatCode");

    if (code != NULL && lac_xml_is(element->parent, "numFmts")) {
        g_hash_table_insert(values->custom, GUINT_TO_POINTER(id),
                            GINT_TO_POINTER(format_of_code(code)));
    } else if (lac_xml_is(element->parent, "cellXfs")) {
        int format = format_of_id(values, id);

        g_array_append_val(values->formats, format);
    }
    return LAC_XML_ENTER;
}

LacXlsxValues *lac_xlsx_values_new(LacReader *reader, const char *strings, const char *styles,
                                   gboolean from_1904, GError **error)
{
    static const LacXmlHandler handler = {read_style};
    g_autoptr(LacXlsxValues) values = g_new0(LacXlsxValues, 1);

    values->custom = g_hash_table_new(NULL, NULL);
    values->formats = g_array_new(FALSE, FALSE, sizeof(int));
    values->from_1904 = from_1904;
    values->text = g_string_new(NULL);
    if ((strings != NULL && !read_strings(values, reader, strings, error)) ||
        (styles != NULL && !lac_package_parse(reader, styles, &handler, values, error)))
        return NULL;
    return g_steal_pointer(&values);
}

void lac_xlsx_values_free(LacXlsxValues *values)
{
    g_clear_pointer(&values->strings, g_mapped_file_unref);
    g_clear_pointer(&values->starts, g_mapped_file_unref);
    g_clear_pointer(&values->files[0], fclose);
    g_clear_pointer(&values->files[1], fclose);
    g_hash_table_unref(values->custom);
    g_array_unref(values->formats);
    g_string_free(values->text, TRUE);
    g_free(values);
}

/* Days count from the end of 1899, with a 29 February 1900 that never was. */
static const char *show_date(LacXlsxValues *values, double days)
{
    g_autoptr(GDateTime) start = values->from_1904 ? g_date_time_new_utc(1904, 1, 1, 0, 0, 0)
                                                   : g_date_time_new_utc(1899, 12, 30, 0, 0, 0);
    g_autoptr(GDateTime) time = g_date_time_add_seconds(
        start, round((days + (!values->from_1904 && days < 60)) * 24 * 60 * 60));
    g_autofree char *text = NULL;

    if (time != NULL)
        text = g_date_time_format(time, days < 1 ? "%T" : days == floor(days) ? "%F" : "%FT%T");
    return g_string_assign(values->text, text != NULL ? text : "")->str;
}

/* Spreadsheets show 15 digits, and store more. */
static const char *show_number(LacXlsxValues *values, const char *stored, guint64 style)
{
    int format = style < values->formats->len ? g_array_index(values->formats, int, style) : PLAIN;
    char digits[G_ASCII_DTOSTR_BUF_SIZE], *end;
    double number = g_ascii_strtod(stored, &end);

    if (end == stored || *end != '\0')
        return stored;
    if (format == DATE && number >= 0 && number < LAST_DAY + 1)
        return show_date(values, number);
    g_ascii_formatd(digits, sizeof digits, "%.15g", format == PERCENT ? 100 * number : number);
    g_string_printf(values->text, "%s%s", digits, format == PERCENT ? "%" : "");
    while ((int)values->text->len < format && number >= 0 && number == floor(number))
        g_string_prepend_c(values->text, '0');
    return values->text->str;
}

static const char *shared_string(const LacXlsxValues *values, const char *number)
{
    guint64 count = values->starts != NULL ? g_mapped_file_get_length(values->starts) / 8 : 0;
    guint64 i = g_ascii_strtoull(number, NULL, 10);

    if (i >= count)
        return NULL;
    return g_mapped_file_get_contents(values->strings) +
           ((const guint64 *)g_mapped_file_get_contents(values->starts))[i];
}

const char *lac_xlsx_values_get(LacXlsxValues *values, const LacXmlNode *cell)
{
    const char *type = lac_xml_attribute(cell, "t");
    const LacXmlNode *value = lac_xml_child(cell, "v");
    const char *stored = value != NULL && value->first != NULL ? value->first->text : NULL;

    if (stored == NULL || g_strcmp0(type, "inlineStr") == 0)
        return read_string(values->text, lac_xml_child(cell, "is"));
    if (type == NULL || g_str_equal(type, "n"))
        return show_number(values, stored, lac_package_number(cell, "s", 0));
    if (g_str_equal(type, "s"))
        return shared_string(values, stored);
    if (g_str_equal(type, "b"))
        return *stored == '0' ? "FALSE" : "TRUE";
    /* An error such as #N/A is no translation. */
    g_string_truncate(values->text, 0);
    append_unescaped(values->text, g_str_equal(type, "e") ? NULL : value);
    return values->text->str;
}
