/* TermBase eXchange: ISO 30042:2008 (TBX 2) and ISO 30042:2019 (TBX 3), and TBX-Min.
 *
 * Each pair is written as a concept of its own, since synonyms in one concept would claim pairs
 * that the lexicon lacks. */

#include "formats/attributes.h"
#include "formats/xml/document.h"
#include "formats/xml/termbase.h"

#include <glib/gi18n-lib.h>

typedef struct {
    const char *root, *root_attributes, *header, *concept, *language, *term;
} Version;

static void append_category(GString *out, const char *name, const char *value)
{
    lac_document_append_line(out, 4, "descrip", name, value);
}

static void append_term(GString *out, const Version *version, const char *language,
                        const char *text, const char *part_of_speech, gboolean deprecated)
{
    g_string_append_printf(out, "        <%s xml:lang=\"%s\">\n          <%s>\n", version->language,
                           language, version->term);
    lac_document_append_line(out, 6, "term", NULL, text);
    if (*part_of_speech != '\0')
        lac_document_append_line(out, 6, "termNote", "partOfSpeech", part_of_speech);
    if (deprecated)
        lac_document_append_line(out, 6, "termNote", "administrativeStatus",
                                 "deprecatedTerm-admn-sts");
    g_string_append_printf(out, "          </%s>\n        </%s>\n", version->term,
                           version->language);
}

static gboolean write_version(LacWriter *writer, const Version *version, GError **error)
{
    GString *out = writer->out;

    g_string_append_printf(out, LAC_XML_DECLARATION "<%s %s xml:lang=\"%s\">\n", version->root,
                           version->root_attributes, writer->from);
    g_string_append_printf(out, "  <%s>\n    <fileDesc>\n      <titleStmt>\n", version->header);
    lac_document_append_line(out, 4, "title", NULL, writer->title);
    g_string_append_printf(out,
                           "      </titleStmt>\n      <sourceDesc><p>Lacuna</p></sourceDesc>\n"
                           "    </fileDesc>\n  </%s>\n  <text>\n    <body>\n",
                           version->header);
    for (guint32 i = 0; i < writer->n_rows; i++) {
        LacRow row = lac_writer_row(writer, i);
        LacKeeps categories = LAC_KEEPS_SCORE | LAC_KEEPS_ORIGIN | LAC_KEEPS_FIELDS |
                              (row.pair.status == LAC_STATUS_FORBIDDEN ? 0 : LAC_KEEPS_STATUS);

        if (!lac_document_admit_row(writer, &row))
            continue;
        g_string_append_printf(out, "      <%s id=\"" LAC_TERMBASE_ID_PREFIX "%u\">\n",
                               version->concept, i + 1);
        lac_attributes_write(out, &row.pair, categories, append_category);
        if (*row.pair.note != '\0')
            lac_document_append_line(out, 4, "note", NULL, row.pair.note);
        append_term(out, version, row.source_language, row.source, row.pair.part_of_speech, FALSE);
        append_term(out, version, row.target_language, row.target, "",
                    !lac_status_counts(row.pair.status));
        g_string_append_printf(out, "      </%s>\n", version->concept);
        if (!lac_writer_advance(writer, i + 1, error))
            return FALSE;
    }
    g_string_append_printf(out, "    </body>\n  </text>\n</%s>\n", version->root);
    return TRUE;
}

static gboolean write_2(LacWriter *writer, GError **error)
{
    static const Version version = {"martif",    "type=\"TBX\"", "martifHeader",
                                    "termEntry", "langSet",      "tig"};

    return write_version(writer, &version, error);
}

/* The dialect is a private one, because the public ones forbid fields of the user's own. */
static gboolean write_3(LacWriter *writer, GError **error)
{
    static const Version version = {
        "tbx",       "xmlns=\"urn:iso:std:iso:30042:ed-2\" type=\"TBX-Lacuna\" style=\"dca\"",
        "tbxHeader", "conceptEntry",
        "langSec",   "termSec",
    };

    return write_version(writer, &version, error);
}

static LacFit sniff_2(const LacInput *input)
{
    return lac_document_fit(input, "martif");
}

static gboolean is_min(const LacInput *input)
{
    return strstr(lac_input_head_text(input), "\"TBX-Min\"") != NULL;
}

static LacFit sniff_3(const LacInput *input)
{
    return is_min(input) ? LAC_FIT_NONE : lac_document_fit(input, "tbx");
}

static LacFit sniff_min(const LacInput *input)
{
    return is_min(input) ? lac_document_fit(input, "tbx") : LAC_FIT_NONE;
}

const LacFormat lac_format_tbx = {
    .name = "tbx",
    .label = N_("TBX 2 termbase"),
    .extensions = "tbx",
    .sniff = sniff_2,
    .read = lac_termbase_read,
    .write = write_2,
    .keeps = LAC_KEEPS_DETAILS | LAC_KEEPS_LANGUAGES,
    .preferred = TRUE,
};

const LacFormat lac_format_tbx3 = {
    .name = "tbx3",
    .label = N_("TBX 3 termbase"),
    .extensions = "tbx tbx3",
    .sniff = sniff_3,
    .read = lac_termbase_read,
    .write = write_3,
    .keeps = LAC_KEEPS_DETAILS | LAC_KEEPS_LANGUAGES,
};

const LacFormat lac_format_tbx_min = {
    .name = "tbx-min",
    .label = N_("TBX-Min glossary"),
    .extensions = "tbxm",
    .sniff = sniff_min,
    .read = lac_termbase_read,
};
