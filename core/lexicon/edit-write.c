/* Writes an edit: works out which rows really differ, retires their old versions into the history,
 * and inserts the new ones. */
#include "lexicon/edit-private.h"

#include "base/huge.h"
#include "base/parallel.h"
#include "lexicon/base-private.h"
#include "lexicon/cache-private.h"
#include "lexicon/history-private.h"

#include <string.h>

typedef struct {
    LacEdit *edit;
    LacDatabase *database;
    LacStep step;
    guint32 first_ids[LAC_N_TABLES];
    GArray *retired[LAC_N_TABLES];  /* ids */
    GArray *inserted[LAC_N_TABLES]; /* ids */
    GPtrArray *property_names;      /* of the inserted properties */
    GHashTable *origins;            /* from the edit's strings, by address, to ids */
    guint64 state;
    LacProgress *progress;
} Plan;

static void plan_row(Plan *plan, LacTable table, guint32 id, gboolean existed, gboolean exists)
{
    if (existed)
        g_array_append_val(plan->retired[table], id);
    if (exists)
        lac_huge_append(plan->inserted[table], &id);
}

static guint32 inserted_id(const Plan *plan, LacTable table, guint32 row)
{
    return g_array_index(plan->inserted[table], guint32, row);
}

static void plan_languages(Plan *plan)
{
    const LacSnapshot *before = plan->edit->before;
    guint32 first = plan->first_ids[LAC_TABLE_LANGUAGE] = lac_snapshot_n_languages(before);

    for (guint32 id = 0; id < lac_edit_n_languages(plan->edit); id++) {
        if (id >= first ||
            strcmp(lac_edit_language(plan->edit, id), lac_snapshot_language(before, id)) != 0)
            plan_row(plan, LAC_TABLE_LANGUAGE, id, id < first, TRUE);
    }
}

static gboolean is_same_pair(const LacPair *a, const LacPair *b)
{
    return a->source == b->source && a->target == b->target && a->status == b->status &&
           (a->score == b->score || (isnan(a->score) && isnan(b->score))) &&
           strcmp(a->part_of_speech, b->part_of_speech) == 0 && strcmp(a->note, b->note) == 0 &&
           strcmp(a->origin, b->origin) == 0 && strcmp(a->fields, b->fields) == 0;
}

static void plan_pairs(Plan *plan)
{
    const LacEdit *edit = plan->edit;
    guint32 first = plan->first_ids[LAC_TABLE_PAIR] = lac_snapshot_pair_limit(edit->before);
    LacPair old;

    for (guint i = 0; i < edit->changed_ids->len; i++) {
        guint32 id = g_array_index(edit->changed_ids, guint32, i);
        const LacPair *pair = &g_array_index(edit->changed_pairs, LacPair, i);
        gboolean exists = pair->source != LAC_NONE;

        if (lac_snapshot_pair(edit->before, id, &old) && !is_same_pair(&old, pair)) {
            plan_row(plan, LAC_TABLE_PAIR, id, TRUE, exists);
            (*(exists ? &plan->step.changed : &plan->step.removed))++;
        }
    }
    for (guint i = 0; i < edit->new_pairs->len; i++) {
        if (g_array_index(edit->new_pairs, LacPair, i).source != LAC_NONE) {
            plan_row(plan, LAC_TABLE_PAIR, first + i, FALSE, TRUE);
            plan->step.added++;
        }
    }
}

static void spare(const LacEdit *edit, guint32 id)
{
    LacExpressionChange *change = lac_edit_change_of(edit, id);

    if (change != NULL)
        change->purged = FALSE;
}

void lac_edit_spare_paired(const LacEdit *edit)
{
    const GArray *const staged[] = {edit->new_pairs, edit->changed_pairs};
    LacPair pair;

    for (guint kind = 0; kind < 2 && edit->expression_changes->len > 0; kind++) {
        for (guint i = 0; i < staged[kind]->len; i++) {
            spare(edit, g_array_index(staged[kind], LacPair, i).source);
            spare(edit, g_array_index(staged[kind], LacPair, i).target);
        }
    }
    for (guint i = 0; i < edit->expression_changes->len; i++) {
        LacExpressionChange *change =
            &g_array_index(edit->expression_changes, LacExpressionChange, i);
        LacIds ids = lac_snapshot_pairs_of(edit->before, change->id);
        while (change->purged && lac_ids_next(&ids)) {
            if (lac_edit_pair(edit, ids.id, &pair) &&
                (pair.source == change->id || pair.target == change->id))
                change->purged = FALSE;
        }
    }
}

