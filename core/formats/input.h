/* A file that is read from front to back, as bytes or as lines of UTF-8, in constant memory.
 *
 * gzip and xz are undone on the way. "-" is standard input. It and pipes are first copied to a
 * temporary file, so that every input can be read again. Read bytes or lines, never both without a
 * rewind in between. */
#pragma once

#include "base/error.h"
#include "base/progress.h"

#define LAC_HEAD_BYTES 65536
#define LAC_MAX_LINE_BYTES (16U << 20)
/* A compressed file may always expand to the first, and beyond it by the second factor. */
#define LAC_FREE_EXPANSION_BYTES (64U << 20)
#define LAC_MAX_EXPANSION 250
#define LAC_MAX_INPUT_BYTES (G_GUINT64_CONSTANT(64) << 30)

typedef struct LacInput LacInput;

/* An @encoding of NULL is detected. @progress may be NULL; reading reports to it, and fails once it
 * is cancelled. */
LacInput *lac_input_open(const char *path, const char *encoding, LacProgress *progress,
                         GError **error);

/* Reads UTF-8 @text as if it were a file called @name. */
LacInput *lac_input_open_text(const char *text, const char *name, GError **error);

/* Opens the file beside @input that has @extension ("idx") in place of its own, or the same with
 * .gz, .xz or .dz after it. */
LacInput *lac_input_open_sibling(LacInput *input, const char *extension, GError **error);

/* Opens the file @name in the zip archive @input. A missing one is LAC_ERROR_FORMAT. */
LacInput *lac_input_open_member(LacInput *input, const char *name, GError **error);

void lac_input_free(LacInput *input);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LacInput, lac_input_free)

const char *lac_input_path(const LacInput *input);

/* What it was opened with, or NULL. */
LacProgress *lac_input_progress(const LacInput *input);

/* Fails if @size bytes are more than a compressed file as large as this one may unpack to. */
gboolean lac_input_admit_expansion(const LacInput *input, guint64 size, GError **error);

/* The path as valid UTF-8, for messages. */
const char *lac_input_name(const LacInput *input);

gboolean lac_input_rewind(LacInput *input, GError **error) G_GNUC_WARN_UNUSED_RESULT;

/* The file's first 64 KiB: as they are, and decoded as far as they make sense. Both end in a NUL
 * and live as long as @input. The text has no byte-order mark, and is "" for a binary file. */
const guint8 *lac_input_head(const LacInput *input, gsize *length);
const char *lac_input_head_text(const LacInput *input);

/* Whether the file is text, and does not start as XML, HTML, JSON, RTF or PDF do. */
gboolean lac_input_is_plain_text(const LacInput *input);

/* Returns how many bytes were read: fewer than @size only at the end, and -1 on error. */
gssize lac_input_read(LacInput *input, gpointer buffer, gsize size, GError **error);

/* The same for the text in UTF-8, without a byte-order mark. 0 is the end. A piece may stop inside
 * a character, and a file in UTF-8 is not validated. */
gssize lac_input_read_text(LacInput *input, char *buffer, gsize size, GError **error);

/* Reads the next line without its end, which is LF, CRLF or CR. The line is valid UTF-8 with a NUL
 * after it and none inside, and may be changed in place until the next call. Returns FALSE at the
 * end, and with @error set on failure, so pass an error of your own. */
gboolean lac_input_line(LacInput *input, char **line, gsize *length, GError **error);

/* Of the line last read, from 1. */
guint64 lac_input_line_number(const LacInput *input);

/* Whether the line last read ended the file without a line break. */
gboolean lac_input_line_is_open(const LacInput *input);

/* Whether any of the file was read as text since the last rewind. */
gboolean lac_input_was_decoded(const LacInput *input);

/* The encoding that lines are read in. It can change while all that was read is ASCII. */
const char *lac_input_encoding(const LacInput *input);

/* Whether the user chose that encoding, and whether it is only the likeliest legacy code page. */
gboolean lac_input_encoding_is_chosen(const LacInput *input);
gboolean lac_input_encoding_is_guessed(const LacInput *input);

/* For a file that states its encoding: rewinds, and reads lines in that one. The user's choice and
 * a byte-order mark count for more. */
gboolean lac_input_declare_encoding(LacInput *input, const char *encoding, GError **error);

/* Guesses a code page again, now that the languages of the text are known. If that changes the
 * encoding, it returns TRUE, and a rewind must follow. @tags ends in NULL. */
gboolean lac_input_expect_languages(LacInput *input, const char *const *tags);

/* Fails with "NAME:LINE: message", or "NAME: message" for a @line of 0. */
gboolean lac_input_fail(const LacInput *input, guint64 line, GError **error, LacError code,
                        const char *format, ...) G_GNUC_PRINTF(5, 6);

/* Returns the descriptor of a file that has no name, and so goes when it is closed, or -1. */
int lac_open_temporary(GError **error);

/* Returns @path without .gz, .xz or .dz, and without the extension before that. If not NULL,
 * @extension receives the latter in lower case, or "". */
char *lac_path_stem(const char *path, char **extension);
