#include "lexicon/indexes.h"
#include "query/lookup/lookup.h"
#include "query/lookup/syntax.h"
#include "support/lexicons.h"
#include "support/support.h"
#include "text/soundex.h"
#include "text/wildcard.h"

#define BEST(...) ((LacLookupOptions){LAC_LOOKUP_BEST, __VA_ARGS__})
#define ALL BEST(0)
#define FIRST BEST(1)
#define WITHIN(...) ((LacLookupOptions){LAC_LOOKUP_DISTANCE, .edits = __VA_ARGS__})

/* Returns "text:kind" for each match, or "text" without @kinds, parted by "|". */
static char *describe(LacSnapshot *snapshot, LacLookup *lookup, const char *query,
                      LacLookupOptions options, gboolean kinds)
{
    g_autoptr(GArray) matches = g_array_new(FALSE, FALSE, sizeof(LacMatch));
    g_autoptr(GError) error = NULL;
    GString *out = g_string_new(NULL);
    gboolean found = lac_lookup_find(lookup, query, &options, matches, NULL, &error);

    g_assert_no_error(error);
    g_assert_true(found);
    for (guint i = 0; i < matches->len; i++) {
        const LacMatch *match = &g_array_index(matches, LacMatch, i);

        g_string_append_printf(out, "%s%s", i > 0 ? "|" : "",
                               lac_snapshot_text(snapshot, match->expression));
        if (kinds)
            g_string_append_printf(out, ":%s", lac_match_kind_name(match->kind));
    }
    return g_string_free(out, FALSE);
}

static void expect(LacSnapshot *snapshot, const char *query, LacLookupOptions options,
                   const char *expected)
{
    g_autoptr(LacLookup) lookup = lac_lookup_new(snapshot, SUPPORT_FORWARD);
    g_autofree char *found =
        describe(snapshot, lookup, query, options, strchr(expected, ':') != NULL);

    g_assert_cmpstr(found, ==, expected);
}

static void expect_refusal(LacSnapshot *snapshot, const char *query, LacLookupOptions options,
                           LacError code)
{
    g_autoptr(LacLookup) lookup = lac_lookup_new(snapshot, SUPPORT_FORWARD);
    g_autoptr(GArray) matches = g_array_new(FALSE, FALSE, sizeof(LacMatch));
    g_autoptr(GError) error = NULL;

    g_assert_false(lac_lookup_find(lookup, query, &options, matches, NULL, &error));
    g_assert_error(error, LAC_ERROR, (int)code);
}

static void test_kinds(void)
{
    g_autoptr(LacSnapshot) snapshot = support_snapshot_of(
        "en", "pt",
        "tree\tárvore\nsuffix tree\tárvore de sufixos\ntreetop\tcopa\nthree\ttrês\narmor\tarvora\n"
        "physician\tmédico\nfission\tfissão\ncarry\tlevar\nboardroom\tsala\naction\tação\n"
        "wrong\terrado\trejected\nlonely\nto receive sth.\n");

    expect(snapshot, "Tree", BEST(4), "tree:exact|treetop:prefix|three:edits|suffix tree:words");
    expect(snapshot, "arvore", FIRST, "árvore:accents");
    expect(snapshot, "acao", FIRST, "ação:accents");
    expect(snapshot, "arvore de s", FIRST, "árvore de sufixos:prefix");
    expect(snapshot, "tree suffix", FIRST, "suffix tree:words");
    expect(snapshot, "fizishun", FIRST, "physician:sound");
    expect(snapshot, "carrying", FIRST, "carry:inflected");
    expect(snapshot, "bord", ALL, "boardroom:similar");
    expect(snapshot, "recieve", FIRST, "to receive sth.:near-word");
    expect(snapshot, "lonley", FIRST, "lonely:edits");
    expect(snapshot, "wrong", WITHIN(0), "");
    expect(snapshot, "copa", BEST(0, .from_only = TRUE), "");
    expect(snapshot, "pt:tree", FIRST, "três");
    expect(snapshot, "tree", (LacLookupOptions){LAC_LOOKUP_CONTAINING}, "suffix tree");
    expect(snapshot, "treeto", (LacLookupOptions){LAC_LOOKUP_SPELLING, 1}, "treetop:edits");
}

