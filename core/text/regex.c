#include "text/regex.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

/* Every text may take a few steps for each byte. One that needs more doubles its limit, and draws
 * on a reserve that all texts share. Steps, unlike seconds, give the same answer on any machine. */
#define FREE_STEPS 1000
#define FREE_STEPS_PER_BYTE 50
#define RESERVE_STEPS 100000000

#define MAX_REPLACED_BYTES (256 << 20)
#define STACK_START (32 << 10)
#define STACK_LIMIT (8 << 20)

#define WORD_CHARACTER "[\\p{L}\\p{M}\\p{N}]"

struct LacRegex {
    pcre2_code *code;
    pcre2_match_data *data;
    pcre2_match_context *context;
    pcre2_jit_stack *stack;
    guint64 reserve;
    LacRegexFlags flags;
};

static pcre2_code *compile(const char *source, LacRegexFlags flags, GError **error)
{
    guint32 options = PCRE2_UTF | PCRE2_UCP | PCRE2_NEVER_BACKSLASH_C |
                      (flags & LAC_REGEX_MATCH_CASE ? 0 : PCRE2_CASELESS);
    int cause = 0;
    PCRE2_SIZE offset = 0;
    pcre2_code *code =
        pcre2_compile((PCRE2_SPTR)source, PCRE2_ZERO_TERMINATED, options, &cause, &offset, NULL);

    if (code == NULL) {
        PCRE2_UCHAR message[256];

        pcre2_get_error_message(cause, message, sizeof message);
        lac_fail(error, LAC_ERROR_INVALID,
                 _("The regular expression “%s” is wrong at character %ld: %s."), source,
                 MAX(1, g_utf8_strlen(source, offset)), (const char *)message);
    }
    return code;
}

LacRegex *lac_regex_new(const char *source, LacRegexFlags flags, GError **error)
{
    g_autofree char *composed = g_utf8_normalize(source, -1, G_NORMALIZE_NFC);
    g_autofree char *escaped =
        flags & LAC_REGEX_LITERAL ? g_regex_escape_string(composed, -1) : NULL;
    const char *own = escaped != NULL ? escaped : composed;

    /* Alone first, so that a message is about what the user wrote. */
    pcre2_code *code = compile(own, flags, error);
    if (code != NULL && (flags & LAC_REGEX_WHOLE_WORDS)) {
        g_autofree char *bounded =
            g_strconcat("(?<!" WORD_CHARACTER ")(?:", own, "\\E)(?!" WORD_CHARACTER ")", NULL);

        pcre2_code_free(code);
        code = compile(bounded, flags, error);
    }
    if (code == NULL)
        return NULL;

    LacRegex *regex = g_new(LacRegex, 1);
    *regex = (LacRegex){code,
                        pcre2_match_data_create_from_pattern(code, NULL),
                        pcre2_match_context_create(NULL),
                        pcre2_jit_stack_create(STACK_START, STACK_LIMIT, NULL),
                        RESERVE_STEPS,
                        flags};
    if (regex->data == NULL || regex->context == NULL)
        g_error("No memory for a regular expression");
    /* Where this fails, PCRE2 interprets the expression. */
    pcre2_jit_compile(code, PCRE2_JIT_COMPLETE);
    pcre2_jit_stack_assign(regex->context, NULL, regex->stack);
    return regex;
}

void lac_regex_free(LacRegex *regex)
{
    pcre2_jit_stack_free(regex->stack);
    pcre2_match_context_free(regex->context);
    pcre2_match_data_free(regex->data);
    pcre2_code_free(regex->code);
    g_free(regex);
}

static guint64 allow_free_steps(LacRegex *regex, gsize length)
{
    guint64 steps = FREE_STEPS + FREE_STEPS_PER_BYTE * (guint64)length;

    pcre2_set_match_limit(regex->context, MIN(steps, G_MAXUINT32));
    return steps;
}

/* Called after the failure @result. Fails unless more steps may help and the reserve has them. */
static gboolean allow_more_steps(LacRegex *regex, int result, guint64 *steps, GError **error)
{
    *steps *= 2;
    if (result != PCRE2_ERROR_MATCHLIMIT || *steps > regex->reserve)
        return lac_fail(error, LAC_ERROR_LIMIT,
                        _("The regular expression takes too long. Simplify it, and avoid a "
                          "repetition inside another, as in (a+)+."));
    regex->reserve -= *steps;
    pcre2_set_match_limit(regex->context, *steps);
    return TRUE;
}

gboolean lac_regex_match(LacRegex *regex, const char *text, gsize length, gboolean *matches,
                         GError **error)
{
    for (guint64 steps = allow_free_steps(regex, length);;) {
        int result = pcre2_match(regex->code, (PCRE2_SPTR)text, length, 0, PCRE2_NO_UTF_CHECK,
                                 regex->data, regex->context);

        *matches = result >= 0;
        if (result >= PCRE2_ERROR_NOMATCH)
            return TRUE;
        if (!allow_more_steps(regex, result, &steps, error))
            return FALSE;
    }
}

static gboolean is_out_of_room(int result)
{
    return result == PCRE2_ERROR_MATCHLIMIT || result == PCRE2_ERROR_JIT_STACKLIMIT ||
           result == PCRE2_ERROR_DEPTHLIMIT || result == PCRE2_ERROR_HEAPLIMIT ||
           result == PCRE2_ERROR_NOMEMORY;
}

gboolean lac_regex_replace(LacRegex *regex, const char *text, const char *replacement, GString *out,
                           GError **error)
{
    const guint32 options = PCRE2_SUBSTITUTE_GLOBAL | PCRE2_SUBSTITUTE_UNSET_EMPTY |
                            PCRE2_SUBSTITUTE_OVERFLOW_LENGTH |
                            (regex->flags & LAC_REGEX_LITERAL ? PCRE2_SUBSTITUTE_LITERAL : 0);
    gsize length = strlen(text);

    for (guint64 steps = allow_free_steps(regex, length);;) {
        PCRE2_SIZE size = out->allocated_len;
        int result = pcre2_substitute(regex->code, (PCRE2_SPTR)text, length, 0, options,
                                      regex->data, regex->context, (PCRE2_SPTR)replacement,
                                      PCRE2_ZERO_TERMINATED, (PCRE2_UCHAR *)out->str, &size);

        if (result >= 0) {
            g_string_set_size(out, size);
            return TRUE;
        }
        g_string_truncate(out, 0);
        if (result == PCRE2_ERROR_NOMEMORY && size > out->allocated_len &&
            size < MAX_REPLACED_BYTES) {
            g_string_set_size(out, size);
        } else if (!is_out_of_room(result)) {
            PCRE2_UCHAR message[256];

            pcre2_get_error_message(result, message, sizeof message);
            return lac_fail(error, LAC_ERROR_INVALID, _("The replacement “%s” is wrong: %s."),
                            replacement, (const char *)message);
        } else if (!allow_more_steps(regex, result, &steps, error)) {
            return FALSE;
        }
    }
}
