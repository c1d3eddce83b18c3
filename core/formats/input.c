#include "formats/input.h"

#include "formats/encoding.h"
#include "formats/stream.h"
#include "text/utf8.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <string.h>

#define CHUNK_BYTES 65536
#define MARK "\357\273\277"

typedef enum {
    ASSUMED, /* UTF-8, until a line shows otherwise */
    GUESSED,
    EVIDENT, /* from the bytes, or as the file declares */
    MARKED,
    CHOSEN,
} Certainty;

struct LacInput {
    char *path;
    char *name;
    LacStream *stream;
    LacProgress *progress;
    GString *head;
    GString *head_text;

    char *encoding;
    Certainty certainty;
    GStrv languages;
    GIConv converter; /* NULL for UTF-8 */

    GString *raw;  /* read, but not yet converted */
    GString *text; /* from @start on, not yet handed out */
    gsize start;
    guint64 line;
    gboolean line_is_open;
    gboolean decoded;
    gboolean ended;
    gboolean undecodable; /* the text ends before bytes that the encoding does not have */
};

gboolean lac_input_fail(const LacInput *input, guint64 line, GError **error, LacError code,
                        const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    if (line == 0)
        return lac_fail(error, code, "%s: %s", input->name, message);
    return lac_fail(error, code, "%s:%" G_GUINT64_FORMAT ": %s", input->name, line, message);
}

static gboolean is_utf8(const char *encoding)
{
    return g_ascii_strcasecmp(encoding, "UTF-8") == 0 || g_ascii_strcasecmp(encoding, "UTF8") == 0;
}

static gboolean set_encoding(LacInput *input, const char *encoding, Certainty certainty,
                             GError **error)
{
    GIConv converter = is_utf8(encoding) ? NULL : g_iconv_open("UTF-8", encoding);

    if (converter == (GIConv)-1)
        return lac_input_fail(input, 0, error, LAC_ERROR_INVALID,
                              _("There is no encoding called “%s”. Try a name such as UTF-8, "
                                "UTF-16 or windows-1252."),
                              encoding);
    g_clear_pointer(&input->converter, g_iconv_close);
    input->converter = converter;
    g_free(input->encoding);
    input->encoding = g_strdup(encoding);
    input->certainty = certainty;
    return TRUE;
}

static gboolean detect_encoding(LacInput *input, const char *chosen, GError **error)
{
    const GString *head = input->head;
    const char *marked = lac_encoding_of_mark(head->str, head->len);
    const char *unicode = lac_encoding_of_unicode(head->str, head->len);

    if (chosen != NULL) {
        /* Without a mark, plain "UTF-16" leaves the byte order open. */
        gboolean open = g_ascii_strcasecmp(chosen, "UTF-16") == 0 && marked == NULL &&
                        unicode != NULL && !is_utf8(unicode);
        return set_encoding(input, open ? unicode : chosen, CHOSEN, error);
    }
    if (marked != NULL)
        return set_encoding(input, marked, MARKED, error);
    if (unicode != NULL && !is_utf8(unicode))
        return set_encoding(input, unicode, MARKED, error);
    /* The last bytes may be half a character. */
    if (unicode != NULL)
        return set_encoding(input, unicode,
                            lac_is_ascii(head->str, MAX(head->len, 3) - 3) ? ASSUMED : EVIDENT,
                            error);

    g_autofree char *guess = lac_encoding_guess(head->str, head->len, NULL);
    return set_encoding(input, guess, GUESSED, error);
}

static void decode_head(LacInput *input)
{
    const GString *head = input->head;
    gboolean whole = FALSE;
    GString *text = lac_encoding_decode(head->str, head->len, input->encoding, &whole);

    /* Formats are told apart by ASCII, so a bad byte must not hide the rest. */
    if (!whole && !g_str_has_prefix(input->encoding, "UTF-16")) {
        g_autofree char *valid = g_utf8_make_valid(head->str, head->len);

        g_string_assign(text, memchr(head->str, '\0', head->len) == NULL ? valid : "");
    }
    if (g_str_has_prefix(text->str, MARK))
        g_string_erase(text, 0, strlen(MARK));
    if (!lac_is_text(text->str, text->len))
        g_string_truncate(text, 0);
    input->head_text = text;
}

