#include "support/spreadsheets.h"

#include "base/escape.h"
#include "support/support.h"

#include <archive.h>
#include <archive_entry.h>
#include <string.h>

#define RELATIONSHIP(id, type, target) \
    "<Relationship Id='" id "' Type='relationships/" type "' Target='" target "'/>"

char *support_write_zip(const char *name, const char *const *parts)
{
    char *path = support_path(name);
    struct archive *zip = archive_write_new();

    archive_write_set_format_zip(zip);
    g_assert_cmpint(archive_write_open_filename(zip, path), ==, ARCHIVE_OK);
    for (; *parts != NULL; parts += 2) {
        struct archive_entry *entry = archive_entry_new();
        gsize size = strlen(parts[1]);

        archive_entry_set_pathname(entry, parts[0]);
        archive_entry_set_filetype(entry, AE_IFREG);
        archive_entry_set_size(entry, size);
        g_assert_cmpint(archive_write_header(zip, entry), ==, ARCHIVE_OK);
        g_assert_cmpint(archive_write_data(zip, parts[1], size), ==, size);
        archive_entry_free(entry);
    }
    archive_write_free(zip);
    return path;
}

char *support_write_ods(const char *name, const char *tables)
{
    g_autofree char *content =
        g_strconcat("<o:document-content xmlns:o='o' xmlns:t='t' xmlns:x='x' xmlns:c='c'><o:body>"
                    "<o:spreadsheet>",
                    tables, "</o:spreadsheet></o:body></o:document-content>", NULL);

    return support_write_zip(name, (const char *[]){"content.xml", content, NULL});
}

char *support_write_xlsx(const char *name, const char *sheet, const char *strings,
                         const char *styles)
{
    g_autofree char *sheet_part = g_strconcat("<worksheet>", sheet, "</worksheet>", NULL);
    g_autofree char *strings_part = g_strconcat("<sst>", strings, "</sst>", NULL);
    g_autofree char *styles_part = g_strconcat("<styleSheet>", styles, "</styleSheet>", NULL);
    const char *const parts[][2] = {
        {"_rels/.rels", "<R>" RELATIONSHIP("a", "officeDocument", "xl/workbook.xml") "</R>"},
        {"xl/_rels/workbook.xml.rels", "<R>" RELATIONSHIP("a", "worksheet", "/xl/sheets/1.xml")
                                           RELATIONSHIP("b", "sharedStrings", "s.xml")
                                               RELATIONSHIP("c", "styles", "t.xml") "</R>"},
        {"xl/workbook.xml", "<workbook xmlns:r='r'><sheet name='Terms' r:id='a'/></workbook>"},
        {"xl/sheets/1.xml", sheet_part},
        {"xl/s.xml", strings_part},
        {"xl/t.xml", styles_part},
        {NULL},
    };

    return support_write_zip(name, (const char *const *)parts);
}

char *support_ods_table(const char *name, const char *rows)
{
    GString *xml = g_string_new(NULL);
    gboolean row_open = FALSE;

    g_string_printf(xml, "<t:table t:name='%s'>", name);
    while (*rows != '\0') {
        gsize length = strcspn(rows, "\t\n");

        g_string_append(xml, row_open ? "<t:table-cell><x:p>" : "<t:table-row><t:table-cell><x:p>");
        lac_escape_markup(xml, rows, length);
        row_open = rows[length] == '\t';
        g_string_append(xml,
                        row_open ? "</x:p></t:table-cell>" : "</x:p></t:table-cell></t:table-row>");
        rows += length + (rows[length] != '\0');
    }
    return g_string_free(g_string_append(xml, "</t:table>"), FALSE);
}
