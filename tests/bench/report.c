#include "harness.h"

#include <stdio.h>

static void append_figure(GString *out, double value)
{
    g_string_append_printf(out, value >= 100 ? "%.0f" : "%.3g", value);
}

static void append_value(GString *out, BenchUnit unit, double value)
{
    static const char *const times[] = {"ns", "µs", "ms", "s"};
    static const char *const sizes[] = {"B", "kB", "MB", "GB"};
    guint scale = 0;

    if (unit == BENCH_SHARE) {
        g_string_append_printf(out, "%.1f%%", value * 100);
    } else if (unit == BENCH_COUNT) {
        append_figure(out, value);
    } else {
        value *= unit == BENCH_SECONDS ? 1e9 : 1;
        for (; scale < 3 && value >= 1000; scale++)
            value /= 1000;
        append_figure(out, value);
        g_string_append_printf(out, " %s", (unit == BENCH_SECONDS ? times : sizes)[scale]);
    }
}

static void append_measure(GString *out, BenchUnit unit, BenchMeasure measure)
{
    append_value(out, unit, measure.value);
    if (measure.spread > 0)
        g_string_append_printf(out, " ±%.0f%%", measure.spread * 50);
    if (measure.peak > 0) {
        g_string_append(out, ", peak ");
        append_value(out, BENCH_BYTES, measure.peak);
    }
}

static void append_ratio(GString *out, const BenchRow *row)
{
    gboolean as_speed = row->goal == BENCH_FASTER;
    double over = as_speed ? row->peer.value : row->ours.value;
    double under = as_speed ? row->ours.value : row->peer.value;

    if (row->peer_name == NULL || under <= 0)
        return;
    append_figure(out, over / under);
    g_string_append(out, !as_speed ? "×" : row->unit == BENCH_SECONDS ? "× faster" : "× less");
}

/* Appends the target, and returns whether it is met. */
static gboolean append_target(GString *out, const BenchRow *row)
{
    switch (row->goal) {
    case BENCH_FASTER:
        g_string_append_printf(out, "≥ %g×", row->target);
        return row->peer.value >= row->ours.value * row->target;
    case BENCH_WITHIN:
        g_string_append_printf(out, "≤ %g×", row->target);
        return row->ours.value <= row->peer.value * row->target;
    case BENCH_AT_MOST:
        append_value(g_string_append(out, "≤ "), row->unit, row->target);
        return row->ours.value <= row->target;
    case BENCH_AT_LEAST:
        append_value(g_string_append(out, "≥ "), row->unit, row->target);
        return row->ours.value >= row->target;
    default:
        return FALSE;
    }
}

void bench_print_table_head(void)
{
    puts("| job | measure | Lacuna | peer | ratio | target | met |\n|---|---|---|---|---|---|---|");
}

void bench_report(BenchRow row)
{
    g_autoptr(GString) line = g_string_new(NULL);

    g_string_printf(line, "| %s | %s | ", bench_job_name(), row.what);
    append_measure(line, row.unit, row.ours);
    g_string_append(line, " | ");
    if (row.peer_name != NULL) {
        g_string_append_printf(line, "%s: ", row.peer_name);
        append_measure(line, row.unit, row.peer);
    }
    append_ratio(g_string_append(line, " | "), &row);

    gboolean met = append_target(g_string_append(line, " | "), &row);
    gboolean is_judged = row.goal != BENCH_NO_TARGET && !bench_is_tiny();
    printf("%s | %s |\n", line->str, !is_judged ? "" : met ? "yes" : "**no**");
}
