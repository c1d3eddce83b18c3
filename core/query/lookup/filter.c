#include "query/lookup/filter.h"

#include "base/parallel.h"
#include "query/lookup/scan.h"
#include "query/lookup/syntax.h"
#include "text/regex.h"

#define EXPRESSIONS_BETWEEN_CHECKS 1024

struct LacFilter {
    LacQuery *query;
    guint32 *matched; /* for each expression, a bit for each term that it matches */
    guint32 n_expressions;
    guint32 wanted; /* the terms under no NOT */
};

/* The two languages share no expression, so each is marked on a thread of its own. */
typedef struct {
    LacFilter *filter;
    LacSnapshot *snapshot;
    LacProgress *progress;
    guint32 languages[2];
    GError *errors[2];
} Marking;

static gboolean mark_regex(const Marking *marking, guint32 language, guint number, GError **error)
{
    LacFilter *filter = marking->filter;
    g_autoptr(LacRegex) regex = lac_regex_new(filter->query->terms[number].text, 0, error);

    if (regex == NULL)
        return FALSE;
    for (guint32 id = 0; id < filter->n_expressions; id++) {
        LacExpression expression;
        gboolean matches = FALSE;

        if (id % EXPRESSIONS_BETWEEN_CHECKS == 0 && !lac_progress_check(marking->progress, error))
            return FALSE;
        if (!lac_snapshot_expression(marking->snapshot, id, &expression) ||
            expression.language != language)
            continue;
        if (!lac_regex_match(regex, expression.text, expression.length, &matches, error))
            return FALSE;
        if (matches)
            filter->matched[id] |= 1U << number;
    }
    return TRUE;
}

static void mark_keys(const Marking *marking, guint32 language, guint number)
{
    LacSnapshot *snapshot = marking->snapshot;
    const LacTerm *term = &marking->filter->query->terms[number];
    const LacStrings *layers[] = {lac_snapshot_base_keys(snapshot, language),
                                  lac_snapshot_recent_keys(snapshot, language)};
    LacFolding folding = lac_snapshot_folding(snapshot, language);
    g_autoptr(GString) wanted = g_string_new(NULL);
    g_autoptr(GArray) keys = g_array_new(FALSE, FALSE, sizeof(guint32));
    g_auto(LacWords) words = {0};

    lac_key(folding, term->text, strlen(term->text), wanted);
    for (guint i = 0; i < G_N_ELEMENTS(layers); i++) {
        /* A pattern is sought as it stands too: its question mark may end a question. */
        lac_scan_substring(layers[i], i * layers[0]->count, wanted->str, keys);
        if (term->kind == LAC_TERM_PATTERN)
            lac_scan_pattern(layers[i], i * layers[0]->count, wanted->str, keys);
    }
    for (guint i = 0; i < keys->len; i++) {
        guint32 key = g_array_index(keys, guint32, i);

        if (term->kind == LAC_TERM_WORDS) {
            guint32 length = 0;
            const char *text = lac_snapshot_key(snapshot, language, key, &length);

            if (!lac_key_holds_words(&words, folding, text, length, wanted->str))
                continue;
        }
        for (LacIds ids = lac_snapshot_expressions_of(snapshot, language, key); lac_ids_next(&ids);)
            marking->filter->matched[ids.id] |= 1U << number;
    }
}

static gboolean applies_to(const LacTerm *term, guint32 language)
{
    return term->language == LAC_NONE || term->language == language;
}

static void mark_language(guint side, guint worker, gpointer data)
{
    Marking *marking = data;
    const LacQuery *query = marking->filter->query;
    guint32 language = marking->languages[side];
    GError **error = &marking->errors[side];

    for (guint i = 0; i < query->n_terms && lac_progress_check(marking->progress, error); i++) {
        if (!applies_to(&query->terms[i], language))
            continue;
        if (query->terms[i].kind != LAC_TERM_REGEX)
            mark_keys(marking, language, i);
        else if (!mark_regex(marking, language, i, error))
            return;
    }
}

LacFilter *lac_filter_new(LacSnapshot *snapshot, LacDirection direction, const char *query,
                          LacProgress *progress, GError **error)
{
    g_autoptr(LacFilter) filter = g_new0(LacFilter, 1);
    Marking marking = {filter, snapshot, progress, {direction.from, direction.to}};

    filter->query = lac_query_parse(snapshot, direction, query, error);
    if (filter->query == NULL)
        return NULL;
    if (filter->query->n_terms == 0 || direction.from == LAC_NONE)
        return g_steal_pointer(&filter);

    for (guint i = 0; i < filter->query->n_terms; i++)
        filter->wanted |= filter->query->terms[i].negated ? 0 : 1U << i;
    filter->n_expressions = lac_snapshot_expression_limit(snapshot);
    filter->matched = g_new0(guint32, filter->n_expressions);
    lac_parallel_for(direction.to == LAC_NONE ? 1 : 2, mark_language, &marking);
    if (marking.errors[0] == NULL && marking.errors[1] == NULL)
        return g_steal_pointer(&filter);

    guint failed = marking.errors[0] != NULL ? 0 : 1;
    g_propagate_error(error, marking.errors[failed]);
    g_clear_error(&marking.errors[1 - failed]);
    return NULL;
}

void lac_filter_free(LacFilter *filter)
{
    g_clear_pointer(&filter->query, lac_query_free);
    g_free(filter->matched);
    g_free(filter);
}

static guint32 terms_of(const LacFilter *filter, guint32 expression)
{
    return expression < filter->n_expressions ? filter->matched[expression] : 0;
}

gboolean lac_filter_passes(const LacFilter *filter, guint32 one, guint32 other)
{
    return lac_query_holds(filter->query, terms_of(filter, one) | terms_of(filter, other));
}

gboolean lac_filter_names(const LacFilter *filter, guint32 expression)
{
    return (terms_of(filter, expression) & filter->wanted) != 0;
}

gboolean lac_filter_is_silent_on(const LacFilter *filter, guint32 language)
{
    for (guint i = 0; i < filter->query->n_terms; i++) {
        if (!filter->query->terms[i].negated && applies_to(&filter->query->terms[i], language))
            return FALSE;
    }
    return TRUE;
}
