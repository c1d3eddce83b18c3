/* A row that quotes a place in a corpus, with its line and the other side. */
#pragma once

#include "query/corpus/excerpt.h"

#include <gtk/gtk.h>

/* A @line of 0 is not shown. @other may be NULL, and is dimmed if it marks nothing. */
GtkWidget *lac_excerpt_row_new(guint64 line, const LacExcerpt *excerpt, const LacExcerpt *other);

void lac_remove_rows(GtkListBox *list);
