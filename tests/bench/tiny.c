/* Made-up stand-ins for the data sets: the same shapes, a few hundred lines each. */
#include "harness.h"

#include <string.h>

#define N_WORDS 300
#define N_LINES 600

typedef struct {
    GRand *random;
    const char *folder;
    GPtrArray *german, *english, *chinese; /* word i translates word i */
} Maker;

static GPtrArray *make_words(GRand *random, const char *syllables)
{
    g_auto(GStrv) parts = g_strsplit(syllables, " ", -1);
    GPtrArray *words = g_ptr_array_new_with_free_func(g_free);
    guint n_parts = g_strv_length(parts);

    while (words->len < N_WORDS) {
        g_autoptr(GString) word = g_string_new(NULL);
        for (gint32 left = g_rand_int_range(random, 2, 5); left > 0; left--)
            g_string_append(word, parts[g_rand_int(random) % n_parts]);
        if (!g_ptr_array_find_with_equal_func(words, word->str, g_str_equal, NULL))
            g_ptr_array_add(words, g_strdup(word->str));
    }
    return words;
}

static void save(const Maker *maker, const char *name, const GString *text)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *path = g_build_filename(maker->folder, name, NULL);

    g_file_set_contents_full(path, text->str, (gssize)text->len, G_FILE_SET_CONTENTS_NONE, 0600,
                             &error);
    bench_check(error);
}

/* Appends lines of @min to @max words, each after its German twin if @bilingual. */
static GString *phrases(const Maker *maker, GString *text, gboolean bilingual, int min, int max)
{
    for (guint line = 0; line < N_LINES; line++) {
        g_autoptr(GString) english = g_string_new(NULL);
        for (gint32 left = g_rand_int_range(maker->random, min, max + 1); left > 0; left--) {
            guint word = g_rand_int(maker->random) % N_WORDS;
            if (bilingual)
                g_string_append_printf(text, "%s%c", (char *)maker->german->pdata[word],
                                       left > 1 ? ' ' : '\t');
            g_string_append_printf(english, "%s%c", (char *)maker->english->pdata[word],
                                   left > 1 ? ' ' : '\n');
        }
        g_string_append(text, english->str);
    }
    return text;
}

static int compare_words(gconstpointer one, gconstpointer other)
{
    return strcmp(*(const char *const *)one, *(const char *const *)other);
}

static void save_words(const Maker *maker, const char *name, GPtrArray *words)
{
    g_autoptr(GString) text = g_string_new(NULL);

    g_ptr_array_sort(words, compare_words);
    for (guint i = 0; i < words->len; i++)
        g_string_append_printf(text, "%s\n", (char *)words->pdata[i]);
    save(maker, name, text);
}

void bench_write_tiny_datasets(const char *folder)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(GPtrArray) german = make_words(random, "schutz gesetz haus wör ter buch ung ver bau");
    g_autoptr(GPtrArray) english = make_words(random, "in ter con tion law book re ing house");
    g_autoptr(GPtrArray) chinese = make_words(random, "中 国 词 典 语 言 翻 译 树");
    g_autoptr(GString) text = g_string_new("Haus\thouse\nWörterbuch\tdictionary\n");
    Maker maker = {random, folder, german, english, chinese};

    g_mkdir_with_parents(folder, 0700);
    for (guint i = 0; i < N_WORDS; i++)
        g_string_append_printf(text, "%s\t%s\n", (char *)german->pdata[i],
                               (char *)english->pdata[i]);
    save(&maker, "de-en.tsv", phrases(&maker, text, TRUE, 2, 4));
    save(&maker, "de-en-200k.tsv", text);
    save(&maker, "de-en-sentences.tsv", phrases(&maker, g_string_truncate(text, 0), TRUE, 4, 9));
    save(&maker, "bible-verses.txt", phrases(&maker, g_string_truncate(text, 0), FALSE, 5, 12));
    save(&maker, "bible-bigrams.txt", phrases(&maker, g_string_truncate(text, 0), FALSE, 2, 2));

    g_string_truncate(text, 0);
    for (guint i = 0; i < N_WORDS; i++) {
        const char *word = english->pdata[i];
        g_string_append_printf(text, "%c%s%s\t%s\n", word[0], i % 2 ? "x" : "", word + 2, word);
    }
    save(&maker, "typos-en.tsv", text);
    save_words(&maker, "words-en.txt", english);
    save_words(&maker, "words-zh.txt", chinese);
}
