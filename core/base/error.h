/* The core's one error domain. A message is translated and complete: it names the file, the line
 * where there is one, the cause, and what to do. */
#pragma once

#include <glib.h>

#define LAC_ERROR (lac_error_quark())

typedef enum {
    LAC_ERROR_IO,        /* missing, unreadable or unwritable file; full disk */
    LAC_ERROR_FORMAT,    /* not the kind of file that was expected */
    LAC_ERROR_DAMAGED,   /* the right kind of file, but broken or cut short */
    LAC_ERROR_NEWER,     /* written by a later version of Lacuna */
    LAC_ERROR_AMBIGUOUS, /* several readings fit; the message names the option that settles it */
    LAC_ERROR_LANGUAGE,  /* a language is missing or badly named */
    LAC_ERROR_INVALID,   /* an argument or query that makes no sense */
    LAC_ERROR_LIMIT,     /* past a stated limit */
    LAC_ERROR_BUSY,      /* another program is writing the lexicon */
    LAC_ERROR_CANCELLED,
} LacError;

GQuark lac_error_quark(void);

/* Sets @error and returns FALSE, so that a caller can `return lac_fail(...)`. */
gboolean lac_fail(GError **error, LacError code, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Fails with "PATH: what @errnum means". */
gboolean lac_fail_errno(GError **error, const char *path, int errnum);
