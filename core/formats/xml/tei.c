/* Dictionaries in TEI P5, as FreeDict writes them, and in its older P4. */

#include "formats/attributes.h"
#include "formats/dictionary/gloss.h"
#include "formats/sides.h"
#include "formats/xml/document.h"
#include "lexicon/fields.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define PUBLISHER "Lacuna"

typedef struct {
    gboolean has_sides;
    gboolean has_translations; /* the entry marks some, so its definitions are no translations */
    LacEntry entry;
} Tei;

static gboolean has_type(const LacXmlNode *element, const char *start)
{
    const char *type = lac_xml_attribute(element, "type");

    return type != NULL && g_str_has_prefix(type, start);
}

static gboolean is_translation(const LacXmlNode *node)
{
    return (lac_xml_is(node, "cit") && has_type(node, "trans")) || lac_xml_is(node, "trans") ||
           (lac_xml_is(node, "note") && has_type(node, LAC_ATTRIBUTE_WITHHELD));
}

static gboolean is_sense(const LacXmlNode *node)
{
    return lac_xml_is(node, "sense") || lac_xml_is(node, "hom");
}

/* The language of the body is that of either side, from one dictionary to the next, so only the
 * element and its parent are asked. */
static guint language_of(LacDocument *document, const LacXmlNode *element, guint side)
{
    const char *tag = lac_xml_attribute(element, "lang");

    if (tag == NULL && !lac_xml_is(element->parent, "entry"))
        tag = lac_xml_attribute(element->parent, "lang");
    return tag != NULL ? lac_reader_language(document->reader, tag) : side;
}

static void add_translation(LacDocument *document, const LacXmlNode *element)
{
    static const LacGlossStyle style = {.commas = LAC_COMMAS_PART_WORDS};
    static const char *const left_out[] = {"note", "usg", "gramGrp", "gen", NULL};
    Tei *tei = document->state;
    guint language = language_of(document, element, LAC_SIDE_TARGET);

    if (document->ours)
        lac_entry_add(&tei->entry, language, lac_document_text(document, element), -1);
    else
        lac_gloss_add(&tei->entry, language, lac_xml_text(element, left_out, document->text),
                      &style);
}

static void read_detail(LacDocument *document, const LacXmlNode *element, LacDetails *details)
{
    static const char *const names[][2] = {
        {"pos", "part of speech"}, {"pron", "pronunciation"}, {"gen", "gender"},
        {"num", "number"},         {"usg", "usage"},          {"lbl", "usage"},
        {"def", "definition"},     {"etym", "etymology"},     {"xr", "see also"},
        {"orth", "forms"},         {"cit", "example"},        {"eg", "example"},
        {"subc", "grammar"},       {"gram", "grammar"},       {"lang", "etymology"},
    };
    const char *type = lac_xml_attribute(element, "type");
    const char *name = element->name;
    const LacXmlNode *inner = lac_xml_child(element, lac_xml_is(element, "xr") ? "ref" : "quote");

    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        if (lac_xml_is(element, names[i][0]))
            name = names[i][1];
    }
    if (type != NULL && document->ours)
        name = type;
    else if (g_strcmp0(type, "pos") == 0)
        name = "part of speech";
    do {
        lac_attributes_read(details, name, lac_document_text(document, inner ? inner : element),
                            NULL);
        inner = inner != NULL ? lac_xml_sibling(inner, inner->name) : NULL;
    } while (inner != NULL);
}

static void read_translation(LacDocument *document, const LacXmlNode *citation)
{
    LacEntry *entry = &((Tei *)document->state)->entry;
    guint first = entry->n_terms;

    if (lac_xml_is(citation, "note"))
        add_translation(document, citation);
    for (const LacXmlNode *node = citation->first; node != NULL;) {
        gboolean is_group = lac_xml_is(node, "gramGrp") || lac_xml_is(node, "form");

        if (lac_xml_is(node, "quote") || lac_xml_is(node, "tr") || lac_xml_is(node, "orth"))
            add_translation(document, node);
        else if (node->text == NULL && !is_group && entry->n_terms > first)
            read_detail(document, node, &entry->terms[entry->n_terms - 1]->details);
        node = lac_xml_following(node, citation, is_group);
    }
}

static gboolean holds_translation(const LacXmlNode *level)
{
    const LacXmlNode *node = level;

    while (node != NULL && !is_translation(node))
        node = lac_xml_following(node, level, node == level || is_sense(node));
    return node != NULL;
}

