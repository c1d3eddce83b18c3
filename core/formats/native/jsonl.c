/* JSON Lines, with all that a lexicon holds but its history. docs/formats.md lists the members.
 *
 * It also reads objects whose members are languages, as {"en": "tree", "de": "Baum"}, bare or under
 * "translation". Members that it does not know become fields. */
#include "base/json.h"
#include "formats/format.h"
#include "formats/status-words.h"
#include "formats/table/cells.h"
#include "formats/table/role.h"
#include "lexicon/fields.h"
#include "text/number.h"

#include <glib/gi18n-lib.h>
#include <json-glib/json-glib.h>
#include <string.h>

#define VERSION 1
#define MAX_DEPTH 32
#define MAX_KNOWN_NAMES 1000

/* Reading */

typedef struct {
    LacReader *reader;
    JsonParser *parser;
    GHashTable *tags; /* the language that a member's name stands for, or NULL */
    GString *text;
} Reading;

static LacFit sniff(const LacInput *input)
{
    const char *head = lac_input_head_text(input);

    head += strspn(head, " \t\r\n");
    return head[0] == '{' && head[1 + strspn(head + 1, " ")] == '"' ? LAC_FIT_LIKELY : LAC_FIT_NONE;
}

/* The parser has no limit of its own, and would overflow the stack. */
static gboolean is_too_deep(const char *line)
{
    gboolean quoted = FALSE;

    for (int depth = 0; *line != '\0'; line++) {
        if (quoted && *line == '\\' && line[1] != '\0')
            line++;
        else if (*line == '"')
            quoted = !quoted;
        else if (!quoted && (*line == ']' || *line == '}'))
            depth -= depth > 0;
        else if (!quoted && (*line == '[' || *line == '{') && ++depth > MAX_DEPTH)
            return TRUE;
    }
    return FALSE;
}

/* Any value as text, which lasts until the next call. Null and a missing value are "". */
static const char *text_of(Reading *reading, JsonNode *node)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];

    if (node == NULL || JSON_NODE_HOLDS_NULL(node))
        return "";

    GType type = json_node_get_value_type(node);
    g_autofree char *text = NULL;

    if (type == G_TYPE_STRING)
        text = g_utf8_make_valid(json_node_get_string(node), -1);
    else if (type == G_TYPE_DOUBLE)
        text = g_strdup(lac_format_double(digits, json_node_get_double(node)));
    else
        text = json_to_string(node, FALSE);
    return g_string_assign(reading->text, text)->str;
}

static const char *member_text(Reading *reading, JsonObject *object, const char *name)
{
    return text_of(reading, json_object_get_member(object, name));
}

static JsonObject *object_of(JsonNode *node)
{
    return node != NULL && JSON_NODE_HOLDS_OBJECT(node) ? json_node_get_object(node) : NULL;
}

static JsonArray *array_of(JsonNode *node)
{
    return node != NULL && JSON_NODE_HOLDS_ARRAY(node) ? json_node_get_array(node) : NULL;
}

static void read_property(JsonObject *object, const char *name, JsonNode *value, gpointer reading)
{
    lac_reader_property(((Reading *)reading)->reader, name, text_of(reading, value));
}

static gboolean read_header(Reading *reading, JsonObject *header, GError **error)
{
    JsonArray *languages = array_of(json_object_get_member(header, "languages"));
    JsonObject *properties = object_of(json_object_get_member(header, "properties"));

    if (g_ascii_strtoull(member_text(reading, header, "lacuna"), NULL, 10) > VERSION)
        return lac_input_fail(lac_reader_input(reading->reader), 0, error, LAC_ERROR_NEWER,
                              _("A later version of Lacuna wrote this file. Update Lacuna."));
    for (guint i = 0; languages != NULL && i < json_array_get_length(languages); i++)
        lac_reader_language(reading->reader,
                            text_of(reading, json_array_get_element(languages, i)));
    if (properties != NULL)
        json_object_foreach_member(properties, read_property, reading);
    return TRUE;
}

/* An array holds synonyms. */
static void add_terms(Reading *reading, LacEntry *entry, guint language, JsonNode *node,
                      guint64 frequency)
{
    JsonArray *array = array_of(node);

    for (guint i = 0; i < (array != NULL ? json_array_get_length(array) : 1); i++)
        lac_entry_add(entry, language,
                      text_of(reading, array != NULL ? json_array_get_element(array, i) : node), -1)
            ->frequency = frequency;
}

/* The members that hold a term, its language and its frequency. */
static const char *const sides[][3] = {
    {"source", "source_language", "source_frequency"},
    {"target", "target_language", "target_frequency"},
    {"text", "language", "frequency"},
};

#define ALONE 2

