/* Spreadsheets for tests, from the XML of their cells. Each function returns the file's path. */
#pragma once

#include <glib.h>

/* @parts holds each part's name and then its text, and ends in NULL. */
char *support_write_zip(const char *name, const char *const *parts);

/* @tables are the <t:table> elements, with the prefixes o, t and x for office, table and text. */
char *support_write_ods(const char *name, const char *tables);

/* A workbook of one sheet, from the contents of <worksheet>, <sst> and <styleSheet>. */
char *support_write_xlsx(const char *name, const char *sheet, const char *strings,
                         const char *styles);

/* Returns a <t:table> of @rows, whose cells are parted by tabs. */
char *support_ods_table(const char *name, const char *rows);
