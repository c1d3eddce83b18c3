#include "lookup/learning.h"

#include "formats/corpus.h"
#include "query/lookup/counts.h"

#include <glib/gi18n-lib.h>

typedef struct {
    LacSession *session;
    LacSuggestion *suggestion;
    LacSnapshot *snapshot;
    LacDirection direction;
    char *path;
    LacCounts *counts;
    GBytes *biwords[2]; /* from and to */
} Lesson;

static gboolean read_text(gpointer data, LacProgress *progress, GError **error)
{
    Lesson *lesson = data;
    LacDirection direction = lesson->direction;
    LacReadOptions options = {.from = lac_snapshot_language(lesson->snapshot, direction.from)};

    if (direction.to != LAC_NONE)
        options.to = lac_snapshot_language(lesson->snapshot, direction.to);

    g_autoptr(LacSegments) segments = lac_corpus_open(lesson->path, NULL, &options, error);
    lesson->counts =
        lac_counts_new(lesson->snapshot, direction, LAC_COUNT_ENTRIES | LAC_COUNT_BIWORDS);
    if (segments == NULL || !lac_counts_add(lesson->counts, segments, progress, error))
        return FALSE;
    lesson->biwords[0] = lac_counts_pack_biwords(lesson->counts, direction.from);
    lesson->biwords[1] = lac_counts_pack_biwords(lesson->counts, direction.to);
    return TRUE;
}

static gboolean store(LacEdit *edit, gpointer counts, LacProgress *progress, GError **error)
{
    return lac_counts_store(counts, edit) > 0 ||
           lac_fail(
               error, LAC_ERROR_INVALID,
               _("The text holds none of the lexicon’s entries. Choose one in its languages."));
}

static void take_lesson(gpointer owner, gpointer data, const GError *error)
{
    Lesson *lesson = data;
    const guint32 languages[] = {lesson->direction.from, lesson->direction.to};

    if (error != NULL) {
        lac_session_report(lesson->session, _("Could Not Read the Text"), error);
        return;
    }
    for (guint i = 0; i < G_N_ELEMENTS(languages); i++) {
        if (lesson->biwords[i] != NULL)
            lac_suggestion_set_corpus(lesson->suggestion, languages[i], lesson->biwords[i]);
    }

    g_autofree char *file = g_filename_display_basename(lesson->path);
    g_autofree char *name = g_strdup_printf(_("Count words in %s"), file);
    lac_session_change(lesson->session, (LacChange){.name = name,
                                                    .edit = store,
                                                    .data = g_steal_pointer(&lesson->counts),
                                                    .free = (GDestroyNotify)lac_counts_free});
}

static void free_lesson(gpointer data)
{
    Lesson *lesson = data;

    lac_snapshot_unref(lesson->snapshot);
    g_free(lesson->path);
    g_clear_pointer(&lesson->counts, lac_counts_free);
    g_bytes_unref(lesson->biwords[0]);
    g_bytes_unref(lesson->biwords[1]);
    g_free(lesson);
}

static const LacJobKind lesson_job = {read_text, take_lesson, free_lesson};

void lac_learn_from(LacSession *session, LacRunner *runner, LacSuggestion *suggestion,
                    const char *path)
{
    Lesson lesson = {session, suggestion, lac_snapshot_ref(lac_session_get_snapshot(session)),
                     lac_session_get_direction(session), g_strdup(path)};

    lac_runner_queue(runner, &lesson_job, g_memdup2(&lesson, sizeof lesson));
}
