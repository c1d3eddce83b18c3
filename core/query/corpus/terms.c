#include "query/corpus/terms.h"

#include "base/id-map.h"
#include "base/parallel.h"
#include "query/corpus/records.h"

#include <glib/gi18n-lib.h>

#define MAX_NAMED 5
/* How many candidates are passed over in search of accepted translations. */
#define MAX_PASSED 100

/* The forbidden pairs of one source key form a list. */
typedef struct {
    guint32 source; /* an expression */
    guint32 target;
    guint32 target_key;
    guint32 next;
} Ban;

typedef struct {
    GArray *reach[2]; /* by word: how far the satisfied terms reach that start there or before */
    GArray *findings;
    LacIdMap judged;  /* source key -> the visit that last judged it */
    LacIdMap present; /* target key -> a spot, in this visit; filled only if a ban needs it */
    guint32 visit;
    guint64 n_checked;
} Worker;

typedef struct {
    const LacCorpus *corpus;
    LacTermFunc func;
    gpointer data;
    LacTermTally *tally;
    GArray *bans;
    LacIdMap first_ban; /* by source key */
    Worker *workers;
    GArray *collected;
} Check;

static void find_bans(Check *check)
{
    LacSnapshot *snapshot = check->corpus->snapshot;
    guint32 limit = check->corpus->direction.to != LAC_NONE ? lac_snapshot_pair_limit(snapshot) : 0;
    LacExpression source, target;
    LacPair pair;

    for (guint32 id = limit; id-- > 0;) {
        if (!lac_snapshot_pair_in(snapshot, id, check->corpus->direction, &pair) ||
            pair.status != LAC_STATUS_FORBIDDEN ||
            !lac_snapshot_expression(snapshot, pair.source, &source) ||
            !lac_snapshot_expression(snapshot, pair.target, &target))
            continue;

        Ban ban = {pair.source, pair.target, target.key,
                   lac_id_map_get(&check->first_ban, source.key)};
        lac_id_map_set(&check->first_ban, source.key, check->bans->len);
        g_array_append_val(check->bans, ban);
    }
}

GPtrArray *lac_term_translations(const LacCorpus *corpus, guint32 key, guint max)
{
    LacSnapshot *snapshot = corpus->snapshot;
    GPtrArray *found = g_ptr_array_new();
    guint n_accepted = 0;
    LacPair pair;

    for (LacIds ids = lac_snapshot_expressions_of(snapshot, corpus->direction.from, key);
         lac_ids_next(&ids);) {
        for (LacIds pairs = lac_snapshot_pairs_of(snapshot, ids.id);
             n_accepted < max && found->len < max + MAX_PASSED && lac_ids_next(&pairs);) {
            if (lac_snapshot_pair_in(snapshot, pairs.id, corpus->direction, &pair) &&
                lac_status_counts(pair.status))
                g_ptr_array_insert(found,
                                   pair.status == LAC_STATUS_ACCEPTED ? (int)n_accepted++ : -1,
                                   (gpointer)lac_snapshot_text(snapshot, pair.target));
        }
    }
    g_ptr_array_set_size(found, (int)MIN(found->len, max));
    return found;
}

static gboolean has_translations(const LacCorpus *corpus, const LacSpot *spot)
{
    LacSnapshot *snapshot = corpus->snapshot;
    LacPair pair;

    for (LacIds ids = lac_snapshot_expressions_of(snapshot, corpus->direction.from, spot->key);
         lac_ids_next(&ids);) {
        if (!lac_spot_matches(spot, snapshot, ids.id))
            continue;
        for (LacIds pairs = lac_snapshot_pairs_of(snapshot, ids.id); lac_ids_next(&pairs);) {
            if (lac_snapshot_pair_in(snapshot, pairs.id, corpus->direction, &pair) &&
                lac_status_counts(pair.status))
                return TRUE;
        }
    }
    return FALSE;
}

static gboolean is_term(const Check *check, const LacSpot *spot)
{
    gboolean inflects = (check->corpus->flags & LAC_COVER_ACCEPT_APPROXIMATE) != 0;

    return spot->end > spot->first &&
           (spot->flags & (inflects ? LAC_SPOT_PART : LAC_SPOT_APPROXIMATE)) == 0;
}

static void measure_reach(const Check *check, const LacCoveredText *text, GArray *array)
{
    g_array_set_size(g_array_set_size(array, 0), text->words.n_words + 1);

    guint32 *reach = (guint32 *)array->data;
    for (guint32 i = 0; i < text->n_spots; i++) {
        const LacSpot *spot = &text->spots[i];

        if (is_term(check, spot) && (spot->flags & LAC_SPOT_TRANSLATED))
            reach[spot->first] = MAX(reach[spot->first], spot->end);
    }
    for (guint32 i = 1; i < text->words.n_words; i++)
        reach[i] = MAX(reach[i], reach[i - 1]);
}

