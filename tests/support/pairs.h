/* What a file imports as, in words that a test can compare. */
#pragma once

#include "formats/import.h"

/* Returns a line for each pair: "en:dog = de:Hund", then the details among @which that it has, each
 * as " | NAME: VALUE". */
char *support_list_pairs(LacSnapshot *snapshot, LacKeeps which);

/* The same for a file, with a line "skipped LINE" after them for each row that gave nothing. */
char *support_list_file(const char *path, LacKeeps which);

/* Asserts that a file called @name with these @contents lists as @expected, with every detail but
 * the origin. */
void support_assert_reads(const char *name, const char *contents, const char *expected);

/* Asserts that the file at @path is refused with @code, and a message that holds @words. */
void support_assert_refused(const char *path, LacError code, const char *words);

/* An en-pt-BR lexicon with every status and detail, and text that each format must escape. */
LacSnapshot *support_awkward_snapshot(void);

/* Exports all statuses of @snapshot to a file called @name, and returns its path. */
char *support_export(LacSnapshot *snapshot, const char *format, const char *name);
