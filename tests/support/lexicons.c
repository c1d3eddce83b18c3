#include "support/lexicons.h"

LacLexicon *support_lexicon(const char *from, const char *to, const char *rows)
{
    g_autoptr(GError) error = NULL;
    LacLexicon *lexicon = lac_lexicon_new_temporary();
    g_autoptr(LacEdit) edit = lac_edit_begin(lexicon, "Languages", NULL, &error);

    g_assert_no_error(error);
    g_assert_cmpuint(lac_edit_add_language(edit, from, NULL), ==, 0);
    g_assert_cmpuint(lac_edit_add_language(edit, to, NULL), ==, 1);
    support_stage(edit, rows);
    support_commit(edit);
    return lexicon;
}

static void stage_row(LacEdit *edit, char **cells)
{
    g_autoptr(GError) error = NULL;
    guint32 source = lac_edit_add_expression(edit, 0, cells[0], &error);

    g_assert_no_error(error);
    if (cells[1] == NULL)
        return;

    guint32 target = lac_edit_add_expression(edit, 1, cells[1], &error);
    g_assert_no_error(error);

    LacPair pair = LAC_PAIR(source, target);
    guint32 id = lac_edit_add_pair(edit, &pair, NULL, &error);
    g_assert_no_error(error);
    g_assert_true(lac_edit_pair(edit, id, &pair));
    g_assert_true(lac_status_parse(cells[2] != NULL ? cells[2] : "accepted", &pair.status));
    g_assert_true(lac_edit_set_pair(edit, id, &pair, NULL));
}

void support_stage(LacEdit *edit, const char *rows)
{
    g_auto(GStrv) lines = g_strsplit(rows, "\n", -1);

    for (char **line = lines; *line != NULL; line++) {
        g_auto(GStrv) cells = g_strsplit(*line, "\t", 3);
        if (cells[0] != NULL)
            stage_row(edit, cells);
    }
}

LacEdit *support_begin(LacLexicon *lexicon, const char *name)
{
    g_autoptr(GError) error = NULL;
    LacEdit *edit = lac_edit_begin(lexicon, name, NULL, &error);

    g_assert_no_error(error);
    return edit;
}

void support_commit(LacEdit *edit)
{
    g_autoptr(GError) error = NULL;
    gboolean committed = lac_edit_commit(edit, NULL, &error);

    g_assert_no_error(error);
    g_assert_true(committed);
}

void support_add(LacLexicon *lexicon, const char *rows)
{
    g_autoptr(LacEdit) edit = support_begin(lexicon, "Add");

    support_stage(edit, rows);
    support_commit(edit);
}

void support_remove(LacLexicon *lexicon, const char *source, const char *target)
{
    g_autoptr(LacEdit) edit = support_begin(lexicon, "Remove");
    guint32 one = lac_edit_find_expression(edit, 0, source);
    guint32 other = lac_edit_find_expression(edit, 1, target);

    lac_edit_remove_pair(edit, lac_edit_find_pair(edit, one, other));
    support_commit(edit);
}

LacSnapshot *support_snapshot(LacLexicon *lexicon)
{
    g_autoptr(GError) error = NULL;
    LacSnapshot *snapshot = lac_lexicon_snapshot(lexicon, NULL, &error);

    g_assert_no_error(error);
    return snapshot;
}

LacSnapshot *support_snapshot_of(const char *from, const char *to, const char *rows)
{
    g_autoptr(LacLexicon) lexicon = support_lexicon(from, to, rows);

    return support_snapshot(lexicon);
}
