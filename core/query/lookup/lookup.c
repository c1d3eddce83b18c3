#include "query/lookup/search-private.h"

#include "base/parallel.h"
#include "query/lookup/filter.h"
#include "query/lookup/syntax.h"

/* With fewer keys than this, a search ends before a second thread has started. */
#define KEYS_WORTH_A_THREAD 20000

typedef void (*SideFunc)(LacSearch *side);

struct LacLookup {
    LacSnapshot *snapshot;
    LacDirection direction;
    LacSearch sides[2];
    guint n_sides;

    /* The present query */
    LacSearch *searched[2];
    guint n_searched;
    SideFunc func;
    GString *spelling;
};

LacLookup *lac_lookup_new(LacSnapshot *snapshot, LacDirection direction)
{
    LacLookup *lookup = g_new0(LacLookup, 1);

    lookup->snapshot = lac_snapshot_ref(snapshot);
    lookup->direction = direction;
    lookup->spelling = g_string_new(NULL);
    lac_search_init(&lookup->sides[lookup->n_sides++], snapshot, direction.from);
    if (direction.to != LAC_NONE)
        lac_search_init(&lookup->sides[lookup->n_sides++], snapshot, direction.to);
    return lookup;
}

void lac_lookup_free(LacLookup *lookup)
{
    for (guint i = 0; i < lookup->n_sides; i++)
        lac_search_clear(&lookup->sides[i]);
    g_string_free(lookup->spelling, TRUE);
    lac_snapshot_unref(lookup->snapshot);
    g_free(lookup);
}

/* Searches @language alone unless it is LAC_NONE. */
static void begin_sides(LacLookup *lookup, guint32 language, const char *text,
                        const LacLookupOptions *options, LacProgress *progress)
{
    lookup->n_searched = 0;
    for (guint i = 0; i < lookup->n_sides; i++) {
        LacSearch *side = &lookup->sides[i];

        if (language != LAC_NONE ? side->language == language : i == 0 || !options->from_only) {
            lac_search_begin(side, text, options, progress);
            lookup->searched[lookup->n_searched++] = side;
        }
    }
}

static void begin(LacLookup *lookup, guint32 language, const char *text,
                  const LacLookupOptions *options, LacProgress *progress)
{
    begin_sides(lookup, language, lac_spelling(text, strlen(text), lookup->spelling), options,
                progress);
}

static void run_side(guint side, guint worker, gpointer data)
{
    LacLookup *lookup = data;

    lookup->func(lookup->searched[side]);
}

/* Runs @func for each side: at once if it @is_slow, as it is when it builds an index. */
static gboolean run(LacLookup *lookup, SideFunc func, gboolean is_slow, GError **error)
{
    lookup->func = func;
    if (is_slow && lookup->searched[0]->base->count >= KEYS_WORTH_A_THREAD) {
        lac_parallel_for(lookup->n_searched, run_side, lookup);
    } else {
        func(lookup->searched[0]);
        if (lookup->n_searched > 1) {
            lac_search_follow(lookup->searched[1], lookup->searched[0]);
            func(lookup->searched[1]);
        }
    }
    for (guint i = 0; i < lookup->n_searched; i++) {
        if (lookup->searched[i]->error != NULL) {
            g_propagate_error(error, g_steal_pointer(&lookup->searched[i]->error));
            return FALSE;
        }
    }
    return TRUE;
}

static void prepare_plain(LacSearch *side)
{
    side->plain = lac_search_index(side, &lac_plain_index_kind);
}

static void prepare_patterns(LacSearch *side)
{
    lac_search_index(side, &lac_kgram_index_kind);
}

static void prepare_many(LacSearch *side)
{
    side->parts = lac_search_index(side, lac_near_index_kind(&lac_near_parts));
}

gboolean lac_lookup_prepare(LacLookup *lookup, LacPreparation preparation, gboolean from_only,
                            LacProgress *progress, GError **error)
{
    static const SideFunc funcs[] = {[LAC_PREPARE_PLAIN] = prepare_plain,
                                     [LAC_PREPARE_PATTERNS] = prepare_patterns,
                                     [LAC_PREPARE_MANY] = prepare_many};
    LacLookupOptions options = {.from_only = from_only};

    begin(lookup, LAC_NONE, "", &options, progress);
    /* One side at a time where no query waits, which halves the memory that building takes. */
    return run(lookup, funcs[preparation], preparation != LAC_PREPARE_PATTERNS, error);
}

