/* One expression a line, with an optional tab and frequency. */
#include "formats/format.h"
#include "text/number.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static LacFit sniff(const LacInput *input)
{
    return lac_input_is_plain_text(input) ? LAC_FIT_POSSIBLE : LAC_FIT_NONE;
}

static gboolean read_line(LacReader *reader, guint64 number, char *line, GError **error)
{
    LacEntry *entry = lac_reader_begin(reader, number);
    char *tab = strchr(line, '\t');
    LacTerm *term = lac_entry_add(entry, LAC_SIDE_SOURCE, line, tab != NULL ? tab - line : -1);

    if (tab != NULL && *g_strstrip(tab + 1) != '\0' &&
        !lac_parse_count(tab + 1, &term->frequency)) {
        lac_reader_skip(reader, number, _("What follows the tab is not a frequency."));
        return TRUE;
    }
    entry->kind = LAC_ENTRY_WORDS;
    return lac_reader_emit(reader, entry, error);
}

static gboolean read_words(LacReader *reader, GError **error)
{
    LacInput *input = lac_reader_input(reader);
    const LacReadOptions *options = lac_reader_options(reader);
    g_autoptr(GError) failure = NULL;
    gsize length;
    char *line;

    if (options->format == NULL && options->to != NULL)
        lac_reader_remark(reader, _("The file has one column, and was read as a word list. If it "
                                    "has more, use --separator."));
    while (lac_input_line(input, &line, &length, &failure)) {
        gboolean comment = options->format == NULL && g_str_has_prefix(line, "# ");

        if (!comment && line[strspn(line, " \t")] != '\0' &&
            !read_line(reader, lac_input_line_number(input), line, error))
            return FALSE;
    }
    if (failure == NULL)
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&failure));
    return FALSE;
}

static void write_word(LacWriter *writer, guint32 id)
{
    LacExpression expression;

    lac_snapshot_expression(writer->snapshot, id, &expression);
    if (strpbrk(expression.text, "\t\n") != NULL) {
        writer->n_unfit++;
        return;
    }
    g_string_append_len(writer->out, expression.text, expression.length);
    if (expression.frequency > 0)
        g_string_append_printf(writer->out, "\t%" G_GUINT64_FORMAT, expression.frequency);
    g_string_append_c(writer->out, '\n');
}

static gboolean write_words(LacWriter *writer, GError **error)
{
    const LacSnapshot *snapshot = writer->snapshot;
    LacExpression expression;

    writer->n_written = 0;
    for (guint32 i = 0; i < writer->n_rows; i = lac_writer_group_end(writer, i)) {
        write_word(writer, lac_writer_row(writer, i).pair.source);
        writer->n_written++;
        if (!lac_writer_advance(writer, i, error))
            return FALSE;
    }
    for (guint32 id = 0; id < lac_snapshot_expression_limit(snapshot); id++) {
        if (!lac_writer_unpaired(writer, id, &expression) ||
            expression.language != writer->direction.from)
            continue;
        write_word(writer, id);
        writer->n_written++;
        if (!lac_writer_advance(writer, writer->n_rows, error))
            return FALSE;
    }
    return TRUE;
}

const LacFormat lac_format_wordlist = {
    .name = "wordlist",
    .label = N_("Word list"),
    .extensions = "lst txt words",
    .sniff = sniff,
    .read = read_words,
    .write = write_words,
    .keeps = LAC_KEEPS_FREQUENCY | LAC_KEEPS_UNPAIRED,
    .grouped = TRUE,
    .words_only = TRUE,
};
