/* Builds the block that base.c opens. The expressions are read first. Then one thread reads the
 * pairs while the others fold and sort the keys of each language. */
#include "lexicon/base-private.h"

#include "base/huge.h"
#include "base/interner.h"
#include "base/parallel.h"
#include "lexicon/base-source-private.h"
#include "lexicon/rows-private.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define REPORT_EVERY 0xffff

typedef struct {
    GArray *members; /* the ids of its expressions */
    LacPool keys;
    guint32 *starts, *ids;
    gboolean overflowed;
} Language;

typedef struct {
    LacBaseSource *source;
    const LacStrings *tags;
    Language *languages;

    LacPool texts;
    LacBaseExpression *expressions;
    GArray *frequencies;

    LacBasePair *pairs;
    guint32 pair_limit;
    GArray *details;
    LacInterner notes;
    guint32 *pair_starts, *pair_ids;
    guint8 *has_unrejected; /* for each expression */
} Builder;

static void fail_too_large(LacDatabase *database)
{
    if (database->failure == NULL)
        lac_fail(&database->failure, LAC_ERROR_LIMIT,
                 _("%s: the lexicon holds more than 4 GiB of text. Undo the last step."),
                 database->name);
}

/* Whether reading should go on with @id, where ids ascend from @next to below @limit. */
static gboolean is_next(LacDatabase *database, guint32 id, guint32 next, guint32 limit)
{
    if (id == LAC_NONE)
        return FALSE;
    if (id < next || id >= limit) {
        lac_database_damaged(database, _("its rows are out of order"));
        return FALSE;
    }
    return (id & REPORT_EVERY) != 0 ||
           lac_progress_report(database->progress, id, limit, &database->failure);
}

static void read_expressions(Builder *builder)
{
    LacDatabase *database = builder->source->database;
    const LacStrings *texts = &builder->texts.strings;
    guint32 limit = builder->source->expression_limit;
    LacExpression row;

    builder->expressions = lac_huge(g_new(LacBaseExpression, (gsize)limit + 1));
    for (;;) {
        guint32 id = builder->source->next_expression(builder->source, &row);
        if (!is_next(database, id, texts->count, limit))
            break;
        for (guint32 hole = texts->count; hole < id; hole++) {
            lac_pool_add(&builder->texts, "", 0);
            builder->expressions[hole] = (LacBaseExpression){LAC_NONE, LAC_NONE};
        }
        if (lac_pool_add(&builder->texts, row.text, row.length) == LAC_NONE)
            fail_too_large(database);
        builder->expressions[id] = (LacBaseExpression){row.language, LAC_NONE};
        lac_huge_append(builder->languages[row.language].members, &id);
        if (row.frequency > 0)
            g_array_index(g_array_set_size(builder->frequencies, id + 1), guint64, id) =
                row.frequency;
    }
}

static guint32 add_note(Builder *builder, const char *text)
{
    guint32 number = *text != '\0' ? lac_interner_add(&builder->notes, text, strlen(text)) : 0;

    if (number == LAC_NONE)
        fail_too_large(builder->source->database);
    return number;
}

static void add_detail(Builder *builder, guint32 id, const LacPair *pair)
{
    LacBaseDetail detail = {pair->score, add_note(builder, pair->part_of_speech),
                            add_note(builder, pair->note), add_note(builder, pair->fields)};

    if (isnan(detail.score) && (detail.part_of_speech | detail.note | detail.fields) == 0)
        return;
    while (builder->details->len < id)
        g_array_append_val(builder->details, (LacBaseDetail){.score = NAN});
    g_array_append_val(builder->details, detail);
}

static guint32 language_of(const Builder *builder, guint32 expression)
{
    return expression < builder->texts.strings.count ? builder->expressions[expression].language
                                                     : LAC_NONE;
}

