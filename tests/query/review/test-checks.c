#include "lexicon/history.h"
#include "query/review/candidates.h"
#include "query/review/checks.h"
#include "support/lexicons.h"
#include "support/support.h"

/* Sound pairs, from which the checks learn what the two languages look like. */
static LacLexicon *lexicon_with(const char *rows)
{
    g_autofree char *sample =
        support_read(g_test_get_filename(G_TEST_DIST, "..", "data", "sample", "en-pt.tsv", NULL));
    g_auto(GStrv) lines = g_strsplit(sample, "\n", -1);
    g_autoptr(GString) all = g_string_new(NULL);

    for (char **line = lines + 1; **line != '\0'; line++) {
        g_auto(GStrv) cells = g_strsplit(*line, "\t", 3);
        g_string_append_printf(all, "%s\t%s\n", cells[0], cells[1]);
    }
    g_string_append(all, rows);
    return support_lexicon("en", "pt", all->str);
}

static LacFindings *check(LacLexicon *lexicon)
{
    g_autoptr(LacSnapshot) snapshot = support_snapshot(lexicon);
    LacFindings *findings =
        lac_findings_new(snapshot, SUPPORT_FORWARD, lac_checks_enabled(snapshot), NULL, NULL, NULL);

    g_assert_nonnull(findings);
    return findings;
}

static const LacFinding *find(const LacFindings *findings, LacCheck check, const char *source)
{
    const GArray *found = findings->of_check[check];
    const char *texts[2];

    for (guint i = 0; i < found->len; i++) {
        lac_finding_texts(findings, &g_array_index(found, LacFinding, i), texts);
        if (g_str_equal(texts[0], source))
            return &g_array_index(found, LacFinding, i);
    }
    return NULL;
}

static void settle(LacLexicon *lexicon, const LacFindings *findings, const LacFinding *finding,
                   gboolean dismiss)
{
    g_autoptr(LacEdit) edit = support_begin(lexicon, "Settle");
    g_autoptr(GArray) chosen = g_array_new(FALSE, FALSE, sizeof(LacFinding));

    g_array_append_val(chosen, *finding);
    g_assert_true(lac_findings_settle(findings, chosen, dismiss, edit, NULL, NULL));
    support_commit(edit);
}

static void undo(LacLexicon *lexicon)
{
    g_autoptr(LacStep) step = lac_history_undo(lexicon, NULL, NULL);

    g_assert_nonnull(step);
}

static gboolean has(LacLexicon *lexicon, const char *source, const char *target)
{
    g_autoptr(LacSnapshot) snapshot = support_snapshot(lexicon);

    return lac_snapshot_find_pair(snapshot, lac_snapshot_find_expression(snapshot, 0, source),
                                  lac_snapshot_find_expression(snapshot, 1, target)) != LAC_NONE;
}

typedef struct {
    LacCheck check;
    const char *rows;
    const char *source;
    const char *proposal;
} Case;

