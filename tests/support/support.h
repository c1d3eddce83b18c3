/* What the tests share. */
#pragma once

#include "base/pool.h"

/* Call it first in main(). Each test gets its own home, cache and temporary folders. */
void support_init(int *argc, char ***argv);

/* Returns the path of @name in a folder that is removed after the test. */
char *support_path(const char *name);

/* Writes such a file, and returns its path. A @length of -1 is up to the NUL. */
char *support_write(const char *name, const char *contents, gssize length);

/* Returns the contents of the file at @path. */
char *support_read(const char *path);

/* Returns the path of @name under $LACUNA_SHARED (outside files) or $LACUNA_DATASETS (what
 * build-aux/make-datasets writes). Without it, marks the test as skipped and returns NULL. */
char *support_shared(const char *name);
char *support_dataset(const char *name);

/* Alphabets for random text: two letters, so that much repeats, and letters of 1 to 4 bytes. */
#define SUPPORT_BINARY "ab"
#define SUPPORT_UNICODE "abcéñжя辞書𝔞"

/* Returns @min to @max characters of @alphabet. */
char *support_random_text(GRand *random, const char *alphabet, guint min, guint max);

/* Fills the empty @keys with the distinct ones of @count such texts, sorted, none empty. */
void support_random_keys(GRand *random, const char *alphabet, guint count, guint max,
                         LacPool *keys);

/* Returns the bytes of @block, written to a file and mapped. */
GBytes *support_map(GBytes *block);
