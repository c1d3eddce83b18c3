#include "support/imports.h"

#include "support/lexicons.h"

#include <string.h>

static void append_notes(GString *out, const char *kind, const GArray *notes)
{
    for (guint i = 0; i < notes->len; i++) {
        const LacRowNote *note = &g_array_index(notes, LacRowNote, i);

        g_string_append_printf(out, "%s %u: %s\n", kind, (guint)note->line, note->reason);
    }
}

char *support_import(LacLexicon *lexicon, const char *path, LacReadOptions options)
{
    g_autoptr(LacLexicon) target =
        lexicon != NULL ? lac_lexicon_ref(lexicon) : lac_lexicon_new_temporary();
    g_autoptr(GError) error = NULL;
    g_autoptr(LacImportReport) report =
        lac_import(target, (const char *[]){path, NULL}, &options, NULL, &error);

    if (report == NULL) {
        g_assert_true(g_str_has_prefix(error->message, path));
        return g_strconcat("error", error->message + strlen(path), NULL);
    }

    g_autoptr(LacSnapshot) snapshot = support_snapshot(target);
    g_autofree char *pairs = support_list_pairs(snapshot, LAC_KEEPS_DETAILS & ~LAC_KEEPS_ORIGIN);
    GString *out = g_string_new(pairs);

    append_notes(out, "skipped", report->skipped);
    append_notes(out, "conflict", report->conflicts);
    for (guint i = 0; i < report->remarks->len; i++)
        g_string_append_printf(out, "remark%s\n", strchr(report->remarks->pdata[i], ':'));
    return g_string_free(out, FALSE);
}

void support_assert_like(char *text, const char *pattern)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    g_auto(GStrv) patterns = g_strsplit(pattern, "\n", -1);
    gboolean like = g_strv_length(lines) == g_strv_length(patterns);

    for (guint i = 0; like && lines[i] != NULL; i++)
        like = g_pattern_match_simple(patterns[i], lines[i]);
    if (!like) {
        g_printerr("Expected:\n%s\nFound:\n%s\n", pattern, text);
        g_test_fail();
    }
    g_free(text);
}