/* Whether the words of @spot are, or lie in, a satisfied term. */
static gboolean is_satisfied(const GArray *reach, const LacSpot *spot)
{
    return g_array_index(reach, guint32, spot->first) >= spot->end;
}

static gboolean is_silenced(const GArray *reach, const LacSpot *spot)
{
    return g_array_index(reach, guint32, spot->first) > spot->end ||
           (spot->first > 0 && g_array_index(reach, guint32, spot->first - 1) >= spot->end);
}

/* Notes a spot for each key of the translation, if possible one that nothing accounts for. */
static void list_present(const Check *check, Worker *worker, const LacCoveredText *target)
{
    for (guint32 i = target->n_spots; i-- > 0;) {
        const LacSpot *spot = &target->spots[i];

        if (is_term(check, spot) && (lac_id_map_get(&worker->present, spot->key) == LAC_NONE ||
                                     !is_satisfied(worker->reach[LAC_TARGET], spot)))
            lac_id_map_set(&worker->present, spot->key, i);
    }
}

static const LacSpot *find_forbidden(const Check *check, Worker *worker, const LacSpot *term,
                                     gboolean satisfied, const LacCoveredText *target)
{
    const Ban *bans = (const Ban *)check->bans->data;
    LacSnapshot *snapshot = check->corpus->snapshot;
    guint32 first = lac_id_map_get(&check->first_ban, term->key);

    if (first != LAC_NONE && worker->present.count == 0)
        list_present(check, worker, target);
    for (guint32 i = first; i != LAC_NONE; i = bans[i].next) {
        guint32 number = lac_id_map_get(&worker->present, bans[i].target_key);
        if (number == LAC_NONE)
            continue;

        const LacSpot *spot = &target->spots[number];
        if (lac_spot_matches(term, snapshot, bans[i].source) &&
            lac_spot_matches(spot, snapshot, bans[i].target) &&
            !(satisfied && is_satisfied(worker->reach[LAC_TARGET], spot)))
            return spot;
    }
    return NULL;
}

static void judge(const Check *check, Worker *worker, const LacCoverage *coverage,
                  const LacSpot *term)
{
    const LacCoveredText *target = lac_coverage_text(coverage, LAC_TARGET);
    gboolean satisfied = is_satisfied(worker->reach[LAC_SOURCE], term);
    const LacSpot *forbidden = find_forbidden(check, worker, term, satisfied, target);
    gboolean missing = !satisfied && has_translations(check->corpus, term);

    if (forbidden == NULL && !missing) {
        worker->n_checked += (term->flags & LAC_SPOT_TRANSLATED) != 0;
        return;
    }

    LacTermFinding finding = {term->key, forbidden != NULL};
    finding.places[LAC_SOURCE] =
        lac_covered_text_place(lac_coverage_text(coverage, LAC_SOURCE), term);
    if (forbidden != NULL)
        finding.places[LAC_TARGET] = lac_covered_text_place(target, forbidden);
    g_array_append_val(worker->findings, finding);
    worker->n_checked++;
}

static int compare_findings(gconstpointer one, gconstpointer other)
{
    guint32 a = ((const LacTermFinding *)one)->places[LAC_SOURCE].start;
    guint32 b = ((const LacTermFinding *)other)->places[LAC_SOURCE].start;

    return (a > b) - (a < b);
}

static void visit(const LacSegment *segment, const LacCoverage *coverage, guint number,
                  GString *out, gpointer data)
{
    const Check *check = data;
    Worker *worker = &check->workers[number];
    const LacCoveredText *source = lac_coverage_text(coverage, LAC_SOURCE);

    if (segment->target == NULL)
        return;
    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++)
        measure_reach(check, lac_coverage_text(coverage, side), worker->reach[side]);
    g_array_set_size(worker->findings, 0);
    lac_id_map_clear(&worker->present);
    worker->visit = (worker->visit + 1) % LAC_NONE;

    for (guint32 i = 0; i < source->n_spots; i++) {
        const LacSpot *term = &source->spots[i];

        if (!is_term(check, term) || is_silenced(worker->reach[LAC_SOURCE], term) ||
            lac_id_map_get(&worker->judged, term->key) == worker->visit)
            continue;
        lac_id_map_set(&worker->judged, term->key, worker->visit);
        judge(check, worker, coverage, term);
    }
    if (worker->findings->len == 0)
        return;
    g_array_sort(worker->findings, compare_findings);
    lac_record_put_segment(out, segment);
    lac_record_put(out, &worker->findings->len, sizeof(guint));
    lac_record_put(out, worker->findings->data, worker->findings->len * sizeof(LacTermFinding));
}