/* Whether @sense gives pairs, and does not merely describe the sense that holds it. */
static gboolean stands_alone(const Tei *tei, const LacXmlNode *sense)
{
    return !tei->has_translations || holds_translation(sense);
}

/* Reads what @level, an entry or a sense, holds outside its own senses. */
static void read_level(LacDocument *document, const LacXmlNode *level, gboolean translating)
{
    Tei *tei = document->state;

    for (const LacXmlNode *node = level->first; node != NULL;) {
        gboolean descend =
            lac_xml_is(node, "form") || lac_xml_is(node, "gramGrp") ||
            (is_sense(node) && translating && !stands_alone(tei, node) && is_sense(level));

        if (lac_xml_is(node, "orth") && !has_type(node->parent, "infl") &&
            !has_type(node, "infl")) {
            lac_entry_add(&tei->entry, language_of(document, node, LAC_SIDE_SOURCE),
                          lac_document_text(document, node), -1);
        } else if (is_translation(node)) {
            if (translating)
                read_translation(document, node);
        } else if (lac_xml_is(node, "def") && !tei->has_translations) {
            if (translating)
                add_translation(document, node);
        } else if (node->text == NULL && !descend && !is_sense(node) && !lac_xml_is(node, "re")) {
            read_detail(document, node, &tei->entry.details);
        }
        node = lac_xml_following(node, level, descend);
    }
}

/* Each sense takes the headwords and details of the levels above it. */
static void read_sense(LacDocument *document, const LacXmlNode *article, const LacXmlNode *sense)
{
    Tei *tei = document->state;
    const LacXmlNode *levels[LAC_XML_MAX_DEPTH];
    guint depth = 0;

    lac_entry_reset(&tei->entry, sense->line);
    tei->entry.kind = LAC_ENTRY_HEADWORD;
    for (const LacXmlNode *level = sense; level != article;) {
        level = level->parent;
        levels[depth++] = level;
    }
    while (depth > 0)
        read_level(document, levels[--depth], FALSE);
    read_level(document, sense, TRUE);
}

static gboolean translates(const Tei *tei, const LacXmlNode *level)
{
    for (const LacXmlNode *child = level->first; child != NULL; child = child->next) {
        if (tei->has_translations ? is_translation(child) : lac_xml_is(child, "def"))
            return TRUE;
    }
    return FALSE;
}

static gboolean read_article(LacDocument *document, const LacXmlNode *article, GError **error)
{
    Tei *tei = document->state;
    guint n_senses = 0;

    tei->has_translations = holds_translation(article);
    for (const LacXmlNode *node = article; node != NULL;) {
        gboolean is_level = node == article || is_sense(node);

        if (is_level && translates(tei, node)) {
            if (!lac_document_admit_sense(document, article, ++n_senses, error))
                return FALSE;
            read_sense(document, article, node);
            if (!lac_reader_emit(document->reader, &tei->entry, error))
                return FALSE;
        }
        node = lac_xml_following(node, article, is_level);
    }
    if (n_senses == 0)
        lac_reader_skip(document->reader, article->line, _("The entry has no translation."));
    return TRUE;
}

static void read_header(LacDocument *document, const LacXmlNode *header)
{
    Tei *tei = document->state;
    const LacXmlNode *file = lac_xml_child(header, "fileDesc");
    const LacXmlNode *title = lac_xml_child(lac_xml_child(file, "titleStmt"), "title");
    const LacXmlNode *publisher =
        lac_xml_child(lac_xml_child(file, "publicationStmt"), "publisher");
    const LacXmlNode *usage = lac_xml_child(lac_xml_child(header, "profileDesc"), "langUsage");
    const LacXmlNode *source = lac_xml_child(usage, "language");
    const char *from = lac_xml_attribute(source, "ident");
    const char *to = lac_xml_attribute(lac_xml_sibling(source, "language"), "ident");

    tei->has_sides = TRUE;
    document->ours = strcmp(lac_document_text(document, publisher), PUBLISHER) == 0;
    /* The list of languages comes last: it has no set order, and is often copied unchanged. */
    if (!document->ours && !lac_sides_guess(document->reader, lac_document_text(document, title)) &&
        from != NULL && to != NULL)
        lac_sides_suggest(document->reader, from, to);
}

