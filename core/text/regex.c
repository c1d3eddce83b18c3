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

#define STACK_START (32 << 10)
#define STACK_LIMIT (8 << 20)

struct LacRegex {
    pcre2_code *code;
    pcre2_match_data *data;
    pcre2_match_context *context;
    pcre2_jit_stack *stack;
    guint64 reserve;
};

LacRegex *lac_regex_new(const char *source, GError **error)
{
    const guint32 flags = PCRE2_UTF | PCRE2_UCP | PCRE2_CASELESS | PCRE2_NEVER_BACKSLASH_C;
    g_autofree char *composed = g_utf8_normalize(source, -1, G_NORMALIZE_NFC);
    int cause = 0;
    PCRE2_SIZE offset = 0;
    pcre2_code *code =
        pcre2_compile((PCRE2_SPTR)composed, PCRE2_ZERO_TERMINATED, flags, &cause, &offset, NULL);

    if (code == NULL) {
        PCRE2_UCHAR message[256];

        pcre2_get_error_message(cause, message, sizeof message);
        lac_fail(error, LAC_ERROR_INVALID,
                 _("The regular expression “%s” is wrong at character %ld: %s."), source,
                 MAX(1, g_utf8_strlen(composed, offset)), (const char *)message);
        return NULL;
    }

    LacRegex *regex = g_new(LacRegex, 1);
    *regex = (LacRegex){code, pcre2_match_data_create(1, NULL), pcre2_match_context_create(NULL),
                        pcre2_jit_stack_create(STACK_START, STACK_LIMIT, NULL), RESERVE_STEPS};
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

gboolean lac_regex_match(LacRegex *regex, const char *text, gsize length, gboolean *matches,
                         GError **error)
{
    guint64 steps = FREE_STEPS + FREE_STEPS_PER_BYTE * (guint64)length;

    for (;;) {
        pcre2_set_match_limit(regex->context, MIN(steps, G_MAXUINT32));

        int result = pcre2_match(regex->code, (PCRE2_SPTR)text, length, 0, PCRE2_NO_UTF_CHECK,
                                 regex->data, regex->context);
        *matches = result >= 0;
        if (result >= PCRE2_ERROR_NOMATCH)
            return TRUE;
        steps *= 2;
        if (result != PCRE2_ERROR_MATCHLIMIT || steps > regex->reserve)
            return lac_fail(error, LAC_ERROR_LIMIT,
                            _("The regular expression takes too long. Simplify it, and avoid a "
                              "repetition inside another, as in (a+)+."));
        regex->reserve -= steps;
    }
}
