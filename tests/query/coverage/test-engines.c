/* Every engine against the definition, on random lexicons under random edits. */
#include "query/coverage/coverage.h"
#include "support/lexicons.h"
#include "support/support.h"

static const char *const engine_names[] = {"trie", "suffix-tree", "suffix-array", "compact"};

/* Few words, many of them parts of one another, so that entries overlap and nest. */
static const char *const vocabulary[] = {"a",  "b",  "ab", "AB", "Ab", "ba", "abé", "ß",
                                         "ss", "жя", "辞", "書", "7",  "𝔞",  "BA",  "aba"};
static const char *const joints[] = {" ", " ", " ", " ", " ", "-", "’", "'", ", ", "  ", ""};

#define PICK(random, array) (array)[g_rand_int(random) % G_N_ELEMENTS(array)]

static char *random_phrase(GRand *random, int most)
{
    GString *phrase = g_string_new(PICK(random, vocabulary));

    for (int left = g_rand_int_range(random, 0, most); left > 0; left--) {
        g_string_append(phrase, PICK(random, joints));
        g_string_append(phrase, PICK(random, vocabulary));
    }
    return g_string_free(phrase, FALSE);
}

static char *random_rows(GRand *random, guint count)
{
    static const char *const statuses[] = {"accepted", "accepted", "candidate", "rejected",
                                           "forbidden"};
    GString *rows = g_string_new(NULL);

    while (count-- > 0) {
        g_autofree char *source = random_phrase(random, 3), *target = random_phrase(random, 3);

        g_string_append_printf(rows, "%s\t%s\t%s\n", source, target, PICK(random, statuses));
    }
    return g_string_free(rows, FALSE);
}

static void edit_at_random(GRand *random, LacLexicon *lexicon)
{
    g_autofree char *rows = random_rows(random, 4);
    g_autoptr(LacEdit) edit = support_begin(lexicon, "Random");
    guint32 limit = lac_snapshot_pair_limit(lac_edit_before(edit));

    for (guint i = 0; i < 4; i++) {
        guint32 id = g_rand_int(random) % limit;
        LacPair pair;

        if (!lac_snapshot_pair(lac_edit_before(edit), id, &pair) ||
            lac_edit_find_pair(edit, pair.source, pair.target) == LAC_NONE)
            continue;
        pair.status = g_rand_int(random) % LAC_N_STATUSES;
        if (i == 0)
            g_assert_true(lac_edit_set_pair(edit, id, &pair, NULL));
        else
            lac_edit_remove_pair(edit, id);
        if (i == 1)
            lac_edit_purge_expression(edit, pair.source);
    }
    support_stage(edit, rows);
    support_commit(edit);
}

/* The naive answer: every expression is tried at every place. */

typedef struct {
    char *text;
    LacWords words;
    guint8 states[64];
} Naive;

/* Raises the words of each occurrence of @expression to @state, and says whether there was any. */
static gboolean mark(Naive *side, const char *expression, LacWordState state)
{
    g_auto(LacWords) entry = {0};
    const LacWords *text = &side->words;
    gboolean found = FALSE;

    lac_words_split(&entry, LAC_FOLDING_DEFAULT, expression, strlen(expression));
    for (guint32 start = 0, end = entry.key_length; end <= text->key_length; start++, end++) {
        guint64 inside = 0;
        guint flags = 0;

        if (!text->boundaries[start] || !text->boundaries[end] ||
            memcmp(text->key + start, entry.key, entry.key_length) != 0)
            continue;
        for (guint32 i = 0; i < text->n_words; i++) {
            if (text->words[i].key_start >= start && text->words[i].key_end <= end) {
                inside |= (guint64)1 << i;
                flags |= text->words[i].flags;
            }
        }
        if ((flags & LAC_WORD_LOWERCASE) && lac_is_acronym(expression, strlen(expression)))
            continue;
        found = TRUE;
        for (guint32 i = 0; i < text->n_words; i++)
            side->states[i] = inside >> i & 1 ? MIN(side->states[i], state) : side->states[i];
    }
    return found;
}

static void mark_inside(Naive *side, const char *expression)
{
    g_auto(LacWords) entry = {0};

    lac_words_split(&entry, LAC_FOLDING_DEFAULT, expression, strlen(expression));
    for (guint32 i = 0; i < side->words.n_words; i++) {
        const LacWord *word = &side->words.words[i];
        guint32 length = word->key_end - word->key_start;

        for (const LacWord *own = entry.words; own < entry.words + entry.n_words; own++) {
            if (side->states[i] == LAC_STATE_UNKNOWN && length < entry.key_length &&
                own->key_end - own->key_start == length &&
                memcmp(entry.key + own->key_start, side->words.key + word->key_start, length) == 0)
                side->states[i] = LAC_STATE_INSIDE;
        }
    }
}

