#include "query/pairs/row.h"

#include "base/error.h"
#include "base/interner.h"
#include "base/json.h"
#include "lexicon/fields.h"
#include "text/number.h"

#include <glib/gi18n-lib.h>

static const struct {
    const char *name;
    const char *label;
} kinds[] = {
    [LAC_COLUMN_SOURCE] = {"source", N_("Source")},
    [LAC_COLUMN_TARGET] = {"target", N_("Target")},
    [LAC_COLUMN_STATUS] = {"status", N_("Status")},
    [LAC_COLUMN_SCORE] = {"score", N_("Score")},
    [LAC_COLUMN_PART_OF_SPEECH] = {"part_of_speech", N_("Part of Speech")},
    [LAC_COLUMN_NOTE] = {"note", N_("Note")},
    [LAC_COLUMN_ORIGIN] = {"origin", N_("Origin")},
    [LAC_COLUMN_FREQUENCY] = {"frequency", N_("Frequency")},
};

gboolean lac_row_read(const LacSnapshot *snapshot, LacDirection direction, guint32 row,
                      LacPair *pair)
{
    guint32 id = row & ~LAC_ROW_UNPAIRED;
    LacExpression expression;

    if (lac_row_is_pair(row))
        return lac_snapshot_pair_in(snapshot, row, direction, pair);
    if (!lac_snapshot_expression(snapshot, id, &expression) ||
        lac_ids_left(lac_snapshot_pairs_of(snapshot, id)) > 0)
        return FALSE;
    *pair = expression.language == direction.from ? LAC_PAIR(id, LAC_NONE) : LAC_PAIR(LAC_NONE, id);
    return expression.language == direction.from || expression.language == direction.to;
}

guint32 lac_row_find(const LacSnapshot *snapshot, LacDirection direction, const char *source)
{
    g_autoptr(GString) spelling = g_string_new(NULL);
    guint32 id = lac_snapshot_find_expression(snapshot, direction.from,
                                              lac_spelling(source, strlen(source), spelling));
    LacPair pair;

    if (id == LAC_NONE)
        return LAC_NONE;
    for (LacIds ids = lac_snapshot_pairs_of(snapshot, id); lac_ids_next(&ids);) {
        if (lac_row_read(snapshot, direction, ids.id, &pair))
            return ids.id;
    }
    return lac_row_read(snapshot, direction, id | LAC_ROW_UNPAIRED, &pair) ? id | LAC_ROW_UNPAIRED
                                                                           : LAC_NONE;
}

LacColumn lac_column_parse(const char *name)
{
    for (guint kind = 0; kind < G_N_ELEMENTS(kinds); kind++) {
        if (g_str_equal(name, kinds[kind].name))
            return (LacColumn){kind};
    }
    return (LacColumn){LAC_COLUMN_FIELD, g_str_has_prefix(name, LAC_FIELD_PREFIX)
                                             ? name + strlen(LAC_FIELD_PREFIX)
                                             : name};
}

const char *lac_column_name(LacColumnKind kind)
{
    g_return_val_if_fail(kind < LAC_COLUMN_FIELD, "");
    return kinds[kind].name;
}

const char *lac_column_label(LacColumn column)
{
    return column.kind == LAC_COLUMN_FIELD ? column.field : _(kinds[column.kind].label);
}

guint64 lac_row_frequency(const LacSnapshot *snapshot, const LacPair *pair)
{
    LacExpression expression;

    lac_snapshot_expression(snapshot, pair->source != LAC_NONE ? pair->source : pair->target,
                            &expression);
    return expression.frequency;
}

static void read_field(const char *fields, const char *name, GString *value)
{
    for (LacField field; lac_fields_next(&fields, &field);) {
        if (strncmp(field.name, name, field.name_length) == 0 && name[field.name_length] == '\0')
            g_string_append_len(value, field.value, (gssize)field.value_length);
    }
}

const char *lac_row_cell(const LacSnapshot *snapshot, const LacPair *pair, LacColumn column,
                         GString *buffer)
{
    char number[G_ASCII_DTOSTR_BUF_SIZE];

    g_string_truncate(buffer, 0);
    switch (column.kind) {
    case LAC_COLUMN_SOURCE:
        return lac_snapshot_text(snapshot, pair->source);
    case LAC_COLUMN_TARGET:
        return lac_snapshot_text(snapshot, pair->target);
    case LAC_COLUMN_STATUS:
        return pair->source != LAC_NONE && pair->target != LAC_NONE ? lac_status_name(pair->status)
                                                                    : "";
    case LAC_COLUMN_PART_OF_SPEECH:
        return pair->part_of_speech;
    case LAC_COLUMN_NOTE:
        return pair->note;
    case LAC_COLUMN_ORIGIN:
        return pair->origin;
    case LAC_COLUMN_SCORE:
        if (!isnan(pair->score))
            g_string_append(buffer, lac_format_double(number, pair->score));
        break;
    case LAC_COLUMN_FREQUENCY:
        if (lac_row_frequency(snapshot, pair) > 0)
            g_string_printf(buffer, "%" G_GUINT64_FORMAT, lac_row_frequency(snapshot, pair));
        break;
    case LAC_COLUMN_FIELD:
        read_field(pair->fields, column.field, buffer);
        break;
    }
    return buffer->str;
}

char **lac_field_names(const LacSnapshot *snapshot, guint limit)
{
    g_auto(LacInterner) seen = LAC_INTERNER_INIT;
    const LacStrings *found = &seen.pool.strings;
    guint32 n_pairs = lac_snapshot_pair_limit(snapshot);
    char **names;

    for (guint32 id = 0; id < n_pairs && found->count < limit; id++) {
        LacPair pair;

        if (!lac_snapshot_pair(snapshot, id, &pair) || *pair.fields == '\0')
            continue;
        for (LacField field; found->count < limit && lac_fields_next(&pair.fields, &field);)
            lac_interner_add(&seen, field.name, field.name_length);
    }
    names = g_new0(char *, found->count + 1);
    for (guint32 i = 0; i < found->count; i++)
        names[i] = g_strdup(lac_strings_get(found, i));
    return names;
}

gboolean lac_parse_score(const char *text, double *score, GError **error)
{
    g_autofree char *plain = g_strstrip(g_strdup(text));

    *score = NAN;
    return *plain == '\0' || lac_parse_number(plain, score) ||
           lac_fail(error, LAC_ERROR_INVALID, _("A score is a number, which “%s” is not"), text);
}

gboolean lac_parse_status(const char *text, LacStatus *status, GError **error)
{
    return lac_status_parse(text, status) ||
           lac_fail(error, LAC_ERROR_INVALID,
                    _("“%s” is no status. Choose accepted, candidate, rejected or forbidden."),
                    text);
}