static const Case cases[] = {
    {LAC_CHECK_MOJIBAKE, "oak\tcarvÃ¡lho", "oak", "Change to “oak – carválho”"},
    {LAC_CHECK_ENTITIES, "R&amp;D\tP&amp;D", "R&amp;D", "Change to “R&D – P&D”"},
    {LAC_CHECK_TAGS, "<b>oak</b>\tcarvalho", "<b>oak</b>", "Change to “oak – carvalho”"},
    {LAC_CHECK_INVISIBLE, "oak\tcar\u200bvalho", "oak", "Change to “oak – carvalho”"},
    {LAC_CHECK_SPACES, "cork  oak\tsobreiro", "cork  oak", "Change to “cork oak – sobreiro”"},
    {LAC_CHECK_DUPLICATE, "cork oak\tsobreiro\ncork  oak\tsobreiro", "cork  oak",
     "Merge into “cork oak – sobreiro”"},
    {LAC_CHECK_CONFLICT, "oak\tcarvalho\nOak\tCarvalho\tforbidden", "oak", NULL},
    {LAC_CHECK_SWAPPED, "atualização da configuração\twith the network settings",
     "atualização da configuração", "Swap the sides"},
    {LAC_CHECK_MIXED_SCRIPT, "оak\tcarvalho", "оak", "Change to “oak”"},
    {LAC_CHECK_WRONG_LANGUAGE, "backup settings\twork with the keyboard shortcut",
     "backup settings", "Reject the pair"},
    {LAC_CHECK_PLACEHOLDERS, "%s of %d oaks\t%s de carvalhos", "%s of %d oaks", NULL},
    {LAC_CHECK_NUMBERS, "12 oaks\t21 carvalhos", "12 oaks", NULL},
    {LAC_CHECK_BRACKETS, "oak (wood\tcarvalho", "oak (wood", NULL},
    {LAC_CHECK_SEVERAL, "oak\tcarvalho; roble", "oak", "Split into “carvalho | roble”"},
    {LAC_CHECK_LENGTH, "oak\tquando chegarmos falaremos melhor sobre tudo isso", "oak",
     "Reject the pair"},
    {LAC_CHECK_SUSPECT, "file keyboard\tmemória tela", "file keyboard", "Reject the pair"},
    {LAC_CHECK_CASE, "oak\tcarvalho\nOak\tcarvalho", "Oak", "Merge into “oak – carvalho”"},
    {LAC_CHECK_ACCENTS, "naïve\tingênuo\nnaive\tingênuo", "naive", "Merge into “naïve – ingênuo”"},
    {LAC_CHECK_HYPHENS, "cork oak\tsobreiro\ncork-oak\tsobreiro", "cork-oak",
     "Merge into “cork oak – sobreiro”"},
    {LAC_CHECK_ONE_EDIT, "chestnut\tcastanha\nchestnat\tcastanha", "chestnat",
     "Merge into “chestnut – castanha”"},
    {LAC_CHECK_IDENTICAL, "chestnut\tchestnut", "chestnut", "Reject the pair"},
    {LAC_CHECK_REDUNDANT, "old\tvelho\noak\tcarvalho\nold oak\tcarvalho velho", "old oak",
     "Remove the pair"},
    {LAC_CHECK_UNPAIRED, "oak", "oak", "Remove the expression"},
};

G_STATIC_ASSERT(G_N_ELEMENTS(cases) == LAC_N_CHECKS);

static void test_check(gconstpointer data)
{
    const Case *given = data;
    g_autoptr(LacLexicon) lexicon = lexicon_with(given->rows);
    g_autoptr(LacFindings) findings = check(lexicon);
    const LacFinding *finding = find(findings, given->check, given->source);

    g_assert_nonnull(finding);

    g_autofree char *proposal = lac_finding_proposal(findings, finding);
    g_assert_cmpstr(proposal, ==, given->proposal);
    g_assert_cmpint(lac_check_has_fix(given->check), ==, proposal != NULL);

    /* Fixed or dismissed, it is gone: at once, and when the checks run again. */
    for (guint dismiss = proposal == NULL; dismiss < 2; dismiss++) {
        settle(lexicon, findings, finding, dismiss);

        g_autoptr(LacSnapshot) now = support_snapshot(lexicon);
        g_autoptr(LacFindings) left = lac_findings_in(findings, now);
        g_autoptr(LacFindings) again = check(lexicon);
        g_assert_null(find(left, given->check, given->source));
        g_assert_null(find(again, given->check, given->source));
        undo(lexicon);

        g_autoptr(LacFindings) undone = check(lexicon);
        g_assert_nonnull(find(undone, given->check, given->source));
    }
}

