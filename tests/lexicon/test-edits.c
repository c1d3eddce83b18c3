#include "lexicon/fields.h"
#include "lexicon/history.h"
#include "lexicon/indexes.h"
#include "support/lexicons.h"
#include "support/support.h"

#include <string.h>

static char *describe(LacLexicon *lexicon)
{
    g_autoptr(LacSnapshot) snapshot = support_snapshot(lexicon);

    return support_describe(snapshot);
}

static void assert_state(LacLexicon *lexicon, const char *expected)
{
    g_autofree char *found = describe(lexicon);

    g_assert_cmpstr(found, ==, expected);
}

static guint n_steps(LacLexicon *lexicon)
{
    g_autoptr(GPtrArray) steps = lac_history_list(lexicon, NULL);

    return steps->len;
}

static void test_model(void)
{
    g_autoptr(LacLexicon) lexicon =
        support_lexicon("en", "pt", " tree \ta\u0301rvore\nLED\tLED\nled\tguiou\trejected\nTree");

    support_remove(lexicon, "tree", "árvore");
    assert_state(lexicon, "2 pairs\n"
                          "language en: 2 keys\n"
                          "language pt: 2 keys\n"
                          "expression 0: 0 tree, key tree of 2, flags 1, 0 pairs, 0\n"
                          "expression 1: 1 árvore, key árvore of 1, flags 1, 0 pairs, 0\n"
                          "expression 2: 0 LED, key led of 2, flags 2, 1 pairs, 0\n"
                          "expression 3: 1 LED, key led of 1, flags 2, 1 pairs, 0\n"
                          "expression 4: 0 led, key led of 2, flags 2, 1 pairs, 0\n"
                          "expression 5: 1 guiou, key guiou of 1, flags 0, 1 pairs, 0\n"
                          "expression 6: 0 Tree, key tree of 2, flags 1, 0 pairs, 0\n"
                          "pair 1: LED|LED|accepted|nan||||\n"
                          "pair 2: led|guiou|rejected|nan||||\n");
}

static void test_refusals(void)
{
    g_autoptr(LacLexicon) lexicon = support_lexicon("en", "pt", "a\tx\nb\tx");
    g_autoptr(LacEdit) edit = support_begin(lexicon, "Nothing");
    g_autofree char *long_text = g_strnfill(LAC_MAX_EXPRESSION_BYTES + 1, 'a');
    const char *bad[] = {"", " \u200b", "a\xff", long_text};

    for (gsize i = 0; i < G_N_ELEMENTS(bad); i++)
        g_assert_cmpuint(lac_edit_add_expression(edit, 0, bad[i], NULL), ==, LAC_NONE);
    g_assert_cmpuint(lac_edit_add_pair(edit, &LAC_PAIR(0, 2), NULL, NULL), ==, LAC_NONE);
    g_assert_false(lac_edit_set_pair(edit, 1, &LAC_PAIR(0, 1), NULL));
    g_assert_cmpuint(lac_edit_add_language(edit, "not a tag", NULL), ==, LAC_NONE);
    g_assert_false(lac_edit_rename_language(edit, 0, "PT", NULL));

    /* Neither of these changes anything, so there is no step. */
    support_stage(edit, "a\tx");
    lac_edit_purge_expression(edit, 1);
    support_commit(edit);
    g_assert_cmpuint(n_steps(lexicon), ==, 1);
}

static void test_fields(void)
{
    g_autoptr(GString) fields = g_string_new(NULL);
    g_autoptr(GString) json = g_string_new(NULL);

    lac_fields_set(fields, "gone", "1");
    lac_fields_add(fields, "domain", "law");
    lac_fields_add(fields,
                   "a\x1f"
                   "b",
                   "\"x\"\x1e");
    lac_fields_add(fields, "domain", "la");
    lac_fields_add(fields, "domain", "law");
    lac_fields_set(fields, "gone", "");
    lac_fields_to_json(json, NULL, fields->str);
    g_assert_cmpstr(json->str, ==, "{\"domain\":\"law; la\",\"a b\":\"\\\"x\\\" \"}");
}

static guint32 random_expression(GRand *random, LacEdit *edit, guint32 language)
{
    g_autofree char *text = support_random_text(random, "aAß辞", 1, 2);

    return lac_edit_add_expression(edit, language, text, NULL);
}

static void random_change(GRand *random, LacEdit *edit)
{
    guint32 n_languages = lac_edit_n_languages(edit);
    guint32 from = g_rand_int(random) % n_languages;
    guint32 to = (from + 1 + g_rand_int(random) % (n_languages - 1)) % n_languages;
    guint32 id = g_rand_int(random) % (lac_snapshot_pair_limit(lac_edit_before(edit)) + 2);
    g_autofree char *note = support_random_text(random, SUPPORT_UNICODE, 0, 2);
    LacPair pair = {random_expression(random, edit, from),
                    random_expression(random, edit, to),
                    g_rand_int(random) % LAC_N_STATUSES,
                    g_rand_boolean(random) ? NAN : 0.5,
                    NULL,
                    note,
                    note};

    switch (g_rand_int(random) % 8) {
    case 0:
        lac_edit_set_pair(edit, id, &pair, NULL);
        break;
    case 1:
        lac_edit_set_frequency(edit, pair.source, id);
        break;
    case 2:
        lac_edit_set_property(edit, from == 0 ? "one" : "other", *note != '\0' ? note : NULL);
        break;
    case 3:
    case 4:
        lac_edit_pair(edit, id, &pair);
        lac_edit_remove_pair(edit, id);
        lac_edit_purge_expression(edit, pair.source);
        lac_edit_purge_expression(edit, pair.target);
        break;
    default:
        g_assert_cmpuint(lac_edit_add_pair(edit, &pair, NULL, NULL), !=, LAC_NONE);
    }
}