static LacInput *new_input(const char *path, LacProgress *progress)
{
    LacInput *input = g_new0(LacInput, 1);

    input->path = g_strdup(path);
    input->name =
        g_str_equal(path, "-") ? g_strdup(_("standard input")) : g_filename_display_name(path);
    input->progress = progress;
    input->head = g_string_new(NULL);
    input->raw = g_string_new(NULL);
    input->text = g_string_new(NULL);
    return input;
}

/* Appends up to @size bytes of the file to @buffer, and returns how many, or -1. */
static gssize read_into(LacInput *input, GString *buffer, gsize size, GError **error)
{
    gsize old = buffer->len;

    g_string_set_size(buffer, old + size);

    gssize count = lac_input_read(input, buffer->str + old, size, error);

    g_string_truncate(buffer, old + MAX(count, 0));
    return count;
}

/* Takes @input, whose stream is NULL if that failed to open. */
static LacInput *start(LacInput *input, const char *encoding, GError **error)
{
    if (input->stream == NULL || read_into(input, input->head, LAC_HEAD_BYTES, error) < 0 ||
        !detect_encoding(input, encoding, error) || !lac_input_rewind(input, error)) {
        lac_input_free(input);
        return NULL;
    }
    decode_head(input);
    return input;
}

LacInput *lac_input_open(const char *path, const char *encoding, LacProgress *progress,
                         GError **error)
{
    LacInput *input = new_input(path, progress);

    input->stream = lac_stream_open(path, input->name, error);
    return start(input, encoding, error);
}

LacInput *lac_input_open_text(const char *text, const char *name, GError **error)
{
    LacInput *input = new_input(name, NULL);

    input->stream = lac_stream_open_text(text, input->name, error);
    return start(input, "UTF-8", error);
}

LacInput *lac_input_open_sibling(LacInput *input, const char *extension, GError **error)
{
    static const char *const packings[] = {"", ".gz", ".xz", ".dz"};
    g_autofree char *stem = lac_path_stem(input->path, NULL);
    const char *encoding = input->certainty == CHOSEN ? input->encoding : NULL;

    for (gsize i = 0; i < G_N_ELEMENTS(packings); i++) {
        g_autofree char *path = g_strconcat(stem, ".", extension, packings[i], NULL);

        if (g_file_test(path, G_FILE_TEST_EXISTS))
            return lac_input_open(path, encoding, input->progress, error);
    }

    g_autofree char *missing = g_strconcat(stem, ".", extension, NULL);
    lac_fail_errno(error, missing, ENOENT);
    return NULL;
}

LacInput *lac_input_open_member(LacInput *input, const char *name, GError **error)
{
    LacInput *member = new_input(input->path, input->progress);

    member->stream = lac_stream_open_member(input->stream, name, error);
    return start(member, "UTF-8", error);
}

void lac_input_free(LacInput *input)
{
    g_clear_pointer(&input->stream, lac_stream_free);
    g_clear_pointer(&input->converter, g_iconv_close);
    if (input->head_text != NULL)
        g_string_free(input->head_text, TRUE);
    g_string_free(input->head, TRUE);
    g_string_free(input->raw, TRUE);
    g_string_free(input->text, TRUE);
    g_strfreev(input->languages);
    g_free(input->encoding);
    g_free(input->name);
    g_free(input->path);
    g_free(input);
}

char *lac_path_stem(const char *path, char **extension)
{
    char *stem = g_strdup(path);

    if (g_str_has_suffix(stem, ".gz") || g_str_has_suffix(stem, ".xz") ||
        g_str_has_suffix(stem, ".dz"))
        *strrchr(stem, '.') = '\0';

    char *dot = strrchr(stem, '.');

    if (dot != NULL && strchr(dot, G_DIR_SEPARATOR) != NULL)
        dot = NULL;
    if (extension != NULL)
        *extension = g_ascii_strdown(dot != NULL ? dot + 1 : "", -1);
    if (dot != NULL)
        *dot = '\0';
    return stem;
}