static void test_no_false_alarms(void)
{
    g_autoptr(LacLexicon) plain = lexicon_with("");
    g_autoptr(LacLexicon) tricky = lexicon_with("1,000 km\t1.000 km\n"
                                                "%1$s of %2$d\t%2$d de %1$s\n"
                                                "km/h\tquilômetros por hora\n"
                                                "died of / from hunger\tfaminto\n"
                                                "in short, …\tenfim …\n"
                                                "yes, please\tsim, por favor\n"
                                                "XML\tXML\n"
                                                "α-helix\thélice alfa\n"
                                                "oak  tree\toak tree\trejected\n");
    g_autoptr(LacFindings) before = check(plain);
    g_autoptr(LacFindings) after = check(tricky);

    g_assert_cmpuint(lac_findings_count(before, LAC_SAFE_CHECKS), ==, 0);
    for (guint i = 0; i < LAC_N_CHECKS; i++) {
        if (after->of_check[i]->len != before->of_check[i]->len)
            g_error("“%s” cried wolf", lac_check_name(i));
    }
}

static guint clean(LacLexicon *lexicon)
{
    g_autoptr(LacEdit) edit = support_begin(lexicon, "Clean");
    g_autoptr(LacFindings) fixes = lac_clean(edit, SUPPORT_FORWARD, NULL, NULL);

    support_commit(edit);
    return lac_findings_count(fixes, LAC_SAFE_CHECKS);
}

static void test_clean(void)
{
    g_autoptr(LacLexicon) lexicon =
        support_lexicon("de", "en",
                        "Maße\tmeasures\nMasse\tmeasures\npolnisch\tPolish\npolnisch\tpolish\n"
                        "BÃ¤ume\ttrees\nBäume\ttrees\n<b>Bäume</b>\ttrees\tcandidate\n"
                        "ein  Haus\ta house\nein Haus\ta house\tforbidden\n");
    g_autoptr(LacSnapshot) before = support_snapshot(lexicon);

    g_assert_cmpuint(clean(lexicon), ==, 4);
    g_assert_cmpuint(clean(lexicon), ==, 0);

    g_autoptr(LacSnapshot) after = support_snapshot(lexicon);
    g_assert_cmpuint(lac_snapshot_n_pairs(after), ==, 7);
    g_assert_true(has(lexicon, "Maße", "measures") && has(lexicon, "Masse", "measures"));
    g_assert_true(has(lexicon, "polnisch", "Polish") && has(lexicon, "polnisch", "polish"));
    g_assert_true(has(lexicon, "Bäume", "trees") && has(lexicon, "ein  Haus", "a house"));
    g_assert_cmpuint(lac_snapshot_find_expression(after, 0, "BÃ¤ume"), ==, LAC_NONE);

    undo(lexicon);

    g_autoptr(LacSnapshot) undone = support_snapshot(lexicon);
    g_autofree char *expected = support_describe(before);
    g_autofree char *found = support_describe(undone);
    g_assert_cmpstr(found, ==, expected);
}

static void test_clean_random(void)
{
    static const char *const pieces[] = {"a",     "b", " ",  "  ", "<b>",
                                         "&amp;", "&", "Ã¡", "á",  "\u200b"};
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    g_autoptr(GString) rows = g_string_new(NULL);

    for (guint i = 0; i < 1200; i++) {
        g_string_append_printf(rows, "x%s%sx\t", pieces[g_rand_int(random) % G_N_ELEMENTS(pieces)],
                               pieces[g_rand_int(random) % G_N_ELEMENTS(pieces)]);
        g_string_append_printf(rows, "y%sy\t", pieces[g_rand_int(random) % G_N_ELEMENTS(pieces)]);
        g_string_append_printf(rows, "%s\n", lac_status_name(g_rand_int(random) % LAC_N_STATUSES));
    }

    g_autoptr(LacLexicon) lexicon = support_lexicon("en", "pt", rows->str);
    g_autoptr(LacFindings) preview = check(lexicon);
    g_assert_cmpuint(lac_findings_count(preview, LAC_SAFE_CHECKS), >, 100);
    g_assert_cmpuint(clean(lexicon), ==, lac_findings_count(preview, LAC_SAFE_CHECKS));
    g_assert_cmpuint(clean(lexicon), ==, 0);
}

static void test_switch_off(void)
{
    g_autoptr(LacLexicon) lexicon = support_lexicon("en", "pt", "<b>cork  oak</b>\tsobreiro");
    g_autoptr(LacEdit) edit = support_begin(lexicon, "Switch");

    lac_checks_switch(edit, LAC_CHECK_BIT(LAC_CHECK_TAGS), FALSE);
    support_commit(edit);
    g_assert_cmpuint(clean(lexicon), ==, 1);
    g_assert_true(has(lexicon, "<b>cork oak</b>", "sobreiro"));
}

