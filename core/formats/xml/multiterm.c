/* The XML that MultiTerm exports. */

#include "formats/xml/document.h"
#include "formats/xml/termbase.h"

#include <glib/gi18n-lib.h>

static LacFit sniff(const LacInput *input)
{
    return lac_document_fit(input, "mtf");
}

const LacFormat lac_format_multiterm = {
    .name = "multiterm",
    .label = N_("MultiTerm XML"),
    .extensions = "xml",
    .sniff = sniff,
    .read = lac_termbase_read,
};