static void add_side(Reading *reading, LacEntry *entry, JsonObject *object, guint side)
{
    const char *tag = member_text(reading, object, sides[side][1]);
    guint language = *tag != '\0' ? lac_reader_language(reading->reader, tag) : side % ALONE;
    guint64 frequency = 0;

    lac_parse_count(member_text(reading, object, sides[side][2]), &frequency);
    add_terms(reading, entry, language, json_object_get_member(object, sides[side][0]), frequency);
}

static const char *language_of(Reading *reading, const char *name)
{
    gpointer tag = NULL;

    if (!g_hash_table_lookup_extended(reading->tags, name, NULL, &tag) &&
        g_hash_table_size(reading->tags) < MAX_KNOWN_NAMES) {
        lac_role_of_header(name, (char **)&tag);
        g_hash_table_insert(reading->tags, g_strdup(name), tag);
    }
    return tag;
}

static void add_field(Reading *reading, LacDetails *details, const char *name, JsonNode *value)
{
    g_autofree char *valid = g_utf8_make_valid(name, -1);

    lac_fields_add(details->fields, valid, text_of(reading, value));
}

static void add_detail(Reading *reading, LacDetails *details, const char *name, JsonNode *value)
{
    const char *text = text_of(reading, value);

    if (*text == '\0' || (g_str_equal(name, "score") && lac_parse_number(text, &details->score)))
        return;
    if (g_str_equal(name, "status"))
        lac_status_read(reading->reader, details, name, text);
    else if (lac_is_one_of(name, "part_of_speech|pos"))
        g_string_assign(details->part_of_speech, text);
    else if (g_str_equal(name, "note"))
        g_string_assign(details->note, text);
    else if (g_str_equal(name, "origin"))
        g_string_assign(details->origin, text);
    else
        add_field(reading, details, name, value);
}

static gboolean is_of_sides(const char *name, guint first, guint end)
{
    for (guint i = 3 * first; i < 3 * end; i++) {
        if (g_str_equal(name, sides[i / 3][i % 3]))
            return TRUE;
    }
    return FALSE;
}

/* Adds the members of "fields", or of "translation". */
static void add_inner(Reading *reading, LacEntry *entry, JsonObject *object, gboolean terms)
{
    JsonObjectIter iter;
    const char *name;
    JsonNode *value;

    json_object_iter_init_ordered(&iter, object);
    while (json_object_iter_next_ordered(&iter, &name, &value)) {
        if (terms)
            add_terms(reading, entry, lac_reader_language(reading->reader, name), value, 0);
        else
            add_field(reading, &entry->details, name, value);
    }
}

static gboolean read_entry(Reading *reading, JsonObject *object, guint64 line, GError **error)
{
    LacEntry *entry = lac_reader_begin(reading->reader, line);
    gboolean paired = json_object_has_member(object, "target");
    gboolean alone = !paired && json_object_has_member(object, "text") &&
                     !json_object_has_member(object, "translation");
    guint first = alone ? ALONE : 0, end = alone ? ALONE + 1 : paired * ALONE;
    JsonObjectIter iter;
    const char *name;
    JsonNode *value;

    entry->kind = alone ? LAC_ENTRY_WORDS : LAC_ENTRY_CONCEPT;
    for (guint side = first; side < end; side++)
        add_side(reading, entry, object, side);
    json_object_iter_init_ordered(&iter, object);
    while (json_object_iter_next_ordered(&iter, &name, &value)) {
        const char *tag = first == end ? language_of(reading, name) : NULL;

        if (tag != NULL)
            add_terms(reading, entry, lac_reader_language(reading->reader, tag), value, 0);
        else if (object_of(value) != NULL &&
                 (g_str_equal(name, "fields") || g_str_equal(name, "translation")))
            add_inner(reading, entry, object_of(value), *name == 't');
        else if (!is_of_sides(name, first, end))
            add_detail(reading, &entry->details, name, value);
    }
    return lac_reader_emit(reading->reader, entry, error);
}

/* Each may become a field, which takes time in the number of those before it. */
static guint count_members(JsonObject *object)
{
    JsonObject *fields = object_of(json_object_get_member(object, "fields"));

    return json_object_get_size(object) + (fields != NULL ? json_object_get_size(fields) : 0);
}

static gboolean read_line(Reading *reading, const char *line, gsize length, GError **error)
{
    LacInput *input = lac_reader_input(reading->reader);
    guint64 number = lac_input_line_number(input);
    JsonObject *object = NULL;

    if (is_too_deep(line))
        return lac_input_fail(input, number, error, LAC_ERROR_LIMIT,
                              _("Values are nested more than %d deep."), MAX_DEPTH);
    if (json_parser_load_from_data(reading->parser, line, length, NULL))
        object = object_of(json_parser_get_root(reading->parser));
    if (object != NULL && count_members(object) > LAC_MAX_COLUMNS)
        return lac_input_fail(input, number, error, LAC_ERROR_LIMIT,
                              _("The row has more than the limit of %d columns."), LAC_MAX_COLUMNS);
    if (object == NULL)
        return lac_input_fail(input, number, error, LAC_ERROR_DAMAGED,
                              _("This line is not one whole JSON object. The file is cut short, "
                                "or is not JSON Lines."));
    return json_object_has_member(object, "lacuna") ? read_header(reading, object, error)
                                                    : read_entry(reading, object, number, error);
}

