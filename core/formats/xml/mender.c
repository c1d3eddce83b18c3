#include "formats/xml/mender.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define BLANKS " \t\r\n"
#define CHUNK_BYTES 16384
#define MAX_REFERENCE_BYTES 8 /* "&#x001F;" */
#define WORD_NO_BREAK_HYPHEN 0x1e
#define WORD_SOFT_HYPHEN 0x1f

struct LacMender {
    LacReader *reader;
    gboolean started;
    gboolean remarked;
    gsize start, end;
    char text[CHUNK_BYTES + MAX_REFERENCE_BYTES + 1];
};

/* A declaration of UTF-8 or UTF-16 says nothing that detection does not find, and is often left in
 * place when a file is saved in another encoding. */
static gboolean obey_declaration(LacInput *input, GError **error)
{
    const char *head = (const char *)lac_input_head(input, &(gsize){0});

    head += strspn(head, BLANKS);

    const char *end = g_str_has_prefix(head, "<?xml") ? strchr(head, '>') : NULL;
    const char *at = end != NULL ? g_strstr_len(head, end - head, "encoding") : NULL;

    if (at == NULL)
        return TRUE;
    at += strlen("encoding");
    at += strspn(at, " \t\r\n=\"'");

    g_autofree char *encoding = g_strndup(at, strcspn(at, "\"'>"));
    return g_ascii_strncasecmp(encoding, "UTF", 3) == 0 || !g_str_is_ascii(encoding) ||
           lac_input_declare_encoding(input, encoding, error);
}

LacMender *lac_mender_open(LacReader *reader, GError **error)
{
    if (!obey_declaration(lac_reader_input(reader), error))
        return NULL;

    LacMender *mender = g_new0(LacMender, 1);
    mender->reader = reader;
    return mender;
}

/* The blanks move behind the declaration, so that lines keep their numbers. */
static void put_declaration_first(char *text)
{
    gsize n_blanks = strspn(text, BLANKS);
    const char *end = g_str_has_prefix(text + n_blanks, "<?xml") ? strchr(text, '>') : NULL;

    if (end == NULL)
        return;

    g_autofree char *blanks = g_strndup(text, n_blanks);
    gsize length = end + 1 - text - n_blanks;
    memmove(text, text + n_blanks, length);
    memcpy(text + length, blanks, n_blanks);
}

/* The length of the forbidden control character at @at, or of the reference to one, or else 0. */
static gsize control_length(const char *at, guint64 *code)
{
    const char *end = at;

    *code = (guchar)*at;
    if (at[0] == '&' && at[1] == '#') {
        gboolean hex = at[2] == 'x';

        *code = g_ascii_strtoull(at + 2 + hex, (char **)&end, hex ? 16 : 10);
        if (*end != ';')
            return 0;
    }
    return *code > 0 && *code < ' ' && strchr(BLANKS, (int)*code) == NULL ? end + 1 - at : 0;
}

static void replace_controls(LacMender *mender)
{
    const char *end = mender->text + mender->end;
    char *to = mender->text;

    for (const char *at = mender->text; at < end;) {
        guint64 code = 0;
        gsize length = (guchar)*at < ' ' || *at == '&' ? control_length(at, &code) : 0;

        if (length == 0) {
            *to++ = *at++;
            continue;
        }
        if (code != WORD_SOFT_HYPHEN)
            *to++ = code == WORD_NO_BREAK_HYPHEN ? '-' : ' ';
        at += length;
        if (!mender->remarked)
            lac_reader_remark(mender->reader, _("The file has control characters that XML forbids. "
                                                "They were read as spaces or hyphens."));
        mender->remarked = TRUE;
    }
    mender->end = to - mender->text;
}

static gboolean ends_in_reference(const LacMender *mender)
{
    gsize length = MIN(mender->end, MAX_REFERENCE_BYTES - 1);
    const char *start = memrchr(mender->text + mender->end - length, '&', length);

    return start != NULL && memchr(start, ';', mender->text + mender->end - start) == NULL;
}

/* Returns how many bytes of the file it read, or -1. */
static gssize refill(LacMender *mender, GError **error)
{
    LacInput *input = lac_reader_input(mender->reader);
    gssize count;

    mender->start = mender->end = 0;
    do {
        count = lac_input_read_text(input, mender->text + mender->end,
                                    mender->end == 0 ? CHUNK_BYTES : 1, error);
        if (count < 0)
            return -1;
        mender->end += count;
    } while (count > 0 && mender->end < sizeof mender->text - 1 && ends_in_reference(mender));
    mender->text[mender->end] = '\0';
    count = mender->end;
    if (!mender->started)
        put_declaration_first(mender->text);
    mender->started = TRUE;
    replace_controls(mender);
    return count;
}

gssize lac_mender_read(gpointer data, char *buffer, gsize size, GError **error)
{
    LacMender *mender = data;

    while (mender->start == mender->end) {
        gssize count = refill(mender, error);

        if (count <= 0)
            return count;
    }
    size = MIN(size, mender->end - mender->start);
    memcpy(buffer, mender->text + mender->start, size);
    mender->start += size;
    return size;
}
