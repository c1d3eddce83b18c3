/* Drawings to and from Graphviz. */
#include "base/error.h"
#include "base/output.h"
#include "query/stats/drawing.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define POINTS_PER_INCH 72
#define CURVE_STEPS 32
#define LIT_STYLE ", color=\"#1c71d8\", penwidth=3"
#define SHARED_STYLE ", style=filled, fillcolor=\"#f8e45c\""

/* A label is one character. Graphviz reads backslashes and entities in it. */
static const char *escaped(const char *label)
{
    static const char *const escapes[][2] = {{"\"", "\\\""}, {"\\", "\\\\"}, {"&", "&amp;"}};

    for (guint i = 0; i < G_N_ELEMENTS(escapes); i++) {
        if (g_str_equal(label, escapes[i][0]))
            return escapes[i][1];
    }
    return label;
}

/* For layout, each label is a W, so that the answer is simple to read, and an edge's colour is its
 * number, since the answer lists them in an order of its own. */
static char *to_dot(const LacDrawing *drawing, gboolean for_layout)
{
    GString *dot = g_string_new("digraph lexicon {\n"
                                "  graph [rankdir=LR, nodesep=0.15, ranksep=0.25];\n"
                                "  node [shape=circle, fixedsize=true, width=0.36, height=0.36, "
                                "fontname=Sans, fontsize=12];\n"
                                "  edge [arrowsize=0.6, fontname=Sans, fontsize=12];\n");

    for (guint i = 0; i < drawing->nodes->len; i++) {
        const LacDrawnNode *node = &g_array_index(drawing->nodes, LacDrawnNode, i);

        g_string_append_printf(
            dot, "  %u [label=\"%s\"%s%s%s%s];\n", i, for_layout ? "W" : escaped(node->label),
            node->terminal ? ", shape=box" : "",
            node->final && !for_layout ? ", peripheries=2" : "", node->shared ? SHARED_STYLE : "",
            node->lit && !for_layout ? LIT_STYLE : "");
    }
    for (guint i = 0; i < drawing->edges->len; i++) {
        const LacDrawnEdge *edge = &g_array_index(drawing->edges, LacDrawnEdge, i);

        g_string_append_printf(dot, "  %u -> %u [style=%s", edge->from, edge->to,
                               edge->dashed ? "dashed" : "solid");
        if (edge->label[0] != '\0')
            g_string_append_printf(dot, ", label=\"%s\"", for_layout ? "W" : escaped(edge->label));
        if (for_layout)
            g_string_append_printf(dot, ", color=\"#%06x\"", i);
        else if (edge->lit)
            g_string_append(dot, LIT_STYLE);
        g_string_append(dot, "];\n");
    }
    return g_string_free(g_string_append(dot, "}\n"), FALSE);
}

static char *run_dot(const char *option, const char *input, GError **error)
{
    g_autoptr(GError) cause = NULL;
    g_autofree char *output = NULL;
    g_autofree char *complaint = NULL;
    g_autoptr(GSubprocess) dot =
        g_subprocess_new(G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE |
                             G_SUBPROCESS_FLAGS_STDERR_PIPE,
                         NULL, "dot", option, NULL);

    if (dot == NULL) {
        lac_fail(error, LAC_ERROR_IO,
                 _("Drawing needs the program “dot”. Install the package “graphviz”."));
        return NULL;
    }
    if (!g_subprocess_communicate_utf8(dot, input, NULL, &output, &complaint, &cause) ||
        !g_subprocess_get_successful(dot)) {
        lac_fail(error, LAC_ERROR_IO, _("Graphviz could not lay out the drawing: %s"),
                 cause != NULL ? cause->message : g_strstrip(complaint));
        return NULL;
    }
    return g_steal_pointer(&output);
}

/* Graphviz counts inches from the bottom left. */
static LacPoint read_point(const LacDrawing *drawing, char *const *words)
{
    return (LacPoint){g_ascii_strtod(words[0], NULL) * POINTS_PER_INCH,
                      drawing->size.y - g_ascii_strtod(words[1], NULL) * POINTS_PER_INCH};
}

