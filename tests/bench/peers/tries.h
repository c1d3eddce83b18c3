/* The tries that are written in C++, behind calls that C can make. Each is built from sorted keys
 * that end in a NUL. */
#pragma once

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

void *peer_darts_build(const char **keys, size_t count, size_t *bytes);
/* The key's number, or -1. */
long peer_darts_find(const void *trie, const char *key, size_t length);
void peer_darts_free(void *trie);

void *peer_marisa_build(const char **keys, size_t count, size_t *bytes);
/* A number of marisa's own choosing, or -1. */
long peer_marisa_find(const void *trie, const char *key, size_t length);
void peer_marisa_free(void *trie);

#ifdef __cplusplus
}
#endif
