#include "query/lookup/scan.h"

#include "text/wildcard.h"

#include <string.h>

/* The key that holds the byte at @offset, which is key @from or a later one. Gallops, because
 * matches may be neighbours or far apart. */
static guint32 key_at(const LacStrings *keys, guint32 from, gsize offset)
{
    guint32 step = 1;

    for (; step < keys->count - from && keys->offsets[from + step] <= offset; step *= 2)
        from += step;
    for (step /= 2; step > 0; step /= 2) {
        if (step < keys->count - from && keys->offsets[from + step] <= offset)
            from += step;
    }
    return from;
}

/* Appends the keys that hold @text and, if there is one, match @pattern. */
static void scan(const LacStrings *keys, guint32 first_number, const char *text, gsize length,
                 const char *pattern, GArray *found)
{
    const char *end = keys->text + keys->offsets[keys->count];

    for (guint32 key = 0; key < keys->count; key++) {
        const char *start = lac_strings_get(keys, key);
        const char *hit = memmem(start, end - start, text, length);

        if (hit == NULL)
            return;
        key = key_at(keys, key, hit - keys->text);
        if (pattern == NULL || lac_wildcard_match(pattern, lac_strings_get(keys, key))) {
            guint32 number = first_number + key;

            g_array_append_val(found, number);
        }
    }
}

void lac_scan_substring(const LacStrings *keys, guint32 first_number, const char *text,
                        GArray *found)
{
    scan(keys, first_number, text, strlen(text), NULL, found);
}

void lac_scan_pattern(const LacStrings *keys, guint32 first_number, const char *pattern,
                      GArray *found)
{
    const char *longest = pattern;
    gsize longest_length = 0;

    for (const char *at = pattern; *at != '\0'; at += strspn(at, "*?")) {
        gsize run = strcspn(at, "*?");
        gsize length = run + (at[run] == '\0'); /* keys end in a NUL too */

        if (length > longest_length) {
            longest = at;
            longest_length = length;
        }
        at += run;
    }
    scan(keys, first_number, longest, longest_length, pattern, found);
}

gboolean lac_key_holds_words(LacWords *words, LacFolding folding, const char *key, gsize length,
                             const char *part)
{
    gsize part_length = strlen(part);

    lac_words_split(words, folding, key, length);
    for (const char *at = words->key; *at != '\0' && (at = strstr(at, part)) != NULL; at++) {
        gsize start = at - words->key;

        if (words->boundaries[start] && words->boundaries[start + part_length])
            return TRUE;
    }
    return FALSE;
}
