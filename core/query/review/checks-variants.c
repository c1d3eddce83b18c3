/* Variants: pairs that are spelled nearly the same on both sides. Maße – measures and Masse – mass
 * are no variants, since their translations differ.
 *
 * Pairs are sorted by their skeletons, the keys without accents, hyphens and spaces. Equal ones
 * become neighbours, and so do those that share a translation and might be one edit apart. */
#include "query/review/checks-private.h"

#include "base/parallel.h"
#include "text/accents.h"
#include "text/distance.h"
#include "text/utf8.h"

#include <string.h>

#define WINDOW 32 /* neighbours that are compared for one edit */
#define MIN_TYPO_CHARACTERS 4
#define SEPARATOR '\1' /* no key has it */

typedef enum {
    KEEP_ALL,
    DROP_ACCENTS = 1 << 0,
    DROP_JOINERS = 1 << 1,
} Drops;

typedef struct {
    const LacEvidence *evidence;
    GArray *found[2]; /* by the side that is compared */
} Search;

static void append_skeleton(GString *out, const char *key, Drops drops)
{
    while (*key != '\0') {
        gunichar c = lac_utf8_take(&key);
        if ((drops & DROP_JOINERS) != 0 && (c == ' ' || c == '-' || c == '\''))
            continue;
        if (c < 0x80)
            g_string_append_c(out, (char)c);
        else
            g_string_append_unichar(out, (drops & DROP_ACCENTS) != 0 ? lac_bare_letter(c) : c);
    }
}

static const char *key_of(const LacEvidence *evidence, const LacStudiedPair *pair, guint side)
{
    return lac_snapshot_key(evidence->snapshot, evidence->languages[side], pair->keys[side], NULL);
}

static gboolean agree(const LacEvidence *evidence, const LacStudiedPair *one,
                      const LacStudiedPair *other, Drops drops)
{
    g_autoptr(GString) a = g_string_new(NULL);
    g_autoptr(GString) b = g_string_new(NULL);

    for (guint side = 0; side < 2; side++) {
        append_skeleton(a, key_of(evidence, one, side), drops);
        append_skeleton(b, key_of(evidence, other, side), drops);
    }
    return g_string_equal(a, b);
}

/* Whether the spellings differ in more than case, as ß and ss or two kinds of apostrophe do. */
static gboolean differ_beyond_case(const LacSnapshot *snapshot, guint32 one, guint32 other)
{
    const char *a = lac_snapshot_text(snapshot, one);
    const char *b = lac_snapshot_text(snapshot, other);

    while (*a != '\0' && *b != '\0') {
        if (g_unichar_toupper(lac_utf8_take(&a)) != g_unichar_toupper(lac_utf8_take(&b)))
            return TRUE;
    }
    return *a != *b;
}

static gboolean is_damaged(const LacSnapshot *snapshot, const LacStudiedPair *pair)
{
    g_autoptr(GString) scratch = g_string_new(NULL);

    return lac_repair(lac_snapshot_text(snapshot, pair->expressions[0]), LAC_ALL_REPAIRS,
                      scratch) ||
           lac_repair(lac_snapshot_text(snapshot, pair->expressions[1]), LAC_ALL_REPAIRS, scratch);
}

static LacCheck kind_of_variant(const LacEvidence *evidence, const LacStudiedPair *one,
                                const LacStudiedPair *other)
{
    if (!agree(evidence, one, other, DROP_JOINERS))
        return LAC_CHECK_ACCENTS;
    if (!agree(evidence, one, other, KEEP_ALL))
        return LAC_CHECK_HYPHENS;
    for (guint side = 0; side < 2; side++) {
        if (differ_beyond_case(evidence->snapshot, one->expressions[side],
                               other->expressions[side]))
            return strpbrk(key_of(evidence, one, side), "-'") != NULL ? LAC_CHECK_HYPHENS
                                                                      : LAC_CHECK_ACCENTS;
    }
    return LAC_CHECK_CASE;
}

/* A reviewed pair stands before a candidate, and then the better connected one. */
static gint64 standing(const LacSnapshot *snapshot, const LacStudiedPair *pair)
{
    return ((gint64)(pair->status == LAC_STATUS_ACCEPTED) << 32) +
           lac_ids_left(lac_snapshot_pairs_of(snapshot, pair->expressions[0])) +
           lac_ids_left(lac_snapshot_pairs_of(snapshot, pair->expressions[1]));
}

static gboolean outranks(const LacSnapshot *snapshot, const LacStudiedPair *one,
                         const LacStudiedPair *other)
{
    gint64 lead = standing(snapshot, one) - standing(snapshot, other);

    return lead != 0 ? lead > 0 : one->id < other->id;
}

static void report(GArray *found, LacCheck check, const LacStudiedPair *pair,
                   const LacStudiedPair *twin)
{
    g_array_append_val(found, ((LacFinding){check, pair->id, LAC_NONE, twin->id}));
}

