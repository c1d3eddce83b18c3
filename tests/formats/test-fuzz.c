/* Damages files of every format at random. Each must then be read or be refused with a message, and
 * the sanitizers must stay silent.
 *
 * LACUNA_FUZZ_ROUNDS sets the rounds for each file, and LACUNA_FUZZ_SEED the random seed. */

#include "formats/fuzz-seeds.h"
#include "support/lexicons.h"
#include "support/pairs.h"
#include "support/support.h"

#include <archive.h>
#include <archive_entry.h>
#include <string.h>

#define DEFAULT_ROUNDS 100

typedef struct {
    const LacFormat *format;
    GPtrArray *names;
    GPtrArray *contents; /* GString */
    gboolean zipped;
} Sample;

static guint setting(const char *variable, guint fallback)
{
    const char *value = g_getenv(variable);

    return value != NULL ? g_ascii_strtoull(value, NULL, 10) : fallback;
}

static void mutate(GRand *random, GString *text)
{
    static const char *const pieces[] = {
        "\"",       "\\",  "\n", "\r", "\t",         ",",     ";",    " ",    "<",
        ">",        "</",  "&#", "(",  ")",          "[",     "]",    "{",    "}",
        "/",        " | ", ":",  "-1", "4294967295", "1e999", "\xff", "\xc3", "\xef\xbb\xbf",
        "\xcc\x81", "辞",
    };
    gsize at = g_rand_int_range(random, 0, text->len + 1);
    gsize length = g_rand_int_range(random, 0, MIN(text->len - at, 60) + 1);
    const char *tag = memchr(text->str + at, '<', text->len - at);
    const char *quote = strpbrk(text->str + at, "\"'>");

    switch (g_rand_int_range(random, 0, 8)) {
    case 0:
        g_string_truncate(text, at);
        break;
    case 1:
        g_string_erase(text, at, length);
        break;
    case 2:
        g_string_insert_len(text, g_rand_int_range(random, 0, text->len + 1), text->str + at,
                            length);
        break;
    case 3:
        g_string_overwrite_len(text, at, &(char){g_rand_int(random)}, 1);
        break;
    /* The next two often leave XML well-formed, and so reach the code behind the parser. */
    case 4:
        if (tag != NULL && tag[1] != '/') {
            gsize name = strcspn(tag + 1, " />");
            g_autofree char *empty = g_strdup_printf("<%.*s/>", (int)name, tag + 1);

            g_string_insert(text, tag - text->str, empty);
        }
        break;
    case 5:
        if (quote != NULL)
            g_string_erase(text, quote + 1 - text->str, strcspn(quote + 1, "\"'<"));
        break;
    default:
        g_string_insert(text, at, pieces[g_rand_int_range(random, 0, G_N_ELEMENTS(pieces))]);
    }
}

/* Writes the files, with @changed in place of number @victim, and returns the path to open. */
static char *save(const Sample *sample, guint victim, const GString *changed)
{
    char *path = support_path(sample->zipped ? "a.zip" : sample->names->pdata[0]);
    struct archive *zip = archive_write_new();

    archive_write_set_format_zip(zip);
    archive_write_zip_set_compression_store(zip);
    if (sample->zipped)
        g_assert_cmpint(archive_write_open_filename(zip, path), ==, ARCHIVE_OK);
    for (guint i = 0; i < sample->names->len; i++) {
        const GString *text = i == victim ? changed : sample->contents->pdata[i];

        if (!sample->zipped) {
            g_free(support_write(sample->names->pdata[i], text->str, text->len));
            continue;
        }

        struct archive_entry *entry = archive_entry_new();
        archive_entry_set_pathname(entry, sample->names->pdata[i]);
        archive_entry_set_filetype(entry, AE_IFREG);
        archive_entry_set_size(entry, text->len);
        g_assert_cmpint(archive_write_header(zip, entry), ==, ARCHIVE_OK);
        g_assert_cmpint(archive_write_data(zip, text->str, text->len), ==, text->len);
        archive_entry_free(entry);
    }
    archive_write_free(zip);
    return path;
}

