#include "query/pairs/listing.h"

#include "base/huge.h"
#include "base/interner.h"
#include "query/lookup/filter.h"
#include "query/pairs/alphabet.h"
#include "text/collate.h"

#define BLANK G_MAXUINT64
#define DIGIT_BITS 11

GArray *lac_list_rows(LacSnapshot *snapshot, LacDirection direction, const char *query, guint kinds,
                      LacProgress *progress, GError **error)
{
    guint32 n_pairs = kinds & LAC_ROWS_PAIRS ? lac_snapshot_pair_limit(snapshot) : 0;
    guint32 n_expressions = kinds & LAC_ROWS_UNPAIRED ? lac_snapshot_expression_limit(snapshot) : 0;
    g_autoptr(LacFilter) filter = NULL;
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(guint32));
    guint32 count = 0;
    LacPair pair;

    if (*query != '\0') {
        filter = lac_filter_new(snapshot, direction, query, progress, error);
        if (filter == NULL)
            return NULL;
    }

    g_array_set_size(rows, n_pairs);
    for (guint32 id = 0; id < n_pairs; id++) {
        if (lac_snapshot_pair_in(snapshot, id, direction, &pair) &&
            (kinds & LAC_ROWS_WITH(pair.status)) &&
            (filter == NULL || lac_filter_passes(filter, pair.source, pair.target)))
            g_array_index(rows, guint32, count++) = id;
    }
    g_array_set_size(rows, count);
    if (!lac_progress_check(progress, error))
        return NULL;

    for (guint32 id = 0; id < n_expressions; id++) {
        guint32 row = id | LAC_ROW_UNPAIRED;

        if (lac_ids_left(lac_snapshot_pairs_of(snapshot, id)) == 0 &&
            lac_row_read(snapshot, direction, row, &pair) &&
            (filter == NULL || lac_filter_passes(filter, id, LAC_NONE)))
            g_array_append_val(rows, row);
    }
    return g_steal_pointer(&rows);
}

/* The rows, each with an integer that orders it. */
typedef struct {
    LacSnapshot *snapshot;
    LacDirection direction;
    LacColumn column;
    guint32 *rows;
    guint64 *keys;
    guint32 count;
} Sorting;

static LacPair pair_at(const Sorting *sorting, guint32 i)
{
    LacPair pair;

    if (!lac_row_read(sorting->snapshot, sorting->direction, sorting->rows[i], &pair))
        return LAC_PAIR(LAC_NONE, LAC_NONE);
    return pair;
}

static gboolean key_by_side(Sorting *sorting, LacProgress *progress, GError **error)
{
    gboolean source = sorting->column.kind == LAC_COLUMN_SOURCE;
    guint32 language = source ? sorting->direction.from : sorting->direction.to;
    g_autofree guint32 *ranks = NULL;

    if (language != LAC_NONE) {
        ranks = lac_alphabet_ranks(sorting->snapshot, language, progress, error);
        if (ranks == NULL)
            return FALSE;
    }
    for (guint32 i = 0; i < sorting->count; i++) {
        LacPair pair = pair_at(sorting, i);
        guint32 id = source ? pair.source : pair.target;

        sorting->keys[i] = ranks != NULL && id != LAC_NONE ? ranks[id] : BLANK;
    }
    return TRUE;
}

/* Notes and fields are in no language that we know of, so the source's order serves. */
static gboolean key_by_text(Sorting *sorting, LacProgress *progress, GError **error)
{
    g_autoptr(LacCollator) collator =
        lac_collator_new(lac_snapshot_language(sorting->snapshot, sorting->direction.from));
    g_auto(LacInterner) values = LAC_INTERNER_INIT;
    const LacStrings *distinct = &values.pool.strings;
    g_autoptr(GString) buffer = g_string_new(NULL);
    g_autofree const char **texts = NULL;
    g_autofree guint32 *order = NULL;
    g_autofree guint32 *ranks = NULL;

    for (guint32 i = 0; i < sorting->count; i++) {
        LacPair pair = pair_at(sorting, i);
        const char *text = lac_row_cell(sorting->snapshot, &pair, sorting->column, buffer);

        sorting->keys[i] = *text != '\0' ? lac_interner_add(&values, text, strlen(text)) : LAC_NONE;
    }
    texts = g_new(const char *, distinct->count + 1);
    for (guint32 i = 0; i < distinct->count; i++)
        texts[i] = lac_strings_get(distinct, i);
    order = lac_collate_order(collator, texts, distinct->count, progress, error);
    if (order == NULL)
        return FALSE;

    ranks = g_new(guint32, distinct->count + 1);
    for (guint32 i = 0; i < distinct->count; i++)
        ranks[order[i]] = i;
    for (guint32 i = 0; i < sorting->count; i++)
        sorting->keys[i] = sorting->keys[i] != LAC_NONE ? ranks[sorting->keys[i]] : BLANK;
    return TRUE;
}

