#include "formats/export.h"

#include "base/escape.h"
#include "lexicon/lexicon.h"

#include <glib/gi18n-lib.h>

/* How many pairs or expressions have something that the file will lack. */
typedef struct {
    guint unasked, rejected, forbidden, candidates, other_languages;
    guint scores, parts_of_speech, notes, origins, fields;
    guint unpaired, frequencies;
} Losses;

typedef struct {
    const LacFormat *format;
    const LacExportOptions *options;
    LacWriter writer;
    GArray *ids;
    Losses losses;
    const char *plain_origin; /* the last one seen that only names a file */
} Export;

static void clear_export(Export *export)
{
    g_clear_pointer(&export->ids, g_array_unref);
    g_clear_pointer(&export->writer.outputs, g_ptr_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Export, clear_export)

void lac_export_report_free(LacExportReport *report)
{
    g_ptr_array_unref(report->losses);
    g_free(report);
}

char *lac_export_report_summary(const LacExportReport *report, gboolean trial)
{
    guint count = report->written;

    if (trial)
        return g_strdup_printf(
            report->format->words_only
                ? ngettext("Would export %'u expression.", "Would export %'u expressions.", count)
                : ngettext("Would export %'u pair.", "Would export %'u pairs.", count),
            count);

    return g_strdup_printf(
        report->format->words_only
            ? ngettext("Exported %'u expression.", "Exported %'u expressions.", count)
            : ngettext("Exported %'u pair.", "Exported %'u pairs.", count),
        count);
}

static gboolean passes(Export *export, const LacPair *pair)
{
    const LacExportOptions *options = export->options;
    LacKeeps keeps = export->format->keeps;
    gboolean asked = options->statuses != 0 ? options->statuses & LAC_STATUS_BIT(pair->status)
                                            : pair->status != LAC_STATUS_REJECTED;

    if (!asked || (options->has_min_score && isless(pair->score, options->min_score))) {
        export->losses.unasked += options->statuses == 0 && !asked;
        return FALSE;
    }
    if (pair->status == LAC_STATUS_REJECTED && !(keeps & LAC_KEEPS_REJECTED)) {
        export->losses.rejected++;
        return FALSE;
    }
    if (pair->status == LAC_STATUS_FORBIDDEN && !(keeps & LAC_KEEPS_FORBIDDEN)) {
        export->losses.forbidden++;
        return FALSE;
    }
    return TRUE;
}

static void count_details(Export *export, const LacPair *pair)
{
    LacKeeps lost = ~export->format->keeps;
    Losses *losses = &export->losses;

    losses->candidates += lost & LAC_KEEPS_CANDIDATE && pair->status == LAC_STATUS_CANDIDATE;
    losses->scores += lost & LAC_KEEPS_SCORE && !isnan(pair->score);
    losses->parts_of_speech += lost & LAC_KEEPS_PART_OF_SPEECH && *pair->part_of_speech != '\0';
    losses->notes += lost & LAC_KEEPS_NOTE && *pair->note != '\0';
    losses->fields += lost & LAC_KEEPS_FIELDS && *pair->fields != '\0';
    if (!(lost & LAC_KEEPS_ORIGIN) || *pair->origin == '\0' ||
        g_strcmp0(pair->origin, export->plain_origin) == 0)
        return;
    if (lac_origin_is_file_name(pair->origin))
        export->plain_origin = pair->origin;
    else
        losses->origins++;
}

static void count_expressions(Export *export)
{
    const LacWriter *writer = &export->writer;
    LacKeeps lost = ~export->format->keeps;
    LacExpression expression;

    for (guint32 id = 0; id < lac_snapshot_expression_limit(writer->snapshot); id++) {
        if (!lac_snapshot_expression(writer->snapshot, id, &expression))
            continue;
        export->losses.frequencies += lost & LAC_KEEPS_FREQUENCY && expression.frequency > 0;
        export->losses.unpaired += lost & LAC_KEEPS_UNPAIRED && writer->whole &&
                                   lac_ids_left(lac_snapshot_pairs_of(writer->snapshot, id)) == 0;
    }
}

/* A stable counting sort, with the sources in the order of their first rows. */
static void group_by_source(Export *export)
{
    LacWriter *writer = &export->writer;
    g_autofree guint32 *sizes = g_new0(guint32, lac_snapshot_expression_limit(writer->snapshot));
    g_autofree guint32 *places = g_new0(guint32, lac_snapshot_expression_limit(writer->snapshot));
    g_autofree guint32 *sources = g_new(guint32, writer->n_rows);
    g_autofree guint32 *ids = g_memdup2(writer->ids, writer->n_rows * sizeof *ids);
    guint32 next = 0;

    for (guint32 i = 0; i < writer->n_rows; i++) {
        sources[i] = lac_writer_row(writer, i).pair.source;
        sizes[sources[i]]++;
    }
    for (guint32 i = 0; i < writer->n_rows; i++) {
        if (sizes[sources[i]] > 0) {
            places[sources[i]] = next;
            next += sizes[sources[i]];
            sizes[sources[i]] = 0;
        }
        g_array_index(export->ids, guint32, places[sources[i]]++) = ids[i];
    }
}

static gboolean select_pairs(Export *export, LacSnapshot *snapshot, GError **error)
{
    const LacExportOptions *options = export->options;
    LacWriter *writer = &export->writer;
    guint32 count = options->pairs != NULL ? options->n_pairs : lac_snapshot_pair_limit(snapshot);
    gboolean all_languages =
        export->format->keeps & LAC_KEEPS_LANGUAGES && options->from == NULL && options->to == NULL;
    LacPair pair;

    if (export->format->write == NULL)
        return lac_fail(error, LAC_ERROR_INVALID,
                        _("Lacuna reads the format “%s”, but does not write it."),
                        export->format->name);
    if (!lac_snapshot_direction(snapshot, options->from, options->to, &writer->direction, error))
        return FALSE;
    writer->snapshot = snapshot;
    writer->all_languages = all_languages;
    writer->from = lac_snapshot_language(snapshot, writer->direction.from);
    if (writer->direction.to != LAC_NONE)
        writer->to = lac_snapshot_language(snapshot, writer->direction.to);
    else if (!(export->format->keeps & LAC_KEEPS_UNPAIRED))
        return lac_fail(error, LAC_ERROR_LANGUAGE,
                        _("The lexicon has one language, and this format needs two. Export a "
                          "word list instead."));
    writer->whole = options->pairs == NULL && !options->has_min_score &&
                    (options->statuses == 0 || options->statuses == LAC_ALL_STATUSES);

    export->ids = g_array_sized_new(FALSE, FALSE, sizeof(guint32), count);
    for (guint32 i = 0; i < count; i++) {
        guint32 id = options->pairs != NULL ? options->pairs[i] : i;

        if (!all_languages && !lac_snapshot_pair_in(snapshot, id, writer->direction, &pair)) {
            export->losses.other_languages += lac_snapshot_pair(snapshot, id, &pair);
        } else if ((!all_languages || lac_snapshot_pair(snapshot, id, &pair)) &&
                   passes(export, &pair)) {
            count_details(export, &pair);
            g_array_append_val(export->ids, id);
        }
    }
    count_expressions(export);
    writer->ids = (const guint32 *)export->ids->data;
    writer->n_rows = writer->n_written = export->ids->len;
    return TRUE;
}

#define ADD_LOSS(count, sentence) \
    ((count) > 0 ? g_ptr_array_add(report->losses, g_strdup_printf((sentence), (count))) : (void)0)

static LacExportReport *make_report(const Export *export)
{
    LacExportReport *report = g_new0(LacExportReport, 1);
    const Losses *lost = &export->losses;
    guint unfit = export->writer.n_unfit;

    report->format = export->format;
    report->written = export->writer.n_written - unfit;
    report->losses = g_ptr_array_new_with_free_func(g_free);
    if (export->format->words_only && export->writer.n_rows > 0)
        g_ptr_array_add(report->losses, g_strdup(_("The translations are left out.")));
    ADD_LOSS(unfit,
             ngettext("%'u entry is left out, as the format cannot hold its text.",
                      "%'u entries are left out, as the format cannot hold their text.", unfit));
    ADD_LOSS(lost->unasked, ngettext("%'u rejected pair is left out.",
                                     "%'u rejected pairs are left out.", lost->unasked));
    ADD_LOSS(lost->rejected,
             ngettext("%'u rejected pair is left out, as the format cannot mark it.",
                      "%'u rejected pairs are left out, as the format cannot mark them.",
                      lost->rejected));
    ADD_LOSS(lost->forbidden,
             ngettext("%'u forbidden pair is left out, as the format cannot mark it.",
                      "%'u forbidden pairs are left out, as the format cannot mark them.",
                      lost->forbidden));
    ADD_LOSS(lost->candidates,
             ngettext("%'u candidate is written like an accepted pair.",
                      "%'u candidates are written like accepted pairs.", lost->candidates));
    ADD_LOSS(lost->other_languages,
             ngettext("%'u pair of other languages is left out.",
                      "%'u pairs of other languages are left out.", lost->other_languages));
    ADD_LOSS(lost->scores,
             ngettext("%'u score is left out.", "%'u scores are left out.", lost->scores));
    ADD_LOSS(lost->parts_of_speech,
             ngettext("%'u part of speech is left out.", "%'u parts of speech are left out.",
                      lost->parts_of_speech));
    ADD_LOSS(lost->notes,
             ngettext("%'u note is left out.", "%'u notes are left out.", lost->notes));
    ADD_LOSS(lost->origins, ngettext("The origin of %'u pair is left out.",
                                     "The origins of %'u pairs are left out.", lost->origins));
    ADD_LOSS(lost->fields, ngettext("The fields of %'u pair are left out.",
                                    "The fields of %'u pairs are left out.", lost->fields));
    ADD_LOSS(lost->unpaired,
             ngettext("%'u expression without a pair is left out.",
                      "%'u expressions without a pair are left out.", lost->unpaired));
    ADD_LOSS(lost->frequencies, ngettext("%'u frequency is left out.",
                                         "%'u frequencies are left out.", lost->frequencies));
    return report;
}

static guint32 count_words(const LacWriter *writer)
{
    guint32 limit = lac_snapshot_expression_limit(writer->snapshot), count = 0;
    g_autofree guint8 *listed = g_malloc0(limit);

    for (guint32 i = 0; i < writer->n_rows; i++)
        listed[lac_writer_row(writer, i).pair.source] = TRUE;
    for (guint32 id = 0; id < limit; id++) {
        LacExpression expression;

        count += listed[id] || (lac_writer_unpaired(writer, id, &expression) &&
                                expression.language == writer->direction.from);
    }
    return count;
}

LacExportReport *lac_export_trial(LacSnapshot *snapshot, const LacExportOptions *options,
                                  GError **error)
{
    g_auto(Export) export = {lac_format_find(options->format, error), options};

    if (export.format == NULL || !select_pairs(&export, snapshot, error))
        return NULL;
    if (export.format->words_only)
        export.writer.n_written = count_words(&export.writer);
    return make_report(&export);
}

static gboolean write_files(Export *export, GError **error)
{
    LacWriter *writer = &export->writer;
    LacOutput *output = lac_output_open(writer->path, error);

    if (output == NULL)
        return FALSE;
    writer->outputs = g_ptr_array_new_with_free_func((GDestroyNotify)lac_output_free);
    g_ptr_array_add(writer->outputs, output);
    writer->out = lac_output_buffer(output);
    if (!export->format->write(writer, error))
        return FALSE;
    for (guint i = 0; i < writer->outputs->len; i++) {
        if (!lac_output_finish(writer->outputs->pdata[i], error))
            return FALSE;
    }
    if (!lac_progress_check(writer->progress, error))
        return FALSE;
    /* The file that names the others comes last. */
    for (guint i = writer->outputs->len; i-- > 0;) {
        if (!lac_output_commit(writer->outputs->pdata[i], error))
            return FALSE;
    }
    return TRUE;
}

static const LacFormat *choose_format(const LacSnapshot *snapshot, const char *path,
                                      const char *name, GError **error)
{
    g_autofree char *extension = NULL;
    g_autofree char *stem = lac_path_stem(path, &extension);

    if (name == NULL && lac_snapshot_n_languages(snapshot) == 1 &&
        (g_str_equal(extension, "txt") || g_str_equal(extension, "tsv")))
        name = "wordlist";
    if (name == NULL && g_str_equal(path, "-"))
        name = "tsv";
    return name != NULL ? lac_format_find(name, error) : lac_format_for_path(path, error);
}

LacExportReport *lac_export(LacSnapshot *snapshot, const char *path,
                            const LacExportOptions *options, LacProgress *progress, GError **error)
{
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *title = lac_path_stem(name, NULL);
    g_auto(Export) export = {
        choose_format(snapshot, path, options->format, error),
        options,
        {.title = title, .progress = progress, .path = path},
    };

    if (export.format == NULL || !select_pairs(&export, snapshot, error))
        return NULL;
    if (lac_is_lexicon_file(path)) {
        lac_fail(error, LAC_ERROR_INVALID,
                 _("%s: This is a lexicon, which an export would destroy. Choose another name."),
                 name);
        return NULL;
    }
    lac_progress_begin(progress, _("Writing the file"));
    if (export.format->grouped && export.ids->len > 0)
        group_by_source(&export);
    return write_files(&export, error) ? make_report(&export) : NULL;
}

char *lac_export_text(LacSnapshot *snapshot, LacDirection direction, const guint32 *pairs,
                      guint32 n_pairs)
{
    GString *text = g_string_new(NULL);
    gboolean with_status = FALSE;
    LacPair pair;

    /* Otherwise a wrong pair would be pasted as a good one. */
    for (guint32 i = 0; i < n_pairs && !with_status; i++)
        with_status =
            lac_snapshot_pair(snapshot, pairs[i], &pair) && !lac_status_counts(pair.status);
    for (guint32 i = 0; i < n_pairs; i++) {
        if (!lac_snapshot_pair_in(snapshot, pairs[i], direction, &pair))
            continue;
        lac_escape_cell(text, lac_snapshot_text(snapshot, pair.source), '\t');
        g_string_append_c(text, '\t');
        lac_escape_cell(text, lac_snapshot_text(snapshot, pair.target), '\t');
        if (with_status)
            g_string_append_printf(text, "\t%s", lac_status_name(pair.status));
        g_string_append_c(text, '\n');
    }
    return g_string_free(text, FALSE);
}