/* Recent edits answer as a new base does, and history returns to every earlier state. */
static void test_random_history(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    g_autoptr(LacLexicon) lexicon = support_lexicon("en", "tr", "a\tA");
    g_autoptr(GPtrArray) states = g_ptr_array_new_with_free_func(g_free);

    g_ptr_array_add(states, g_strdup("0 pairs\n"));
    g_ptr_array_add(states, describe(lexicon));
    for (guint round = 0; round < 300; round++) {
        if (round % 7 == 6 && states->len > 2) {
            g_autoptr(LacStep) undone = lac_history_undo(lexicon, NULL, NULL);
            g_assert_cmpint(undone->id, ==, states->len - 1);
            g_ptr_array_set_size(states, (int)states->len - 1);
            assert_state(lexicon, g_ptr_array_index(states, states->len - 1));
        }

        g_autoptr(LacEdit) edit = support_begin(lexicon, "Random");
        if (round == 100)
            lac_edit_add_language(edit, "ja", NULL);
        if (round == 200)
            lac_edit_rename_language(edit, 1, "de", NULL);
        for (gint32 i = g_rand_int_range(random, 1, 6); i > 0; i--)
            random_change(random, edit);
        g_autofree char *mark = g_strdup_printf("%u", round);
        lac_edit_set_property(edit, "round", mark);
        support_commit(edit);
        g_ptr_array_add(states, describe(lexicon));

        g_autoptr(LacSnapshot) fresh =
            lac_history_snapshot_at(lexicon, states->len - 1, NULL, NULL);
        g_autofree char *expected = support_describe(fresh);
        g_assert_cmpstr(g_ptr_array_index(states, states->len - 1), ==, expected);
    }

    for (guint i = 0; i < 30; i++) {
        guint step = i == 0 ? 0 : g_rand_int(random) % states->len;
        g_assert_true(lac_history_go_to(lexicon, step, NULL, NULL));
        assert_state(lexicon, g_ptr_array_index(states, step));
    }
    g_assert_true(lac_history_go_to(lexicon, 0, NULL, NULL));
    for (guint step = 1; step < states->len; step++) {
        g_autoptr(LacStep) redone = lac_history_redo(lexicon, NULL, NULL);
        g_assert_nonnull(redone);
        assert_state(lexicon, g_ptr_array_index(states, step));
    }
    g_assert_null(lac_history_redo(lexicon, NULL, NULL));
    g_assert_false(lac_history_go_to(lexicon, states->len, NULL, NULL));
}

/* A new language calls for a new base, which a lexicon with a file builds from the edit itself. */
static void test_base_of_edit(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(8);
    g_autofree char *path = support_path("l.lacuna");
    g_autoptr(LacLexicon) lexicon = lac_lexicon_create(path, NULL);
    const char *const tags[] = {"tr", "ja", "de", "fr", "el", "he"};

    for (guint step = 1; step <= G_N_ELEMENTS(tags); step++) {
        g_autoptr(LacEdit) edit = support_begin(lexicon, "Random");

        lac_edit_add_language(edit, "en", NULL);
        lac_edit_add_language(edit, tags[step - 1], NULL);
        for (guint i = 0; i < 200; i++)
            random_change(random, edit);
        support_commit(edit);

        g_autoptr(LacSnapshot) from_file = lac_history_snapshot_at(lexicon, step, NULL, NULL);
        g_autofree char *expected = support_describe(from_file);
        assert_state(lexicon, expected);
    }
}

static gpointer list_new(void)
{
    return g_string_new(NULL);
}

static gpointer list_copy(gconstpointer list)
{
    return g_string_new(((const GString *)list)->str);
}

static void list_add(gpointer list, const char *key, gsize length)
{
    g_string_append_printf(list, "%s,", key);
}

static void list_free(gpointer list)
{
    g_string_free(list, TRUE);
}

static void test_online_index(void)
{
    static const LacOnlineKind kind = {list_new, list_copy, list_add, list_free};
    g_autoptr(LacLexicon) lexicon = support_lexicon("en", "pt", "base\tx");
    g_autoptr(LacSnapshot) first = support_snapshot(lexicon);

    support_add(lexicon, "One\tx\nBASE\tx");
    g_autoptr(LacSnapshot) second = support_snapshot(lexicon);
    const GString *early = lac_snapshot_online_index(second, &kind, 0);
    support_add(lexicon, "two\tx");
    g_autoptr(LacSnapshot) third = support_snapshot(lexicon);
    const GString *late = lac_snapshot_online_index(third, &kind, 0);

    g_assert_null(lac_snapshot_online_index(first, &kind, 0));
    g_assert_cmpstr(early->str, ==, "one,");
    g_assert_cmpstr(late->str, ==, "one,two,");
    g_assert_true(lac_snapshot_base(third) == first);
    g_assert_true(lac_snapshot_key_flags(third, 1, 0) & LAC_KEY_EDITED);
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    g_test_add_func("/edits/model", test_model);
    g_test_add_func("/edits/refusals", test_refusals);
    g_test_add_func("/edits/fields", test_fields);
    g_test_add_func("/edits/random-history", test_random_history);
    g_test_add_func("/edits/base-of-edit", test_base_of_edit);
    g_test_add_func("/edits/online-index", test_online_index);
    return g_test_run();
}
