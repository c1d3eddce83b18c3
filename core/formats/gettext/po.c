#include "formats/gettext/po.h"

#include "formats/attributes.h"
#include "formats/gettext/catalogue.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef enum {
    PART_NONE,
    PART_CONTEXT,
    PART_TEXT,
    PART_PLURAL,
    PART_FORMS,
    N_PARTS
} Part;

#define MAX_FORMS 100
#define MAX_COMMENT_BYTES 65536

typedef struct {
    LacCatalogue catalogue;
    LacInput *input;
    /* The message so far */
    guint64 line;
    Part part; /* the one that a string continues */
    GString *parts[N_PARTS];
    guint n_forms;
    gboolean obsolete;
    const char *fault; /* why it cannot be read, or NULL */
    LacDetails details;
} Po;

static void reset(Po *po)
{
    for (Part part = 0; part < N_PARTS; part++)
        g_string_truncate(po->parts[part], 0);
    lac_details_reset(&po->details);
    po->part = PART_NONE;
    po->line = po->n_forms = 0;
    po->obsolete = FALSE;
    po->fault = NULL;
}

static gboolean end_message(Po *po, GError **error)
{
    const GString *forms = po->parts[PART_FORMS];
    LacMessage message = {po->line,
                          po->parts[PART_CONTEXT]->str,
                          po->parts[PART_TEXT]->str,
                          po->parts[PART_PLURAL]->str,
                          forms->str,
                          forms->len + 1,
                          &po->details};
    gboolean done = TRUE;

    /* Escapes stand for single bytes, which may not add up to UTF-8. */
    for (Part part = PART_CONTEXT; part < N_PARTS; part++) {
        const GString *text = po->parts[part];

        for (const char *at = text->str; at < text->str + text->len; at += strlen(at) + 1) {
            if (!g_utf8_validate(at, -1, NULL))
                po->fault = _("The entry is not in UTF-8.");
        }
    }
    if (po->obsolete && lac_status_counts(po->details.status))
        po->fault = _("The message is obsolete.");
    if (po->fault != NULL)
        lac_reader_skip(po->catalogue.reader, po->line, "%s", po->fault);
    else
        done = lac_catalogue_add(&po->catalogue, &message, error);
    reset(po);
    return done;
}

/* Reads the escape after the backslash at *@at, and leaves *@at on its last character. */
static char read_escape(const char **at)
{
    static const char letters[] = "ntrabfv";
    const char *letter = strchr(letters, *++*at);
    gboolean hex = **at == 'x' && g_ascii_isxdigit((*at)[1]);
    guint value = 0;

    if (!hex && (**at < '0' || **at > '7'))
        return letter != NULL ? "\n\t\r\a\b\f\v"[letter - letters] : **at;
    *at += hex;
    for (guint i = 0; i < (hex ? 2 : 3) && (guint)g_ascii_xdigit_value(**at) < (hex ? 16 : 8); i++)
        value = value * (hex ? 16 : 8) + g_ascii_xdigit_value(*(*at)++);
    --*at;
    return value != 0 && value <= G_MAXUINT8 ? (char)value : ' ';
}

static void read_strings(Po *po, const char *at)
{
    GString *out = po->parts[po->part];

    do {
        gboolean opened = *at == '"';

        for (at += opened; *at != '"' && *at != '\0'; at++) {
            char byte = at[0] == '\\' && at[1] != '\0' ? read_escape(&at) : *at;

            g_string_append_c(out, byte);
        }
        if (!opened || *at != '"') {
            po->fault = _("The message has a line with a missing or stray quotation mark.");
            return;
        }
        at += 1 + strspn(at + 1, " \t");
    } while (*at != '\0' && *at != '#');
}

static void read_comment(Po *po, char *line)
{
    char *text = line + (line[1] != '\0' && strchr(" .:,|", line[1]) != NULL ? 2 : 1);

    if (line[1] == ',' && strstr(text, "fuzzy") != NULL)
        po->details.status = MAX(po->details.status, LAC_STATUS_CANDIDATE);
    if (line[1] == ',' || line[1] == '|' ||
        (!po->catalogue.ours &&
         po->details.note->len + po->details.fields->len > MAX_COMMENT_BYTES))
        return;
    if (line[1] == '.' && po->catalogue.ours) {
        lac_attributes_read_line(&po->details, text + (*text == ' '));
    } else if (line[1] == '.' || line[1] == ':') {
        lac_attributes_read(&po->details, line[1] == '.' ? "comment" : "location", g_strstrip(text),
                            NULL);
    } else if (po->details.note->len > 0 || *text != '\0') {
        if (po->details.note->len > 0)
            g_string_append_c(po->details.note, '\n');
        g_string_append(po->details.note, text);
    }
}