static void plan_expressions(Plan *plan)
{
    const LacEdit *edit = plan->edit;
    guint32 first = lac_snapshot_expression_limit(edit->before);
    LacExpression old;

    plan->first_ids[LAC_TABLE_EXPRESSION] = first;
    lac_edit_spare_paired(edit);
    for (guint i = 0; i < edit->expression_changes->len; i++) {
        const LacExpressionChange *change =
            &g_array_index(edit->expression_changes, LacExpressionChange, i);
        if (lac_snapshot_expression(edit->before, change->id, &old) &&
            (change->purged || change->frequency != old.frequency))
            plan_row(plan, LAC_TABLE_EXPRESSION, change->id, TRUE, !change->purged);
    }
    for (guint i = 0; i < edit->new_expressions->len; i++) {
        const LacExpressionChange *change = lac_edit_change_of(edit, first + i);
        plan_row(plan, LAC_TABLE_EXPRESSION, first + i, FALSE, change == NULL || !change->purged);
    }
}

static void plan_properties(Plan *plan)
{
    guint32 next = lac_database_number(plan->database, "SELECT max(id) + 1 FROM property");
    g_autoptr(LacStatement) find =
        lac_database_prepare(plan->database, "SELECT id FROM property WHERE name = ?");
    GHashTableIter properties;
    gpointer name = NULL;
    gpointer value = NULL;

    plan->first_ids[LAC_TABLE_PROPERTY] = next;
    g_hash_table_iter_init(&properties, plan->edit->properties);
    while (g_hash_table_iter_next(&properties, &name, &value)) {
        if (g_strcmp0(value, lac_snapshot_property(plan->edit->before, name)) == 0)
            continue;
        lac_bind_text(find, 1, name);

        gboolean existed = lac_database_step(plan->database, find);
        plan_row(plan, LAC_TABLE_PROPERTY, existed ? sqlite3_column_int(find, 0) : (int)next++,
                 existed, value != NULL);
        sqlite3_reset(find);
        if (value != NULL)
            g_ptr_array_add(plan->property_names, name);
    }
}

static void write_origins(Plan *plan)
{
    g_autoptr(LacStatement) add =
        lac_database_prepare(plan->database, "INSERT INTO origin (name) VALUES (?) ON CONFLICT DO "
                                             "UPDATE SET name = name RETURNING id");
    const char *last = NULL;
    LacPair pair;

    for (guint i = 0; i < plan->inserted[LAC_TABLE_PAIR]->len; i++) {
        lac_edit_pair(plan->edit, inserted_id(plan, LAC_TABLE_PAIR, i), &pair);
        if (pair.origin == last || *pair.origin == '\0' ||
            g_hash_table_contains(plan->origins, pair.origin))
            continue;
        last = pair.origin;
        lac_bind_text(add, 1, pair.origin);
        while (lac_database_step(plan->database, add))
            g_hash_table_insert(plan->origins, (gpointer)pair.origin,
                                GINT_TO_POINTER(sqlite3_column_int(add, 0)));
    }
}

static void bind_language(LacStatement *insert, int at, guint32 row, gpointer data)
{
    const Plan *plan = data;
    guint32 id = inserted_id(plan, LAC_TABLE_LANGUAGE, row);

    sqlite3_bind_int64(insert, at, id);
    lac_bind_text(insert, at + 1, lac_edit_language(plan->edit, id));
}

static void bind_expression(LacStatement *insert, int at, guint32 row, gpointer data)
{
    const Plan *plan = data;
    guint32 id = inserted_id(plan, LAC_TABLE_EXPRESSION, row);
    LacExpression expression;

    lac_edit_expression(plan->edit, id, &expression);
    sqlite3_bind_int64(insert, at, id);
    sqlite3_bind_int64(insert, at + 1, expression.language);
    sqlite3_bind_text(insert, at + 2, expression.text, (int)expression.length, SQLITE_STATIC);
    sqlite3_bind_int64(insert, at + 3, (gint64)expression.frequency);
}

