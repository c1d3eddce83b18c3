#include "base/error.h"
#include "query/corpus/gap-counter.h"
#include "query/corpus/ranking.h"
#include "query/corpus/report.h"
#include "query/corpus/terms.h"
#include "support/lexicons.h"
#include "support/segments.h"
#include "support/support.h"

#define N_SEGMENTS 3000
#define N_WORDS 6
#define N_PAIRS 12

/* A random lexicon and corpus, with answers that are found by searching strings. */

static const char *const vocabulary[2][N_WORDS] = {{"a", "ab", "é", "жя", "añ", "𝔞"},
                                                   {"x", "xy", "ü", "да", "xñ", "𝔟"}};

typedef struct {
    char *pairs[N_PAIRS][2];
    char *segments[N_SEGMENTS][2];
    LacCorpus corpus;
} World;

static char *random_phrase(GRand *random, LacSide side, int most)
{
    GString *phrase = g_string_new(NULL);

    for (int left = g_rand_int_range(random, 1, most + 1); left > 0; left--)
        g_string_append_printf(phrase, "%s%s", vocabulary[side][g_rand_int(random) % N_WORDS],
                               left > 1 ? " " : "");
    return g_string_free(phrase, FALSE);
}

static char *random_rows(GRand *random, char *rows[][2], guint count, int most)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < count; i++) {
        for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++)
            rows[i][side] = random_phrase(random, side, most);
        g_string_append_printf(text, "%s\t%s\n", rows[i][0], rows[i][1]);
    }
    return g_string_free(text, FALSE);
}

static void make_world(World *world, gconstpointer seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(GPOINTER_TO_UINT(seed));
    g_autofree char *pairs = random_rows(random, world->pairs, N_PAIRS, 2);
    g_autofree char *segments = random_rows(random, world->segments, N_SEGMENTS, 6);

    world->corpus = (LacCorpus){support_snapshot_of("en", "pt", pairs), SUPPORT_FORWARD,
                                .segments = support_segments(segments)};
}

static void clear_world(World *world, gconstpointer seed)
{
    for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++) {
        for (guint i = 0; i < N_PAIRS; i++)
            g_free(world->pairs[i][side]);
        for (guint i = 0; i < N_SEGMENTS; i++)
            g_free(world->segments[i][side]);
    }
    lac_snapshot_unref(world->corpus.snapshot);
    lac_segments_free(world->corpus.segments);
}

/* The bytes of @text that lie in @entry as whole words, as bits. */
static guint64 find_entry(const char *text, const char *entry)
{
    gsize length = strlen(entry);
    guint64 bits = 0;

    for (const char *at = text; (at = strstr(at, entry)) != NULL; at++) {
        if ((at == text || at[-1] == ' ') && (at[length] == ' ' || at[length] == '\0'))
            bits |= ((G_GUINT64_CONSTANT(1) << length) - 1) << (at - text);
    }
    return bits;
}

/* Adds the gaps of one side to @counts, if given, and its words and covered words to @words. */
static void naive_cover(const World *world, guint segment, LacSide side, GHashTable *counts,
                        guint words[2])
{
    const char *text = world->segments[segment][side];
    g_autoptr(GString) gap = g_string_new(NULL);
    guint64 covered = 0;

    for (guint i = 0; i < N_PAIRS; i++) {
        if (find_entry(world->segments[segment][!side], world->pairs[i][!side]) != 0)
            covered |= find_entry(text, world->pairs[i][side]);
    }
    for (const char *word = text; *word != '\0';) {
        int length = (int)strcspn(word, " ");
        gboolean is_covered = (covered >> (word - text) & 1) != 0;

        words[0]++;
        words[1] += is_covered;
        if (!is_covered)
            g_string_append_printf(gap, "%s%.*s", gap->len > 0 ? " " : "", length, word);
        word += length + (word[length] != '\0');
        if (counts != NULL && gap->len > 0 && (is_covered || *word == '\0')) {
            guint count = GPOINTER_TO_UINT(g_hash_table_lookup(counts, gap->str));

            g_hash_table_insert(counts, g_strdup(gap->str), GUINT_TO_POINTER(count + 1));
            g_string_truncate(gap, 0);
        }
    }
}