/* Returns the part that the keyword at *@line starts, and moves past the keyword. */
static Part read_keyword(char **line, guint64 *form)
{
    static const char *const keywords[N_PARTS] = {NULL, "msgctxt", "msgid", "msgid_plural",
                                                  "msgstr"};

    for (Part part = PART_FORMS; part > PART_NONE; part--) {
        if (!g_str_has_prefix(*line, keywords[part]))
            continue;
        *line += strlen(keywords[part]);
        *line += strspn(*line, " \t[");
        *form = g_ascii_strtoull(*line, line, 10);
        *line += strspn(*line, " \t]");
        return part;
    }
    return PART_NONE;
}

static gboolean read_line(Po *po, char *line, GError **error)
{
    gboolean obsolete = g_str_has_prefix(line, "#~");
    guint64 form = 0;

    line += obsolete ? 2 : 0;
    line += strspn(line, " \t");
    if (*line == '\0' || (obsolete && *line == '|') || g_str_has_prefix(line, "domain "))
        return TRUE;

    Part part = read_keyword(&line, &form);
    gboolean starts = (part == PART_NONE && *line == '#' && po->part >= PART_TEXT) ||
                      ((part == PART_CONTEXT || part == PART_TEXT) && po->part >= part);
    if (starts && !end_message(po, error))
        return FALSE;
    if (part == PART_NONE && *line == '#') {
        read_comment(po, line);
        return TRUE;
    }
    if (part == PART_NONE && po->part == PART_NONE) {
        lac_reader_skip(po->catalogue.reader, lac_input_line_number(po->input),
                        _("The line belongs to no message."));
        return TRUE;
    }

    if (po->line == 0)
        po->line = lac_input_line_number(po->input);
    po->obsolete |= obsolete;
    if (part == PART_FORMS && (form + 1 <= po->n_forms || form >= MAX_FORMS))
        po->fault = _("The message’s translations are repeated or out of order.");
    for (; part == PART_FORMS && po->fault == NULL && po->n_forms <= form; po->n_forms++) {
        if (po->n_forms > 0)
            g_string_append_c(po->parts[PART_FORMS], '\0');
    }
    po->part = part != PART_NONE ? part : po->part;
    read_strings(po, line);
    return po->parts[po->part]->len <= LAC_MAX_LINE_BYTES ||
           lac_input_fail(po->input, po->line, error, LAC_ERROR_LIMIT,
                          _("One entry is larger than %u MB."), LAC_MAX_LINE_BYTES >> 20);
}

static gboolean read_messages(Po *po, GError **error)
{
    GError *failure = NULL;
    gsize length;
    char *line;

    reset(po);
    while (lac_input_line(po->input, &line, &length, &failure)) {
        if (!read_line(po, line, error))
            return FALSE;
    }
    if (failure != NULL) {
        g_propagate_error(error, failure);
        return FALSE;
    }
    /* Only a translator's own comment can stand without a message after it. */
    if (po->part == PART_NONE && po->details.fields->len == 0)
        return TRUE;
    if (po->part != PART_FORMS || po->fault != NULL)
        return lac_input_fail(po->input, lac_input_line_number(po->input), error, LAC_ERROR_DAMAGED,
                              _("The last message is broken. The file may be cut short."));
    return end_message(po, error);
}

static gboolean read_po(LacReader *reader, GError **error)
{
    Po po = {LAC_CATALOGUE(reader), lac_reader_input(reader)};
    g_autofree char *charset =
        lac_catalogue_charset((const char *)lac_input_head(po.input, &(gsize){0}));

    for (Part part = 0; part < N_PARTS; part++)
        po.parts[part] = g_string_new(NULL);

    gboolean done = (charset == NULL || lac_input_declare_encoding(po.input, charset, error)) &&
                    read_messages(&po, error);
    for (Part part = 0; part < N_PARTS; part++)
        g_string_free(po.parts[part], TRUE);
    lac_details_clear(&po.details);
    return done;
}

/* The first line that is no comment starts a message. */
static LacFit sniff(const LacInput *input)
{
    const char *at = lac_input_head_text(input);

    for (at += strspn(at, " \t\r\n"); *at == '#' || g_str_has_prefix(at, "domain \"");
         at += strspn(at, " \t\r\n"))
        at += strcspn(at, "\r\n");
    if (!g_str_has_prefix(at, "msgid") && !g_str_has_prefix(at, "msgctxt"))
        return LAC_FIT_NONE;
    at += strspn(at, G_CSET_a_2_z);
    return at[strspn(at, " \t")] == '"' ? LAC_FIT_CERTAIN : LAC_FIT_NONE;
}

const LacFormat lac_format_po = {
    .name = "po",
    .label = N_("Gettext PO catalogue"),
    .extensions = "po pot",
    .sniff = sniff,
    .read = read_po,
    .write = lac_po_write,
    .keeps = LAC_KEEPS_DETAILS,
    .grouped = TRUE,
};
