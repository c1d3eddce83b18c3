/* One walk over the figures writes both formats, so that they cannot drift apart. */
#include "base/error.h"
#include "base/escape.h"
#include "base/json.h"
#include "base/output.h"
#include "query/stats/figures.h"

#include <glib/gi18n-lib.h>

typedef struct {
    GString *out;
    gboolean json;
    const char *section;
    char item[LAC_MAX_AFFIX_LENGTH * 4 + 256];
} Sheet;

static void put(Sheet *sheet, const char *measure, double value)
{
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    gboolean whole = value == floor(value);

    if (sheet->json && whole) {
        lac_json_int(sheet->out, measure, (gint64)value);
    } else if (sheet->json) {
        lac_json_double(sheet->out, measure, value);
    } else {
        g_string_append_printf(sheet->out, "%s,", sheet->section);
        lac_escape_cell(sheet->out, sheet->item, ',');
        g_string_append_printf(
            sheet->out, ",%s,%s\n", measure,
            g_ascii_formatd(number, sizeof number, whole ? "%.0f" : "%g", value));
    }
}

/* A section is an object of measures, or a list of items that have measures. */
static void begin_section(Sheet *sheet, const char *name, gboolean list)
{
    sheet->section = name;
    sheet->item[0] = '\0';
    if (sheet->json)
        (list ? lac_json_begin_array : lac_json_begin_object)(sheet->out, name);
}

static void end_section(Sheet *sheet, gboolean list)
{
    if (sheet->json)
        (list ? lac_json_end_array : lac_json_end_object)(sheet->out);
}

/* The item is known by @text, or where that is NULL by @number. */
static void begin_item(Sheet *sheet, const char *key, const char *text, guint number)
{
    if (sheet->json)
        lac_json_begin_object(sheet->out, NULL);
    if (sheet->json && text != NULL)
        lac_json_string(sheet->out, key, text);
    else if (sheet->json)
        lac_json_int(sheet->out, key, number);
    else if (text != NULL)
        g_strlcpy(sheet->item, text, sizeof sheet->item);
    else
        g_snprintf(sheet->item, sizeof sheet->item, "%u", number);
}

static void end_item(Sheet *sheet)
{
    end_section(sheet, FALSE);
}

static void put_tallies(Sheet *sheet, const char *name, const GArray *tallies)
{
    begin_section(sheet, name, TRUE);
    for (guint i = 0; i < tallies->len; i++) {
        begin_item(sheet, "text", g_array_index(tallies, LacTally, i).text, 0);
        put(sheet, "expressions", g_array_index(tallies, LacTally, i).count);
        end_item(sheet);
    }
    end_section(sheet, TRUE);
}

static void put_histogram(Sheet *sheet, const char *name, const char *key, const guint32 *bins,
                          guint n_bins)
{
    begin_section(sheet, name, TRUE);
    for (guint i = 0; i < n_bins; i++) {
        if (bins[i] == 0)
            continue;
        begin_item(sheet, key, NULL, i);
        put(sheet, "expressions", bins[i]);
        end_item(sheet);
    }
    end_section(sheet, TRUE);
}

static void put_overview(Sheet *sheet, const LacOverview *overview)
{
    put(sheet, "pairs", overview->pairs);
    put(sheet, "expressions", overview->expressions);
    put(sheet, "mean_length", overview->mean_length);
    put(sheet, "affix_length", overview->affix_length);

    begin_section(sheet, "statuses", FALSE);
    for (guint status = 0; status < LAC_N_STATUSES; status++)
        put(sheet, lac_status_name(status), overview->statuses[status]);
    end_section(sheet, FALSE);

    put_tallies(sheet, "languages", overview->languages);
    put_histogram(sheet, "lengths", "length", overview->lengths, LAC_LENGTH_BINS);
    put_histogram(sheet, "translations", "translations", overview->translations,
                  LAC_TRANSLATION_BINS);
    for (guint trait = 0; trait < LAC_N_TRAITS; trait++)
        put_tallies(sheet, lac_trait_name(trait), overview->traits[trait]);
}

static void put_structures(Sheet *sheet, const LacStructureSizes *sizes)
{
    for (guint i = 0; i < sizes->count; i++) {
        gboolean has_edges = i == LAC_STRUCTURE_TRIE || i == LAC_STRUCTURE_AUTOMATON;

        begin_section(sheet, lac_structure_name(i), FALSE);
        put(sheet, has_edges ? "edges" : "nodes", sizes->nodes[i]);
        if (i == LAC_STRUCTURE_AUTOMATON)
            put(sheet, "states", sizes->automaton_states);
        if (i == LAC_STRUCTURE_FACTOR_SDD)
            put(sheet, "strings", sizes->factors);
        put(sheet, "bytes", sizes->bytes[i]);
        end_section(sheet, FALSE);
    }
}

static void put_encodings(Sheet *sheet, const LacEncodings *encodings, LacRcrWeights weights)
{
    begin_section(sheet, "double_array", TRUE);
    for (guint i = 0; i < LAC_N_ENCODINGS; i++) {
        const LacEncodingMeasures *measures = &encodings->methods[i];

        begin_item(sheet, "method", NULL, i);
        put(sheet, "nodes", measures->nodes);
        put(sheet, "length", measures->length);
        put(sheet, "compression_ratio", measures->compression_ratio);
        put(sheet, "space_reduction", measures->space_reduction);
        put(sheet, "bytes", measures->bytes);
        put(sheet, "construction_seconds", measures->construction_seconds);
        put(sheet, "retrieval_seconds", measures->retrieval_seconds);
        put(sheet, "rcr", lac_encodings_rcr(encodings, i, weights));
        end_item(sheet);
    }
    end_section(sheet, TRUE);

    begin_section(sheet, "weights", FALSE);
    put(sheet, "space", weights.space);
    put(sheet, "construction", weights.construction);
    put(sheet, "retrieval", weights.retrieval);
    end_section(sheet, FALSE);
}

static void put_figures(GString *out, gboolean json, const LacFigures *figures)
{
    Sheet sheet = {out, json, "lexicon"};

    put(&sheet, "chosen_method", figures->encodings.chosen);
    put_overview(&sheet, figures->overview);
    put_structures(&sheet, &figures->structures);
    put_encodings(&sheet, &figures->encodings, figures->weights);
}

void lac_figures_to_json(GString *out, const LacFigures *figures)
{
    lac_json_begin_object(out, NULL);
    put_figures(out, TRUE, figures);
    lac_json_end_object(out);
}

void lac_figures_to_csv(GString *out, const LacFigures *figures)
{
    g_string_append(out, "section,item,measure,value\n");
    put_figures(out, FALSE, figures);
}

gboolean lac_figures_save(const LacFigures *figures, const char *path, GError **error)
{
    g_autofree char *name = g_ascii_strdown(path, -1);
    g_autoptr(GString) out = g_string_new(NULL);

    if (g_str_has_suffix(name, ".csv")) {
        lac_figures_to_csv(out, figures);
    } else if (g_str_has_suffix(name, ".json")) {
        lac_figures_to_json(out, figures);
        g_string_append_c(out, '\n');
    } else {
        return lac_fail(error, LAC_ERROR_FORMAT,
                        _("%s: the name of a file of figures ends in .csv or .json"), path);
    }
    return lac_output_save(path, out->str, out->len, error);
}