/* The bits of a double, turned so that they order as it does. */
static guint64 key_of_score(double score)
{
    guint64 bits;

    memcpy(&bits, &score, sizeof bits);
    return bits >> 63 ? ~bits : bits | G_GUINT64_CONSTANT(1) << 63;
}

static void key_by_number(Sorting *sorting)
{
    for (guint32 i = 0; i < sorting->count; i++) {
        LacPair pair = pair_at(sorting, i);

        if (sorting->column.kind == LAC_COLUMN_STATUS)
            sorting->keys[i] = lac_row_is_pair(sorting->rows[i]) ? pair.status : BLANK;
        else if (sorting->column.kind == LAC_COLUMN_SCORE)
            sorting->keys[i] = isnan(pair.score) ? BLANK : key_of_score(pair.score);
        else /* An unknown frequency is 0, and so becomes BLANK. */
            sorting->keys[i] = lac_row_frequency(sorting->snapshot, &pair) - 1;
    }
}

/* Makes the keys ascend from 0, with the blank ones last. Returns the greatest. */
static guint64 tighten_keys(Sorting *sorting, gboolean descending)
{
    guint64 least = BLANK, most = 0;

    for (guint32 i = 0; i < sorting->count; i++) {
        least = MIN(least, sorting->keys[i]);
        most = sorting->keys[i] != BLANK ? MAX(most, sorting->keys[i]) : most;
    }
    if (least == BLANK)
        return 0;
    for (guint32 i = 0; i < sorting->count; i++) {
        guint64 key = sorting->keys[i];

        sorting->keys[i] = key == BLANK ? most - least + 1 : descending ? most - key : key - least;
    }
    return most - least + 1;
}

static void sort_by_digits(Sorting *sorting, guint64 greatest)
{
    const guint mask = (1U << DIGIT_BITS) - 1;
    g_autofree guint64 *spare_keys = lac_huge(g_new(guint64, sorting->count));
    g_autofree guint32 *spare_rows = lac_huge(g_new(guint32, sorting->count));
    guint64 *keys[] = {sorting->keys, spare_keys};
    guint32 *rows[] = {sorting->rows, spare_rows};
    guint from = 0;

    for (guint shift = 0; shift < 64 && greatest >> shift != 0; shift += DIGIT_BITS, from ^= 1) {
        guint32 next[(1U << DIGIT_BITS) + 1] = {0};

        for (guint32 i = 0; i < sorting->count; i++)
            next[(keys[from][i] >> shift & mask) + 1]++;
        for (guint digit = 0; digit < mask; digit++)
            next[digit + 1] += next[digit];
        for (guint32 i = 0; i < sorting->count; i++) {
            guint32 place = next[keys[from][i] >> shift & mask]++;

            keys[!from][place] = keys[from][i];
            rows[!from][place] = rows[from][i];
        }
    }
    if (from == 1)
        memcpy(sorting->rows, spare_rows, sorting->count * sizeof(guint32));
}

gboolean lac_sort_rows(LacSnapshot *snapshot, LacDirection direction, GArray *rows,
                       LacColumn column, gboolean descending, LacProgress *progress, GError **error)
{
    g_autofree guint64 *keys = lac_huge(g_new(guint64, rows->len));
    Sorting sorting = {snapshot, direction, column, (guint32 *)rows->data, keys, rows->len};

    if (rows->len < 2)
        return TRUE;
    if (column.kind == LAC_COLUMN_STATUS || column.kind == LAC_COLUMN_SCORE ||
        column.kind == LAC_COLUMN_FREQUENCY)
        key_by_number(&sorting);
    else if (!(lac_column_is_side(column) ? key_by_side : key_by_text)(&sorting, progress, error))
        return FALSE;
    if (!lac_progress_check(progress, error))
        return FALSE;
    sort_by_digits(&sorting, tighten_keys(&sorting, descending));
    return TRUE;
}
