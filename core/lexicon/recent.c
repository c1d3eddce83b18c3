/* Makes a snapshot from an earlier one over the same base. It copies the earlier recent edits,
 * which are flat and bounded, and reads the touched rows over them. So its cost does not depend on
 * the size of the lexicon. */
#include "lexicon/snapshot-private.h"

#include "lexicon/rows-private.h"

#include <string.h>

/* An id that joins or leaves the list of @owner. */
typedef struct {
    guint64 owner;
    guint32 id;
    gboolean joins;
} Move;

typedef struct {
    LacSnapshot *snapshot;
    LacRecent *recent;
    LacDatabase *database;
    GArray *key_moves;  /* expressions, by language and key */
    GArray *pair_moves; /* pairs, by expression */
    GString *key;
} Update;

static GArray *copy_array(GArray *array, guint item_size)
{
    return array != NULL && array->len > 0 ? g_array_copy(array)
                                           : g_array_new(FALSE, FALSE, item_size);
}

static void copy_lists(LacRecentLists *copy, const LacRecentLists *lists)
{
    lac_id_map_copy(&copy->places, &lists->places);
    copy->lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (gsize i = 0; i < lists->places.count; i++)
        g_ptr_array_add(copy->lists, g_array_ref(g_ptr_array_index(lists->lists, i)));
}

static void copy_recent(LacRecent *copy, const LacRecent *recent, guint32 n_languages)
{
    copy->n_rows = recent->n_rows;
    copy->strings = LAC_INTERNER_INIT;
    lac_interner_copy(&copy->strings, &recent->strings);
    lac_interner_add(&copy->strings, "", 0);
    lac_id_map_copy(&copy->expression_places, &recent->expression_places);
    copy->expressions = copy_array(recent->expressions, sizeof(LacRecentExpression));
    lac_id_map_copy(&copy->pair_places, &recent->pair_places);
    copy->pairs = copy_array(recent->pairs, sizeof(LacRecentPair));
    copy->pair_ids = copy_array(recent->pair_ids, sizeof(guint32));

    copy->keys = g_new(LacInterner, n_languages + 1);
    for (guint32 i = 0; i < n_languages; i++) {
        copy->keys[i] = LAC_INTERNER_INIT;
        if (recent->keys != NULL)
            lac_interner_copy(&copy->keys[i], &recent->keys[i]);
    }
    lac_id_map_copy(&copy->key_flags, &recent->key_flags);
    copy_lists(&copy->expressions_of, &recent->expressions_of);
    copy_lists(&copy->pairs_of, &recent->pairs_of);
    copy->properties = recent->properties != NULL ? g_bytes_ref(recent->properties) : NULL;
}

void lac_recent_clear(LacRecent *recent, guint32 n_languages)
{
    lac_interner_clear(&recent->strings);
    lac_id_map_clear(&recent->expression_places);
    g_array_unref(recent->expressions);
    lac_id_map_clear(&recent->pair_places);
    g_array_unref(recent->pairs);
    g_array_unref(recent->pair_ids);
    for (guint32 i = 0; i < n_languages; i++)
        lac_interner_clear(&recent->keys[i]);
    g_free(recent->keys);
    lac_id_map_clear(&recent->key_flags);
    lac_id_map_clear(&recent->expressions_of.places);
    g_ptr_array_unref(recent->expressions_of.lists);
    lac_id_map_clear(&recent->pairs_of.places);
    g_ptr_array_unref(recent->pairs_of.lists);
    g_bytes_unref(recent->properties);
}

static guint32 keep_string(Update *update, const char *text)
{
    return lac_interner_add(&update->recent->strings, text, strlen(text));
}

static void put_row(LacIdMap *places, GArray *rows, guint32 id, gconstpointer row)
{
    lac_id_map_set(places, id, rows->len);
    g_array_append_vals(rows, row, 1);
}

static void move(GArray *moves, guint64 owner, guint32 id, gboolean joins)
{
    g_array_append_val(moves, ((Move){owner, id, joins}));
}

static guint32 file_key(Update *update, const LacExpression *expression)
{
    guint32 language = expression->language;
    GString *key = update->key;

    lac_filing_key(lac_snapshot_folding(update->snapshot, language), expression->text,
                   expression->length, key);

    guint32 number = lac_snapshot_find_key(update->snapshot, language, key->str, key->len);
    if (number == LAC_NONE) {
        number = lac_snapshot_n_keys(update->snapshot, language);
        lac_interner_add(&update->recent->keys[language], key->str, key->len);
    }
    return number;
}

