/* Reads Apertium's dictionaries. A bilingual one gives pairs of lemmas, and a monolingual one gives
 * its lemmas as words. Paradigms are expanded as far as they add letters. */

#include "formats/xml/dix.h"

#include "formats/attributes.h"
#include "formats/sides.h"
#include "formats/xml/document.h"
#include "lexicon/fields.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MAX_SPELLINGS 256
#define MAX_SPELLING_BYTES 4096
/* Parts the two sides of a spelling. XML cannot hold this character. */
#define BETWEEN_SIDES '\x1f'

typedef struct {
    GHashTable *paradigms; /* name to an array of distinct spellings; empty if it has too many */
    GString *letters[2];
    GString *tags[2];
    gboolean has_sides;
} Dix;

static gboolean is_ignored(const LacXmlNode *entry)
{
    return g_strcmp0(lac_xml_attribute(entry, "i"), "yes") == 0;
}

static void read_side(Dix *dix, const LacXmlNode *element, guint side)
{
    g_string_truncate(dix->letters[side], 0);
    for (const LacXmlNode *node = element; node != NULL;
         node = lac_xml_following(node, element, TRUE)) {
        const char *tag = lac_xml_is(node, "s") ? lac_xml_attribute(node, "n") : NULL;

        if (tag != NULL)
            g_string_append_printf(dix->tags[side], "<%s>", tag);
        else if (node->text != NULL)
            g_string_append(dix->letters[side], node->text);
        else if (lac_xml_is(node, "b") || lac_xml_is(node, "j"))
            g_string_append_c(dix->letters[side], ' ');
    }
}

/* Takes @spelling. Returns FALSE past the limits. */
static gboolean add_spelling(GPtrArray *spellings, char *spelling)
{
    gboolean fits = spellings->len < MAX_SPELLINGS && strlen(spelling) <= MAX_SPELLING_BYTES;

    if (fits && !g_ptr_array_find_with_equal_func(spellings, spelling, g_str_equal, NULL))
        g_ptr_array_add(spellings, spelling);
    else
        g_free(spelling);
    return fits;
}

/* Every start with every ending, or NULL past the limits. */
static GPtrArray *combine(const GPtrArray *starts, char *const *endings, guint n_endings)
{
    g_autoptr(GPtrArray) spellings = g_ptr_array_new_with_free_func(g_free);

    if (n_endings == 0 || starts->len * n_endings > MAX_SPELLINGS)
        return NULL;
    for (guint i = 0; i < starts->len * n_endings; i++) {
        const char *start = starts->pdata[i / n_endings];
        const char *ending = endings[i % n_endings];
        int start_left = strchr(start, BETWEEN_SIDES) - start;
        int ending_left = strchr(ending, BETWEEN_SIDES) - ending;
        char *spelling = g_strdup_printf("%.*s%.*s%s%s", start_left, start, ending_left, ending,
                                         start + start_left, ending + ending_left + 1);

        g_ptr_array_add(spellings, spelling);
        if (strlen(spelling) > 2 * LAC_MAX_EXPRESSION_BYTES + 1)
            return NULL;
    }
    return g_steal_pointer(&spellings);
}

/* Returns the spellings of @entry, and leaves its tags in @dix. NULL if they have no end. */
static GPtrArray *expand(Dix *dix, const LacXmlNode *entry)
{
    g_autoptr(GPtrArray) spellings = g_ptr_array_new_with_free_func(g_free);

    g_ptr_array_add(spellings, g_strdup_printf("%c", BETWEEN_SIDES));
    g_string_truncate(dix->tags[0], 0);
    g_string_truncate(dix->tags[1], 0);
    for (const LacXmlNode *part = lac_xml_child(entry, NULL); part != NULL && spellings != NULL;
         part = lac_xml_sibling(part, NULL)) {
        g_autoptr(GPtrArray) starts = g_steal_pointer(&spellings);
        gboolean is_pair = lac_xml_is(part, "p");

        if (lac_xml_is(part, "par")) {
            const char *name = lac_xml_attribute(part, "n");
            GPtrArray *endings = name != NULL ? g_hash_table_lookup(dix->paradigms, name) : NULL;

            if (endings != NULL)
                spellings = combine(starts, (char **)endings->pdata, endings->len);
        } else if (!lac_xml_is(part, "re")) {
            read_side(dix, is_pair ? lac_xml_child(part, "l") : part, 0);
            read_side(dix, is_pair ? lac_xml_child(part, "r") : part, 1);

            g_autofree char *ending = g_strdup_printf("%s%c%s", dix->letters[0]->str, BETWEEN_SIDES,
                                                      dix->letters[1]->str);
            spellings = combine(starts, &ending, 1);
        }
    }
    return g_steal_pointer(&spellings);
}

static void read_paradigm(Dix *dix, const LacXmlNode *definition)
{
    const char *name = lac_xml_attribute(definition, "n");
    GPtrArray *endings = g_ptr_array_new_with_free_func(g_free);
    gboolean fits = TRUE;

    for (const LacXmlNode *entry = lac_xml_child(definition, "e"); entry != NULL && fits;
         entry = lac_xml_sibling(entry, "e")) {
        if (is_ignored(entry))
            continue;

        g_autoptr(GPtrArray) spellings = expand(dix, entry);
        fits = spellings != NULL;
        for (guint i = 0; fits && i < spellings->len; i++)
            fits = add_spelling(endings, g_strdup(spellings->pdata[i]));
    }
    if (!fits)
        g_ptr_array_set_size(endings, 0);
    g_hash_table_replace(dix->paradigms, g_strdup(name != NULL ? name : ""), endings);
}

