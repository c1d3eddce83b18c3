#include "formats/xml/xml.h"

#include <string.h>

gboolean lac_xml_is(const LacXmlNode *node, const char *name)
{
    return node != NULL && strcmp(node->name, name) == 0;
}

const char *lac_xml_attribute(const LacXmlNode *element, const char *name)
{
    for (guint i = 0; element != NULL && i < element->n_attributes; i++) {
        if (strcmp(element->attributes[i].name, name) == 0)
            return element->attributes[i].value;
    }
    return NULL;
}

const char *lac_xml_inherited(const LacXmlNode *element, const char *name)
{
    const char *value = NULL;

    for (; element != NULL && value == NULL; element = element->parent)
        value = lac_xml_attribute(element, name);
    return value;
}

static const LacXmlNode *find(const LacXmlNode *node, const char *name)
{
    while (node != NULL && (node->text != NULL || (name != NULL && !lac_xml_is(node, name))))
        node = node->next;
    return node;
}

const LacXmlNode *lac_xml_child(const LacXmlNode *element, const char *name)
{
    return element != NULL ? find(element->first, name) : NULL;
}

const LacXmlNode *lac_xml_sibling(const LacXmlNode *node, const char *name)
{
    return node != NULL ? find(node->next, name) : NULL;
}

const LacXmlNode *lac_xml_following(const LacXmlNode *node, const LacXmlNode *top, gboolean descend)
{
    if (node != NULL && descend && node->first != NULL)
        return node->first;
    for (; node != NULL && node != top; node = node->parent) {
        if (node->next != NULL)
            return node->next;
    }
    return NULL;
}

void lac_xml_remove_layout(const LacXmlNode *element, GString *text)
{
    char *to = text->str;

    if (g_strcmp0(lac_xml_inherited(element, "space"), "preserve") == 0)
        return;
    for (const char *from = text->str; *from != '\0';) {
        gsize run = g_ascii_isspace(*from) ? strspn(from, " \t\r\n") : 0;

        if (run == 0) {
            *to++ = *from++;
            continue;
        }
        if (to != text->str && from[run] != '\0') {
            gsize kept = memchr(from, '\n', run) != NULL ? 1 : run;
            memmove(to, kept == run && *from != '\n' ? from : " ", kept);
            to += kept;
        }
        from += run;
    }
    g_string_truncate(text, to - text->str);
}

const char *lac_xml_text(const LacXmlNode *element, const char *const *left_out, GString *out)
{
    g_string_truncate(out, 0);
    for (const LacXmlNode *node = element; node != NULL;) {
        if (node->text != NULL)
            g_string_append(out, node->text);
        node = lac_xml_following(node, element,
                                 node == element || left_out == NULL ||
                                     !g_strv_contains(left_out, node->name));
    }
    lac_xml_remove_layout(element, out);
    return out->str;
}

static gboolean starts_with(const char *at, const char *end, const char *prefix)
{
    return (gsize)(end - at) >= strlen(prefix) && memcmp(at, prefix, strlen(prefix)) == 0;
}

gboolean lac_xml_has_root(const char *head, gsize length, const char *name)
{
    const char *end = head + length;
    const char *at = head;

    while (at < end && g_ascii_isspace(*at))
        at++;
    /* The declarations inside a DOCTYPE start with "<!" too, and are passed one by one. */
    while (at != NULL && (starts_with(at, end, "<?") || starts_with(at, end, "<!"))) {
        const char *close = starts_with(at, end, "<!--") ? "-->" : ">";

        at = memmem(at, end - at, close, strlen(close));
        at = at != NULL ? memchr(at, '<', end - at) : NULL;
    }
    if (at == NULL || !starts_with(at, end, "<"))
        return FALSE;

    const char *start = ++at;
    for (; at < end && !g_ascii_isspace(*at) && *at != '>' && *at != '/'; at++) {
        if (*at == ':')
            start = at + 1;
    }
    return (gsize)(at - start) == strlen(name) && g_ascii_strncasecmp(start, name, at - start) == 0;
}