static void read_expression(Update *update, LacStatement *select, guint32 id)
{
    LacSnapshot *snapshot = update->snapshot;
    LacRecentExpression row = {LAC_NONE, LAC_NONE};
    LacExpression found;

    if (lac_snapshot_expression(snapshot, id, &found))
        move(update->key_moves, lac_id_couple(found.language, found.key), id, FALSE);
    sqlite3_bind_int64(select, 1, id);
    if (lac_read_expression(update->database, select, lac_snapshot_n_languages(snapshot), &found) ==
        id) {
        row = (LacRecentExpression){found.language, file_key(update, &found),
                                    keep_string(update, found.text), found.frequency};
        move(update->key_moves, lac_id_couple(row.language, row.key), id, TRUE);
        snapshot->expression_limit = MAX(snapshot->expression_limit, id + 1);
    }
    sqlite3_reset(select);
    put_row(&update->recent->expression_places, update->recent->expressions, id, &row);
}

static void move_pair(Update *update, const LacPair *pair, guint32 id, gboolean joins)
{
    move(update->pair_moves, pair->source, id, joins);
    move(update->pair_moves, pair->target, id, joins);
    update->snapshot->n_pairs += joins ? 1 : -1;
}

static gboolean orient(Update *update, LacPair *pair)
{
    LacExpression source;
    LacExpression target;

    lac_snapshot_expression(update->snapshot, pair->source, &source);
    lac_snapshot_expression(update->snapshot, pair->target, &target);
    return lac_orient_pair(update->database, pair, source.language, target.language);
}

static void read_pair(Update *update, LacStatement *select, LacStatement *origins, guint32 id)
{
    LacRecent *recent = update->recent;
    LacRecentPair row = {{LAC_NONE, LAC_NONE}};
    gint64 origin = 0;
    LacPair pair;

    if (lac_snapshot_pair(update->snapshot, id, &pair))
        move_pair(update, &pair, id, FALSE);
    sqlite3_bind_int64(select, 1, id);
    if (lac_read_pair(update->database, select, &pair, &origin) == id && orient(update, &pair)) {
        sqlite3_bind_int64(origins, 1, origin);
        if (origin != 0 && lac_database_step(update->database, origins))
            pair.origin = lac_database_text(update->database, origins, 0, NULL);
        row.row =
            (LacBasePair){pair.source, pair.target, pair.status, keep_string(update, pair.origin)};
        row.detail =
            (LacBaseDetail){pair.score, keep_string(update, pair.part_of_speech),
                            keep_string(update, pair.note), keep_string(update, pair.fields)};
        move_pair(update, &pair, id, TRUE);
        update->snapshot->pair_limit = MAX(update->snapshot->pair_limit, id + 1);
    }
    sqlite3_reset(select);
    sqlite3_reset(origins);

    if (lac_id_map_get(&recent->pair_places, id) == LAC_NONE) {
        guint place = recent->pair_ids->len;
        while (place > 0 && g_array_index(recent->pair_ids, guint32, place - 1) > id)
            place--;
        g_array_insert_val(recent->pair_ids, place, id);
    }
    put_row(&recent->pair_places, recent->pairs, id, &row);
}

static void read_properties(Update *update)
{
    LacPack pack = {0};

    lac_pack_properties(update->database, &pack);
    g_bytes_unref(update->recent->properties);
    update->recent->properties = lac_pack_finish(&pack);

    LacUnpack unpack = lac_unpack(update->recent->properties);
    update->snapshot->property_names = lac_unpack_strings(&unpack);
    update->snapshot->property_values = lac_unpack_strings(&unpack);
}

static int compare_rows(gconstpointer one, gconstpointer other)
{
    guint32 a = *(const guint32 *)one;
    guint32 b = *(const guint32 *)other;

    return (a > b) - (a < b);
}

static void read_rows(Update *update, const LacTouched *touched)
{
    g_autoptr(LacStatement) expressions = lac_select_expressions(update->database, FALSE);
    g_autoptr(LacStatement) pairs = lac_select_pairs(update->database, FALSE);
    g_autoptr(LacStatement) origins =
        lac_database_prepare(update->database, "SELECT name FROM origin WHERE id = ?");
    guint32 rows[LAC_MAX_RECENT_ROWS];

    /* In this order expressions come before their pairs, and properties last. */
    memcpy(rows, touched->rows, touched->count * sizeof *rows);
    qsort(rows, touched->count, sizeof *rows, compare_rows);
    for (guint i = 0; i < touched->count && update->database->failure == NULL; i++) {
        if (i + 1 < touched->count && rows[i] == rows[i + 1])
            continue;
        if (LAC_TOUCHED_TABLE(rows[i]) == LAC_TABLE_EXPRESSION)
            read_expression(update, expressions, LAC_TOUCHED_ID(rows[i]));
        else if (LAC_TOUCHED_TABLE(rows[i]) == LAC_TABLE_PAIR)
            read_pair(update, pairs, origins, LAC_TOUCHED_ID(rows[i]));
        else if (i + 1 == touched->count)
            read_properties(update);
    }
    update->recent->n_rows += touched->count;
}

