#include "generate.h"

#include "bench.h"

#include <stdio.h>
#include <string.h>

#define CONSONANTS "bcdfghklmnprstvwz"
#define SHORT_WORD 3
#define PAIRS_PER_SENTENCE 5
#define N_UNKNOWN_WORDS 50000

static FILE *create(const char *path)
{
    FILE *file = fopen(path, "w");

    if (file == NULL)
        bench_fail("cannot write %s", path);
    fputs("de\ten\n", file);
    return file;
}

static void finish(FILE *file, const char *path)
{
    if (ferror(file) || fclose(file) != 0)
        bench_fail("cannot write %s", path);
}

static void encipher(char *line, guint copy)
{
    const guint count = strlen(CONSONANTS);

    for (char *word = line; *word != '\0'; word += *word != '\0') {
        gsize length = strcspn(word, " \t");
        for (gsize i = 0; length > SHORT_WORD && i < length; i++) {
            const char *place = strchr(CONSONANTS, g_ascii_tolower(word[i]));
            if (place == NULL)
                continue;

            char letter = CONSONANTS[(place - CONSONANTS + copy) % count];
            word[i] = g_ascii_isupper(word[i]) ? g_ascii_toupper(letter) : letter;
        }
        word += length;
    }
}

void bench_generate_pairs(const char *path, guint64 count)
{
    g_auto(LacPool) lines = LAC_POOL_INIT;
    g_autoptr(GString) line = g_string_new(NULL);
    FILE *file = create(path);

    bench_read_lines(bench_dataset("de-en.tsv"), &lines);
    for (guint64 i = 0; i < count; i++) {
        g_string_assign(line, lac_strings_get(&lines.strings, i % lines.strings.count));
        encipher(line->str, i / lines.strings.count);
        fprintf(file, "%s\n", line->str);
    }
    finish(file, path);
}

void bench_generate_corpus(const char *path, const char *pairs, guint64 bytes)
{
    g_auto(LacPool) lines = LAC_POOL_INIT;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(GString) source = g_string_new(NULL);
    g_autoptr(GString) target = g_string_new(NULL);
    FILE *file = create(path);

    bench_read_lines(pairs, &lines);
    for (guint64 written = 0; written < bytes; written += source->len + target->len + 2) {
        g_string_truncate(source, 0);
        g_string_truncate(target, 0);
        for (guint i = 0; i < PAIRS_PER_SENTENCE; i++) {
            const char *line =
                lac_strings_get(&lines.strings, 1 + g_rand_int(random) % (lines.strings.count - 1));
            const char *tab = strchr(line, '\t');
            g_string_append_c(g_string_append_len(source, line, tab - line), ' ');
            g_string_append_c(g_string_append(target, tab + 1), ' ');
        }
        for (guint word = g_rand_int(random) % N_UNKNOWN_WORDS + 1; word > 0; word /= 10)
            g_string_append_printf(source, "q%c", 'a' + word % 10);
        fprintf(file, "Also %s.\tSo %stoo.\n", source->str, target->str);
    }
    finish(file, path);
}
