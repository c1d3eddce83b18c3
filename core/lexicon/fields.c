#include "lexicon/fields.h"

#include "base/json.h"

#include <string.h>

#define BETWEEN_FIELDS '\x1e'
#define AFTER_NAME '\x1f'
#define SEPARATORS "\x1e\x1f"
#define BETWEEN_VALUES "; "

gboolean lac_fields_next(const char **fields, LacField *field)
{
    if (*fields == NULL || **fields == '\0')
        return FALSE;

    field->name = *fields;
    field->name_length = strcspn(field->name, SEPARATORS);
    field->value = field->name + field->name_length;
    field->value += *field->value == AFTER_NAME;

    const char *end = strchrnul(field->value, BETWEEN_FIELDS);
    field->value_length = end - field->value;
    *fields = end + (*end != '\0');
    return TRUE;
}

/* Compares @name as it would be stored. */
static gboolean is_named(const LacField *field, const char *name)
{
    gsize i = 0;

    for (; i < field->name_length && name[i] != '\0'; i++) {
        if (field->name[i] != (name[i] == BETWEEN_FIELDS || name[i] == AFTER_NAME ? ' ' : name[i]))
            return FALSE;
    }
    return i == field->name_length && name[i] == '\0';
}

static gboolean find(const char *fields, const char *name, LacField *field)
{
    while (lac_fields_next(&fields, field)) {
        if (is_named(field, name))
            return TRUE;
    }
    return FALSE;
}

char *lac_fields_get(const char *fields, const char *name)
{
    LacField field;

    return find(fields, name, &field) ? g_strndup(field.value, field.value_length) : NULL;
}

static void insert_text(GString *fields, gsize position, const char *text)
{
    gsize length = strlen(text);

    g_string_insert_len(fields, (gssize)position, text, (gssize)length);
    for (char *c = fields->str + position; length > 0; length--, c++) {
        if (*c == BETWEEN_FIELDS || *c == AFTER_NAME)
            *c = ' ';
    }
}

static void append_field(GString *fields, const char *name, const char *value)
{
    if (fields->len > 0)
        g_string_append_c(fields, BETWEEN_FIELDS);
    insert_text(fields, fields->len, name);
    g_string_append_c(fields, AFTER_NAME);
    insert_text(fields, fields->len, value);
}

void lac_fields_set(GString *fields, const char *name, const char *value)
{
    gboolean removing = value == NULL || *value == '\0';
    LacField field;

    if (!find(fields->str, name, &field)) {
        if (!removing)
            append_field(fields, name, value);
        return;
    }

    gssize start = (removing ? field.name : field.value) - fields->str;
    g_string_erase(fields, start, field.value + field.value_length - fields->str - start);
    if (!removing)
        insert_text(fields, start, value);
    else if (fields->len > 0)
        g_string_erase(fields, start > 0 ? start - 1 : 0, 1);
}

static gboolean holds(const LacField *field, const char *value)
{
    const char *end = field->value + field->value_length;
    gsize length = strlen(value);

    for (const char *item = field->value; (gsize)(end - item) >= length; item += 2) {
        if (memcmp(item, value, length) == 0 &&
            (item + length == end || g_str_has_prefix(item + length, BETWEEN_VALUES)))
            return TRUE;
        item = memmem(item, end - item, BETWEEN_VALUES, 2);
        if (item == NULL)
            break;
    }
    return FALSE;
}

void lac_fields_add(GString *fields, const char *name, const char *value)
{
    LacField field;

    if (value == NULL || *value == '\0')
        return;
    if (!find(fields->str, name, &field)) {
        append_field(fields, name, value);
    } else if (!holds(&field, value)) {
        gsize end = field.value + field.value_length - fields->str;
        insert_text(fields, end, value);
        insert_text(fields, end, BETWEEN_VALUES);
    }
}

void lac_fields_to_json(GString *out, const char *name, const char *fields)
{
    LacField field;

    lac_json_begin_object(out, name);
    while (lac_fields_next(&fields, &field)) {
        g_autofree char *member = g_strndup(field.name, field.name_length);
        lac_json_string_len(out, member, field.value, field.value_length);
    }
    lac_json_end_object(out);
}
