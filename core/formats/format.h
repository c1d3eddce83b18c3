/* A file format, and the table of them all. */
#pragma once

#include "formats/reader.h"
#include "formats/writer.h"

/* How well a file's first bytes fit a format. The best fit wins; among equals, the extension. */
typedef enum {
    LAC_FIT_NONE,
    LAC_FIT_POSSIBLE, /* nothing speaks against it, as with any text for a word list */
    LAC_FIT_TABLE,    /* lines with a separator */
    LAC_FIT_LIKELY,   /* most lines have the format's own shape */
    LAC_FIT_CERTAIN,  /* a signature or a root element */
} LacFit;

/* What survives writing a file and reading it again. */
typedef enum {
    LAC_KEEPS_CANDIDATE = 1 << 0, /* without it, candidates are written like accepted pairs */
    LAC_KEEPS_REJECTED = 1 << 1,  /* without these two, such pairs are left out */
    LAC_KEEPS_FORBIDDEN = 1 << 2,
    LAC_KEEPS_SCORE = 1 << 3,
    LAC_KEEPS_PART_OF_SPEECH = 1 << 4,
    LAC_KEEPS_NOTE = 1 << 5,
    LAC_KEEPS_ORIGIN = 1 << 6,
    LAC_KEEPS_FIELDS = 1 << 7,
    LAC_KEEPS_LANGUAGES = 1 << 8, /* more than two of them */
    LAC_KEEPS_FREQUENCY = 1 << 9,
    LAC_KEEPS_UNPAIRED = 1 << 10, /* expressions without a pair */

    LAC_KEEPS_STATUS = LAC_KEEPS_CANDIDATE | LAC_KEEPS_REJECTED | LAC_KEEPS_FORBIDDEN,
    LAC_KEEPS_DETAILS = LAC_KEEPS_STATUS | LAC_KEEPS_SCORE | LAC_KEEPS_PART_OF_SPEECH |
                        LAC_KEEPS_NOTE | LAC_KEEPS_ORIGIN | LAC_KEEPS_FIELDS,
} LacKeeps;

typedef struct {
    const char *name;       /* for --format */
    const char *label;      /* marked with N_() */
    const char *extensions; /* "tsv tab": lower case, the usual one first */

    /* A format that is only written has neither; one that is only read by name has no sniff.
     * Sniffing looks at lac_input_head() or lac_input_head_text(), and reads nothing. A file that
     * is cut short fails to read. */
    LacFit (*sniff)(const LacInput *input);
    gboolean (*read)(LacReader *reader, GError **error);

    /* NULL in a format that is only read. */
    gboolean (*write)(LacWriter *writer, GError **error);
    LacKeeps keeps;
    gboolean grouped;    /* the writer wants the rows of one source expression together */
    gboolean words_only; /* it holds expressions, and no pairs */
    gboolean preferred;  /* it is the one meant by an extension that several formats have */
} LacFormat;

/* All formats, ending in NULL. */
const LacFormat *const *lac_formats(void);

/* The error lists the names. */
const LacFormat *lac_format_find(const char *name, GError **error);

/* The format to read @input in. Fails for a file that fits none. */
const LacFormat *lac_format_detect(const LacInput *input, GError **error);

/* The format to write that the extension of @path implies. */
const LacFormat *lac_format_for_path(const char *path, GError **error);

/* Whether @path has one of the extensions of @format. */
gboolean lac_format_suits_path(const LacFormat *format, const char *path);

/* Whether @origin is only the name of the file that a pair was imported from. */
gboolean lac_origin_is_file_name(const char *origin);