static gboolean search_plain(LacLookup *lookup, GError **error)
{
    gboolean is_word = FALSE;
    gboolean is_slow = FALSE;
    gboolean stumped = lookup->searched[0]->options->mode == LAC_LOOKUP_BEST;

    for (guint i = 0; i < lookup->n_searched; i++) {
        LacSearch *side = lookup->searched[i];

        is_word |= lac_search_has_entry(side);
        is_slow |= side->plain == NULL;
    }
    for (guint i = 0; i < lookup->n_searched; i++)
        lookup->searched[i]->is_word = is_word;
    if (!run(lookup, lac_search_find_plain, is_slow, error))
        return FALSE;
    for (guint i = 0; i < lookup->n_searched; i++)
        stumped &= lac_search_is_stumped(lookup->searched[i]);
    return !stumped || run(lookup, lac_search_find_similar, TRUE, error);
}

/* Combinations of terms */

/* Whether @expression passes with one of its translations, or alone if it has none. */
static gboolean passes(const LacLookup *lookup, const LacFilter *filter, guint32 expression)
{
    gboolean translated = FALSE;

    for (LacIds ids = lac_snapshot_pairs_of(lookup->snapshot, expression); lac_ids_next(&ids);) {
        LacPair pair;

        if (!lac_snapshot_pair_in(lookup->snapshot, ids.id, lookup->direction, &pair) ||
            !lac_status_counts(pair.status))
            continue;
        if (lac_filter_passes(filter, pair.source, pair.target))
            return TRUE;
        translated = TRUE;
    }
    return !translated && lac_filter_passes(filter, expression, LAC_NONE);
}

static void list_passing(const LacLookup *lookup, LacSearch *side, const LacFilter *filter,
                         gboolean named_only)
{
    guint32 limit = lac_snapshot_expression_limit(lookup->snapshot);

    for (guint32 id = 0; id < limit; id++) {
        LacExpression expression;

        if ((named_only && !lac_filter_names(filter, id)) ||
            !lac_snapshot_expression(lookup->snapshot, id, &expression) ||
            expression.language != side->language || !passes(lookup, filter, id) ||
            !lac_snapshot_is_known(lookup->snapshot, id))
            continue;
        lac_search_add(side, (LacHit){.cost = -(double)expression.frequency,
                                      .key = expression.key,
                                      .expression = id,
                                      .kind = LAC_MATCH_PATTERN});
    }
}

/* Lists the expressions that the query names; or, if it names none in the languages searched, all
 * those whose pairs pass. */
static gboolean search_combination(LacLookup *lookup, const char *text, LacProgress *progress,
                                   GError **error)
{
    g_autoptr(LacFilter) filter =
        lac_filter_new(lookup->snapshot, lookup->direction, text, progress, error);
    gboolean silent = TRUE;

    if (filter == NULL)
        return FALSE;
    for (guint i = 0; i < lookup->n_searched; i++)
        silent &= lac_filter_is_silent_on(filter, lookup->searched[i]->language);
    for (guint i = 0; i < lookup->n_searched; i++)
        list_passing(lookup, lookup->searched[i], filter, !silent);
    return TRUE;
}

/* From hits to matches */

static int compare_spellings(gconstpointer a, gconstpointer b, gpointer data)
{
    const LacLookup *lookup = data;
    const char *one = lac_snapshot_text(lookup->snapshot, ((const LacMatch *)a)->expression);
    const char *other = lac_snapshot_text(lookup->snapshot, ((const LacMatch *)b)->expression);
    const char *typed = lookup->spelling->str;
    int order = (strcmp(other, typed) == 0) - (strcmp(one, typed) == 0);

    return order != 0 ? order : strcmp(one, other);
}

static void add_matches(LacLookup *lookup, LacSearch *side, const LacHit *hit, GArray *matches)
{
    LacMatch match = {hit->expression, side->language, hit->kind, 0, hit->similarity};
    guint first = matches->len;

    if (hit->kind != LAC_MATCH_PATTERN) {
        gsize length = strlen(hit->text);

        match.distance =
            lac_ruler_measure(&side->ruler, hit->text, length, MAX(side->ruler.length, length));
    }
    if (hit->expression != LAC_NONE) {
        g_array_append_val(matches, match);
        return;
    }
    for (LacIds ids = lac_snapshot_expressions_of(lookup->snapshot, side->language, hit->key);
         lac_ids_next(&ids);) {
        match.expression = ids.id;
        if (lac_snapshot_is_known(lookup->snapshot, ids.id))
            g_array_append_val(matches, match);
    }
    if (matches->len - first > 1)
        g_qsort_with_data(&g_array_index(matches, LacMatch, first), matches->len - first,
                          sizeof(LacMatch), compare_spellings, lookup);
}

