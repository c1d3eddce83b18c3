/* libxlsxwriter, loaded when a workbook is first written. It brings OpenSSL with it, and linking
 * the two would add a quarter to the start of every command. */
#pragma once

#include <glib.h>
#include <xlsxwriter.h>

/* clang-format off */
#define LAC_XLSX_FUNCTIONS(each) \
    each(format_set_bold) \
    each(format_set_num_format) \
    each(lxw_workbook_free) \
    each(workbook_add_format) \
    each(workbook_add_worksheet) \
    each(workbook_close) \
    each(workbook_new_opt) \
    each(worksheet_freeze_panes) \
    each(worksheet_set_column) \
    each(worksheet_write_number) \
    each(worksheet_write_string)
/* clang-format on */

typedef struct {
#define LAC_XLSX_MEMBER(name) __typeof__(name) *(name);
    LAC_XLSX_FUNCTIONS(LAC_XLSX_MEMBER)
#undef LAC_XLSX_MEMBER
} LacXlsxLibrary;

/* The library stays loaded, so a second call costs little. */
gboolean lac_xlsx_library_load(LacXlsxLibrary *library, GError **error);
