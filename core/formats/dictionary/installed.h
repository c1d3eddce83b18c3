/* The dictionaries that are installed on the system. */
#pragma once

#include <glib.h>

typedef struct {
    char *path; /* the file to import */
    char *name; /* for people: the two languages, where they are known, and the source */
} LacInstalled;

/* Returns the LacInstalled of each FreeDict, Ding, EDICT, CC-CEDICT, StarDict and Apertium
 * file in the user's and the system's data folders, sorted by name. Reads no dictionary. */
GPtrArray *lac_installed_dictionaries(void);
