/* From a table on disk to the first answer, beside sqlite3 importing it and indexing both columns.
 * Each side starts from nothing, and answers in a second process. */
#include "bench.h"

#include <string.h>

#define RUNS 3

/* The scripts get the program, the file to make, the table, and a word of it. */
#define OUR_IMPORT "\"$1\" import \"$2\" \"$3\" --from de --to en >/dev/null && "
#define THEIR_IMPORT                                                                  \
    "\"$1\" \"$2\" 'CREATE TABLE pairs (de, en)' '.mode ascii' '.separator \\t \\n' " \
    "\".import '$3' pairs\" 'CREATE INDEX de ON pairs (de)' 'CREATE INDEX en ON pairs (en)' && "

static BenchMeasure time_script(const char *script, const char *program, const char *file,
                                char **pair, const char *answer)
{
    g_autofree char *forget =
        g_strdup_printf("rm -rf '%s' '%s/lacuna'", file, g_get_user_cache_dir());
    const char *argv[] = {"sh",    "-c",    script, "sh", program, file, bench_dataset("de-en.tsv"),
                          pair[0], pair[1], NULL};
    g_autofree char *output = NULL;
    BenchMeasure measure = bench_command(argv, forget, RUNS, &output);

    if (strstr(output, answer) == NULL)
        bench_fail("%s does not answer “%s” for “%s”", program, answer, pair[0]);
    return measure;
}

/* Returns a pair of plain words from the middle of the table. */
static char **choose_pair(void)
{
    g_auto(LacPool) lines = LAC_POOL_INIT;

    bench_read_lines(bench_dataset("de-en.tsv"), &lines);
    for (guint32 i = lines.strings.count / 2; i < lines.strings.count; i++) {
        const char *line = lac_strings_get(&lines.strings, i);

        if (g_regex_match_simple("^[\\pL ]+\t[\\pL ]+$", line, 0, 0))
            return g_strsplit(line, "\t", 2);
    }
    bench_fail("The table has no pair of plain words");
}

static void check_same_pairs(const char *lexicon, const char *database)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LacLexicon) opened = lac_lexicon_open(lexicon, &error);
    g_autoptr(LacSnapshot) snapshot =
        opened != NULL ? lac_lexicon_snapshot(opened, NULL, &error) : NULL;
    const char *count = "SELECT count(*) FROM (SELECT DISTINCT de, en FROM pairs)";
    g_autofree char *theirs = NULL;

    bench_check(error);
    bench_command((const char *[]){"sqlite3", database, count, NULL}, NULL, 1, &theirs);
    if (g_ascii_strtoull(theirs, NULL, 10) != lac_snapshot_n_pairs(snapshot))
        bench_fail("We have %u pairs, and sqlite3 has %s", lac_snapshot_n_pairs(snapshot), theirs);
}

static void run(void)
{
    const char *cli = bench_program("app/lacuna-cli");
    const char *lexicon = bench_scratch("de-en.lacuna"), *database = bench_scratch("de-en.db");
    g_auto(GStrv) pair = choose_pair();
    BenchMeasure sqlite =
        time_script(THEIR_IMPORT "\"$1\" \"$2\" \"SELECT en FROM pairs WHERE de = '$4'\"",
                    "sqlite3", database, pair, pair[1]);
    const char *const questions[][3] = {
        {"import, then look up a word", OUR_IMPORT "\"$1\" lookup \"$2\" \"$4\"", pair[1]},
        {"import, then cover a pair", OUR_IMPORT "\"$1\" cover --json \"$2\" \"$4\" \"$5\"",
         "\"translated\""},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(questions); i++)
        bench_report((BenchRow){questions[i][0], BENCH_SECONDS,
                                time_script(questions[i][1], cli, lexicon, pair, questions[i][2]),
                                "sqlite3", sqlite, BENCH_WITHIN, 1.5});
    check_same_pairs(lexicon, database);
}

const BenchJob bench_job_import = {
    "import", "de-en.tsv from disk to the first answer, beside sqlite3 with two indexes", run};
