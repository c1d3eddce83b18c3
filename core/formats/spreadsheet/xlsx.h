/* The parts of the xlsx format (ECMA-376) that xlsx.c puts together. */
#pragma once

#include "formats/spreadsheet/sheet.h"

/* What a workbook's cells refer to: its shared strings and its number formats. The strings lie in
 * temporary files, so memory does not grow with them. */
typedef struct LacXlsxValues LacXlsxValues;

/* Reads the parts @strings and @styles, either of which may be NULL. */
LacXlsxValues *lac_xlsx_values_new(LacReader *reader, const char *strings, const char *styles,
                                   gboolean from_1904, GError **error);
void lac_xlsx_values_free(LacXlsxValues *values);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacXlsxValues, lac_xlsx_values_free)

/* The text of the element <c>, which lasts until the next call. NULL if it names a string that the
 * workbook lacks. */
const char *lac_xlsx_values_get(LacXlsxValues *values, const LacXmlNode *cell);

/* Whether @text starts with _xHHHH_, which stands for a character that XML cannot hold. */
gboolean lac_xlsx_is_escape(const char *text);

gboolean lac_xlsx_write(LacWriter *writer, GError **error);