static gboolean read_jsonl(LacReader *reader, GError **error)
{
    g_autoptr(JsonParser) parser = json_parser_new();
    g_autoptr(GHashTable) tags = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GError) failure = NULL;
    Reading reading = {reader, parser, tags, text};
    gsize length;
    char *line;

    while (lac_input_line(lac_reader_input(reader), &line, &length, &failure)) {
        if (line[strspn(line, " \t")] != '\0' && !read_line(&reading, line, length, error))
            return FALSE;
    }
    if (failure == NULL)
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&failure));
    return FALSE;
}

/* Writing */

static void end_line(GString *out)
{
    lac_json_end_object(out);
    g_string_append_c(out, '\n');
}

static void write_header(const LacWriter *writer)
{
    g_autoptr(GPtrArray) properties = lac_snapshot_list_properties(writer->snapshot, "");
    GString *out = writer->out;

    lac_json_begin_object(out, NULL);
    lac_json_int(out, "lacuna", VERSION);
    lac_json_begin_array(out, "languages");
    for (guint32 i = 0; writer->all_languages && i < lac_snapshot_n_languages(writer->snapshot);
         i++)
        lac_json_string(out, NULL, lac_snapshot_language(writer->snapshot, i));
    for (guint side = 0; !writer->all_languages && side < 1U + (writer->to != NULL); side++)
        lac_json_string(out, NULL, side == 0 ? writer->from : writer->to);
    lac_json_end_array(out);
    lac_json_begin_object(out, "properties");
    for (guint i = 0; i < properties->len && writer->whole; i++)
        lac_json_string(out, properties->pdata[i],
                        lac_snapshot_property(writer->snapshot, properties->pdata[i]));
    lac_json_end_object(out);
    end_line(out);
}

static void write_side(const LacWriter *writer, guint32 id, guint side)
{
    LacExpression expression;

    lac_snapshot_expression(writer->snapshot, id, &expression);
    lac_json_string_len(writer->out, sides[side][0], expression.text, expression.length);
    lac_json_string(writer->out, sides[side][1],
                    lac_snapshot_language(writer->snapshot, expression.language));
    if (expression.frequency > 0)
        lac_json_int(writer->out, sides[side][2], expression.frequency);
}

static void write_text(GString *out, const char *name, const char *text)
{
    if (*text != '\0')
        lac_json_string(out, name, text);
}

static void write_pair(const LacWriter *writer, const LacPair *pair)
{
    GString *out = writer->out;

    lac_json_begin_object(out, NULL);
    write_side(writer, pair->source, 0);
    write_side(writer, pair->target, 1);
    lac_json_string(out, "status", lac_status_name(pair->status));
    if (!isnan(pair->score))
        lac_json_double(out, "score", pair->score);
    write_text(out, "part_of_speech", pair->part_of_speech);
    write_text(out, "note", pair->note);
    write_text(out, "origin", pair->origin);
    if (*pair->fields != '\0')
        lac_fields_to_json(out, "fields", pair->fields);
    end_line(out);
}

static gboolean write_jsonl(LacWriter *writer, GError **error)
{
    write_header(writer);
    for (guint32 i = 0; i < writer->n_rows; i++) {
        LacRow row = lac_writer_row(writer, i);

        write_pair(writer, &row.pair);
        if (!lac_writer_advance(writer, i + 1, error))
            return FALSE;
    }
    for (guint32 id = 0; id < lac_snapshot_expression_limit(writer->snapshot); id++) {
        if (!lac_writer_unpaired(writer, id, &(LacExpression){0}))
            continue;
        lac_json_begin_object(writer->out, NULL);
        write_side(writer, id, ALONE);
        end_line(writer->out);
        if (!lac_writer_advance(writer, writer->n_rows, error))
            return FALSE;
    }
    return TRUE;
}

const LacFormat lac_format_jsonl = {
    .name = "jsonl",
    .label = N_("JSON Lines"),
    .extensions = "jsonl ndjson",
    .sniff = sniff,
    .read = read_jsonl,
    .write = write_jsonl,
    .keeps = LAC_KEEPS_DETAILS | LAC_KEEPS_LANGUAGES | LAC_KEEPS_FREQUENCY | LAC_KEEPS_UNPAIRED,
};