static const LacGap *gap_at(const LacGaps *gaps, guint i)
{
    return &g_array_index(gaps->gaps, LacGap, i);
}

static void check_concordance(const World *world, const LacGap *gap)
{
    g_assert_cmpuint(lac_gap_n_lines(gap), ==, MIN(gap->count, 2));
    for (guint i = 0; i < lac_gap_n_lines(gap); i++) {
        const LacConcordanceLine *line = &g_array_index(gap->concordance, LacConcordanceLine, i);
        const LacExcerpt *excerpt = &line->excerpt;

        g_assert_cmpstr(excerpt->text, ==, world->segments[line->line - 1][gap->side]);
        g_assert_cmpmem(excerpt->text + excerpt->start, excerpt->end - excerpt->start, gap->text,
                        strlen(gap->text));
    }
}

static void test_gaps(World *world, gconstpointer seed)
{
    g_autoptr(GHashTable) counts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(LacGaps) all = lac_corpus_gaps(&world->corpus, (LacGapOptions){0, 2}, NULL, NULL);
    g_autoptr(LacGaps) top = lac_corpus_gaps(&world->corpus, (LacGapOptions){20}, NULL, NULL);
    guint words[2] = {0};

    for (guint i = 0; i < 2 * N_SEGMENTS; i++)
        naive_cover(world, i / 2, i % 2, counts, words);
    g_assert_cmpuint(all->gaps->len, ==, g_hash_table_size(counts));
    g_assert_cmpuint(top->n_distinct, ==, all->gaps->len);
    g_assert_cmpuint(top->gaps->len, ==, 20);
    for (guint i = 0; i < all->gaps->len; i++) {
        const LacGap *gap = gap_at(all, i);

        g_assert_cmpuint(gap->count, ==, GPOINTER_TO_UINT(g_hash_table_lookup(counts, gap->text)));
        g_assert_true(i == 0 || gap->count <= gap_at(all, i - 1)->count);
        g_assert_true(i >= 20 || g_str_equal(gap->text, gap_at(top, i)->text));
        g_assert_cmpfloat_with_epsilon(lac_gaps_curve(all, i), 100.0 * words[1] / words[0], 1e-9);
        words[1] += gap->count * gap->n_words;
        check_concordance(world, gap);
    }
    g_assert_cmpuint(words[1], ==, words[0]);
}

static void test_ranking(World *world, gconstpointer seed)
{
    g_autoptr(GArray) all = lac_corpus_rank(&world->corpus, 0, NULL, NULL, NULL);
    g_autoptr(GArray) top = lac_corpus_rank(&world->corpus, 50, NULL, NULL, NULL);
    double share = 0;

    g_assert_cmpuint(all->len, ==, N_SEGMENTS);
    g_assert_cmpuint(top->len, ==, 50);
    for (guint i = 0; i < all->len; i++) {
        const LacRankedSegment *ranked = &g_array_index(all, LacRankedSegment, i);
        guint words[2] = {0};

        for (LacSide side = LAC_SOURCE; side <= LAC_TARGET; side++)
            naive_cover(world, ranked->line - 1, side, NULL, words);
        g_assert_cmpstr(ranked->target, ==, world->segments[ranked->line - 1][LAC_TARGET]);
        g_assert_cmpuint(ranked->n_counted, ==, words[0]);
        g_assert_cmpuint(ranked->n_covered, ==, words[1]);
        g_assert_cmpfloat((double)words[1] / words[0], >=, share);
        share = (double)words[1] / words[0];
        g_assert_true(i >= 50 || ranked->line == g_array_index(top, LacRankedSegment, i).line);
    }
}