static double confidence_of(LacLexicon *lexicon, const char *source, const char *target,
                            gboolean learned)
{
    g_autoptr(LacSnapshot) snapshot = support_snapshot(lexicon);
    g_autoptr(LacConfidences) confidences =
        lac_confidences_for(snapshot, SUPPORT_FORWARD, NULL, NULL);

    g_assert_cmpint(confidences->learned, ==, learned);
    return lac_confidence(
        confidences,
        lac_snapshot_find_pair(snapshot, lac_snapshot_find_expression(snapshot, 0, source),
                               lac_snapshot_find_expression(snapshot, 1, target)));
}

static void test_confidence(void)
{
    g_autoptr(LacLexicon) lexicon = lexicon_with("keyboard file\tarquivo de teclado\tcandidate\n"
                                                 "file keyboard\tmemória da tela\tcandidate\n");

    double right = confidence_of(lexicon, "keyboard file", "arquivo de teclado", FALSE);
    double wrong = confidence_of(lexicon, "file keyboard", "memória da tela", FALSE);

    g_assert_cmpfloat(right, >, 0.8);
    g_assert_cmpfloat(right - wrong, >, 0.3);
}

/* This user rejects whatever was left untranslated, which by itself looks like a good cognate. */
static void test_learning(void)
{
    g_autoptr(LacLexicon) lexicon = lexicon_with("zeppelin\tzeppelin\tcandidate\n");
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    g_autoptr(GString) rows = g_string_new(NULL);

    g_assert_cmpfloat(confidence_of(lexicon, "zeppelin", "zeppelin", FALSE), >, 0.8);
    for (guint i = 0; i < 30; i++) {
        g_autofree char *word = support_random_text(random, "aeioulmnprst", 6, 9);
        g_string_append_printf(rows, "%s\t%s\trejected\n", word, word);
    }
    support_add(lexicon, rows->str);
    g_assert_cmpfloat(confidence_of(lexicon, "zeppelin", "zeppelin", TRUE), <, 0.4);
}

static void test_evidence_ages(void)
{
    g_autoptr(LacLexicon) lexicon =
        support_lexicon("en", "pt", "oak\tcarvalho\tcandidate\nelm\tolmo\tcandidate");
    g_autoptr(LacSnapshot) first = support_snapshot(lexicon);
    g_autoptr(LacEvidence) evidence = lac_evidence_gather(first, SUPPORT_FORWARD, NULL, NULL);

    support_add(lexicon, "oak\tcarvalho\taccepted");

    g_autoptr(LacSnapshot) decided = support_snapshot(lexicon);
    g_autoptr(LacConfidences) confidences = lac_confidences_new(evidence, decided);
    g_autoptr(GArray) candidates = lac_candidates_list(decided, confidences);
    g_assert_true(lac_evidence_is_complete(evidence, decided, SUPPORT_FORWARD));
    g_assert_cmpuint(candidates->len, ==, 1);

    support_add(lexicon, "ash\tfreixo");

    g_autoptr(LacSnapshot) grown = support_snapshot(lexicon);
    g_assert_false(lac_evidence_is_complete(evidence, grown, SUPPORT_FORWARD));
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/checks/", lac_check_name(cases[i].check), NULL);
        g_test_add_data_func(path, &cases[i], test_check);
    }
    g_test_add_func("/checks/no-false-alarms", test_no_false_alarms);
    g_test_add_func("/clean/only-safe", test_clean);
    g_test_add_func("/clean/random", test_clean_random);
    g_test_add_func("/clean/switch-off", test_switch_off);
    g_test_add_func("/confidence/built-in", test_confidence);
    g_test_add_func("/confidence/learning", test_learning);
    g_test_add_func("/confidence/evidence-ages", test_evidence_ages);
    return g_test_run();
}