static void merge_sides(LacLookup *lookup, guint top, GArray *matches)
{
    guint taken[2] = {0, 0};

    for (guint i = 0; i < lookup->n_searched; i++)
        lac_search_settle(lookup->searched[i]);
    while (top == 0 || matches->len < top) {
        const LacHit *best = NULL;
        guint chosen = 0;

        for (guint i = 0; i < lookup->n_searched; i++) {
            GArray *hits = lookup->searched[i]->hits;

            if (taken[i] < hits->len &&
                (best == NULL || g_array_index(hits, LacHit, taken[i]).cost < best->cost)) {
                best = &g_array_index(hits, LacHit, taken[i]);
                chosen = i;
            }
        }
        if (best == NULL)
            return;
        add_matches(lookup, lookup->searched[chosen], best, matches);
        taken[chosen]++;
    }
    g_array_set_size(matches, top);
}

/* The first query of its kind may have indexes to build. */
static gboolean run_listing(LacLookup *lookup, SideFunc func, GError **error)
{
    return run(lookup, func, lookup->func != func, error);
}

static gboolean search_text(LacLookup *lookup, guint32 language, const char *text, LacTermKind kind,
                            const LacLookupOptions *options, LacProgress *progress, GError **error)
{
    if (!lac_check_engine(options, kind != LAC_TERM_TEXT, error))
        return FALSE;
    begin(lookup, language, text, options, progress);
    if (lookup->searched[0]->key->len == 0)
        return TRUE;
    if (kind == LAC_TERM_WORDS)
        return run_listing(lookup, lac_search_list_words, error);
    if (kind == LAC_TERM_PATTERN)
        return run_listing(lookup, lac_search_list_pattern, error);
    if (options->mode == LAC_LOOKUP_DISTANCE)
        return run_listing(lookup, lac_search_list_near, error);
    if (options->mode == LAC_LOOKUP_SOUNDEX)
        return run_listing(lookup, lac_search_list_soundex, error);
    return search_plain(lookup, error);
}

/* Whether the regular expression @term can be answered from the keys that have its fixed letters.
 * One for a side that is left out asks for the translations of its matches. */
static gboolean is_narrow(const LacLookup *lookup, const LacTerm *term,
                          const LacLookupOptions *options)
{
    gboolean narrow =
        options->engine == NULL && (!options->from_only || term->language == LAC_NONE ||
                                    term->language == lookup->direction.from);

    for (guint i = 0; i < lookup->n_sides; i++)
        narrow = narrow && lac_search_narrows_regex(&lookup->sides[i], term->text);
    return narrow;
}

static gboolean search(LacLookup *lookup, const char *text, const LacLookupOptions *options,
                       LacProgress *progress, GError **error)
{
    if (options->mode != LAC_LOOKUP_BEST)
        return lac_query_check(text, error) &&
               search_text(lookup, LAC_NONE, text, LAC_TERM_TEXT, options, progress, error);

    g_autoptr(LacQuery) query = lac_query_parse(lookup->snapshot, lookup->direction, text, error);
    if (query == NULL)
        return FALSE;
    if (query->n_terms == 0)
        return search_text(lookup, LAC_NONE, "", LAC_TERM_TEXT, options, progress, error);

    const LacTerm *term = &query->terms[0];
    if (query->program == NULL && term->kind != LAC_TERM_REGEX)
        return search_text(lookup, term->language, term->text, term->kind, options, progress,
                           error);
    if (query->program == NULL && is_narrow(lookup, term, options)) {
        begin_sides(lookup, term->language, term->text, options, progress);
        return run_listing(lookup, lac_search_list_regex, error);
    }
    begin(lookup, LAC_NONE, text, options, progress);
    return lac_check_engine(options, TRUE, error) &&
           search_combination(lookup, text, progress, error);
}

gboolean lac_lookup_find(LacLookup *lookup, const char *query, const LacLookupOptions *options,
                         GArray *matches, LacProgress *progress, GError **error)
{
    g_array_set_size(matches, 0);
    if (!search(lookup, query, options, progress, error))
        return FALSE;
    merge_sides(lookup, options->top, matches);
    return TRUE;
}
