#include "text/collate.h"

#include "base/error.h"
#include "base/parallel.h"

#include <glib/gi18n-lib.h>
#include <unicode/ucol.h>
#include <unicode/ustring.h>

#define TEXTS_PER_TASK 8192
#define TASKS_PER_ROUND 16

LacCollator *lac_collator_new(const char *tag)
{
    char locale[ULOC_FULLNAME_CAPACITY] = "";
    UErrorCode status = U_ZERO_ERROR;
    UCollator *collator;

    uloc_forLanguageTag(tag, locale, sizeof locale - 1, NULL, &status);
    collator = ucol_open(locale, &status);
    if (U_FAILURE(status)) {
        status = U_ZERO_ERROR;
        collator = ucol_open("", &status);
    }
    ucol_setAttribute(collator, UCOL_NUMERIC_COLLATION, UCOL_ON, &status);
    if (U_FAILURE(status))
        g_error("ICU has no collator: %s", u_errorName(status));
    return collator;
}

void lac_collator_free(LacCollator *collator)
{
    ucol_close(collator);
}

int lac_collate(const LacCollator *collator, const char *a, const char *b)
{
    UErrorCode status = U_ZERO_ERROR;

    return ucol_strcollUTF8(collator, a, -1, b, -1, &status);
}

/* Some of the texts, whose keys are made side by side. */
typedef struct {
    const UCollator *collator;
    const char *const *texts;
    guint32 count;
    GByteArray *keys[TASKS_PER_ROUND]; /* each key ends in its only NUL */
} Round;

static void make_keys(guint task, guint worker, gpointer data)
{
    Round *round = data;
    GByteArray *keys = round->keys[task];
    g_autoptr(GArray) wide = g_array_new(FALSE, FALSE, sizeof(UChar));

    g_byte_array_set_size(keys, 0);
    for (guint32 i = task * TEXTS_PER_TASK; i < MIN(round->count, (task + 1) * TEXTS_PER_TASK);
         i++) {
        int32_t bytes = (int32_t)strlen(round->texts[i]), units = 0;
        int32_t room, needed = 4 * bytes + 16;
        UErrorCode status = U_ZERO_ERROR;
        guint start = keys->len;

        g_array_set_size(wide, bytes + 1);
        u_strFromUTF8WithSub((UChar *)wide->data, bytes + 1, &units, round->texts[i], bytes, 0xfffd,
                             NULL, &status);
        do {
            room = needed;
            g_byte_array_set_size(keys, start + room);
            needed = ucol_getSortKey(round->collator, (UChar *)wide->data, units,
                                     keys->data + start, room);
        } while (needed > room);

        /* ICU reports a failure as a length of 0. */
        g_byte_array_set_size(keys, start + MAX(needed, 1));
        keys->data[keys->len - 1] = '\0';
    }
}

static gboolean gather_keys(const GByteArray *keys, LacPool *pool, GError **error)
{
    for (gsize at = 0, length; at < keys->len; at += length + 1) {
        length = strlen((const char *)keys->data + at);
        if (lac_pool_add(pool, (const char *)keys->data + at, length) == LAC_NONE)
            return lac_fail(error, LAC_ERROR_LIMIT, _("There is too much text to sort"));
    }
    return TRUE;
}

guint32 *lac_collate_order(const LacCollator *collator, const char *const *texts, guint32 count,
                           LacProgress *progress, GError **error)
{
    g_auto(LacPool) pool = LAC_POOL_INIT;
    Round round = {collator};
    gboolean going = TRUE;

    for (guint i = 0; i < TASKS_PER_ROUND; i++)
        round.keys[i] = g_byte_array_new();
    for (guint32 done = 0; going && done < count; done += round.count) {
        guint n_tasks;

        round.texts = texts + done;
        round.count = MIN(count - done, TEXTS_PER_TASK * TASKS_PER_ROUND);
        n_tasks = (round.count + TEXTS_PER_TASK - 1) / TEXTS_PER_TASK;
        lac_parallel_for(n_tasks, make_keys, &round);
        for (guint i = 0; going && i < n_tasks; i++)
            going = gather_keys(round.keys[i], &pool, error);
        going = going && lac_progress_report(progress, done + round.count, count, error);
    }
    for (guint i = 0; i < TASKS_PER_ROUND; i++)
        g_byte_array_unref(round.keys[i]);
    return going ? lac_strings_order(&pool.strings) : NULL;
}
