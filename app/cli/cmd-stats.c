#include "cli.h"
#include "query/stats/drawing.h"
#include "query/stats/figures.h"
#include "text/language.h"

#define RARE_LETTERS 10

static gboolean factors, csv;
static int affix_length;
static char *weights_text, *drawing_path, *structure_name, *prefix, *word;

static const GOptionEntry options[] = {
    {"factors", 0, 0, G_OPTION_ARG_NONE, &factors,
     N_("Also measure the structures that index every substring")},
    {"csv", 0, 0, G_OPTION_ARG_NONE, &csv, N_("Print every figure as CSV")},
    {"affix-length", 0, 0, G_OPTION_ARG_INT, &affix_length,
     N_("Count prefixes, suffixes and shared substrings of this many letters"), "N"},
    {"weights", 0, 0, G_OPTION_ARG_FILENAME, &weights_text,
     N_("Weigh space, construction and retrieval in the RCR (default: 9,2,9)"), "S,C,R"},
    {"draw", 0, 0, G_OPTION_ARG_FILENAME, &drawing_path,
     N_("Draw some expressions into an .svg or .dot file instead"), "FILE"},
    {"structure", 0, 0, G_OPTION_ARG_FILENAME, &structure_name,
     N_("Draw them as a trie (the default), an automaton or an sdd"), "NAME"},
    {"prefix", 0, 0, G_OPTION_ARG_FILENAME, &prefix, N_("Draw those that start like this"), "TEXT"},
    {"word", 0, 0, G_OPTION_ARG_FILENAME, &word, N_("Light the path of this word"), "TEXT"},
    G_OPTION_ENTRY_NULL,
};

static gboolean parse_weights(LacRcrWeights *weights, GError **error)
{
    double *const parts[] = {&weights->space, &weights->construction, &weights->retrieval};
    g_auto(GStrv) numbers = g_strsplit(weights_text, ",", -1);
    gboolean valid = g_strv_length(numbers) == G_N_ELEMENTS(parts);
    double total = 0;

    for (guint i = 0; valid && i < G_N_ELEMENTS(parts); i++) {
        char *end;

        *parts[i] = g_ascii_strtod(numbers[i], &end);
        valid = end != numbers[i] && *end == '\0' && *parts[i] >= 0 && *parts[i] <= G_MAXINT;
        total += *parts[i];
    }
    return (valid && total > 0) ||
           lac_fail(error, LAC_ERROR_INVALID,
                    _("--weights takes three numbers, as in 9,2,9. None may be negative, and one "
                      "must be above 0."));
}

/* printf pads by bytes. */
static void append_padded(Cli *cli, const char *text, int width)
{
    int padding = MAX(abs(width) - (int)g_utf8_strlen(text, -1), 0);

    g_string_append_printf(cli->out, "%*s%s%*s", width > 0 ? padding : 0, "", text,
                           width < 0 ? padding : 0, "");
}

/* The first of @titles is that of a column of labels; the others have @width. */
static void print_header(Cli *cli, const char *const *titles, int width)
{
    cli_end_line(cli);
    for (guint i = 0; titles[i] != NULL; i++)
        append_padded(cli, titles[i], i == 0 ? -26 : width);
    cli_end_line(cli);
}

static void print_count(Cli *cli, const char *label, guint64 count)
{
    append_padded(cli, label, -26);
    cli_print(cli, "%'12" G_GUINT64_FORMAT, count);
}

static void print_tallies(Cli *cli, const char *title, const LacOverview *overview, LacTrait trait)
{
    const GArray *tallies = overview->traits[trait];
    gboolean rarest = trait == LAC_TRAIT_LETTER;

    if (tallies->len == 0)
        return;
    append_padded(cli, title, -26);
    for (guint i = 0; i < MIN(tallies->len, rarest ? RARE_LETTERS : 6); i++) {
        const LacTally *tally =
            &g_array_index(tallies, LacTally, rarest ? tallies->len - 1 - i : i);
        g_autofree char *label = lac_trait_label(trait, tally->text);

        g_string_append_printf(cli->out, "%s%s (%'u)", i > 0 ? "  " : "", label, tally->count);
    }
    cli_end_line(cli);
}

static void print_overview(Cli *cli, const LacOverview *overview)
{
    print_count(cli, _("Pairs"), overview->pairs);
    for (guint status = 0; status < LAC_N_STATUSES; status++) {
        g_autofree char *label = g_strconcat("  ", lac_status_label(status), NULL);

        if (overview->statuses[status] > 0)
            print_count(cli, label, overview->statuses[status]);
    }
    for (guint i = 0; i < overview->languages->len; i++) {
        const LacTally *tally = &g_array_index(overview->languages, LacTally, i);
        g_autofree char *name = lac_language_name(tally->text);
        g_autofree char *label = g_strdup_printf(_("Expressions in %s"), name);

        print_count(cli, label, tally->count);
    }
    cli_end_line(cli);
    print_tallies(cli, _("Scripts"), overview, LAC_TRAIT_SCRIPT);
    print_tallies(cli, _("Rarest letters"), overview, LAC_TRAIT_LETTER);
    print_tallies(cli, _("Prefixes"), overview, LAC_TRAIT_PREFIX);
    print_tallies(cli, _("Suffixes"), overview, LAC_TRAIT_SUFFIX);
    print_tallies(cli, _("Shared substrings"), overview, LAC_TRAIT_SUBSTRING);
}

