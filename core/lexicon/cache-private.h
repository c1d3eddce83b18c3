/* The user's cache folder: one folder for each base state, and in it one file for each block.
 *
 * Nothing here is ever needed, so nothing here reports failure. A block carries its state and a
 * checksum. Reading it all would take longer than a query, so a file that was checked gets a seal:
 * a record of its inode, size and times in this boot. Any write to the file breaks the seal. */
#pragma once

#include <glib.h>
#include <sys/stat.h>

/* Returns the mapped block, or NULL if it is missing or damaged. */
GBytes *lac_cache_load(guint64 state, const char *name);

/* Keeps the block, makes room for it, and returns it mapped, or as it is if it cannot be kept. */
GBytes *lac_cache_save(guint64 state, const char *name, GBytes *block);

/* Returns the states that have a folder. */
GArray *lac_cache_states(void);
void lac_cache_forget(guint64 state);

/* Whether two readings of a file show no write between them. */
gboolean lac_same_stamp(const struct stat *one, const struct stat *other);

/* Seals for lexicon files. */
gboolean lac_cache_is_sealed(const struct stat *file);
void lac_cache_seal(const struct stat *file);
