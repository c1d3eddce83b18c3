#include "lexicon/model.h"

#include <glib/gi18n-lib.h>

static const struct {
    const char *name;
    const char *label;
} statuses[LAC_N_STATUSES] = {
    [LAC_STATUS_ACCEPTED] = {"accepted", N_("Accepted")},
    [LAC_STATUS_CANDIDATE] = {"candidate", N_("Candidate")},
    [LAC_STATUS_REJECTED] = {"rejected", N_("Rejected")},
    [LAC_STATUS_FORBIDDEN] = {"forbidden", N_("Forbidden")},
};

const char *lac_status_name(LacStatus status)
{
    return statuses[status].name;
}

const char *lac_status_label(LacStatus status)
{
    return _(statuses[status].label);
}

gboolean lac_status_parse(const char *name, LacStatus *status)
{
    for (guint i = 0; i < LAC_N_STATUSES; i++) {
        if (g_ascii_strcasecmp(name, statuses[i].name) == 0) {
            *status = i;
            return TRUE;
        }
    }
    return FALSE;
}