static gboolean take_record(const LacXmlNode *record, gpointer data, GError **error)
{
    LacDocument *document = data;
    Tei *tei = document->state;

    if (!tei->has_sides)
        read_header(document, record);
    /* A related entry, such as a phrase, is an article inside an article. */
    for (const LacXmlNode *node = record; node != NULL;
         node = lac_xml_following(node, record, TRUE)) {
        if ((lac_xml_is(node, "entry") || lac_xml_is(node, "re")) &&
            !read_article(document, node, error))
            return FALSE;
    }
    return TRUE;
}

static LacXmlStep open_element(const LacXmlNode *element, gpointer data, GError **error)
{
    LacDocument *document = data;

    if (lac_xml_is(element, "entryFree"))
        lac_reader_skip(document->reader, element->line, _("The entry is free text."));
    if (lac_xml_is(element, "include"))
        lac_reader_skip(document->reader, element->line, _("Included files are not loaded."));
    return lac_xml_is(element, "entry") || lac_xml_is(element, "teiHeader") ? LAC_XML_TAKE
                                                                            : LAC_XML_ENTER;
}

static gboolean read_tei(LacReader *reader, GError **error)
{
    static const char *const roots[] = {"TEI", "TEI.2", NULL};
    static const LacXmlHandler handler = {open_element, take_record};
    Tei tei = {0};
    gboolean done = lac_document_read(reader, roots, &handler, &tei, error);

    lac_entry_clear(&tei.entry);
    return done;
}

static void append_note(GString *out, const char *name, const char *value)
{
    lac_document_append_line(out, 5, "note", strcmp(name, "note") == 0 ? NULL : name, value);
}

static void open_entry(GString *out, const LacRow *row)
{
    g_string_append(out, "      <entry>\n        <form");
    lac_document_append_attribute(out, "xml:lang", row->source_language);
    g_string_append_c(out, '>');
    lac_document_append_element(out, "orth", NULL, row->source);
    g_string_append(out, "</form>\n");
}

static void append_sense(GString *out, const LacRow *row)
{
    gboolean good = lac_status_counts(row->pair.status);

    g_string_append(out, "        <sense>\n");
    if (*row->pair.part_of_speech != '\0') {
        g_string_append(out, "          <gramGrp>");
        lac_document_append_element(out, "pos", NULL, row->pair.part_of_speech);
        g_string_append(out, "</gramGrp>\n");
    }
    g_string_append(out, good ? "          <cit type=\"trans\""
                              : "          <note type=\"" LAC_ATTRIBUTE_WITHHELD "\"");
    lac_document_append_attribute(out, "xml:lang", row->target_language);
    g_string_append(out, good ? "><quote" : "");
    lac_document_append_content(out, good ? "quote" : "note", row->target);
    g_string_append(out, good ? "</cit>\n" : "\n");
    lac_attributes_write(out, &row->pair, LAC_KEEPS_DETAILS & ~LAC_KEEPS_PART_OF_SPEECH,
                         append_note);
    g_string_append(out, "        </sense>\n");
}

static gboolean write_tei(LacWriter *writer, GError **error)
{
    GString *out = writer->out;

    g_string_append(out, LAC_XML_DECLARATION "<TEI xmlns=\"http://www.tei-c.org/ns/1.0\">\n"
                                             "  <teiHeader>\n    <fileDesc>\n      <titleStmt>\n");
    lac_document_append_line(out, 4, "title", NULL, writer->title);
    g_string_append(out, "      </titleStmt>\n"
                         "      <publicationStmt><publisher>" PUBLISHER "</publisher>"
                         "</publicationStmt>\n      <sourceDesc><p>A lexicon</p></sourceDesc>\n"
                         "    </fileDesc>\n  </teiHeader>\n  <text>\n    <body>\n");
    if (!lac_document_write_entries(writer, open_entry, append_sense, "      </entry>\n", error))
        return FALSE;
    g_string_append(out, "    </body>\n  </text>\n</TEI>\n");
    return TRUE;
}

static LacFit sniff(const LacInput *input)
{
    return MAX(lac_document_fit(input, "TEI"), lac_document_fit(input, "TEI.2"));
}

const LacFormat lac_format_tei = {
    .name = "tei",
    .label = N_("FreeDict TEI dictionary"),
    .extensions = "tei",
    .sniff = sniff,
    .read = read_tei,
    .write = write_tei,
    .keeps = LAC_KEEPS_DETAILS,
    .grouped = TRUE,
};