static void print_structures(Cli *cli, const LacStructureSizes *sizes)
{
    print_header(cli, (const char *[]){_("Structure"), _("Nodes"), _("Bytes"), NULL}, 14);
    for (guint i = 0; i < sizes->count; i++) {
        append_padded(cli, lac_structure_label(i), -26);
        cli_print(cli, "%'14" G_GUINT64_FORMAT "%'14" G_GUINT64_FORMAT, sizes->nodes[i],
                  sizes->bytes[i]);
    }
    if (sizes->count > LAC_STRUCTURE_FACTOR_SDD) {
        cli_end_line(cli);
        print_count(cli, _("Distinct substrings"), sizes->factors);
    }
}

static void print_encodings(Cli *cli, const LacEncodings *encodings, LacRcrWeights weights)
{
    print_header(cli,
                 (const char *[]){_("Double array"), _("Nodes"), _("Length"), _("Full"), _("Saved"),
                                  _("Bytes"), _("Build ms"), _("Lookup ms"), _("RCR"), NULL},
                 11);
    for (guint i = 0; i < LAC_N_ENCODINGS; i++) {
        const LacEncodingMeasures *m = &encodings->methods[i];
        g_autofree char *label = g_strdup_printf("%u %s", i, lac_encoding_label(i));

        append_padded(cli, label, -26);
        cli_print(cli,
                  " %'10" G_GUINT64_FORMAT " %'10" G_GUINT64_FORMAT " %9.1f%% %9.1f%%"
                  " %'10" G_GUINT64_FORMAT " %10.3f %10.3f %10.3f",
                  m->nodes, m->length, 100 * m->compression_ratio, 100 * m->space_reduction,
                  m->bytes, 1000 * m->construction_seconds, 1000 * m->retrieval_seconds,
                  lac_encodings_rcr(encodings, i, weights));
    }
}

static gboolean draw(LacSnapshot *snapshot, guint32 language, GError **error)
{
    LacStructure structure = LAC_STRUCTURE_TRIE;
    g_auto(LacPool) spellings = LAC_POOL_INIT;

    while (structure_name != NULL && !g_str_equal(structure_name, lac_structure_name(structure))) {
        if (++structure > LAC_STRUCTURE_SDD)
            return lac_fail(error, LAC_ERROR_INVALID, _("--structure is trie, automaton or sdd"));
    }
    if ((prefix != NULL && !cli_check_text(prefix, error)) ||
        (word != NULL && !cli_check_text(word, error)))
        return FALSE;

    lac_sorted_spellings(snapshot, language, prefix != NULL ? prefix : "", &spellings);
    if (spellings.strings.count == 0)
        return lac_fail(error, LAC_ERROR_INVALID, _("No expression starts with “%s”"),
                        prefix != NULL ? prefix : "");

    g_autoptr(LacDrawing) drawing =
        lac_drawing_new(&spellings.strings, structure, word != NULL ? word : "");
    g_autofree char *extent = lac_drawing_describe(drawing);
    if (!lac_drawing_save(drawing, drawing_path, error))
        return FALSE;
    cli_note("%s", extent);
    return TRUE;
}

static gboolean report(Cli *cli, LacSnapshot *snapshot, LacDirection direction,
                       LacRcrWeights weights, GError **error)
{
    g_auto(LacFigures) figures = {.affix_length = affix_length, .weights = weights};

    if (!lac_figures_measure(&figures, snapshot, direction,
                             LAC_FIGURES_USUAL | (factors ? LAC_FIGURES_FACTORS : 0), cli->progress,
                             error))
        return FALSE;
    if (cli->json) {
        lac_figures_to_json(cli->out, &figures);
        cli_end_line(cli);
    } else if (csv) {
        lac_figures_to_csv(cli->out, &figures);
    } else {
        print_overview(cli, figures.overview);
        print_structures(cli, &figures.structures);
        print_encodings(cli, &figures.encodings, weights);
    }
    return TRUE;
}

static gboolean check_options(Cli *cli, LacRcrWeights *weights, GError **error)
{
    if (affix_length < 0 || affix_length > LAC_MAX_AFFIX_LENGTH)
        return lac_fail(error, LAC_ERROR_INVALID, _("--affix-length is from 1 to %d"),
                        LAC_MAX_AFFIX_LENGTH);
    if (drawing_path == NULL && (structure_name != NULL || prefix != NULL || word != NULL))
        return lac_fail(error, LAC_ERROR_INVALID,
                        _("--structure, --prefix and --word go with --draw FILE"));
    if (csv && cli->json)
        return lac_fail(error, LAC_ERROR_INVALID, _("Choose either --csv or --json"));
    return weights_text == NULL || parse_weights(weights, error);
}

static CliStatus run(Cli *cli, GError **error)
{
    LacRcrWeights weights = LAC_PAPER_WEIGHTS;
    LacDirection direction;

    if (!check_options(cli, &weights, error))
        return CLI_FAILED;

    g_autoptr(LacSnapshot) snapshot = cli_read_lexicon(cli, cli->args[0], &direction, error);
    if (snapshot == NULL)
        return CLI_FAILED;
    if (drawing_path != NULL)
        return draw(snapshot, direction.from, error) ? CLI_DONE : CLI_FAILED;
    return report(cli, snapshot, direction, weights, error) ? CLI_DONE : CLI_FAILED;
}

const CliCommand cli_command_stats = {
    .name = "stats",
    .arguments = "LEX",
    .summary = N_("Count what a lexicon holds, and measure its structures"),
    .example = "lacuna-cli stats terms.lacuna --from pt --factors",
    .group = CLI_GROUP_QUERY,
    .min_args = 1,
    .max_args = 1,
    .options = options,
    .run = run,
};
