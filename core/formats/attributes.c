#include "formats/attributes.h"

#include "formats/status-words.h"
#include "lexicon/fields.h"

#include <string.h>

#define FIELD_PREFIX "field "

typedef enum {
    ROLE_FIELD,
    ROLE_STATUS,
    ROLE_SCORE,
    ROLE_PART_OF_SPEECH,
    ROLE_NOTE,
    ROLE_ORIGIN,
    ROLE_WITHHELD,
} Role;

static Role role_of(const char *name)
{
    static const struct {
        const char *name;
        Role role;
    } roles[] = {
        {"status", ROLE_STATUS},
        {"administrativeStatus", ROLE_STATUS},
        {"normativeAuthorization", ROLE_STATUS},
        {"termStatus", ROLE_STATUS},
        {"term status", ROLE_STATUS},
        {"usageStatus", ROLE_STATUS},
        {"usage status", ROLE_STATUS},
        {"processStatus", ROLE_STATUS},
        {"score", ROLE_SCORE},
        {"part of speech", ROLE_PART_OF_SPEECH},
        {"partOfSpeech", ROLE_PART_OF_SPEECH},
        {"note", ROLE_NOTE},
        {"origin", ROLE_ORIGIN},
        {LAC_ATTRIBUTE_WITHHELD, ROLE_WITHHELD},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(roles); i++) {
        if (g_ascii_strcasecmp(name, roles[i].name) == 0)
            return roles[i].role;
    }
    return ROLE_FIELD;
}

static void write_fields(GString *out, const char *fields, LacAttributeFunc append)
{
    g_autoptr(GString) copy = g_string_new(FIELD_PREFIX);

    for (LacField field; lac_fields_next(&fields, &field);) {
        g_string_truncate(copy, strlen(FIELD_PREFIX));
        g_string_append_len(copy, field.name, field.name_length);
        g_string_append_c(copy, '\0');
        g_string_append_len(copy, field.value, field.value_length);

        const char *name = copy->str + strlen(FIELD_PREFIX);
        gboolean clashes = role_of(name) != ROLE_FIELD || g_str_has_prefix(name, FIELD_PREFIX);
        append(out, clashes ? copy->str : name, name + field.name_length + 1);
    }
}

void lac_attributes_write(GString *out, const LacPair *pair, LacKeeps which,
                          LacAttributeFunc append)
{
    if ((which & LAC_KEEPS_STATUS) && pair->status != LAC_STATUS_ACCEPTED)
        append(out, "status", lac_status_name(pair->status));
    if ((which & LAC_KEEPS_SCORE) && !isnan(pair->score)) {
        char number[G_ASCII_DTOSTR_BUF_SIZE];

        g_ascii_formatd(number, sizeof number, "%.15g", pair->score);
        if (g_ascii_strtod(number, NULL) != pair->score)
            g_ascii_dtostr(number, sizeof number, pair->score);
        append(out, "score", number);
    }
    if ((which & LAC_KEEPS_PART_OF_SPEECH) && *pair->part_of_speech != '\0')
        append(out, "part of speech", pair->part_of_speech);
    if ((which & LAC_KEEPS_NOTE) && *pair->note != '\0')
        append(out, "note", pair->note);
    if ((which & LAC_KEEPS_ORIGIN) && *pair->origin != '\0')
        append(out, "origin", pair->origin);
    if ((which & LAC_KEEPS_FIELDS) && *pair->fields != '\0')
        write_fields(out, pair->fields, append);
}

/* Returns whether the status says all that @value does. */
static gboolean read_status(LacDetails *details, const char *value)
{
    LacStatus status;

    if (!lac_status_from_word(value, &status))
        return FALSE;
    details->status = MAX(details->status, status);
    return g_ascii_strcasecmp(value, lac_status_name(status)) == 0 ||
           strcmp(value, "deprecatedTerm-admn-sts") == 0;
}

static gboolean read_score(LacDetails *details, const char *value)
{
    char *end;
    double score = g_ascii_strtod(value, &end);

    if (*end != '\0' || !isfinite(score))
        return FALSE;
    details->score = score;
    return TRUE;
}

static gboolean read_once(GString *detail, const char *value)
{
    if (detail->len == 0)
        g_string_assign(detail, value);
    return strcmp(detail->str, value) == 0;
}

void lac_attributes_read(LacDetails *details, const char *name, const char *value,
                         const char *language)
{
    if (value == NULL || *value == '\0')
        return;

    Role role = role_of(name);
    if (role == ROLE_NOTE) {
        lac_details_add_note(details, value);
        return;
    }
    if ((role == ROLE_STATUS && read_status(details, value)) ||
        (role == ROLE_SCORE && read_score(details, value)) ||
        (role == ROLE_PART_OF_SPEECH && read_once(details->part_of_speech, value)) ||
        (role == ROLE_ORIGIN && read_once(details->origin, value)))
        return;

    if (g_str_has_prefix(name, FIELD_PREFIX))
        name += strlen(FIELD_PREFIX);
    g_autofree char *qualified = language ? g_strconcat(name, " (", language, ")", NULL) : NULL;
    lac_fields_add(details->fields, qualified ? qualified : name, value);
}

static void escape(GString *out, const char *text, const char *special)
{
    for (;;) {
        gsize run = strcspn(text, special);

        g_string_append_len(out, text, run);
        text += run;
        if (*text == '\0')
            return;
        g_string_append_c(out, '\\');
        g_string_append_c(out, *text == '\n' ? 'n' : *text == '\r' ? 'r' : *text);
        text++;
    }
}

void lac_attributes_escape(GString *out, const char *text)
{
    escape(out, text, "\\\n\r");
}

char *lac_attributes_unescape(char *text)
{
    char *to = text;

    for (const char *from = text; *from != '\0'; from++) {
        if (*from == '\\' && from[1] != '\0' && strchr("\\nr:", from[1]) != NULL) {
            from++;
            *to++ = *from == 'n' ? '\n' : *from == 'r' ? '\r' : *from;
        } else {
            *to++ = *from;
        }
    }
    *to = '\0';
    return text;
}

void lac_attributes_append_line(GString *out, const char *name, const char *value)
{
    escape(out, name, "\\\n\r:");
    g_string_append(out, ": ");
    lac_attributes_escape(out, value);
}

void lac_attributes_read_line(LacDetails *details, char *line)
{
    char *colon = line;

    while (*colon != '\0' && *colon != ':')
        colon += colon[0] == '\\' && colon[1] != '\0' ? 2 : 1;
    if (!g_str_has_prefix(colon, ": ")) {
        lac_details_add_note(details, line);
        return;
    }
    *colon = '\0';
    lac_attributes_read(details, lac_attributes_unescape(line), lac_attributes_unescape(colon + 2),
                        NULL);
}