static int compare_moves(gconstpointer one, gconstpointer other)
{
    const Move *a = one;
    const Move *b = other;

    if (a->owner != b->owner)
        return a->owner < b->owner ? -1 : 1;
    return a->id != b->id ? compare_rows(&a->id, &b->id) : a->joins - b->joins;
}

typedef LacIds (*ListFunc)(const LacSnapshot *snapshot, guint64 owner);

/* Merges each owner's moves into its list, which is copied once however many there are. */
static void apply_moves(Update *update, GArray *moves, LacRecentLists *lists, ListFunc list_of)
{
    g_array_sort(moves, compare_moves);
    for (guint i = 0; i < moves->len;) {
        guint64 owner = g_array_index(moves, Move, i).owner;
        LacIds old = list_of(update->snapshot, owner);
        GArray *list = g_array_sized_new(FALSE, FALSE, sizeof(guint32), lac_ids_left(old) + 1);

        for (; i < moves->len && g_array_index(moves, Move, i).owner == owner; i++) {
            const Move *next = &g_array_index(moves, Move, i);
            const guint32 *kept = old.next;
            while (old.next != old.end && *old.next < next->id)
                old.next++;
            g_array_append_vals(list, kept, old.next - kept);
            if (old.next != old.end && *old.next == next->id)
                old.next++;
            if (next->joins)
                g_array_append_val(list, next->id);
        }
        g_array_append_vals(list, old.next, lac_ids_left(old));

        guint32 place = lac_id_map_get(&lists->places, owner);
        if (place == LAC_NONE) {
            lac_id_map_set(&lists->places, owner, lists->lists->len);
            g_ptr_array_add(lists->lists, list);
        } else {
            g_array_unref(g_ptr_array_index(lists->lists, place));
            g_ptr_array_index(lists->lists, place) = list;
        }
    }
}

static LacIds list_of_key(const LacSnapshot *snapshot, guint64 owner)
{
    return lac_snapshot_expressions_of(snapshot, owner >> 32, (guint32)owner);
}

static LacIds list_of_expression(const LacSnapshot *snapshot, guint64 owner)
{
    return lac_snapshot_pairs_of(snapshot, owner);
}

static void flag_key(Update *update, guint64 owner)
{
    guint32 flags = LAC_KEY_EDITED;
    LacExpression expression;

    for (LacIds ids = list_of_key(update->snapshot, owner); lac_ids_next(&ids);) {
        lac_snapshot_expression(update->snapshot, ids.id, &expression);
        if (lac_snapshot_is_known(update->snapshot, ids.id))
            flags |= lac_is_acronym(expression.text, expression.length) ? LAC_KEY_ACRONYM
                                                                        : LAC_KEY_PLAIN;
    }
    lac_id_map_set(&update->recent->key_flags, owner, flags);
}

static void flag_keys(Update *update)
{
    const Move *moves = (const Move *)update->pair_moves->data;
    LacExpression expression;

    for (guint i = 0; i < update->key_moves->len; i++)
        flag_key(update, g_array_index(update->key_moves, Move, i).owner);
    for (guint i = 0; i < update->pair_moves->len; i++) {
        if ((i == 0 || moves[i].owner != moves[i - 1].owner) &&
            lac_snapshot_expression(update->snapshot, moves[i].owner, &expression))
            flag_key(update, lac_id_couple(expression.language, expression.key));
    }
}

LacSnapshot *lac_snapshot_advance(LacSnapshot *earlier, LacDatabase *database,
                                  const LacTouched *touched, guint64 state)
{
    g_autoptr(LacSnapshot) snapshot = g_atomic_rc_box_new0(LacSnapshot);
    g_autoptr(GArray) key_moves = g_array_new(FALSE, FALSE, sizeof(Move));
    g_autoptr(GArray) pair_moves = g_array_new(FALSE, FALSE, sizeof(Move));
    g_autoptr(GString) key = g_string_new(NULL);
    Update update = {snapshot, &snapshot->recent, database, key_moves, pair_moves, key};

    snapshot->state = state;
    snapshot->parent = lac_snapshot_ref(lac_snapshot_base(earlier));
    snapshot->base = earlier->base;
    snapshot->expression_limit = earlier->expression_limit;
    snapshot->pair_limit = earlier->pair_limit;
    snapshot->n_pairs = earlier->n_pairs;
    snapshot->property_names = earlier->property_names;
    snapshot->property_values = earlier->property_values;
    g_mutex_init(&snapshot->online_lock);
    copy_recent(&snapshot->recent, &earlier->recent, lac_snapshot_n_languages(earlier));
    lac_snapshot_inherit_online(snapshot, earlier);

    read_rows(&update, touched);
    apply_moves(&update, key_moves, &snapshot->recent.expressions_of, list_of_key);
    apply_moves(&update, pair_moves, &snapshot->recent.pairs_of, list_of_expression);
    flag_keys(&update);
    return database->failure == NULL ? g_steal_pointer(&snapshot) : NULL;
}
