#include "formats/writer.h"

#include "formats/input.h"

#define ROWS_PER_REPORT 1024

LacRow lac_writer_row(const LacWriter *writer, guint32 i)
{
    const LacSnapshot *snapshot = writer->snapshot;
    LacRow row = {.source_language = writer->from, .target_language = writer->to};

    if (!lac_snapshot_pair_in(snapshot, writer->ids[i], writer->direction, &row.pair)) {
        LacExpression source, target;

        lac_snapshot_pair(snapshot, writer->ids[i], &row.pair);
        lac_snapshot_expression(snapshot, row.pair.source, &source);
        lac_snapshot_expression(snapshot, row.pair.target, &target);
        row.source_language = lac_snapshot_language(snapshot, source.language);
        row.target_language = lac_snapshot_language(snapshot, target.language);
    }
    row.source = lac_snapshot_text(snapshot, row.pair.source);
    row.target = lac_snapshot_text(snapshot, row.pair.target);
    return row;
}

gboolean lac_writer_unpaired(const LacWriter *writer, guint32 id, LacExpression *expression)
{
    return writer->whole && lac_snapshot_expression(writer->snapshot, id, expression) &&
           lac_ids_left(lac_snapshot_pairs_of(writer->snapshot, id)) == 0 &&
           (writer->all_languages || expression->language == writer->direction.from ||
            expression->language == writer->direction.to);
}

guint32 lac_writer_group_end(const LacWriter *writer, guint32 first)
{
    guint32 source = lac_writer_row(writer, first).pair.source;
    guint32 end = first + 1;

    while (end < writer->n_rows && lac_writer_row(writer, end).pair.source == source)
        end++;
    return end;
}

gboolean lac_writer_advance(LacWriter *writer, guint32 done, GError **error)
{
    for (guint i = 0; i < writer->outputs->len; i++) {
        if (!lac_output_drain(writer->outputs->pdata[i], error))
            return FALSE;
    }
    return writer->advances++ % ROWS_PER_REPORT != 0 ||
           lac_progress_report(writer->progress, done, writer->n_rows, error);
}

LacOutput *lac_writer_open_sibling(LacWriter *writer, const char *extension, GError **error)
{
    g_autofree char *stem = lac_path_stem(writer->path, NULL);
    g_autofree char *path = g_strconcat(stem, ".", extension, NULL);
    LacOutput *output = lac_output_open(path, error);

    if (output != NULL)
        g_ptr_array_add(writer->outputs, output);
    return output;
}