/* Counts that went through the temporary file are those that stayed in memory. */
static void test_spill(World *world, gconstpointer seed)
{
    static const gsize sizes[] = {LAC_GAP_TABLE_BYTES, 20000};
    g_autoptr(GString) record = g_string_new(NULL);
    g_autofree char *expected = NULL;

    for (guint i = 0; i < G_N_ELEMENTS(sizes); i++) {
        g_autoptr(LacGapCounter) counter = lac_gap_counter_new(sizes[i]);
        g_autoptr(GString) listed = g_string_new(NULL);

        for (guint j = 0; j < 2 * N_SEGMENTS; j++) {
            const char *key = world->segments[j / 2][j % 2];
            g_autofree char *text = j % 3 == 0 ? g_strdup(key) : g_ascii_strup(key, -1);

            lac_gap_count_put(g_string_truncate(record, 0),
                              &(LacGapCount){key, text, strlen(key), strlen(text), j % 2, 1, 1});
            g_assert_true(lac_gap_counter_add(record->str, record->len, counter, NULL));
        }

        g_autoptr(LacGaps) gaps =
            lac_gap_counter_finish(counter, &world->corpus, &(LacTally){0}, 300, NULL, NULL);
        g_assert_cmpuint(gaps->n_distinct, >, 2000);
        lac_gaps_shard_heading(listed, &world->corpus, gaps);
        for (guint j = 0; j < gaps->gaps->len; j++)
            lac_gap_to_json(listed, &world->corpus, gap_at(gaps, j));
        if (expected == NULL)
            expected = g_strdup(listed->str);
        else
            g_assert_cmpstr(listed->str, ==, expected);
    }
}

static void put_line(const LacSegment *segment, guint worker, GString *out, gpointer data)
{
    if (segment->line % 700 == 1)
        g_usleep(2000);
    g_string_append_len(out, (const char *)&segment->line, sizeof segment->line);
}

static gboolean expect_lines(const char *results, gsize length, gpointer data, GError **error)
{
    guint64 *last = data;

    for (gsize i = 0; i < length; i += sizeof *last) {
        ++*last;
        g_assert_cmpmem(results + i, sizeof *last, last, sizeof *last);
    }
    return *last < N_SEGMENTS - 1000 || lac_fail(error, LAC_ERROR_LIMIT, "enough");
}

static void test_runner(World *world, gconstpointer seed)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(LacProgress) progress = lac_progress_new(cancellable);
    g_autoptr(GError) error = NULL;
    guint64 last = 0;

    g_assert_false(
        lac_corpus_run(world->corpus.segments, put_line, expect_lines, &last, NULL, &error));
    g_assert_error(error, LAC_ERROR, LAC_ERROR_LIMIT);
    g_assert_cmpuint(last, <, N_SEGMENTS);
    g_clear_error(&error);

    g_cancellable_cancel(cancellable);
    g_assert_null(lac_corpus_gaps(&world->corpus, (LacGapOptions){0}, progress, &error));
    g_assert_error(error, LAC_ERROR, LAC_ERROR_CANCELLED);
}

/* Terminology */

#define TERMS                                                                       \
    "file\tarquivo\nfile\tdocumento\tcandidate\nfile\tficheiro\tforbidden\n"        \
    "file\tfila\trejected\nrow\tficheiro\nhard\tduro\nhard disk\tHD\ndisk\tdisco\n" \
    "LED\tdiodo\nalone\n"

static void note_findings(const LacSegment *segment, const LacTermFinding *findings,
                          guint n_findings, gpointer out)
{
    for (guint i = 0; i < n_findings; i++) {
        const LacStretch *term = &findings[i].places[LAC_SOURCE];

        g_string_append_printf(out, "%c%.*s", findings[i].forbidden ? '!' : '?',
                               (int)(term->byte_end - term->byte_start),
                               segment->source + term->byte_start);
    }
}

