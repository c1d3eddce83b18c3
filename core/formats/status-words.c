#include "formats/status-words.h"

#include "lexicon/fields.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static const char *const words[LAC_N_STATUSES][24] = {
    [LAC_STATUS_ACCEPTED] = {"accepted", "approved", "preferred", "admitted", "allowed", "standard",
                             "final", "validated", "verified", "confirmed", "reviewed", "active",
                             "translated", "ok", "bevorzugt", "freigegeben", "erlaubt", "aprovad"},
    [LAC_STATUS_CANDIDATE] = {"candidate", "draft", "proposed", "suggested", "pending",
                              "provisional", "unprocessed", "unreviewed", "new", "fuzzy",
                              "needs review", "in review", "not approved", "unapproved",
                              "vorschlag", "entwurf"},
    [LAC_STATUS_REJECTED] = {"rejected", "abgelehnt", "rejeitad"},
    [LAC_STATUS_FORBIDDEN] = {"forbidden",       "deprecated",  "superseded", "obsolete",
                              "prohibited",      "banned",      "avoid",      "notRecommended",
                              "not recommended", "not allowed", "do not use", "not to be used",
                              "inactive",        "don't use",   "verboten",   "veraltet",
                              "nicht verwenden", "proibid",     "prohibid",   "interdit"},
};

gboolean lac_status_from_word(const char *word, LacStatus *status)
{
    for (LacStatus meaning = 0; meaning < LAC_N_STATUSES; meaning++) {
        for (const char *const *start = words[meaning]; *start != NULL; start++) {
            if (g_ascii_strncasecmp(word, *start, strlen(*start)) == 0) {
                *status = meaning;
                return TRUE;
            }
        }
    }
    return FALSE;
}

void lac_status_read(LacReader *reader, LacDetails *details, const char *name, const char *word)
{
    LacStatus status;

    if (!lac_status_from_word(word, &status)) {
        lac_reader_remark(reader,
                          _("The status “%s” is unknown. Its pairs are candidates, and keep it as "
                            "a field."),
                          word);
        lac_fields_add(details->fields, name, word);
        status = LAC_STATUS_CANDIDATE;
    }
    details->status = MAX(details->status, status);
}
