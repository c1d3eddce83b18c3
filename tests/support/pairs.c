#include "support/pairs.h"

#include "formats/attributes.h"
#include "formats/export.h"
#include "support/lexicons.h"
#include "support/support.h"

#include <string.h>

static void append_expression(GString *out, LacSnapshot *snapshot, guint32 id)
{
    LacExpression expression;

    g_assert_true(lac_snapshot_expression(snapshot, id, &expression));
    g_string_append_printf(out, "%s:", lac_snapshot_language(snapshot, expression.language));
    lac_attributes_escape(out, expression.text);
}

static void append_detail(GString *out, const char *name, const char *value)
{
    g_string_append(out, " | ");
    lac_attributes_append_line(out, name, value);
}

char *support_list_pairs(LacSnapshot *snapshot, LacKeeps which)
{
    GString *out = g_string_new(NULL);
    LacPair pair;

    for (guint32 id = 0; id < lac_snapshot_pair_limit(snapshot); id++) {
        if (!lac_snapshot_pair(snapshot, id, &pair))
            continue;
        append_expression(out, snapshot, pair.source);
        g_string_append(out, " = ");
        append_expression(out, snapshot, pair.target);
        lac_attributes_write(out, &pair, which, append_detail);
        g_string_append_c(out, '\n');
    }
    return g_string_free(out, FALSE);
}

char *support_list_file(const char *path, LacKeeps which)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LacImportReport) report = NULL;
    g_autoptr(LacSnapshot) snapshot = lac_read_snapshot(path, NULL, &report, NULL, &error);

    g_assert_no_error(error);

    g_autofree char *pairs = support_list_pairs(snapshot, which);
    GString *out = g_string_new(pairs);
    for (guint i = 0; i < report->skipped->len; i++)
        g_string_append_printf(out, "skipped %u\n",
                               (guint)g_array_index(report->skipped, LacRowNote, i).line);
    return g_string_free(out, FALSE);
}

void support_assert_reads(const char *name, const char *contents, const char *expected)
{
    g_autofree char *path = support_write(name, contents, -1);
    g_autofree char *found = support_list_file(path, LAC_KEEPS_DETAILS & ~LAC_KEEPS_ORIGIN);

    g_assert_cmpstr(found, ==, expected);
}

void support_assert_refused(const char *path, LacError code, const char *words)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LacSnapshot) snapshot = lac_read_snapshot(path, NULL, NULL, NULL, &error);

    g_assert_error(error, LAC_ERROR, (int)code);
    if (strstr(error->message, words) == NULL)
        g_error("“%s” lacks “%s”", error->message, words);
}

LacSnapshot *support_awkward_snapshot(void)
{
    g_autofree char *long_text = g_strnfill(254, 'x');
    g_autofree char *long_word = g_strconcat(long_text, "é and more", NULL);
    const struct {
        const char *source, *target;
        LacPair pair;
    } rows[] = {
        {"file",
         "arquivo",
         {0, 0, LAC_STATUS_ACCEPTED, 0.1, "noun", "one\n\ntwo: <b> & \\n", "a.csv",
          "context\037menu\036status\037new\036a: b\037c\nd\036field x\037y"}},
        {"file", "lima", {0, 0, LAC_STATUS_CANDIDATE, 1.0 / 3, "proper noun", "", "a", ""}},
        {"file", "fila", {0, 0, LAC_STATUS_REJECTED, NAN, "", "", "a", ""}},
        {"file", "ficheiro", {0, 0, LAC_STATUS_FORBIDDEN, NAN, "", "Portugal", "a", ""}},
        {"File", "Arquivo, pasta; (x) [y]", {0, 0, .score = NAN, "", "", "a", ""}},
        {"<a> & \"b\"", "<div>]]> \\ %s</div>", {0, 0, .score = NAN, "", "", "a", ""}},
        {"two\nlines", "duas\n    linhas\te  mais", {0, 0, .score = NAN, "", "", "a", ""}},
        {"-ness", "=辞書 𝔞", {0, 0, .score = NAN, "", "", "a", ""}},
        {long_word, "longo", {0, 0, .score = NAN, "", "", "a", ""}},
    };
    g_autoptr(LacLexicon) lexicon = support_lexicon("en", "pt-BR", "");
    g_autoptr(LacEdit) edit = support_begin(lexicon, "Add");

    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++) {
        LacPair pair = rows[i].pair;

        pair.source = lac_edit_add_expression(edit, 0, rows[i].source, NULL);
        pair.target = lac_edit_add_expression(edit, 1, rows[i].target, NULL);
        g_assert_cmpuint(lac_edit_add_pair(edit, &pair, NULL, NULL), !=, LAC_NONE);
    }
    support_commit(edit);
    return support_snapshot(lexicon);
}

char *support_export(LacSnapshot *snapshot, const char *format, const char *name)
{
    LacExportOptions options = {format, .statuses = LAC_STATUS_BIT(LAC_N_STATUSES) - 1};
    char *path = support_path(name);
    g_autoptr(GError) error = NULL;
    g_autoptr(LacExportReport) report = lac_export(snapshot, path, &options, NULL, &error);

    g_assert_no_error(error);
    return path;
}
