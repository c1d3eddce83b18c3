/* Rows that the dialogs for import and export share. */
#pragma once

#include <adwaita.h>

/* Adds a choice that stands for @value to a combo row, unless it has one. */
void lac_choices_add(AdwComboRow *row, const char *value, const char *label);

/* Selects the choice for @value. If there is none, it is added under that name. */
void lac_choices_select(AdwComboRow *row, const char *value);

/* The value of the selected choice, or NULL. */
const char *lac_choices_get(AdwComboRow *row);

/* Returns every LacFormat, in the order of the names that the user sees. */
GPtrArray *lac_formats_by_label(void);

/* Reads the score in an entry row. FALSE if it is empty, or if it is no number, which it marks. */
gboolean lac_score_row_get(GtkEditable *row, double *score);