static void bind_pair(LacStatement *insert, int at, guint32 row, gpointer data)
{
    const Plan *plan = data;
    guint32 id = inserted_id(plan, LAC_TABLE_PAIR, row);
    LacPair pair;

    lac_edit_pair(plan->edit, id, &pair);
    sqlite3_bind_int64(insert, at, id);
    sqlite3_bind_int64(insert, at + 1, pair.source);
    sqlite3_bind_int64(insert, at + 2, pair.target);
    sqlite3_bind_int64(insert, at + 3, pair.status);
    sqlite3_bind_double(insert, at + 4, pair.score); /* SQLite stores NAN as NULL */
    lac_bind_text(insert, at + 5, pair.part_of_speech);
    lac_bind_text(insert, at + 6, pair.note);
    if (*pair.origin != '\0')
        sqlite3_bind_int(insert, at + 7,
                         GPOINTER_TO_INT(g_hash_table_lookup(plan->origins, pair.origin)));
    else
        sqlite3_bind_null(insert, at + 7);
    lac_bind_text(insert, at + 8, pair.fields);
}

static void bind_property(LacStatement *insert, int at, guint32 row, gpointer data)
{
    const Plan *plan = data;
    const char *name = g_ptr_array_index(plan->property_names, row);

    sqlite3_bind_int64(insert, at, inserted_id(plan, LAC_TABLE_PROPERTY, row));
    lac_bind_text(insert, at + 1, name);
    lac_bind_text(insert, at + 2, g_hash_table_lookup(plan->edit->properties, name));
}

static void write_plan(Plan *plan)
{
    static const LacBindFunc binders[LAC_N_TABLES] = {
        [LAC_TABLE_LANGUAGE] = bind_language,
        [LAC_TABLE_EXPRESSION] = bind_expression,
        [LAC_TABLE_PAIR] = bind_pair,
        [LAC_TABLE_PROPERTY] = bind_property,
    };

    lac_history_add_step(plan->database, &plan->step, plan->first_ids);
    write_origins(plan);
    for (guint table = 0; table < LAC_N_TABLES; table++) {
        lac_history_retire(plan->database, plan->step.id, table, plan->retired[table]);
        lac_database_insert(plan->database, lac_tables[table].name, lac_tables[table].n_columns,
                            plan->inserted[table]->len, binders[table], plan);
    }
}

/* The next snapshot would have to read every row back. The edit has them at hand, and a core is
 * free while SQLite writes. */
static void write_or_index(guint task, guint worker, gpointer data)
{
    Plan *plan = data;

    if (task == 0) {
        write_plan(plan);
        return;
    }

    g_autoptr(GBytes) block = lac_base_of_edit(plan->edit, plan->progress, NULL);
    if (block != NULL)
        g_bytes_unref(lac_cache_save(plan->state, LAC_BASE_NAME, block));
}

static void touch_all(LacTouched *touched, LacTable table, const GArray *ids)
{
    for (guint i = 0; i < ids->len && !touched->everything; i++)
        lac_touched_add(touched, table, g_array_index(ids, guint32, i));
}

gboolean lac_edit_write(LacEdit *edit, LacDatabase *database, LacTouched *touched)
{
    g_autoptr(GPtrArray) property_names = g_ptr_array_new();
    g_autoptr(GHashTable) origins = g_hash_table_new(NULL, NULL);
    Plan plan = {
        edit, database, {.name = edit->name}, .property_names = property_names, .origins = origins};

    for (guint table = 0; table < LAC_N_TABLES; table++) {
        plan.retired[table] = g_array_new(FALSE, FALSE, sizeof(guint32));
        plan.inserted[table] = g_array_new(FALSE, FALSE, sizeof(guint32));
    }
    plan_languages(&plan);
    plan_pairs(&plan);
    plan_expressions(&plan);
    plan_properties(&plan);
    for (guint table = 0; table < LAC_N_TABLES; table++) {
        touch_all(touched, table, plan.retired[table]);
        touch_all(touched, table, plan.inserted[table]);
    }

    gboolean changes = touched->everything || touched->count > 0;
    plan.state = touched->state = lac_journal_new_state();
    plan.progress = database->progress;
    if (changes)
        lac_parallel_for(touched->everything && edit->store->path != NULL ? 2 : 1, write_or_index,
                         &plan);
    for (guint table = 0; table < LAC_N_TABLES; table++) {
        g_array_unref(plan.retired[table]);
        g_array_unref(plan.inserted[table]);
    }
    return changes;
}