static void test_scripts(void)
{
    g_autoptr(LacSnapshot) german = support_snapshot_of(
        "de", "zh", "Masse\t质量\nMaße\t尺寸\nHaus\t房子\nHausen\t鳇\nÜbergröße\t特大尺寸\n");
    g_autoptr(LacSnapshot) turkish =
        support_snapshot_of("tr", "el", "ılık\tχλιαρός\nilik\tμεδούλι\n");

    expect(german, "MASSE", BEST(2), "Masse:exact|Maße:exact");
    expect(german, "Maße", BEST(2), "Maße|Masse");
    expect(german, "Häusern", FIRST, "Haus:inflected");
    expect(german, "uebergroesse", FIRST, "Übergröße:accents");
    expect(german, "尺寸", ALL, "尺寸:exact|特大尺寸:words");
    expect(turkish, "ILIK", BEST(2), "ılık:exact|ilik:accents");
    expect(turkish, "ΧΛΙΑΡΟΣ", FIRST, "χλιαρός:accents");
}

static void test_frequency(void)
{
    g_autoptr(LacLexicon) lexicon = support_lexicon("en", "pt", "grant\ngrunt\n");

    for (guint round = 0; round < 2; round++) {
        g_autoptr(LacEdit) edit = support_begin(lexicon, "Count");
        const char *commoner = round == 0 ? "grunt" : "grant";

        lac_edit_set_frequency(edit, lac_edit_find_expression(edit, 0, commoner), 100 + round);
        support_commit(edit);

        g_autoptr(LacSnapshot) snapshot = support_snapshot(lexicon);
        expect(snapshot, "grnt", FIRST, commoner);
        expect(snapshot, "grnt", WITHIN(1, .top = 1), commoner);
        expect(snapshot, "gr?nt", FIRST, commoner);
    }
}

static void test_papers(void)
{
    g_autoptr(LacSnapshot) five = support_snapshot_of("en", "pt", "abcc\naccb\nbaca\ncaac\ncbcc\n");
    g_autoptr(LacSnapshot) words = support_snapshot_of(
        "en", "pt", "month\nlemon\nsermon\nfishmonger\nfilibuster\nretired\nred\nact\nHermann\n");
    static const char *const engines[] = {NULL, "permuterm", "kgram", "scan"};

    expect(five, "acc", WITHIN(1), "abcc|accb");
    expect(words, "cat", WITHIN(1), "act");
    expect(words, "cat", WITHIN(1, .metric = LAC_METRIC_LEVENSHTEIN), "");
    expect(words, "herman", (LacLookupOptions){LAC_LOOKUP_SOUNDEX}, "Hermann:sound");
    for (guint i = 0; i < G_N_ELEMENTS(engines); i++) {
        expect(words, "mon*", BEST(.engine = engines[i]), "month:pattern");
        expect(words, "*mon", BEST(.engine = engines[i]), "lemon|sermon");
        expect(words, "se*mon", BEST(.engine = engines[i]), "sermon");
        expect(words, "fi*mo*er", BEST(.engine = engines[i]), "fishmonger");
        expect(words, "red*", BEST(.engine = engines[i]), "red");
    }
}

static void test_combinations(void)
{
    g_autoptr(LacSnapshot) snapshot =
        support_snapshot_of("en", "de",
                            "monday\tMontag\nmonth\tMonat\nmoon\tMond\nnew moon\tNeumond\nmonk\n"
                            "money\tMond\trejected\nlogical AND\tUnd\n");

    expect(snapshot, "mon* AND *day", ALL, "monday|Montag");
    expect(snapshot, "mon* AND NOT *day", BEST(.from_only = TRUE), "monk|month");
    expect(snapshot, "en:mo* AND de:*d", ALL, "moon|Mond");
    expect(snapshot, "de:*tag OR de:*at", BEST(.from_only = TRUE), "monday|month");
    expect(snapshot, "\"moon\"", ALL, "moon|new moon");
    expect(snapshot, "de:\"mond\"", ALL, "Mond");
    expect(snapshot, "/^mo+n(k|th)?$/", ALL, "monk|month|moon");
    expect(snapshot, "NOT mo", ALL, "logical AND|Und");
    expect(snapshot, "logical AND", FIRST, "logical AND:exact");
}

