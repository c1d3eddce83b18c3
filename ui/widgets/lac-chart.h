/* The window's one chart: a series of values as bars, a histogram or a line, in the colours of the
 * style. A screen reader gets the title and every value, and so does the pointer, one at a time. */
#pragma once

#include <gtk/gtk.h>

#define LAC_TYPE_CHART (lac_chart_get_type())
G_DECLARE_FINAL_TYPE(LacChart, lac_chart, LAC, CHART, GtkWidget)

typedef enum {
    LAC_CHART_BARS,      /* a row for each item, with its label and value */
    LAC_CHART_HISTOGRAM, /* columns, with as many labels below as fit */
    LAC_CHART_LINE,      /* the same axes */
} LacChartKind;

/* Empties the chart. @title is its accessible name, and is not drawn. */
void lac_chart_reset(LacChart *self, LacChartKind kind, const char *title);

/* Adds an item. @value is not negative. @text spells it out, and may be NULL for a count. */
void lac_chart_add(LacChart *self, const char *label, double value, const char *text);

/* Cuts the bar of the latest item into @count parts, each as strong as its share from 0 to 1. */
void lac_chart_shade(LacChart *self, const double *shares, guint count);

/* Sets one item off from the others, by colour and weight. */
void lac_chart_highlight(LacChart *self, guint item);
