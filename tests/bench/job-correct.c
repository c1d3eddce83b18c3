/* "Did you mean" on phrases of real sentences, with only the large dictionary to go by. */
#include "bench.h"

#include "query/lookup/correct.h"

#define PHRASE_WORDS 4

typedef enum {
    HARM_NONE,
    HARM_SWAP, /* of two letters in the middle of the longest word */
    HARM_RUN_TOGETHER,
    HARM_PART, /* the longest word */
    N_HARMS
} Harm;

static char *harm_phrase(char **words, Harm harm)
{
    GString *phrase = g_string_new(NULL);
    gsize longest = 0;
    gsize middle = 0;
    gsize second_space = strlen(words[0]) + 1 + strlen(words[1]);

    for (guint i = 0; i < PHRASE_WORDS; i++) {
        g_string_append(phrase, i > 0 ? " " : "");
        if (strlen(words[i]) > longest) {
            longest = strlen(words[i]);
            middle = phrase->len + longest / 2;
        }
        g_string_append(phrase, words[i]);
    }
    if (harm == HARM_SWAP) {
        char letter = phrase->str[middle];

        g_string_insert_c(g_string_erase(phrase, middle, 1), middle - 1, letter);
    } else if (harm == HARM_RUN_TOGETHER) {
        g_string_erase(phrase, second_space, 1);
    } else if (harm == HARM_PART) {
        g_string_insert_c(phrase, middle, ' ');
    }
    return g_string_free(phrase, FALSE);
}

/* Whether the corrector arrives at the phrase from its harmed form. */
static gboolean restores(LacCorrector *corrector, char **words, Harm harm)
{
    g_autofree char *right = harm_phrase(words, HARM_NONE);
    g_autofree char *typed = harm_phrase(words, harm);
    g_autofree char *correction = NULL;
    g_autoptr(GError) error = NULL;

    if (!lac_corrector_correct(corrector, typed, &correction, NULL, &error))
        bench_check(error);
    return g_ascii_strcasecmp(correction != NULL ? correction : typed, right) == 0;
}

static void run(void)
{
    static const char *const titles[N_HARMS] = {
        "right phrases left alone", "two letters swapped: mended", "two words run together: mended",
        "a word parted: mended"};
    g_autoptr(LacSnapshot) snapshot = bench_snapshot(bench_dataset("de-en.tsv"), "de", "en");
    g_autoptr(LacCorrector) corrector = lac_corrector_new(snapshot, (LacDirection){0, 1}, FALSE);
    g_autoptr(GRegex) phrase =
        g_regex_new("\t(?:.*? )?([a-z]{2,}(?: [a-z]{2,}){3})(?: |$)", 0, 0, NULL);
    g_auto(LacPool) lines = LAC_POOL_INIT;
    double restored[N_HARMS] = {0};
    guint count = 0;

    bench_read_lines(bench_dataset("de-en-sentences.tsv"), &lines);
    for (guint32 i = 0; i < lines.strings.count; i++) {
        g_autoptr(GMatchInfo) match = NULL;

        if (!g_regex_match(phrase, lac_strings_get(&lines.strings, i), 0, &match))
            continue;

        g_autofree char *text = g_match_info_fetch(match, 1);
        g_auto(GStrv) words = g_strsplit(text, " ", -1);
        for (Harm harm = 0; harm < N_HARMS; harm++)
            restored[harm] += restores(corrector, words, harm);
        count++;
    }
    for (Harm harm = 0; harm < N_HARMS && count > 0; harm++) {
        g_autofree char *title = g_strdup_printf("%s (of %u)", titles[harm], count);

        bench_report((BenchRow){title, BENCH_SHARE, BENCH_VALUE(restored[harm] / count)});
    }
}

const BenchJob bench_job_correct = {
    "correct", "how often \"did you mean\" mends a phrase, and leaves a right one alone", run};