static void test_terms(void)
{
    static const struct {
        const char *segment, *findings;
        LacCoverFlags flags;
    } cases[] = {
        {"the file\to arquivo", ""},
        {"the file\to documento", ""},
        {"the File, the file\ta fila", "?File"},
        {"the file\to ficheiro", "!file"},
        {"the file\to arquivo ou ficheiro", "!file"},
        {"file row\tarquivo ficheiro", ""},
        {"a hard disk\tum HD", ""},
        {"a hard disk\tum disco", "?hard?hard disk"},
        {"hard disk or disk\tHD", "?disk"},
        {"led alone\tnada", ""},
        {"LED\tnada", "?LED"},
        {"file\tarquivos\nfile\t ", "?file"},
        {"file\tarquivos", "", LAC_COVER_ACCEPT_APPROXIMATE},
        {"files\tficheiros", "!files", LAC_COVER_ACCEPT_APPROXIMATE},
    };
    g_autoptr(LacSnapshot) snapshot = support_snapshot_of("en", "pt", TERMS);

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LacSegments) segments = support_segments(cases[i].segment);
        g_autoptr(GString) found = g_string_new(NULL);
        LacCorpus corpus = {snapshot, SUPPORT_FORWARD, cases[i].flags, segments};
        LacTermTally tally;

        g_assert_true(lac_corpus_check_terms(&corpus, note_findings, found, &tally, NULL, NULL));
        g_assert_cmpstr(found->str, ==, cases[i].findings);
    }
}

static void test_report(void)
{
    g_autoptr(LacSnapshot) snapshot = support_snapshot_of("en", "pt", TERMS "a \"<i>\" word\tx\n");
    g_autoptr(LacSegments) segments =
        support_segments("<script>x</script> & file word\to ficheiro\nhard\tduro\n");
    g_autoptr(GMarkupParseContext) parser =
        g_markup_parse_context_new(&(GMarkupParser){0}, 0, NULL, NULL);
    g_autofree char *path = support_path("report.html");
    g_autoptr(GError) error = NULL;

    g_assert_true(lac_corpus_report(&(LacCorpus){snapshot, SUPPORT_FORWARD, 0, segments}, "<b>", 0,
                                    path, NULL, NULL, NULL));

    g_autofree char *html = support_read(path);
    g_assert_false(g_regex_match_simple("<script|<i>|<link|src=|href=.[^#]|url\\(", html, 0, 0));
    g_assert_true(g_regex_match_simple(
        "must not be translated.*class=\"unknown\".*class=\"translated\"[^>]*>duro<", html,
        G_REGEX_DOTALL, 0));
    g_markup_parse_context_parse(parser, html, -1, &error);
    g_assert_no_error(error);
    g_assert_true(g_markup_parse_context_end_parse(parser, NULL));
}

static void test_excerpts(void)
{
    g_autoptr(GString) text = g_string_new(NULL);

    for (guint i = 0; i < 200; i++)
        g_string_append(text, i == 100 ? "\n辞" : "書");

    LacExcerpt excerpt = lac_excerpt_cut(text->str, 301, 304);
    g_assert_true(g_regex_match_simple("^…書+ 辞書+…$", excerpt.text, 0, 0));
    g_assert_cmpmem(excerpt.text + excerpt.start, excerpt.end - excerpt.start, "辞", 3);
    g_free(excerpt.text);
}

int main(int argc, char **argv)
{
    g_setenv("LACUNA_THREADS", "3", TRUE);
    support_init(&argc, &argv);
    g_test_add("/corpus/runner", World, GUINT_TO_POINTER(1), make_world, test_runner, clear_world);
    g_test_add("/corpus/gaps", World, GUINT_TO_POINTER(2), make_world, test_gaps, clear_world);
    g_test_add("/corpus/ranking", World, GUINT_TO_POINTER(3), make_world, test_ranking,
               clear_world);
    g_test_add("/corpus/spill", World, GUINT_TO_POINTER(4), make_world, test_spill, clear_world);
    g_test_add_func("/corpus/terms", test_terms);
    g_test_add_func("/corpus/report", test_report);
    g_test_add_func("/corpus/excerpts", test_excerpts);
    return g_test_run();
}
