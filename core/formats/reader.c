#include "formats/reader-private.h"

#include "text/language.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MAX_REMARKS 50

LacReadOptions *lac_read_options_copy(const LacReadOptions *options)
{
    LacReadOptions *copy = g_memdup2(options, sizeof *options);

    copy->format = g_strdup(options->format);
    copy->encoding = g_strdup(options->encoding);
    copy->from = g_strdup(options->from);
    copy->to = g_strdup(options->to);
    copy->sheet = g_strdup(options->sheet);
    copy->columns = (const char *const *)g_strdupv((char **)options->columns);
    copy->synonyms = g_strdup(options->synonyms);
    return copy;
}

void lac_read_options_free(LacReadOptions *options)
{
    g_free((char *)options->format);
    g_free((char *)options->encoding);
    g_free((char *)options->from);
    g_free((char *)options->to);
    g_free((char *)options->sheet);
    g_strfreev((char **)options->columns);
    g_free((char *)options->synonyms);
    g_free(options);
}

gboolean lac_languages_of_path(const char *path, char **source, char **target)
{
    g_autofree char *name = g_path_get_basename(path);
    g_auto(GStrv) parts = NULL;
    g_autofree char *first = NULL, *second = NULL;

    name[strcspn(name, ".")] = '\0';
    parts = g_strsplit_set(name, "-_", -1);
    if (g_strv_length(parts) < 2 || !g_str_is_ascii(name) ||
        lac_is_wordlike_code(parts[0]) + lac_is_wordlike_code(parts[1]) == 2)
        return FALSE;
    /* pt-BR is one language. */
    if (g_ascii_islower(parts[0][0]) && g_ascii_isupper(parts[1][0]))
        return FALSE;
    first = lac_language_guess(parts[0]);
    second = first != NULL ? lac_language_guess(parts[1]) : NULL;
    if (second == NULL || g_str_equal(first, second) || strlen(first) > 2 || strlen(second) > 2)
        return FALSE;
    *source = g_steal_pointer(&first);
    *target = g_steal_pointer(&second);
    return TRUE;
}

gboolean lac_is_wordlike_code(const char *text)
{
    static const char *const words[] = {
        "am",  "an",  "as",  "be",  "he",  "hi",  "is",  "it",  "my",  "no",  "or",  "so",  "to",
        "arm", "cat", "fin", "her", "ice", "may", "pan", "per", "run", "sin", "sun", "ton", "car",
        "man", "new", "son", "war", "fan", "bad", "day", "got", "den", "pro", "cop", "bug", NULL};

    return g_strv_contains(words, text);
}

/* Tells the input which languages to expect, as far as they are known. */
static gboolean expect_languages(LacReader *reader)
{
    g_autoptr(GPtrArray) tags = g_ptr_array_new_null_terminated(2, NULL, TRUE);
    g_autofree char *source = NULL, *target = NULL;

    for (guint i = 0; i < reader->tags->len; i++) {
        if (reader->tags->pdata[i] != NULL)
            g_ptr_array_add(tags, reader->tags->pdata[i]);
    }
    if (tags->len == 0 && reader->options.from != NULL && reader->options.to != NULL) {
        g_ptr_array_add(tags, (char *)reader->options.from);
        g_ptr_array_add(tags, (char *)reader->options.to);
    }
    if (tags->len == 0 && lac_input_encoding_is_guessed(reader->input) &&
        lac_languages_of_path(lac_input_path(reader->input), &source, &target)) {
        g_ptr_array_add(tags, source);
        g_ptr_array_add(tags, target);
    }
    return tags->len > 1 && lac_input_expect_languages(reader->input, (const char **)tags->pdata);
}

static const LacFormat *choose_format(LacInput *input, const char *name, GError **error)
{
    if (name == NULL)
        return lac_format_detect(input, error);

    const LacFormat *format = lac_format_find(name, error);

    if (format == NULL || format->read != NULL)
        return format;
    lac_fail(error, LAC_ERROR_INVALID, _("Lacuna writes the format “%s”, but does not read it."),
             format->name);
    return NULL;
}

LacReader *lac_reader_new(LacInput *input, const LacReadOptions *options, GError **error)
{
    if (input == NULL)
        return NULL;

    g_autoptr(LacReader) reader = g_new0(LacReader, 1);

    reader->input = input;
    reader->options = *options;
    reader->tags = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_set_size(reader->tags, 2);
    reader->numbers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    reader->remarks = g_ptr_array_new_with_free_func(g_free);
    reader->table.sheets = g_ptr_array_new_with_free_func(g_free);
    reader->table.headers = g_ptr_array_new_with_free_func(g_free);
    reader->table.roles = g_ptr_array_new_with_free_func(g_free);
    reader->table.rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);

    const char *format =
        options->format == NULL && options->separator != 0 ? "csv" : options->format;

    reader->format = choose_format(input, format, error);
    return reader->format != NULL ? g_steal_pointer(&reader) : NULL;
}

LacReader *lac_reader_open(const char *path, const LacReadOptions *options, LacProgress *progress,
                           GError **error)
{
    return lac_reader_new(lac_input_open(path, options->encoding, progress, error), options, error);
}