static void fuzz(const Sample *sample)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(setting("LACUNA_FUZZ_SEED", 1));
    g_autoptr(LacLexicon) lexicon = lac_lexicon_new_temporary();
    g_autoptr(LacSnapshot) empty = support_snapshot(lexicon);

    for (guint round = 0; round <= setting("LACUNA_FUZZ_ROUNDS", DEFAULT_ROUNDS); round++) {
        guint victim = g_rand_int_range(random, 0, sample->names->len);
        const GString *original = sample->contents->pdata[victim];
        g_autoptr(GString) text = g_string_new_len(original->str, original->len);

        for (guint left = round == 0 ? 0 : g_rand_int_range(random, 1, 4); left > 0; left--)
            mutate(random, text);

        g_autofree char *path = save(sample, victim, text);
        LacReadOptions options = {.format = round % 4 != 3 ? sample->format->name : NULL};
        g_autoptr(GError) error = NULL;
        g_autoptr(LacImportReport) report =
            lac_import_trial(empty, (const char *const[]){path, NULL}, &options, NULL, &error);

        if (round == 0) {
            g_assert_no_error(error);
            g_assert_cmpuint(report->added, >, 0);
        } else if (report == NULL) {
            g_assert_true(error != NULL && error->domain == LAC_ERROR);
            g_assert_true(g_utf8_validate(error->message, -1, NULL));
        }
    }
}

static void add_file(Sample *sample, const char *name, const char *bytes, gsize size)
{
    g_ptr_array_add(sample->names, g_strdup(name));
    g_ptr_array_add(sample->contents, g_string_new_len(bytes, size));
}

static void add_saved_file(Sample *sample, const char *name)
{
    g_autofree char *path = support_path(name);
    g_autofree char *bytes = NULL;
    gsize size;

    if (g_file_get_contents(path, &bytes, &size, NULL))
        add_file(sample, name, bytes, size);
}

static void add_members(Sample *sample, const char *path)
{
    struct archive *zip = archive_read_new();
    struct archive_entry *entry;
    static char bytes[1 << 16];

    archive_read_support_format_zip(zip);
    g_assert_cmpint(archive_read_open_filename(zip, path, sizeof bytes), ==, ARCHIVE_OK);
    while (archive_read_next_header(zip, &entry) == ARCHIVE_OK)
        add_file(sample, archive_entry_pathname(entry), bytes,
                 archive_read_data(zip, bytes, sizeof bytes));
    archive_read_free(zip);
    sample->zipped = TRUE;
}

static void restart(Sample *sample)
{
    g_ptr_array_set_size(sample->names, 0);
    g_ptr_array_set_size(sample->contents, 0);
    sample->zipped = FALSE;
}

static void free_text(gpointer text)
{
    g_string_free(text, TRUE);
}

static void test_format(gconstpointer data)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) contents = g_ptr_array_new_with_free_func(free_text);
    Sample sample = {data, names, contents};

    if (sample.format->write != NULL) {
        g_autoptr(LacSnapshot) snapshot = support_awkward_snapshot();
        g_autofree char *path = support_export(snapshot, sample.format->name, "own.out");

        add_saved_file(&sample, "own.out");
        add_saved_file(&sample, "own.idx");
        add_saved_file(&sample, "own.dict");
        fuzz(&sample);
        if (g_str_has_prefix(((GString *)contents->pdata[0])->str, "PK\3\4")) {
            restart(&sample);
            g_free(support_export(snapshot, sample.format->name, "own.out"));
            add_members(&sample, path);
            fuzz(&sample);
        }
    }
    for (const Seed *seed = SEEDS; seed < SEEDS + G_N_ELEMENTS(SEEDS); seed++) {
        if (strcmp(seed->format, sample.format->name) != 0)
            continue;
        restart(&sample);
        sample.zipped = seed->zipped;
        for (gsize i = 0; i < G_N_ELEMENTS(seed->files) && seed->files[i].name != NULL; i++)
            add_file(&sample, seed->files[i].name, seed->files[i].bytes, seed->files[i].size);
        fuzz(&sample);
    }
    if (names->len == 0)
        g_test_fail_printf("%s needs a file in fuzz-seeds.h", sample.format->name);
}

int main(int argc, char **argv)
{
    support_init(&argc, &argv);
    for (const LacFormat *const *format = lac_formats(); *format != NULL; format++) {
        g_autofree char *name = g_strconcat("/fuzz/", (*format)->name, NULL);

        /* SQLite parses lexicons, and tests/lexicon damages those. */
        if ((*format)->read != NULL && strcmp((*format)->name, "lacuna") != 0)
            g_test_add_data_func(name, *format, test_format);
    }
    return g_test_run();
}