static void read_pairs(Builder *builder)
{
    LacDatabase *database = builder->source->database;
    guint32 limit = builder->source->pair_limit;
    const char *origin = "";
    guint32 origin_note = lac_interner_add(&builder->notes, "", 0);
    LacPair pair;

    builder->pairs = lac_huge(g_new(LacBasePair, (gsize)limit + 1));
    for (;;) {
        guint32 id = builder->source->next_pair(builder->source, &pair);
        if (!is_next(database, id, builder->pair_limit, limit) ||
            !lac_orient_pair(database, &pair, language_of(builder, pair.source),
                             language_of(builder, pair.target)))
            break;
        while (builder->pair_limit < id)
            builder->pairs[builder->pair_limit++] = (LacBasePair){LAC_NONE, LAC_NONE};

        if (pair.origin != origin)
            origin_note = add_note(builder, origin = pair.origin);
        builder->pairs[builder->pair_limit++] =
            (LacBasePair){pair.source, pair.target, pair.status, origin_note};
        add_detail(builder, id, &pair);
    }
}

/* Lists are filled by a counting sort. Sizes are counted at starts[i + 2]. This turns them into
 * places at starts[i + 1], which filling moves on until starts[i] is where list i starts. */
static guint32 *place_lists(guint32 *starts, guint32 n_lists)
{
    for (gsize i = 2; i < (gsize)n_lists + 2; i++)
        starts[i] += starts[i - 1];
    return lac_huge(g_new(guint32, (gsize)starts[n_lists + 1] + 1));
}

static void list_pairs(Builder *builder)
{
    guint32 n_expressions = builder->texts.strings.count;
    guint32 *starts = lac_huge(g_new0(guint32, (gsize)n_expressions + 2));

    builder->has_unrejected = g_new0(guint8, (gsize)n_expressions + 1);
    for (guint32 id = 0; id < builder->pair_limit; id++) {
        const LacBasePair *pair = &builder->pairs[id];
        if (pair->source == LAC_NONE)
            continue;
        starts[pair->source + 2]++;
        starts[pair->target + 2]++;
        if (pair->status != LAC_STATUS_REJECTED)
            builder->has_unrejected[pair->source] = builder->has_unrejected[pair->target] = TRUE;
    }
    builder->pair_starts = starts;
    builder->pair_ids = place_lists(starts, n_expressions);
    for (guint32 id = 0; id < builder->pair_limit; id++) {
        const LacBasePair *pair = &builder->pairs[id];
        if (pair->source == LAC_NONE)
            continue;
        builder->pair_ids[starts[pair->source + 1]++] = id;
        builder->pair_ids[starts[pair->target + 1]++] = id;
    }
}

static void sort_keys(Builder *builder, guint32 number)
{
    Language *language = &builder->languages[number];
    const LacStrings *texts = &builder->texts.strings;
    const guint32 *members = (const guint32 *)language->members->data;
    guint32 count = language->members->len;
    LacFolding folding = lac_folding_for_language(lac_strings_get(builder->tags, number));
    g_autoptr(GString) key = g_string_new(NULL);
    g_auto(LacPool) unsorted = LAC_POOL_INIT;
    g_autofree guint32 *ranks = lac_huge(g_new(guint32, (gsize)count + 1));

    for (guint32 i = 0; i < count; i++) {
        lac_filing_key(folding, lac_strings_get(texts, members[i]),
                       lac_strings_length(texts, members[i]), key);
        language->overflowed |= lac_pool_add(&unsorted, key->str, key->len) == LAC_NONE;
    }
    if (language->overflowed)
        return;
    lac_pool_add_sorted(&language->keys, &unsorted.strings, ranks);

    language->starts = lac_huge(g_new0(guint32, (gsize)language->keys.strings.count + 2));
    for (guint32 i = 0; i < count; i++) {
        builder->expressions[members[i]].key = ranks[i];
        language->starts[ranks[i] + 2]++;
    }
    language->ids = place_lists(language->starts, language->keys.strings.count);
    for (guint32 i = 0; i < count; i++)
        language->ids[language->starts[ranks[i] + 1]++] = members[i];
}

static void run_task(guint task, guint worker, gpointer data)
{
    if (task > 0) {
        sort_keys(data, task - 1);
    } else {
        read_pairs(data);
        list_pairs(data);
    }
}

static void pack_lists(LacPack *pack, const guint32 *starts, const guint32 *ids, guint32 n_lists)
{
    lac_pack_add(pack, starts, (gsize)n_lists + 1, sizeof(guint32));
    lac_pack_add(pack, ids, starts[n_lists], sizeof(guint32));
}

