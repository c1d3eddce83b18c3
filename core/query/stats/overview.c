#include "query/stats/overview.h"

#include "base/interner.h"
#include "query/pairs/row.h"
#include "text/utf8.h"

#include <glib/gi18n-lib.h>
#include <unicode/uchar.h>
#include <unicode/uloc.h>
#include <unicode/uscript.h>

#define N_CODE_POINTS 0x110000

/* Counts each expression once, however often it is named. */
typedef struct {
    guint32 count;
    guint32 latest; /* expression + 1 */
} Counter;

typedef struct {
    LacInterner texts;
    GArray *counters;
} AffixCounts;

static inline void count_once(Counter *counter, guint32 expression)
{
    counter->count += counter->latest != expression + 1;
    counter->latest = expression + 1;
}

/* NULL for what all scripts share, such as digits and marks. */
static const char *script_of(gunichar character)
{
    UErrorCode status = U_ZERO_ERROR;
    UScriptCode script = uscript_getScript((UChar32)character, &status);

    return script > USCRIPT_INHERITED && script != USCRIPT_UNKNOWN ? uscript_getShortName(script)
                                                                   : NULL;
}

static int commonest_first(gconstpointer a, gconstpointer b)
{
    const LacTally *one = a;
    const LacTally *other = b;

    if (one->count != other->count)
        return one->count < other->count ? 1 : -1;
    return strcmp(one->text, other->text);
}

static void add_tally(LacOverview *overview, GArray *tallies, const char *text, guint32 count)
{
    LacTally tally = {g_string_chunk_insert(overview->texts, text), count};

    g_array_append_val(tallies, tally);
}

static void count_pairs(LacOverview *overview, LacSnapshot *snapshot, LacDirection direction)
{
    guint32 limit = lac_snapshot_expression_limit(snapshot);
    g_autofree guint8 *translations = g_new0(guint8, limit);
    g_autofree guint32 *languages = g_new0(guint32, lac_snapshot_n_languages(snapshot));
    LacExpression expression;
    LacPair pair;

    for (guint32 id = 0; id < lac_snapshot_pair_limit(snapshot); id++) {
        if (!lac_snapshot_pair_in(snapshot, id, direction, &pair))
            continue;
        overview->pairs++;
        overview->statuses[pair.status]++;
        if (lac_status_counts(pair.status) && translations[pair.source] < LAC_TRANSLATION_BINS - 1)
            translations[pair.source]++;
    }
    for (guint32 id = 0; id < limit; id++) {
        if (!lac_snapshot_expression(snapshot, id, &expression))
            continue;
        languages[expression.language]++;
        overview->translations[translations[id]] += expression.language == direction.from;
    }
    for (guint32 i = 0; i < lac_snapshot_n_languages(snapshot); i++)
        add_tally(overview, overview->languages, lac_snapshot_language(snapshot, i), languages[i]);
    overview->expressions = languages[direction.from];
}

static void count_letters(LacOverview *overview, LacSnapshot *snapshot, guint32 language)
{
    /* Only the pages of the characters in use are ever touched. */
    g_autofree Counter *letters = g_new0(Counter, N_CODE_POINTS);
    g_autofree guint8 *script_numbers = g_new0(guint8, N_CODE_POINTS);
    g_auto(LacInterner) script_codes = LAC_INTERNER_INIT;
    Counter scripts[G_MAXUINT8 + 1] = {0};
    LacExpression expression;
    guint64 total = 0;
    gunichar highest = 0;

    lac_interner_add(&script_codes, "", 0);
    for (guint32 id = 0; id < lac_snapshot_expression_limit(snapshot); id++) {
        guint length = 0;

        if (!lac_snapshot_expression(snapshot, id, &expression) || expression.language != language)
            continue;
        for (const char *p = expression.text; *p != '\0'; length++) {
            gunichar c = lac_utf8_take(&p);
            const char *script = letters[c].count == 0 ? script_of(c) : NULL;

            if (script != NULL)
                script_numbers[c] = lac_interner_add(&script_codes, script, strlen(script));
            count_once(&letters[c], id);
            count_once(&scripts[script_numbers[c]], id);
            highest = MAX(highest, c);
        }
        overview->lengths[MIN(length, LAC_LENGTH_BINS - 1)]++;
        total += length;
    }
    overview->mean_length = (double)total / MAX(overview->expressions, 1);

    for (gunichar c = 1; c <= highest; c++) {
        char text[8] = {0};

        g_unichar_to_utf8(c, text);
        if (letters[c].count > 0)
            add_tally(overview, overview->traits[LAC_TRAIT_LETTER], text, letters[c].count);
    }
    for (guint32 i = 1; i < script_codes.pool.strings.count; i++)
        add_tally(overview, overview->traits[LAC_TRAIT_SCRIPT],
                  lac_strings_get(&script_codes.pool.strings, i), scripts[i].count);
    g_array_sort(overview->traits[LAC_TRAIT_LETTER], commonest_first);
    g_array_sort(overview->traits[LAC_TRAIT_SCRIPT], commonest_first);
}