static double bezier(double a, double b, double c, double d, double t)
{
    double u = 1 - t;

    return u * u * (u * a + 3 * t * b) + t * t * (3 * u * c + t * d);
}

/* Graphviz puts a label beside its edge, where it may seem to belong to the next. */
static LacPoint nearest_on_edge(const LacDrawing *drawing, const LacDrawnEdge *edge, LacPoint label)
{
    LacPoint nearest = label;
    double least = G_MAXDOUBLE;

    for (guint i = 0; i + 3 < edge->n_points; i += 3) {
        const LacPoint *p = &g_array_index(drawing->points, LacPoint, edge->first_point + i);

        for (guint step = 0; step <= CURVE_STEPS; step++) {
            double t = (double)step / CURVE_STEPS;
            LacPoint on = {bezier(p[0].x, p[1].x, p[2].x, p[3].x, t),
                           bezier(p[0].y, p[1].y, p[2].y, p[3].y, t)};
            double distance = fabs(on.x - label.x);

            if (distance < least)
                nearest = on;
            least = MIN(least, distance);
        }
    }
    return nearest;
}

/* edge TAIL HEAD N X1 Y1 ... XN YN [LABEL X Y] STYLE COLOUR */
static void read_edge(LacDrawing *drawing, char *const *words, guint n_words)
{
    guint64 number = g_ascii_strtoull(words[n_words - 1] + 1, NULL, 16);
    guint64 n_points = g_ascii_strtoull(words[3], NULL, 10);

    if (number >= drawing->edges->len || n_points > (n_words - 6) / 2)
        return;

    LacDrawnEdge *edge = &g_array_index(drawing->edges, LacDrawnEdge, number);
    edge->first_point = drawing->points->len;
    edge->n_points = n_points;
    for (guint i = 0; i < n_points; i++) {
        LacPoint point = read_point(drawing, words + 4 + 2 * i);
        g_array_append_val(drawing->points, point);
    }
    edge->label_centre = nearest_on_edge(drawing, edge, read_point(drawing, words + n_words - 4));
}

gboolean lac_drawing_lay_out(LacDrawing *drawing, GError **error)
{
    g_autofree char *dot = to_dot(drawing, TRUE);
    g_autofree char *plain = run_dot("-Tplain", dot, error);

    if (plain == NULL)
        return FALSE;

    g_auto(GStrv) lines = g_strsplit(plain, "\n", -1);
    for (char **line = lines; *line != NULL; line++) {
        g_auto(GStrv) words = g_strsplit(*line, " ", -1);
        guint n_words = g_strv_length(words);

        if (n_words == 4 && g_str_equal(words[0], "graph")) {
            drawing->size.x = g_ascii_strtod(words[2], NULL) * POINTS_PER_INCH;
            drawing->size.y = g_ascii_strtod(words[3], NULL) * POINTS_PER_INCH;
        } else if (n_words > 4 && g_str_equal(words[0], "node")) {
            guint64 node = g_ascii_strtoull(words[1], NULL, 10);

            if (node < drawing->nodes->len)
                g_array_index(drawing->nodes, LacDrawnNode, node).centre =
                    read_point(drawing, words + 2);
        } else if (n_words > 6 && g_str_equal(words[0], "edge")) {
            read_edge(drawing, words, n_words);
        }
    }
    return TRUE;
}

gboolean lac_drawing_save(const LacDrawing *drawing, const char *path, GError **error)
{
    g_autofree char *name = g_ascii_strdown(path, -1);
    g_autofree char *dot = to_dot(drawing, FALSE);

    if (g_str_has_suffix(name, ".dot") || g_str_has_suffix(name, ".gv"))
        return lac_output_save(path, dot, strlen(dot), error);
    if (!g_str_has_suffix(name, ".svg"))
        return lac_fail(error, LAC_ERROR_FORMAT,
                        _("%s: the name of a drawing ends in .svg or .dot"), path);

    g_autofree char *svg = run_dot("-Tsvg", dot, error);
    return svg != NULL && lac_output_save(path, svg, strlen(svg), error);
}