static void cover_naively(const LacSnapshot *snapshot, Naive sides[2], gboolean bilingual)
{
    LacExpression expression;
    LacPair pair;

    for (Naive *side = sides; side < sides + 2; side++) {
        lac_words_split(&side->words, LAC_FOLDING_DEFAULT, side->text, strlen(side->text));
        for (guint32 i = 0; i < side->words.n_words; i++)
            side->states[i] = side->words.words[i].flags & LAC_WORD_NEUTRAL ? LAC_STATE_NEUTRAL
                                                                            : LAC_STATE_UNKNOWN;
    }
    for (guint32 id = 0; id < lac_snapshot_expression_limit(snapshot); id++) {
        if (lac_snapshot_expression(snapshot, id, &expression) &&
            lac_snapshot_is_known(snapshot, id)) {
            mark(&sides[expression.language], expression.text, LAC_STATE_KNOWN);
            mark_inside(&sides[expression.language], expression.text);
        }
    }
    for (guint32 id = 0; bilingual && id < lac_snapshot_pair_limit(snapshot); id++) {
        if (!lac_snapshot_pair(snapshot, id, &pair) || !lac_status_counts(pair.status))
            continue;

        const char *source = lac_snapshot_text(snapshot, pair.source);
        if (mark(&sides[0], source, LAC_STATE_KNOWN) &&
            mark(&sides[1], lac_snapshot_text(snapshot, pair.target), LAC_STATE_TRANSLATED))
            mark(&sides[0], source, LAC_STATE_TRANSLATED);
    }
}

static void compare_side(const LacCoveredText *text, const Naive *naive, gboolean bilingual)
{
    guint32 n_gaps = 0;
    gboolean in_gap = FALSE;

    for (guint32 i = 0; i < naive->words.n_words; i++) {
        LacWordState state = naive->states[i];
        gboolean goes_on = in_gap && !(naive->words.words[i].flags & LAC_WORD_AFTER_PAUSE);

        /* Stems have no naive form, but they may only take the place of the two weaker states. */
        if (text->states[i] != LAC_STATE_APPROXIMATE ||
            (state != LAC_STATE_INSIDE && state != LAC_STATE_UNKNOWN))
            g_assert_cmpuint(text->states[i], ==, state);
        in_gap = state != LAC_STATE_NEUTRAL &&
                 state != (bilingual ? LAC_STATE_TRANSLATED : LAC_STATE_KNOWN);
        n_gaps += in_gap && !goes_on;
        if (in_gap && !goes_on)
            g_assert_cmpuint(text->gaps[n_gaps - 1].first, ==, i);
        if (n_gaps > 0)
            g_assert_cmpint(i < text->gaps[n_gaps - 1].end_word, ==, in_gap);
    }
    g_assert_cmpuint(text->n_gaps, ==, n_gaps);
}

static void check_links(const LacCoverage *coverage)
{
    guint64 taken[2] = {0};
    guint32 n_links;
    const LacLink *links = lac_coverage_links(coverage, &n_links);

    for (guint32 i = 0; i < 2 * n_links; i++) {
        const LacCoveredText *text = lac_coverage_text(coverage, i % 2);
        const LacSpot *spot = &text->spots[i % 2 ? links[i / 2].target : links[i / 2].source];

        for (guint32 word = spot->first; word < spot->end; word++) {
            g_assert_cmpuint(text->states[word], ==, LAC_STATE_TRANSLATED);
            g_assert_false(taken[i % 2] >> word & 1);
            taken[i % 2] |= (guint64)1 << word;
        }
    }
}

static void check_snapshot(GRand *random, LacSnapshot *snapshot)
{
    LacCoverage *coverages[G_N_ELEMENTS(engine_names)];

    for (guint e = 0; e < G_N_ELEMENTS(coverages); e++)
        coverages[e] = lac_coverage_new(snapshot, SUPPORT_FORWARD,
                                        lac_cover_engine_find(engine_names[e], NULL),
                                        LAC_COVER_HINTS | LAC_COVER_LINKS);
    for (guint round = 0; round < 20; round++) {
        Naive sides[2] = {{random_phrase(random, 20)}, {random_phrase(random, 20)}};
        gboolean bilingual = round % 4 != 0;

        cover_naively(snapshot, sides, bilingual);
        for (guint e = 0; e < G_N_ELEMENTS(coverages); e++) {
            g_assert_true(lac_coverage_run(coverages[e], sides[0].text, strlen(sides[0].text),
                                           bilingual ? sides[1].text : NULL, strlen(sides[1].text),
                                           NULL, NULL));
            for (guint side = 0; side <= (guint)bilingual; side++)
                compare_side(lac_coverage_text(coverages[e], side), &sides[side], bilingual);
            check_links(coverages[e]);
        }
        for (guint side = 0; side < 2; side++) {
            g_free(sides[side].text);
            lac_words_clear(&sides[side].words);
        }
    }
    for (guint e = 0; e < G_N_ELEMENTS(coverages); e++)
        lac_coverage_free(coverages[e]);
}

static void test_random(void)
{
    for (guint32 seed = 1; seed <= 25; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autofree char *rows = random_rows(random, seed * 4);
        g_autoptr(LacLexicon) lexicon = support_lexicon("qaa", "qab", rows);

        for (guint step = 0; step < 6; step++) {
            g_autoptr(LacSnapshot) snapshot = support_snapshot(lexicon);

            check_snapshot(random, snapshot);
            edit_at_random(random, lexicon);
        }
    }
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/coverage/engines/random", test_random);
    return g_test_run();
}
