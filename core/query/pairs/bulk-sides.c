/* The bulk changes that give a row other expressions. */
#include "query/pairs/bulk-private.h"

#include "text/synonyms.h"

#include <string.h>

/* Splitting both sides multiplies their parts. */
#define MAX_PAIRS_FROM_ROW 1000

#define FOR_EACH_TEXT(text, texts)                                                \
    for (const char *(text) = (texts)->str; (text) < (texts)->str + (texts)->len; \
         (text) += strlen(text) + 1)

static void add_text(LacBulkRun *run, GString *texts, const char *text, gsize length)
{
    lac_spelling(text, length, run->scratch);
    g_string_append_len(texts, run->scratch->str, (gssize)run->scratch->len + 1);
}

static void split_text(LacBulkRun *run, GString *texts, const char *text)
{
    const char *end = text + strlen(text);

    for (const char *start = text; start < end;) {
        const char *stop = lac_synonym_end(start, end, run->bulk->find);

        add_text(run, texts, start, stop - start);
        if (run->scratch->len == 0)
            g_string_truncate(texts, texts->len - 1);
        start = g_utf8_next_char(stop);
    }
    if (texts->len == 0)
        add_text(run, texts, text, strlen(text));
}

/* Fills run->texts[@side] with what becomes of old[@side]. A missing side stays one empty text. */
static gboolean rewrite_side(LacBulkRun *run, guint side, const char *const old[2], GError **error)
{
    const LacBulk *bulk = run->bulk;
    GString *texts = g_string_truncate(run->texts[side], 0);
    const char *text = old[bulk->action == LAC_BULK_SWAP ? 1 - side : side];
    gboolean chosen = bulk->both_sides || bulk->column.kind == LAC_COLUMN_SOURCE + side;

    if (chosen && bulk->action == LAC_BULK_SET) {
        add_text(run, texts, bulk->text, strlen(bulk->text));
    } else if (!chosen || *text == '\0' || bulk->action == LAC_BULK_SWAP) {
        g_string_append_len(texts, text, (gssize)strlen(text) + 1);
    } else if (bulk->action == LAC_BULK_SPLIT) {
        split_text(run, texts, text);
    } else {
        if (!lac_regex_replace(run->regex, text, bulk->text, run->after, error))
            return FALSE;
        add_text(run, texts, run->after->str, run->after->len);
    }
    return TRUE;
}

static gboolean can_be_stored(LacBulkRun *run, const char *const old[2])
{
    guint64 counts[2] = {0};

    for (guint side = 0; side < 2; side++) {
        gboolean missing = *old[run->bulk->action == LAC_BULK_SWAP ? 1 - side : side] == '\0';

        FOR_EACH_TEXT(text, run->texts[side])
        {
            if (!(missing && *text == '\0') && !lac_check_expression(text, NULL))
                return FALSE;
            counts[side]++;
        }
    }
    return counts[0] * counts[1] <= MAX_PAIRS_FROM_ROW;
}

/* The first of the new pairs keeps the id. */
static gboolean store_row(LacBulkRun *run, guint32 row, const LacPair *old, GError **error)
{
    gboolean swap = run->bulk->action == LAC_BULK_SWAP;
    const guint32 languages[] = {run->direction.from, run->direction.to};
    const guint32 before[] = {swap ? old->target : old->source, swap ? old->source : old->target};
    guint32 id = lac_row_is_pair(row) ? row : LAC_NONE;

    FOR_EACH_TEXT(source, run->texts[0])
    {
        FOR_EACH_TEXT(target, run->texts[1])
        {
            const char *texts[] = {source, target};
            guint32 ids[] = {LAC_NONE, LAC_NONE};
            LacPair pair = *old;

            for (guint side = 0; side < 2; side++) {
                if (*texts[side] == '\0')
                    continue;
                ids[side] = lac_moves_respell(&run->moves, before[side], languages[side],
                                              texts[side], error);
                if (ids[side] == LAC_NONE)
                    return FALSE;
            }
            pair.source = ids[0];
            pair.target = ids[1];
            if (*source != '\0' && *target != '\0' && !lac_moves_add(&run->moves, id, &pair, error))
                return FALSE;
            id = LAC_NONE;
        }
    }
    return TRUE;
}