static const char *key_of(LacSnapshot *snapshot, const LacExpression *expression)
{
    if (expression->key == LAC_NONE)
        return "";
    return lac_snapshot_key(snapshot, expression->language, expression->key, NULL);
}

typedef struct {
    Counter prefix, suffix, substring;
} AffixCounters;

/* Counts each run of @length letters of @key. */
static void count_runs(AffixCounts *counts, const char *key, guint length, guint32 expression)
{
    const char *start = key;
    guint letters = 0;

    for (const char *end = key; *end != '\0';) {
        gunichar c = lac_utf8_take(&end);

        if (c < 0x80 ? !g_ascii_isalpha(c) : !g_unichar_isalpha(c) && !g_unichar_ismark(c)) {
            start = end;
            letters = 0;
            continue;
        }
        if (++letters < length)
            continue;

        guint32 run = lac_interner_add(&counts->texts, start, end - start);
        if (run == LAC_NONE)
            return;
        if (run == counts->counters->len)
            g_array_set_size(counts->counters, run + 1);

        AffixCounters *counters = &g_array_index(counts->counters, AffixCounters, run);
        count_once(&counters->substring, expression);
        if (start == key)
            count_once(&counters->prefix, expression);
        if (*end == '\0')
            count_once(&counters->suffix, expression);
        start = g_utf8_next_char(start);
    }
}

/* Keeps @top sorted, and no longer than LAC_TOP_AFFIXES. */
static void offer(LacOverview *overview, LacTrait trait, const char *text, guint32 count)
{
    GArray *top = overview->traits[trait];
    LacTally tally = {text, count};

    if (count < 2 || (top->len == LAC_TOP_AFFIXES &&
                      commonest_first(&tally, &g_array_index(top, LacTally, top->len - 1)) > 0))
        return;
    add_tally(overview, top, text, count);
    g_array_sort(top, commonest_first);
    g_array_set_size(top, MIN(top->len, LAC_TOP_AFFIXES));
}

static gboolean count_affixes(LacOverview *overview, LacSnapshot *snapshot, guint32 language,
                              LacProgress *progress, GError **error)
{
    g_autoptr(GArray) counters = g_array_new(FALSE, TRUE, sizeof(AffixCounters));
    AffixCounts counts = {LAC_INTERNER_INIT, counters};
    guint32 limit = lac_snapshot_expression_limit(snapshot);
    LacExpression expression;

    for (guint32 id = 0; id < limit; id++) {
        if (id % 4096 == 0 && !lac_progress_report(progress, id, limit, error)) {
            lac_interner_clear(&counts.texts);
            return FALSE;
        }
        if (lac_snapshot_expression(snapshot, id, &expression) && expression.language == language)
            count_runs(&counts, key_of(snapshot, &expression), overview->affix_length, id);
    }
    for (guint32 run = 0; run < counters->len; run++) {
        const char *text = lac_strings_get(&counts.texts.pool.strings, run);
        const AffixCounters *found = &g_array_index(counters, AffixCounters, run);

        offer(overview, LAC_TRAIT_PREFIX, text, found->prefix.count);
        offer(overview, LAC_TRAIT_SUFFIX, text, found->suffix.count);
        offer(overview, LAC_TRAIT_SUBSTRING, text, found->substring.count);
    }
    lac_interner_clear(&counts.texts);
    return TRUE;
}

LacOverview *lac_overview_new(LacSnapshot *snapshot, LacDirection direction, guint affix_length,
                              LacProgress *progress, GError **error)
{
    g_autoptr(LacOverview) overview = g_atomic_rc_box_new0(LacOverview);

    overview->texts = g_string_chunk_new(4096);
    overview->languages = g_array_new(FALSE, FALSE, sizeof(LacTally));
    for (guint trait = 0; trait < LAC_N_TRAITS; trait++)
        overview->traits[trait] = g_array_new(FALSE, FALSE, sizeof(LacTally));

    lac_progress_begin(progress, _("Counting expressions"));
    count_pairs(overview, snapshot, direction);
    if (!lac_progress_check(progress, error))
        return NULL;
    count_letters(overview, snapshot, direction.from);
    overview->affix_length =
        affix_length > 0 ? affix_length : CLAMP((guint)(overview->mean_length / 2), 1, 4);
    if (!count_affixes(overview, snapshot, direction.from, progress, error))
        return NULL;
    return g_steal_pointer(&overview);
}