/* @members have the same skeletons. Each is compared with the best, and with a forbidden one. */
static void compare_equals(const LacEvidence *evidence, const guint32 *members, guint32 count,
                           GArray *found)
{
    const LacStudiedPair *best = NULL;
    const LacStudiedPair *forbidden = NULL;

    for (guint32 i = 0; i < count; i++) {
        const LacStudiedPair *pair = &evidence->pairs[members[i]];
        /* The safe fixes see to these. */
        if (is_damaged(evidence->snapshot, pair))
            continue;
        if (pair->status == LAC_STATUS_FORBIDDEN)
            forbidden = pair;
        else if (lac_status_counts(pair->status) &&
                 (best == NULL || outranks(evidence->snapshot, pair, best)))
            best = pair;
    }
    for (guint32 i = 0; i < count && best != NULL; i++) {
        const LacStudiedPair *pair = &evidence->pairs[members[i]];
        if (!lac_status_counts(pair->status) || is_damaged(evidence->snapshot, pair))
            continue;
        /* A style guide may well forbid e-mail beside email, but coverage cannot tell cases apart.
         */
        if (forbidden != NULL && agree(evidence, pair, forbidden, KEEP_ALL))
            report(found, LAC_CHECK_CONFLICT, pair, forbidden);
        if (pair != best)
            report(found, kind_of_variant(evidence, pair, best), pair, best);
    }
}

/* Endings and first letters tell words apart on purpose, and so do digits and short words. */
static gboolean is_typo(const char *a, const char *b)
{
    gsize a_length = strlen(a);
    gsize b_length = strlen(b);
    gsize same = 0;

    if (a_length > b_length + 4 || b_length > a_length + 4 ||
        lac_distance(LAC_METRIC_DAMERAU, a, a_length, b, b_length, 1) != 1)
        return FALSE;
    while (a[same] == b[same])
        same++;
    if (a_length < b_length)
        a = b;

    gsize start = same;
    gsize end = same + strcspn(a + same, " -");
    while (start > 0 && a[start - 1] != ' ' && a[start - 1] != '-')
        start--;
    return g_utf8_strlen(a + start, (gssize)(end - start)) >= MIN_TYPO_CHARACTERS && same > start &&
           end - same > 1 && !g_ascii_isdigit(a[same]) && !g_ascii_ispunct(a[same]);
}

static void search_side(guint side, guint worker, gpointer data)
{
    Search *search = data;
    const LacEvidence *evidence = search->evidence;
    GArray *found = search->found[side] = g_array_new(FALSE, FALSE, sizeof(LacFinding));
    g_auto(LacPool) skeletons = LAC_POOL_INIT;
    g_autoptr(GString) text = g_string_new(NULL);

    for (guint32 i = 0; i < evidence->n_pairs; i++) {
        lac_fetch_keys_ahead(evidence, &evidence->pairs[i]);
        g_string_truncate(text, 0);
        append_skeleton(text, key_of(evidence, &evidence->pairs[i], 1 - side),
                        DROP_ACCENTS | DROP_JOINERS);
        g_string_append_c(text, SEPARATOR);
        append_skeleton(text, key_of(evidence, &evidence->pairs[i], side),
                        DROP_ACCENTS | DROP_JOINERS);
        if (lac_pool_add(&skeletons, text->str, text->len) == LAC_NONE)
            break;
    }

    const LacStrings *strings = &skeletons.strings;
    g_autofree guint32 *order = lac_strings_order(strings);
    for (guint32 first = 0, end = 0; first < strings->count; first = end) {
        if (strings->count - first > 16) {
            __builtin_prefetch(&strings->offsets[order[first + 16]]);
            __builtin_prefetch(lac_strings_get(strings, order[first + 8]));
            __builtin_prefetch(&evidence->pairs[order[first + 8]]);
        }

        const char *skeleton = lac_strings_get(strings, order[first]);
        const LacStudiedPair *pair = &evidence->pairs[order[first]];
        gsize shared = strchr(skeleton, SEPARATOR) - skeleton + 1;

        while (end < strings->count && strcmp(lac_strings_get(strings, order[end]), skeleton) == 0)
            end++;
        if (side == LAC_SOURCE && end - first > 1)
            compare_equals(evidence, order + first, end - first, found);

        for (guint32 i = end; i < MIN(end + WINDOW, strings->count); i++) {
            const LacStudiedPair *other = &evidence->pairs[order[i]];
            const char *neighbour = lac_strings_get(strings, order[i]);
            /* A typing error is not in the first letter. */
            if (strncmp(neighbour, skeleton, shared + 1) != 0)
                break;
            if (strcmp(neighbour, lac_strings_get(strings, order[i - 1])) == 0 ||
                !lac_status_counts(pair->status) || !lac_status_counts(other->status) ||
                !is_typo(key_of(evidence, pair, side), key_of(evidence, other, side)))
                continue;

            gboolean keeps_first = outranks(evidence->snapshot, pair, other);
            report(found, LAC_CHECK_ONE_EDIT, keeps_first ? other : pair,
                   keeps_first ? pair : other);
        }
    }
}

static int compare_findings(gconstpointer one, gconstpointer other)
{
    const LacFinding *a = one;
    const LacFinding *b = other;

    return a->pair != b->pair ? (a->pair < b->pair ? -1 : 1) : (int)a->check - (int)b->check;
}

void lac_find_variants(LacFindings *findings, const LacEvidence *evidence, LacChecks checks)
{
    Search search = {evidence};

    lac_parallel_for(2, search_side, &search);

    g_autoptr(GArray) found = search.found[0];
    g_autoptr(GArray) more = search.found[1];
    g_array_sort(g_array_append_vals(found, more->data, more->len), compare_findings);
    for (guint i = 0; i < found->len; i++) {
        const LacFinding *finding = &g_array_index(found, LacFinding, i);
        if ((checks & LAC_CHECK_BIT(finding->check)) != 0 &&
            (i == 0 || compare_findings(finding, finding - 1) != 0))
            lac_findings_add(findings, *finding);
    }
}