static void read_details(LacDocument *document, const LacXmlNode *element, LacEntry *entry)
{
    const Dix *dix = document->state;
    const char *comment = lac_xml_attribute(element, "c");
    const char *direction = lac_xml_attribute(element, "r");
    const char *tags = dix->tags[0]->str;

    if (document->ours && comment != NULL) {
        g_auto(GStrv) lines = g_strsplit(comment, "\n", 0);

        for (char **line = lines; *line != NULL; line++)
            lac_attributes_read_line(&entry->details, *line);
        return;
    }
    if (*tags != '\0')
        g_string_append_len(entry->details.part_of_speech, tags + 1, strcspn(tags + 1, ">"));
    if (*tags != '\0' || dix->tags[1]->len > 0 || direction != NULL) {
        const char *joint = direction == NULL ? ":" : strcmp(direction, "LR") == 0 ? ":>:" : ":<:";
        g_autofree char *analysis =
            g_strconcat(entry->terms[0]->text->str, tags, joint, entry->terms[1]->text->str,
                        dix->tags[1]->str, NULL);

        lac_fields_set(entry->details.fields, LAC_DIX_FIELD, analysis);
    }
    for (guint i = 0; i < element->n_attributes; i++) {
        const char *name = element->attributes[i].name;

        if (strcmp(name, "r") == 0 || strcmp(name, "i") == 0)
            continue;
        if (strcmp(name, "c") == 0 || strcmp(name, "a") == 0)
            name = *name == 'c' ? "note" : "author";
        lac_attributes_read(&entry->details, name, element->attributes[i].value, NULL);
    }
}

static gboolean take_record(const LacXmlNode *element, gpointer data, GError **error)
{
    LacDocument *document = data;
    LacReader *reader = document->reader;
    Dix *dix = document->state;
    const char *lemma = lac_xml_attribute(element, "lm");

    if (lac_xml_is(element, "pardef")) {
        read_paradigm(dix, element);
        return TRUE;
    }

    g_autoptr(GPtrArray) spellings = expand(dix, element);
    if (lemma != NULL && dix->tags[0]->len == 0 && !is_ignored(element)) {
        LacEntry *entry = lac_reader_begin(reader, element->line);

        entry->kind = LAC_ENTRY_WORDS;
        lac_entry_add(entry, LAC_SIDE_SOURCE, lemma, -1);
        return lac_reader_emit(reader, entry, error);
    }
    if (spellings == NULL) {
        lac_reader_skip(reader, element->line,
                        _("The entry is a pattern, or its paradigm is missing or too large."));
        return TRUE;
    }
    for (guint i = 0; i < spellings->len; i++) {
        const char *left = spellings->pdata[i];
        const char *right = strchr(left, BETWEEN_SIDES) + 1;
        LacEntry *entry = lac_reader_begin(reader, element->line);

        lac_entry_add(entry, LAC_SIDE_SOURCE, left, right - 1 - left);
        lac_entry_add(entry, LAC_SIDE_TARGET, right, -1);
        read_details(document, element, entry);
        if (is_ignored(element) && lac_status_counts(entry->details.status)) {
            lac_reader_skip(reader, element->line, _("The entry is marked to be ignored."));
            break;
        }
        if (!lac_reader_emit(reader, entry, error))
            return FALSE;
    }
    return TRUE;
}

static void open_section(LacDocument *document, const char *id)
{
    Dix *dix = document->state;
    g_auto(GStrv) parts = g_strsplit(id != NULL ? id : "", ".", 4);

    document->ours = g_strv_length(parts) == 3 && g_str_has_prefix(id, LAC_DIX_SECTION_PREFIX);
    if (!dix->has_sides && document->ours)
        lac_reader_name_sides(document->reader, parts[1], parts[2]);
    else if (!dix->has_sides)
        lac_sides_guess(document->reader, NULL);
    dix->has_sides = TRUE;
}

static LacXmlStep open_element(const LacXmlNode *element, gpointer data, GError **error)
{
    if (lac_xml_is(element, "section"))
        open_section(data, lac_xml_attribute(element, "id"));
    return lac_xml_is(element, "pardef") || lac_xml_is(element, "e") ? LAC_XML_TAKE : LAC_XML_ENTER;
}

static gboolean read_dix(LacReader *reader, GError **error)
{
    static const char *const roots[] = {"dictionary", NULL};
    static const LacXmlHandler handler = {open_element, take_record};
    g_autoptr(GHashTable) paradigms =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_ptr_array_unref);
    g_autoptr(GString) left = g_string_new(NULL);
    g_autoptr(GString) right = g_string_new(NULL);
    g_autoptr(GString) left_tags = g_string_new(NULL);
    g_autoptr(GString) right_tags = g_string_new(NULL);
    Dix dix = {paradigms, {left, right}, {left_tags, right_tags}};

    return lac_document_read(reader, roots, &handler, &dix, error);
}

/* Other formats have a root of that name too. */
static LacFit sniff(const LacInput *input)
{
    const char *head = lac_input_head_text(input);

    if (!strstr(head, "<sdef") && !strstr(head, "<section") && !strstr(head, "<pardef"))
        return LAC_FIT_NONE;
    return lac_document_fit(input, "dictionary");
}

const LacFormat lac_format_dix = {
    .name = "dix",
    .label = N_("Apertium dictionary"),
    .extensions = "dix",
    .sniff = sniff,
    .read = read_dix,
    .write = lac_dix_write,
    .keeps = LAC_KEEPS_DETAILS,
};
