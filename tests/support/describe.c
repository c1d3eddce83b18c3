#include "support/lexicons.h"

#include <string.h>

static gboolean holds(LacIds ids, guint32 id)
{
    gboolean found = FALSE;

    for (gint64 previous = -1; lac_ids_next(&ids); previous = ids.id) {
        g_assert_cmpint(previous, <, ids.id);
        found |= ids.id == id;
    }
    return found;
}

static void describe_expression(LacSnapshot *snapshot, guint32 id, GString *out)
{
    LacExpression expression;
    guint32 length = 0;

    if (!lac_snapshot_expression(snapshot, id, &expression))
        return;

    guint32 language = expression.language;
    const char *key = lac_snapshot_key(snapshot, language, expression.key, &length);
    LacIds twins = lac_snapshot_expressions_of(snapshot, language, expression.key);
    g_assert_true(holds(twins, id));
    g_assert_cmpuint(lac_snapshot_find_key(snapshot, language, key, length), ==, expression.key);
    g_assert_cmpuint(lac_snapshot_find_expression(snapshot, language, expression.text), ==, id);
    g_string_append_printf(
        out, "expression %u: %u %s, key %s of %u, flags %u, %u pairs, %" G_GUINT64_FORMAT "\n", id,
        language, expression.text, key, lac_ids_left(twins),
        lac_snapshot_key_flags(snapshot, language, expression.key) & LAC_KEY_KNOWN,
        lac_ids_left(lac_snapshot_pairs_of(snapshot, id)), expression.frequency);
}

static void describe_pair(LacSnapshot *snapshot, guint32 id, GString *out)
{
    LacPair pair;

    if (!lac_snapshot_pair(snapshot, id, &pair))
        return;
    g_assert_true(holds(lac_snapshot_pairs_of(snapshot, pair.source), id));
    g_assert_true(holds(lac_snapshot_pairs_of(snapshot, pair.target), id));
    g_assert_cmpuint(lac_snapshot_find_pair(snapshot, pair.target, pair.source), ==, id);
    g_string_append_printf(out, "pair %u: %s|%s|%s|%g|%s|%s|%s|%s\n", id,
                           lac_snapshot_text(snapshot, pair.source),
                           lac_snapshot_text(snapshot, pair.target), lac_status_name(pair.status),
                           pair.score, pair.part_of_speech, pair.note, pair.origin, pair.fields);
}

char *support_describe(LacSnapshot *snapshot)
{
    GString *out = g_string_new(NULL);
    g_autoptr(GPtrArray) properties = lac_snapshot_list_properties(snapshot, "");

    g_string_append_printf(out, "%u pairs\n", lac_snapshot_n_pairs(snapshot));
    for (guint32 i = 0; i < lac_snapshot_n_languages(snapshot); i++) {
        guint32 n_known = 0;
        for (guint32 key = 0; key < lac_snapshot_n_keys(snapshot, i); key++)
            n_known += (lac_snapshot_key_flags(snapshot, i, key) & LAC_KEY_KNOWN) != 0;
        g_string_append_printf(out, "language %s: %u keys\n", lac_snapshot_language(snapshot, i),
                               n_known);
    }
    for (guint32 id = 0; id < lac_snapshot_expression_limit(snapshot); id++)
        describe_expression(snapshot, id, out);
    for (guint32 id = 0; id < lac_snapshot_pair_limit(snapshot); id++)
        describe_pair(snapshot, id, out);
    for (guint i = 0; i < properties->len; i++) {
        const char *name = g_ptr_array_index(properties, i);
        g_string_append_printf(out, "property %s: %s\n", name,
                               lac_snapshot_property(snapshot, name));
    }
    return g_string_free(out, FALSE);
}