static gboolean collect(const char *results, gsize length, gpointer data, GError **error)
{
    Check *check = data;

    for (const char *end = results + length; results < end;) {
        LacSegment segment = lac_record_take_segment(&results);
        guint count = 0;

        lac_record_take(&results, &count, sizeof count);
        g_array_set_size(check->collected, count);
        lac_record_take(&results, check->collected->data, count * sizeof(LacTermFinding));
        check->tally->n_segments++;
        check->tally->n_findings += count;
        check->func(&segment, (const LacTermFinding *)check->collected->data, count, check->data);
    }
    return TRUE;
}

gboolean lac_corpus_check_terms(const LacCorpus *corpus, LacTermFunc func, gpointer data,
                                LacTermTally *tally, LacProgress *progress, GError **error)
{
    guint n_workers = lac_parallel_workers();
    g_autofree Worker *workers = g_new0(Worker, n_workers);
    g_autoptr(GArray) bans = g_array_new(FALSE, FALSE, sizeof(Ban));
    g_autoptr(GArray) collected = g_array_new(FALSE, FALSE, sizeof(LacTermFinding));
    Check check = {corpus, func, data, tally, bans, {0}, workers, collected};

    *tally = (LacTermTally){0};
    lac_progress_begin(progress, _("Checking terminology"));
    find_bans(&check);
    for (guint i = 0; i < n_workers; i++) {
        workers[i].reach[LAC_SOURCE] = g_array_new(FALSE, TRUE, sizeof(guint32));
        workers[i].reach[LAC_TARGET] = g_array_new(FALSE, TRUE, sizeof(guint32));
        workers[i].findings = g_array_new(FALSE, FALSE, sizeof(LacTermFinding));
    }

    gboolean done =
        lac_corpus_cover(corpus, visit, collect, &check, &tally->words, progress, error);
    for (guint i = 0; i < n_workers; i++) {
        tally->n_checked += workers[i].n_checked;
        g_array_unref(workers[i].reach[LAC_SOURCE]);
        g_array_unref(workers[i].reach[LAC_TARGET]);
        g_array_unref(workers[i].findings);
        lac_id_map_clear(&workers[i].judged);
        lac_id_map_clear(&workers[i].present);
    }
    lac_id_map_clear(&check.first_ban);
    return done && lac_corpus_check_bilingual(corpus, &tally->words, error);
}

static char *copy_place(const char *text, const LacStretch *place)
{
    return g_strndup(text + place->byte_start, place->byte_end - place->byte_start);
}

char *lac_term_describe(const LacCorpus *corpus, const LacSegment *segment,
                        const LacTermFinding *finding)
{
    g_autofree char *term = copy_place(segment->source, &finding->places[LAC_SOURCE]);
    g_autoptr(GPtrArray) names = lac_term_translations(corpus, finding->key, MAX_NAMED + 1);

    if (names->len > MAX_NAMED)
        names->pdata[MAX_NAMED] = (gpointer) "…";
    g_ptr_array_add(names, NULL);

    g_autofree char *expected = g_strjoinv("; ", (char **)names->pdata);
    if (!finding->forbidden)
        return g_strdup_printf(_("“%s” has none of its translations: %s"), term, expected);

    g_autofree char *used = copy_place(segment->target, &finding->places[LAC_TARGET]);
    if (*expected == '\0')
        return g_strdup_printf(_("“%s” must not be translated as “%s”"), term, used);
    return g_strdup_printf(_("“%s” must not be translated as “%s”. Use: %s"), term, used, expected);
}

LacExcerpt lac_term_excerpt(const LacSegment *segment, const LacTermFinding *finding, LacSide side)
{
    return lac_excerpt_cut(side == LAC_SOURCE ? segment->source : segment->target,
                           finding->places[side].byte_start, finding->places[side].byte_end);
}

double lac_terms_percent(const LacTermTally *tally)
{
    return lac_cover_percent(tally->n_checked - tally->n_findings, tally->n_checked);
}

char *lac_terms_summarize(const LacTermTally *tally)
{
    return g_strdup_printf(
        _("Terms checked: %'.0f. Findings: %'.0f. Translated as listed: %.1f%%."),
        (double)tally->n_checked, (double)tally->n_findings,
        lac_shown_percent(lac_terms_percent(tally)));
}