static void pack_language(const Builder *builder, Language *language, LacPack *pack)
{
    const LacStrings *texts = &builder->texts.strings;

    lac_pack_add_strings(pack, &language->keys.strings);
    pack_lists(pack, language->starts, language->ids, language->keys.strings.count);

    guint8 *flags = lac_pack_reserve(pack, language->keys.strings.count, 1);
    for (guint32 i = 0; i < language->members->len; i++) {
        guint32 id = g_array_index(language->members, guint32, i);
        if (builder->has_unrejected[id] || builder->pair_starts[id] == builder->pair_starts[id + 1])
            flags[builder->expressions[id].key] |=
                lac_is_acronym(lac_strings_get(texts, id), lac_strings_length(texts, id))
                    ? LAC_KEY_ACRONYM
                    : LAC_KEY_PLAIN;
    }
    lac_pool_clear(&language->keys);
}

/* The largest arrays are freed on the way, to keep the peak of memory down. */
static GBytes *pack_all(Builder *builder)
{
    const LacStrings *texts = &builder->texts.strings;
    g_auto(LacPack) pack = {0};

    lac_pack_add_strings(&pack, builder->tags);
    lac_pack_add_strings(&pack, texts);
    lac_pack_add(&pack, builder->expressions, texts->count, sizeof(LacBaseExpression));
    lac_pack_add(&pack, builder->frequencies->data, builder->frequencies->len, sizeof(guint64));
    lac_pack_add(&pack, builder->pairs, builder->pair_limit, sizeof(LacBasePair));
    g_clear_pointer(&builder->pairs, g_free);
    lac_pack_add(&pack, builder->details->data, builder->details->len, sizeof(LacBaseDetail));
    lac_pack_add_strings(&pack, &builder->notes.pool.strings);
    pack_lists(&pack, builder->pair_starts, builder->pair_ids, texts->count);
    g_clear_pointer(&builder->pair_ids, g_free);
    for (guint32 i = 0; i < builder->tags->count; i++)
        pack_language(builder, &builder->languages[i], &pack);
    builder->source->pack_properties(builder->source, &pack);
    return builder->source->database->failure == NULL ? lac_pack_finish(&pack) : NULL;
}

static void builder_clear(Builder *builder)
{
    for (guint32 i = 0; i < builder->tags->count; i++) {
        g_array_unref(builder->languages[i].members);
        lac_pool_clear(&builder->languages[i].keys);
        g_free(builder->languages[i].starts);
        g_free(builder->languages[i].ids);
    }

    g_free(builder->languages);
    lac_pool_clear(&builder->texts);
    g_free(builder->expressions);
    g_array_unref(builder->frequencies);
    g_free(builder->pairs);
    g_array_unref(builder->details);
    lac_interner_clear(&builder->notes);
    g_free(builder->pair_starts);
    g_free(builder->pair_ids);
    g_free(builder->has_unrejected);
}

GBytes *lac_base_build(LacBaseSource *source)
{
    LacDatabase *database = source->database;
    Builder builder = {
        .source = source,
        .tags = &source->tags.strings,
        .languages = g_new0(Language, source->tags.strings.count + 1),
        .texts = LAC_POOL_INIT,
        .frequencies = g_array_new(FALSE, TRUE, sizeof(guint64)),
        .details = g_array_new(FALSE, FALSE, sizeof(LacBaseDetail)),
        .notes = LAC_INTERNER_INIT,
    };

    for (guint32 i = 0; i < builder.tags->count; i++)
        builder.languages[i] =
            (Language){g_array_new(FALSE, FALSE, sizeof(guint32)), LAC_POOL_INIT};
    lac_progress_begin(database->progress, _("Reading expressions"));
    read_expressions(&builder);
    lac_progress_begin(database->progress, _("Indexing pairs"));
    if (database->failure == NULL)
        lac_parallel_for(1 + builder.tags->count, run_task, &builder);
    for (guint32 i = 0; i < builder.tags->count; i++) {
        if (builder.languages[i].overflowed)
            fail_too_large(database);
    }

    GBytes *block = database->failure == NULL ? pack_all(&builder) : NULL;
    builder_clear(&builder);
    return block;
}