const char *lac_input_path(const LacInput *input)
{
    return input->path;
}

LacProgress *lac_input_progress(const LacInput *input)
{
    return input->progress;
}

gboolean lac_input_admit_expansion(const LacInput *input, guint64 size, GError **error)
{
    return lac_stream_admit(input->stream, size, TRUE, error);
}

const char *lac_input_name(const LacInput *input)
{
    return input->name;
}

gboolean lac_input_rewind(LacInput *input, GError **error)
{
    g_string_truncate(input->raw, 0);
    g_string_truncate(input->text, 0);
    input->start = input->line = 0;
    input->line_is_open = input->decoded = input->ended = input->undecodable = FALSE;
    if (input->converter != NULL)
        g_iconv(input->converter, NULL, NULL, NULL, NULL);
    return lac_stream_rewind(input->stream, error);
}

const guint8 *lac_input_head(const LacInput *input, gsize *length)
{
    *length = input->head->len;
    return (const guint8 *)input->head->str;
}

const char *lac_input_head_text(const LacInput *input)
{
    return input->head_text->str;
}

gboolean lac_input_is_plain_text(const LacInput *input)
{
    static const char *const starts[] = {"<?xml", "<!DOCTYPE", "<html", "%PDF-", "{\\rtf",
                                         "{\"",   "{\n",       "[{",    "[\n"};
    const char *text = input->head_text->str + strspn(input->head_text->str, " \t\r\n");

    for (gsize i = 0; i < G_N_ELEMENTS(starts); i++) {
        if (g_ascii_strncasecmp(text, starts[i], strlen(starts[i])) == 0)
            return FALSE;
    }
    return *text != '\0';
}

gssize lac_input_read(LacInput *input, gpointer buffer, gsize size, GError **error)
{
    return lac_stream_read(input->stream, buffer, size, input->progress, error);
}

static void convert(LacInput *input)
{
    GString *text = input->text;
    gsize old = text->len, left = input->raw->len, room = 4 * left + 16;

    g_string_set_size(text, old + room);

    char *in = input->raw->str, *out = text->str + old;

    if (g_iconv(input->converter, &in, &left, &out, &room) == (gsize)-1 &&
        (errno != EINVAL || input->ended))
        input->ended = input->undecodable = TRUE;
    if (input->ended)
        g_iconv(input->converter, NULL, NULL, &out, &room);
    g_string_truncate(text, out - text->str);
    g_string_erase(input->raw, 0, in - input->raw->str);
}

static gboolean fill(LacInput *input, GError **error)
{
    g_string_erase(input->text, 0, input->start);
    input->start = 0;

    gssize count =
        read_into(input, input->converter != NULL ? input->raw : input->text, CHUNK_BYTES, error);

    input->decoded = TRUE;
    input->ended = count < CHUNK_BYTES;
    if (count >= 0 && input->converter != NULL)
        convert(input);
    return count >= 0;
}

static gboolean fail_encoding(LacInput *input, GError **error)
{
    return lac_input_fail(input, input->line + 1, error, LAC_ERROR_AMBIGUOUS,
                          _("This line is not valid %s. Name the encoding with --encoding, or "
                            "repair the line."),
                          input->encoding);
}

gssize lac_input_read_text(LacInput *input, char *buffer, gsize size, GError **error)
{
    while (input->start == input->text->len && !input->ended) {
        gboolean first = input->text->len == 0;

        if (!fill(input, error))
            return -1;
        if (first && g_str_has_prefix(input->text->str, MARK))
            input->start = strlen(MARK);
    }
    size = MIN(size, input->text->len - input->start);
    if (size == 0 && input->undecodable) {
        lac_input_fail(input, 0, error, LAC_ERROR_DAMAGED,
                       _("The file is cut short, or is not valid %s. Name its encoding with "
                         "--encoding."),
                       input->encoding);
        return -1;
    }
    memcpy(buffer, input->text->str + input->start, size);
    input->start += size;
    return size;
}