static void test_bad_input(void)
{
    g_autoptr(LacSnapshot) snapshot =
        support_snapshot_of("en", "pt", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!\tb\n");
    g_autoptr(LacSnapshot) empty = support_snapshot_of("en", "pt", "");
    g_autofree char *longest = g_strnfill(LAC_MAX_QUERY_CHARACTERS, 'z');
    g_autofree char *too_long = g_strnfill(LAC_MAX_QUERY_CHARACTERS + 1, 'z');
    g_autofree char *stars = g_strnfill(LAC_MAX_QUERY_CHARACTERS, '*');

    expect(snapshot, "", ALL, "");
    expect(snapshot, " \u00ad ", ALL, "");
    expect(snapshot, "", WITHIN(1), "");
    expect(snapshot, longest, ALL, "");
    expect(snapshot, "*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*a*c", ALL, "");
    expect(snapshot, "*", BEST(.from_only = TRUE),
           "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!");
    expect(snapshot, stars, BEST(.from_only = TRUE),
           "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!");
    expect(empty, "anything", ALL, "");
    expect(empty, "*thing", ALL, "");
    expect(empty, "thing", WITHIN(1), "");
    expect_refusal(snapshot, too_long, ALL, LAC_ERROR_LIMIT);
    expect_refusal(snapshot, "caf\xe9", WITHIN(1), LAC_ERROR_INVALID);
    expect_refusal(snapshot, "/(/", ALL, LAC_ERROR_INVALID);
    expect_refusal(snapshot, "/^(a+)+$/", ALL, LAC_ERROR_LIMIT);
    expect_refusal(snapshot, "a", WITHIN(2, .engine = "hash"), LAC_ERROR_INVALID);
    expect_refusal(snapshot, "a", WITHIN(1, .engine = "kgram"), LAC_ERROR_INVALID);
    expect_refusal(snapshot, "a*", BEST(.engine = "hash"), LAC_ERROR_INVALID);
    expect_refusal(snapshot, "a", BEST(.engine = "none"), LAC_ERROR_INVALID);
}

static void test_long_prefix(void)
{
    g_autofree char *prefix = g_strnfill(300, 'a');
    g_autoptr(GString) rows = g_string_new(NULL);

    for (guint i = 0; i < 5000; i++)
        g_string_append_printf(rows, "%s x %u\tone\n", prefix, i);

    g_autoptr(LacSnapshot) snapshot = support_snapshot_of("en", "pt", rows->str);
    g_autofree char *first = g_strconcat(prefix, " x 0", NULL);
    g_autofree char *last = g_strconcat(prefix, " x 4999", NULL);
    g_autofree char *typo = g_strconcat("b", last, NULL);

    expect(snapshot, prefix, FIRST, first);
    expect(snapshot, "x", FIRST, first);
    expect(snapshot, typo, FIRST, last);
    /* Too many keys start so: without the k-gram index, and then with it. */
    for (guint i = 0; i < 2; i++) {
        expect(snapshot, "/^aaa+ x 4999$/", ALL, last);
        expect(snapshot, "/x 4999$/", ALL, last);
        expect(snapshot, "*x 4999", ALL, last);
    }
    expect(snapshot, typo, WITHIN(2, .top = 1), last);
    expect(snapshot, last, (LacLookupOptions){LAC_LOOKUP_SOUNDEX, 1}, last);

    g_autoptr(LacLookup) lookup = lac_lookup_new(snapshot, SUPPORT_FORWARD);
    g_autoptr(GArray) matches = g_array_new(FALSE, FALSE, sizeof(LacMatch));
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(LacProgress) progress = lac_progress_new(cancellable);
    g_autoptr(GError) error = NULL;

    g_cancellable_cancel(cancellable);
    g_assert_false(lac_lookup_find(lookup, "x", &FIRST, matches, progress, &error));
    g_assert_error(error, LAC_ERROR, LAC_ERROR_CANCELLED);
}

static void expect_marks(LacSnapshot *snapshot, const char *query, const char *expected)
{
    g_autoptr(LacLookup) lookup = lac_lookup_new(snapshot, SUPPORT_FORWARD);
    g_autoptr(GArray) matches = g_array_new(FALSE, FALSE, sizeof(LacMatch));
    g_autoptr(GArray) marks = g_array_new(FALSE, FALSE, sizeof(LacMark));

    g_assert_true(lac_lookup_find(lookup, query, &FIRST, matches, NULL, NULL));
    g_assert_cmpuint(matches->len, ==, 1);

    const LacMatch *match = &g_array_index(matches, LacMatch, 0);
    g_autoptr(GString) text = g_string_new(lac_snapshot_text(snapshot, match->expression));

    lac_match_mark(match, snapshot, query, marks);
    for (guint i = marks->len; i-- > 0;) {
        const LacMark *mark = &g_array_index(marks, LacMark, i);

        g_string_insert_c(text, mark->end, mark->beside_extra ? ')' : ']');
        g_string_insert_c(text, mark->start, mark->beside_extra ? '(' : '[');
    }
    g_assert_cmpstr(text->str, ==, expected);
}

static void test_marks(void)
{
    g_autoptr(LacSnapshot) snapshot =
        support_snapshot_of("de", "en", "Größenwahn\tbig head\nerhalten\tto receive sth.\n");

    expect_marks(snapshot, "grossenwan", "Gr[ö]ßenwa[h]n");
    expect_marks(snapshot, "BIG HAED", "big h[ea]d");
    expect_marks(snapshot, "big headx", "big hea(d)");
    expect_marks(snapshot, "xbig head", "(b)ig head");
    expect_marks(snapshot, "big", "big head");
    expect_marks(snapshot, "recieve", "to rec[ei]ve sth.");
}

/* The same words, once in the base, and once mostly as recent edits over a base with others. */
typedef struct {
    LacSnapshot *snapshots[2];
    LacLookup *lookups[2];
} Twins;

static Twins make_twins(GRand *random, const char *alphabet)
{
    g_autoptr(GString) early = g_string_new(NULL);
    g_autoptr(GString) late = g_string_new(NULL);
    Twins twins;

    for (guint i = 0; i < 400; i++) {
        g_autofree char *source = support_random_text(random, alphabet, 0, 6);
        g_autofree char *target = support_random_text(random, alphabet, 0, 6);

        g_string_append_printf(i % 3 == 0 ? late : early, "a%s\tb%s\n", source, target);
        if (i % 10 == 1)
            g_string_append_printf(late, "a%s\tb%s\trejected\n", source, target);
    }

    g_autoptr(LacLexicon) edited = support_lexicon("en", "de", early->str);
    lac_snapshot_unref(support_snapshot(edited));
    support_add(edited, late->str);
    twins.snapshots[0] = support_snapshot_of("en", "de", g_string_append(early, late->str)->str);
    twins.snapshots[1] = support_snapshot(edited);
    g_assert_true(lac_snapshot_base(twins.snapshots[0]) == twins.snapshots[0]);
    g_assert_cmpuint(lac_snapshot_recent_keys(twins.snapshots[1], 0)->count, >, 0);
    for (guint i = 0; i < 2; i++)
        twins.lookups[i] = lac_lookup_new(twins.snapshots[i], SUPPORT_FORWARD);
    g_assert_true(lac_lookup_prepare(twins.lookups[0], LAC_PREPARE_MANY, FALSE, NULL, NULL));
    return twins;
}

static gboolean belongs(const char *query, const char *text, LacLookupOptions options)
{
    char codes[2][LAC_SOUNDEX_SIZE];
    g_autoptr(GString) key = g_string_new(NULL);

    lac_key(LAC_FOLDING_DEFAULT, text, strlen(text), key);
    if (options.mode == LAC_LOOKUP_BEST)
        return lac_wildcard_match(query, key->str);
    if (options.mode == LAC_LOOKUP_SOUNDEX)
        return lac_soundex(query, codes[0]) && lac_soundex(key->str, codes[1]) &&
               strcmp(codes[0], codes[1]) == 0;
    return lac_distance(options.metric, query, strlen(query), key->str, key->len, options.edits) <=
           options.edits;
}

static void check_listing(const Twins *twins, const char *query, LacLookupOptions options)
{
    g_autoptr(GArray) matches = g_array_new(FALSE, FALSE, sizeof(LacMatch));
    LacSnapshot *snapshot = twins->snapshots[1];
    guint expected = 0;

    g_assert_true(lac_lookup_find(twins->lookups[1], query, &options, matches, NULL, NULL));
    for (guint32 id = 0; id < lac_snapshot_expression_limit(snapshot); id++) {
        const char *text = lac_snapshot_text(snapshot, id);

        expected +=
            *text != '\0' && lac_snapshot_is_known(snapshot, id) && belongs(query, text, options);
    }
    g_assert_cmpuint(matches->len, ==, expected);
    for (guint i = 0; i < matches->len; i++)
        g_assert_true(belongs(
            query, lac_snapshot_text(snapshot, g_array_index(matches, LacMatch, i).expression),
            options));
}

/* The twins agree, and the best few are the first of all. */
static void check_agreement(const Twins *twins, const char *query, LacLookupOptions options)
{
    g_autofree char *all = describe(twins->snapshots[0], twins->lookups[0], query, options, TRUE);
    g_autofree char *same = describe(twins->snapshots[1], twins->lookups[1], query, options, TRUE);

    g_assert_cmpstr(same, ==, all);
    options.top = 3;
    for (guint i = 0; i < 2; i++) {
        g_autofree char *few =
            describe(twins->snapshots[i], twins->lookups[i], query, options, TRUE);

        g_assert_true(g_str_has_prefix(all, few));
        g_assert_cmpint(*few == '\0', ==, *all == '\0');
    }
}

/* Quoted words alone go by an index, and in a combination by a scan. */
static void check_words(const Twins *twins, const char *words)
{
    g_autofree char *alone = g_strdup_printf("\"%s\"", words);
    g_autofree char *twice = g_strdup_printf("%s OR %s", alone, alone);
    g_autofree char *scanned = describe(twins->snapshots[0], twins->lookups[0], twice, ALL, FALSE);

    for (guint i = 0; i < 2; i++) {
        g_autofree char *found =
            describe(twins->snapshots[i], twins->lookups[i], alone, ALL, FALSE);

        g_assert_cmpstr(found, ==, scanned);
    }
}

/* A regular expression with fixed letters goes by the keys, unless an engine is named. */
static void check_regex(const Twins *twins, const char *key, guint round)
{
    static const char *const starts[] = {"/^", "/", "de:/^", "en:/"};
    static const char *const ends[] = {"/", "?/", "$/", "?.*a$/", "?(e|b)*/", "|^bb/", "{0,2}\\b/"};
    g_autofree char *letters = g_utf8_substring(key, 0, MIN(g_utf8_strlen(key, -1), 3 + round % 3));
    g_autofree char *query = g_strconcat(starts[round / 2 % G_N_ELEMENTS(starts)], letters,
                                         ends[round % G_N_ELEMENTS(ends)], NULL);
    gboolean from_only = round % 5 == 0;
    g_autofree char *scanned = describe(twins->snapshots[0], twins->lookups[0], query,
                                        BEST(0, from_only, .engine = "scan"), TRUE);

    for (guint i = 0; i < 2; i++) {
        g_autofree char *found =
            describe(twins->snapshots[i], twins->lookups[i], query, BEST(0, from_only), TRUE);

        g_assert_cmpstr(found, ==, scanned);
    }
}

static void test_random(gconstpointer alphabet)
{
    const LacLookupOptions listings[] = {WITHIN(0),
                                         WITHIN(1),
                                         WITHIN(2),
                                         WITHIN(3, .metric = LAC_METRIC_LEVENSHTEIN),
                                         WITHIN(4),
                                         WITHIN(1, .engine = "bwt"),
                                         WITHIN(1, .engine = "las-vegas"),
                                         WITHIN(2, .engine = "trie"),
                                         {LAC_LOOKUP_SOUNDEX}};
    const LacLookupOptions patterns[] = {ALL, BEST(.engine = "kgram"), BEST(.engine = "permuterm")};
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    Twins twins = make_twins(random, alphabet);

    for (guint round = 0; round < 180; round++) {
        g_autofree char *middle = support_random_text(random, alphabet, 0, round % 8);
        g_autofree char *query = g_strdup_printf("%c%sa", "ab"[round % 2], middle);
        g_autoptr(GString) key = g_string_new(NULL);

        lac_key(LAC_FOLDING_DEFAULT, query, strlen(query), key);
        check_words(&twins, key->str + round % 2);
        check_regex(&twins, key->str, round);
        check_agreement(&twins, key->str, ALL);
        check_agreement(&twins, key->str, listings[round % G_N_ELEMENTS(listings)]);
        check_listing(&twins, key->str, listings[round % G_N_ELEMENTS(listings)]);
        key->str[round % 5 < 2 ? 0 : key->len - 1] = round % 7 == 0 ? '?' : '*';
        check_agreement(&twins, key->str, patterns[round % G_N_ELEMENTS(patterns)]);
        check_listing(&twins, key->str, patterns[round % G_N_ELEMENTS(patterns)]);
    }
    for (guint i = 0; i < 2; i++) {
        lac_lookup_free(twins.lookups[i]);
        lac_snapshot_unref(twins.snapshots[i]);
    }
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/lookup/kinds", test_kinds);
    g_test_add_func("/lookup/scripts", test_scripts);
    g_test_add_func("/lookup/frequency", test_frequency);
    g_test_add_func("/lookup/papers", test_papers);
    g_test_add_func("/lookup/combinations", test_combinations);
    g_test_add_func("/lookup/bad-input", test_bad_input);
    g_test_add_func("/lookup/long-prefix", test_long_prefix);
    g_test_add_func("/lookup/marks", test_marks);
    g_test_add_data_func("/lookup/random/latin", "aeésthn -", test_random);
    g_test_add_data_func("/lookup/random/unicode", SUPPORT_UNICODE, test_random);
    return g_test_run();
}
