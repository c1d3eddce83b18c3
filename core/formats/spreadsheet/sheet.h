/* What xlsx and ods share: choosing a sheet, and gathering its cells into the rows of a table.
 *
 * Empty rows and cells cost nothing. A cell that is merged downwards counts in each of its rows. */
#pragma once

#include "formats/format.h"
#include "formats/xml/xml.h"

typedef struct LacSheet LacSheet;

/* Feeds @sheet with the cells of sheet @number, until a call returns FALSE. That is a failure only
 * if it sets the error. */
typedef gboolean (*LacSheetFunc)(gpointer book, guint number, LacSheet *sheet, GError **error);

/* Reads the user's sheet, or else the first that holds a table. Sheets that are hidden come last
 * among the @names, after the first @n_visible. */
gboolean lac_spreadsheet_read(LacReader *reader, const GPtrArray *names, guint n_visible,
                              LacSheetFunc feed, gpointer book, GError **error);

/* Rows count from 1, and columns from 0. @last_row is that of a merged cell, or 0. */
void lac_sheet_begin_row(LacSheet *sheet, guint64 row);
gboolean lac_sheet_set(LacSheet *sheet, guint64 column, const char *text, guint64 last_row,
                       GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* The row stands there @times, one below the other. */
gboolean lac_sheet_end_row(LacSheet *sheet, guint64 times,
                           GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* Whether the file is a zip archive with @text among its first bytes, as in a part's name. */
gboolean lac_package_mentions(const LacInput *input, const char *text);

/* Parses a part of the archive, or for NULL the file itself. */
gboolean lac_package_parse(LacReader *reader, const char *part, const LacXmlHandler *handler,
                           gpointer data, GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* The whole number in an attribute, up to G_MAXUINT32, or else @otherwise. */
guint64 lac_package_number(const LacXmlNode *element, const char *attribute, guint64 otherwise);