/* Brings the whole of the next line into the buffer, and finds its length. FALSE at the end. */
static gboolean find_line(LacInput *input, gsize *length, GError **error)
{
    for (*length = 0;;) {
        const char *line = input->text->str + input->start;
        gsize left = input->text->len - input->start;

        *length += strcspn(line + *length, "\r\n");
        if (*length > LAC_MAX_LINE_BYTES)
            return lac_input_fail(input, input->line + 1, error, LAC_ERROR_LIMIT,
                                  _("The line is longer than the limit of %u MiB."),
                                  LAC_MAX_LINE_BYTES >> 20);
        if (*length < left && line[*length] == '\0')
            return lac_input_fail(input, input->line + 1, error, LAC_ERROR_FORMAT,
                                  _("This is binary data, not text."));
        /* One byte more tells CR from CRLF. */
        if (*length + 1 < left)
            return TRUE;
        if (input->ended)
            return *length == left && input->undecodable ? fail_encoding(input, error) : left > 0;
        if (!fill(input, error))
            return FALSE;
    }
}

static void pass_line(LacInput *input, gsize length)
{
    const char *end = input->text->str + input->start + length;

    input->start += length + (end[0] != '\0') + (end[0] == '\r' && end[1] == '\n');
    input->line_is_open = end[0] == '\0';
    input->line++;
}

/* The first byte beyond ASCII came after the head, and is not UTF-8. */
static gboolean guess_late(LacInput *input, GError **error)
{
    guint64 line = input->line;
    gsize length;

    if (!input->ended && !fill(input, error))
        return FALSE;

    const char *rest = input->text->str + input->start;
    g_autofree char *guess =
        lac_encoding_guess(rest, strlen(rest), (const char **)input->languages);

    if (!set_encoding(input, guess, GUESSED, error) || !lac_input_rewind(input, error))
        return FALSE;
    while (input->line < line && find_line(input, &length, error))
        pass_line(input, length);
    return input->line == line;
}

gboolean lac_input_line(LacInput *input, char **line, gsize *length, GError **error)
{
    if (!find_line(input, length, error))
        return FALSE;
    *line = input->text->str + input->start;
    if (input->converter == NULL && !lac_is_ascii(*line, *length)) {
        if (g_utf8_validate_len(*line, *length, NULL))
            input->certainty = MAX(input->certainty, EVIDENT);
        else if (input->certainty != ASSUMED)
            return fail_encoding(input, error);
        else if (!guess_late(input, error) || !find_line(input, length, error))
            return FALSE;
        *line = input->text->str + input->start;
    }
    pass_line(input, *length);

    /* DOS ended a file with Ctrl-Z, and files that were joined have marks in the middle. */
    *length -= *length > 0 && (*line)[*length - 1] == '\032';
    (*line)[*length] = '\0';
    while (**line == MARK[0] && g_str_has_prefix(*line, MARK)) {
        *line += strlen(MARK);
        *length -= strlen(MARK);
    }
    return TRUE;
}

guint64 lac_input_line_number(const LacInput *input)
{
    return input->line;
}

gboolean lac_input_line_is_open(const LacInput *input)
{
    return input->line_is_open;
}

gboolean lac_input_was_decoded(const LacInput *input)
{
    return input->decoded;
}

const char *lac_input_encoding(const LacInput *input)
{
    return input->encoding;
}

gboolean lac_input_encoding_is_chosen(const LacInput *input)
{
    return input->certainty == CHOSEN;
}

gboolean lac_input_encoding_is_guessed(const LacInput *input)
{
    return input->certainty == GUESSED;
}

gboolean lac_input_declare_encoding(LacInput *input, const char *encoding, GError **error)
{
    return (input->certainty >= MARKED || set_encoding(input, encoding, EVIDENT, error)) &&
           lac_input_rewind(input, error);
}

gboolean lac_input_expect_languages(LacInput *input, const char *const *tags)
{
    const GString *head = input->head;

    g_strfreev(input->languages);
    input->languages = g_strdupv((char **)tags);
    if (input->certainty != GUESSED || lac_is_ascii(head->str, head->len))
        return FALSE;

    g_autofree char *guess = lac_encoding_guess(head->str, head->len, tags);
    return !g_str_equal(guess, input->encoding) && set_encoding(input, guess, GUESSED, NULL);
}
