/* Imports with options, told in words that a test can compare. */
#pragma once

#include "support/pairs.h"

/* Imports the file at @path into @lexicon, or for NULL into an empty one. Returns all its pairs as
 * support_list_pairs() does, without origins, and then a line for each of "skipped LINE: REASON",
 * "conflict LINE: REASON" and "remark: TEXT". For a failure, returns "error" and the message
 * without the file's name. */
char *support_import(LacLexicon *lexicon, const char *path, LacReadOptions options);

/* Asserts that @text is @pattern, where * stands for anything within a line. Frees @text. */
void support_assert_like(char *text, const char *pattern);

/* Both, for a file called @name with these @contents. Options follow as designated initializers. */
#define SUPPORT_IMPORTS_INTO(lexicon, name, contents, pattern, ...)                            \
    G_STMT_START                                                                               \
    {                                                                                          \
        g_autofree char *written = support_write((name), (contents), -1);                      \
                                                                                               \
        support_assert_like(support_import((lexicon), written, (LacReadOptions){__VA_ARGS__}), \
                            (pattern));                                                        \
    }                                                                                          \
    G_STMT_END
#define SUPPORT_IMPORTS(...) SUPPORT_IMPORTS_INTO(NULL, __VA_ARGS__)
