/* What a column of a table holds, and the words that headers say it with. */
#pragma once

#include <glib.h>

typedef enum {
    LAC_ROLE_UNKNOWN, /* kept as a field */
    LAC_ROLE_FIELD,   /* a header that is known not to stand over terms */
    LAC_ROLE_IGNORED,
    LAC_ROLE_LANGUAGE, /* terms of the language that the header names */
    LAC_ROLE_SOURCE,
    LAC_ROLE_TARGET,
    LAC_ROLE_SOURCE_LANGUAGE, /* each row's own tag */
    LAC_ROLE_TARGET_LANGUAGE,
    LAC_ROLE_STATUS,
    LAC_ROLE_FUZZY,     /* yes makes a candidate */
    LAC_ROLE_FORBIDDEN, /* yes forbids the pair */
    LAC_ROLE_TERM_INFO, /* memoQ's flags */
    LAC_ROLE_SCORE,
    LAC_ROLE_PART_OF_SPEECH,
    LAC_ROLE_NOTE,
    LAC_ROLE_ORIGIN,
    LAC_ROLE_FREQUENCY,
} LacRole;

/* Makes any header the name of a field. */
#define LAC_FIELD_PREFIX "field:"
/* Makes it a language's tag, even "id". */
#define LAC_LANGUAGE_PREFIX "language:"

static inline gboolean lac_role_is_term(LacRole role)
{
    return role >= LAC_ROLE_LANGUAGE && role <= LAC_ROLE_TARGET;
}

/* If not NULL, @tag receives the language of LAC_ROLE_LANGUAGE, and otherwise NULL. */
LacRole lac_role_of_header(const char *header, char **tag);

/* The header that Lacuna writes for @role; NULL for languages and fields. */
const char *lac_role_name(LacRole role);

/* The translated name of any role but LAC_ROLE_LANGUAGE. */
const char *lac_role_label(LacRole role);

/* Whether @text, in any case, is one of the lower-case @words, which "|" separates. */
gboolean lac_is_one_of(const char *text, const char *words);