void lac_reader_free(LacReader *reader)
{
    lac_input_free(reader->input);
    lac_entry_clear(&reader->entry);
    g_ptr_array_unref(reader->tags);
    g_hash_table_unref(reader->numbers);
    g_ptr_array_unref(reader->remarks);
    g_ptr_array_unref(reader->table.sheets);
    g_ptr_array_unref(reader->table.headers);
    g_ptr_array_unref(reader->table.roles);
    g_ptr_array_unref(reader->table.rows);
    g_free(reader);
}

static gboolean read_file(LacReader *reader, const LacSink *sink, GError **error)
{
    g_autoptr(GError) failure = NULL;

    reader->sink = sink;
    g_ptr_array_set_size(reader->remarks, 0);
    if (!lac_input_rewind(reader->input, error))
        return FALSE;
    if (reader->format->read(reader, &failure) || failure == NULL)
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&failure));
    return FALSE;
}

static gboolean stop_at_once(LacReader *reader, const LacEntry *entry, GError **error)
{
    return FALSE;
}

gboolean lac_reader_run(LacReader *reader, const LacSink *sink, gpointer data, GError **error)
{
    static const LacSink glance = {stop_at_once};

    reader->data = data;
    /* The header's languages are the best clue to a code page. */
    if (lac_input_encoding_is_guessed(reader->input))
        read_file(reader, &glance, NULL);
    expect_languages(reader);
    if (!read_file(reader, sink, error))
        return FALSE;
    if (lac_input_encoding_is_guessed(reader->input) && lac_input_was_decoded(reader->input))
        lac_reader_remark(reader,
                          _("The file is not Unicode, and was read as %s. If letters look wrong, "
                            "name the encoding with --encoding."),
                          lac_input_encoding(reader->input));
    return TRUE;
}

LacInput *lac_reader_input(LacReader *reader)
{
    return reader->input;
}

const LacReadOptions *lac_reader_options(const LacReader *reader)
{
    return &reader->options;
}

gboolean lac_reader_wants_segments(const LacReader *reader)
{
    return reader->segments;
}

static guint number_language(LacReader *reader, const char *spelling)
{
    g_autofree char *tag = lac_language_normalize(spelling);

    if (tag == NULL)
        return LAC_NONE;
    if (lac_language_is_unnamed(tag))
        return g_str_equal(tag, LAC_UNNAMED_SOURCE) ? LAC_SIDE_SOURCE : LAC_SIDE_TARGET;
    for (guint i = 0; i < reader->tags->len; i++) {
        if (g_strcmp0(tag, reader->tags->pdata[i]) == 0)
            return i;
    }
    if (reader->tags->len >= LAC_MAX_LANGUAGES)
        return LAC_NONE;
    g_ptr_array_add(reader->tags, g_steal_pointer(&tag));
    reader->version++;
    return reader->tags->len - 1;
}

guint lac_reader_language(LacReader *reader, const char *tag)
{
    if (tag == NULL)
        return LAC_NONE;

    guint number = GPOINTER_TO_UINT(g_hash_table_lookup(reader->numbers, tag)) - 1;

    if (number == LAC_NONE && (number = number_language(reader, tag)) != LAC_NONE)
        g_hash_table_insert(reader->numbers, g_strdup(tag), GUINT_TO_POINTER(number + 1));
    return number;
}

void lac_reader_name_sides(LacReader *reader, const char *source, const char *target)
{
    const char *given[] = {source, target};

    for (guint side = 0; side < 2; side++) {
        g_autofree char *tag = given[side] != NULL ? lac_language_normalize(given[side]) : NULL;

        if (tag == NULL || lac_language_is_unnamed(tag) || reader->tags->pdata[side] != NULL ||
            g_strcmp0(tag, reader->tags->pdata[1 - side]) == 0)
            continue;
        reader->tags->pdata[side] = g_steal_pointer(&tag);
        reader->version++;
    }
}

LacEntry *lac_reader_begin(LacReader *reader, guint64 line)
{
    lac_entry_reset(&reader->entry, line);
    return &reader->entry;
}

gboolean lac_reader_emit(LacReader *reader, const LacEntry *entry, GError **error)
{
    for (guint i = 0; i < entry->n_terms; i++) {
        guint side = entry->terms[i]->language;

        if (side <= LAC_SIDE_TARGET && !reader->sides_used[side]) {
            reader->sides_used[side] = TRUE;
            reader->version++;
        }
    }
    if (reader->options.min_score == 0 || !isless(entry->details.score, reader->options.min_score))
        return reader->sink->entry(reader, entry, error);
    lac_reader_skip(reader, entry->line, _("Its score is below %g."), reader->options.min_score);
    return TRUE;
}

void lac_reader_skip(LacReader *reader, guint64 line, const char *format, ...)
{
    va_list arguments;

    if (reader->sink->skip == NULL)
        return;
    va_start(arguments, format);
    g_autofree char *reason = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    reader->sink->skip(reader, line, reason);
}

void lac_reader_remark(LacReader *reader, const char *format, ...)
{
    va_list arguments;

    if (reader->remarks->len >= MAX_REMARKS)
        return;
    va_start(arguments, format);
    g_autofree char *remark = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    if (!g_ptr_array_find_with_equal_func(reader->remarks, remark, g_str_equal, NULL))
        g_ptr_array_add(reader->remarks, g_steal_pointer(&remark));
}

void lac_reader_property(LacReader *reader, const char *name, const char *value)
{
    if (reader->sink->property != NULL)
        reader->sink->property(reader, name, value);
}
