/* Glossaries laid out for particular translation tools. Reading them needs no format of its own. */
#include "base/escape.h"
#include "formats/table/delimited.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef void (*RowWriter)(GString *out, const LacRow *row);

static gboolean read_any(LacReader *reader, GError **error)
{
    return lac_read_delimited(reader, "\t;,", error);
}

static gboolean write_rows(LacWriter *writer, RowWriter write_row, GError **error)
{
    for (guint32 i = 0; i < writer->n_rows; i++) {
        LacRow row = lac_writer_row(writer, i);

        write_row(writer->out, &row);
        if (!lac_writer_advance(writer, i + 1, error))
            return FALSE;
    }
    return TRUE;
}

/* OmegaT takes cells literally, so only what would be misread otherwise is escaped. */
static void write_omegat_row(GString *out, const LacRow *row)
{
    const char *cells[] = {row->source, row->target, row->pair.note};

    for (guint i = 0; i < (*row->pair.note != '\0' ? 3U : 2U); i++) {
        if (i > 0)
            g_string_append_c(out, '\t');
        if (strpbrk(cells[i], "\t\n") != NULL || strchr("#\"'=", *cells[i]) != NULL)
            lac_escape_cell(out, cells[i], '\t');
        else
            g_string_append(out, cells[i]);
    }
    g_string_append_c(out, '\n');
}

static gboolean write_omegat(LacWriter *writer, GError **error)
{
    g_string_append(writer->out, LAC_OMEGAT_COMMENT " -*- coding: utf-8 -*-\n");
    return write_rows(writer, write_omegat_row, error);
}

static void write_weblate_row(GString *out, const LacRow *row)
{
    const char *fuzzy = row->pair.status == LAC_STATUS_CANDIDATE ? "True" : "False";
    const char *cells[] = {row->source, row->target, fuzzy, row->pair.note};

    lac_append_delimited(out, cells, G_N_ELEMENTS(cells), ',');
}

static gboolean write_weblate(LacWriter *writer, GError **error)
{
    g_string_append(writer->out, "source,target,fuzzy,translator_comments\n");
    return write_rows(writer, write_weblate_row, error);
}

static void write_memoq_row(GString *out, const LacRow *row)
{
    const char *info = row->pair.status == LAC_STATUS_FORBIDDEN ? "NonTerm" : "";
    const char *cells[] = {row->pair.note, row->source, "", row->target, info};

    lac_append_delimited(out, cells, G_N_ELEMENTS(cells), ',');
}

static gboolean write_memoq(LacWriter *writer, GError **error)
{
    const char *header[] = {"Entry_Note", writer->from, "Term_Info", writer->to, "Term_Info"};

    lac_append_delimited(writer->out, header, G_N_ELEMENTS(header), ',');
    return write_rows(writer, write_memoq_row, error);
}

const LacFormat lac_format_omegat = {
    .name = "omegat",
    .label = N_("OmegaT glossary"),
    .extensions = "txt utf8",
    .read = read_any,
    .write = write_omegat,
    .keeps = LAC_KEEPS_NOTE,
    .preferred = TRUE,
};

const LacFormat lac_format_weblate = {
    .name = "weblate",
    .label = N_("Weblate glossary"),
    .extensions = "csv",
    .read = read_any,
    .write = write_weblate,
    .keeps = LAC_KEEPS_CANDIDATE | LAC_KEEPS_NOTE,
};

const LacFormat lac_format_memoq = {
    .name = "memoq",
    .label = N_("memoQ term base"),
    .extensions = "csv",
    .read = read_any,
    .write = write_memoq,
    .keeps = LAC_KEEPS_FORBIDDEN | LAC_KEEPS_NOTE,
};