LacOverview *lac_overview_ref(LacOverview *overview)
{
    return g_atomic_rc_box_acquire(overview);
}

static void overview_clear(gpointer data)
{
    LacOverview *overview = data;

    for (guint trait = 0; trait < LAC_N_TRAITS; trait++)
        g_array_unref(overview->traits[trait]);
    g_array_unref(overview->languages);
    g_string_chunk_free(overview->texts);
}

void lac_overview_unref(LacOverview *overview)
{
    g_atomic_rc_box_release_full(overview, overview_clear);
}

/* Plain terms match keys, in which case and some characters are lost. */
static char *letter_query(const char *text)
{
    gunichar c = g_utf8_get_char(text);

    if (!g_unichar_isgraph(c) || g_unichar_isspace(c) || g_unichar_ismark(c))
        return g_strdup_printf("source:/\\x{%04X}/", c);
    if (c < 0x80 && g_ascii_ispunct(c))
        return g_strdup_printf("source:/\\%s/", text);
    return g_strdup_printf("source:/%s%s/", u_hasBinaryProperty(c, UCHAR_CASED) ? "(?-i)" : "",
                           text);
}

char *lac_trait_query(LacTrait trait, const char *text)
{
    if (trait == LAC_TRAIT_SCRIPT)
        return g_strdup_printf("source:/\\p{sc=%s}/", text);
    if (trait == LAC_TRAIT_LETTER)
        return letter_query(text);
    return g_strconcat(trait == LAC_TRAIT_SUFFIX ? "source:*" : "source:", text,
                       trait == LAC_TRAIT_PREFIX ? "*" : "", NULL);
}

void lac_sorted_spellings(LacSnapshot *snapshot, guint32 language, const char *prefix,
                          LacPool *spellings)
{
    g_auto(LacPool) unsorted = LAC_POOL_INIT;
    g_autoptr(GString) key = g_string_new(NULL);
    LacExpression expression;

    lac_key(lac_snapshot_folding(snapshot, language), prefix, strlen(prefix), key);
    for (guint32 id = 0; id < lac_snapshot_expression_limit(snapshot); id++) {
        if (lac_snapshot_expression(snapshot, id, &expression) && expression.language == language &&
            (key->len == 0 || g_str_has_prefix(key_of(snapshot, &expression), key->str)))
            lac_pool_add(&unsorted, expression.text, expression.length);
    }
    lac_pool_add_sorted(spellings, &unsorted.strings, NULL);
}

void lac_row_spellings(LacSnapshot *snapshot, LacDirection direction, const GArray *rows,
                       LacPool *spellings)
{
    g_auto(LacPool) unsorted = LAC_POOL_INIT;
    LacExpression expression;
    LacPair pair;

    for (guint i = 0; i < rows->len; i++) {
        if (lac_row_read(snapshot, direction, g_array_index(rows, guint32, i), &pair) &&
            lac_snapshot_expression(snapshot, pair.source, &expression))
            lac_pool_add(&unsorted, expression.text, expression.length);
    }
    lac_pool_add_sorted(spellings, &unsorted.strings, NULL);
}

static char *script_label(const char *code)
{
    g_autofree char *locale = g_strconcat("und_", code, NULL);
    const char *user = g_get_language_names()[0];
    UErrorCode status = U_ZERO_ERROR;
    UChar name[128];
    int32_t length = uloc_getDisplayScript(locale, user[0] == 'C' ? "en" : user, name,
                                           (int32_t)G_N_ELEMENTS(name), &status);

    return U_SUCCESS(status) ? g_utf16_to_utf8(name, length, NULL, NULL, NULL) : g_strdup(code);
}

static char *letter_label(const char *text)
{
    gunichar c = g_utf8_get_char(text);

    if (c == ' ')
        return g_strdup("␣");
    if (g_unichar_ismark(c))
        return g_strconcat("◌", text, NULL);
    if (!g_unichar_isgraph(c) || g_unichar_isspace(c))
        return g_strdup_printf("U+%04X", c);
    return g_strdup(text);
}

char *lac_trait_label(LacTrait trait, const char *text)
{
    if (trait == LAC_TRAIT_SCRIPT)
        return script_label(text);
    if (trait == LAC_TRAIT_LETTER)
        return letter_label(text);
    return g_strconcat(trait == LAC_TRAIT_PREFIX ? "" : "-", text,
                       trait == LAC_TRAIT_SUFFIX ? "" : "-", NULL);
}

const char *lac_trait_name(LacTrait trait)
{
    static const char *const names[LAC_N_TRAITS] = {"scripts", "letters", "prefixes", "suffixes",
                                                    "substrings"};

    return names[trait];
}