static void show_row(LacBulkRun *run, const char *const old[2])
{
    lac_bulk_describe(run->before, old[0], old[1]);
    FOR_EACH_TEXT(source, run->texts[0])
    {
        FOR_EACH_TEXT(target, run->texts[1])
        {
            g_string_append(run->after, run->after->len > 0 ? " | " : "");
            lac_bulk_describe(run->after, source, target);
        }
    }
    lac_bulk_show(run);
}

gboolean lac_bulk_change_sides(LacBulkRun *run, guint32 row, const LacPair *pair, GError **error)
{
    const char *const old[] = {lac_snapshot_text(run->snapshot, pair->source),
                               lac_snapshot_text(run->snapshot, pair->target)};
    gboolean same = TRUE;

    for (guint side = 0; side < 2; side++) {
        if (!rewrite_side(run, side, old, error))
            return FALSE;
        same &= g_str_equal(run->texts[side]->str, old[side]);
    }
    if (same)
        return TRUE;
    if (!can_be_stored(run, old)) {
        run->report->skipped++;
        return TRUE;
    }
    if (lac_bulk_count(run))
        show_row(run, old);
    return run->moves.edit == NULL || store_row(run, row, pair, error);
}

static gboolean move_pairs(LacBulkRun *run, guint32 variant, GError **error)
{
    LacEdit *edit = run->moves.edit;
    LacExpression from, into;
    guint32 id;

    lac_snapshot_expression(run->snapshot, variant, &from);
    id = lac_edit_add_expression(edit, from.language, run->bulk->text, error);
    if (id == LAC_NONE)
        return FALSE;
    lac_edit_expression(edit, id, &into);
    if (from.frequency > 0)
        lac_edit_set_frequency(edit, id, MIN(into.frequency + from.frequency, G_MAXINT64));
    lac_edit_purge_expression(edit, variant);

    for (LacIds ids = lac_snapshot_pairs_of(run->snapshot, variant); lac_ids_next(&ids);) {
        LacPair pair;

        lac_snapshot_pair(run->snapshot, ids.id, &pair);
        pair.target = lac_pair_other(&pair, variant);
        pair.source = id;
        if (!lac_moves_add(&run->moves, ids.id, &pair, error))
            return FALSE;
    }
    return TRUE;
}

gboolean lac_bulk_merge(LacBulkRun *run, const LacPair *pair, GError **error)
{
    guint32 variant = run->bulk->column.kind == LAC_COLUMN_SOURCE ? pair->source : pair->target;
    const char *text = lac_snapshot_text(run->snapshot, variant);
    const char *kept = lac_spelling(run->bulk->text, strlen(run->bulk->text), run->scratch);

    if (variant == LAC_NONE || g_str_equal(text, kept) ||
        lac_id_map_get(&run->seen, variant) != LAC_NONE)
        return TRUE;
    lac_id_map_set(&run->seen, variant, 0);
    if (lac_bulk_count(run)) {
        g_string_append(run->before, text);
        g_string_append(run->after, kept);
        lac_bulk_show(run);
    }
    return run->moves.edit == NULL || move_pairs(run, variant, error);
}

static int by_more_pairs(gconstpointer a, gconstpointer b, gpointer snapshot)
{
    guint32 one = lac_ids_left(lac_snapshot_pairs_of(snapshot, *(const guint32 *)a));
    guint32 other = lac_ids_left(lac_snapshot_pairs_of(snapshot, *(const guint32 *)b));

    return (one < other) - (one > other);
}

char **lac_bulk_spellings(const LacSnapshot *snapshot, LacDirection direction, const GArray *rows,
                          LacColumn side, guint limit)
{
    g_autoptr(GArray) ids = g_array_new(FALSE, FALSE, sizeof(guint32));
    g_auto(LacIdMap) seen = {0};
    char **spellings;

    for (guint i = 0; i < rows->len && ids->len < limit; i++) {
        LacPair pair;
        guint32 id = LAC_NONE;

        if (lac_row_read(snapshot, direction, g_array_index(rows, guint32, i), &pair))
            id = side.kind == LAC_COLUMN_SOURCE ? pair.source : pair.target;
        if (id != LAC_NONE && lac_id_map_get(&seen, id) == LAC_NONE) {
            lac_id_map_set(&seen, id, 0);
            g_array_append_val(ids, id);
        }
    }
    g_array_sort_with_data(ids, by_more_pairs, (gpointer)snapshot);
    spellings = g_new0(char *, ids->len + 1);
    for (guint i = 0; i < ids->len; i++)
        spellings[i] = g_strdup(lac_snapshot_text(snapshot, g_array_index(ids, guint32, i)));
    return spellings;
}
