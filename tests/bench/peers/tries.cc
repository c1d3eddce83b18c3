#include "tries.h"

#include <darts.h>
#include <marisa.h>

namespace
{

struct Marisa {
    marisa::Trie trie;
    mutable marisa::Agent agent;
};

} // namespace

void *peer_darts_build(const char **keys, size_t count, size_t *bytes)
{
    auto *trie = new Darts::DoubleArray;

    trie->build(count, keys);
    *bytes = trie->total_size();
    return trie;
}

long peer_darts_find(const void *trie, const char *key, size_t length)
{
    return static_cast<const Darts::DoubleArray *>(trie)->exactMatchSearch<int>(key, length);
}

void peer_darts_free(void *trie)
{
    delete static_cast<Darts::DoubleArray *>(trie);
}

void *peer_marisa_build(const char **keys, size_t count, size_t *bytes)
{
    auto *peer = new Marisa;
    marisa::Keyset keyset;

    for (size_t i = 0; i < count; i++)
        keyset.push_back(keys[i]);
    peer->trie.build(keyset);
    *bytes = peer->trie.io_size();
    return peer;
}

long peer_marisa_find(const void *trie, const char *key, size_t length)
{
    const auto *peer = static_cast<const Marisa *>(trie);

    peer->agent.set_query(key, length);
    return peer->trie.lookup(peer->agent) ? static_cast<long>(peer->agent.key().id()) : -1;
}

void peer_marisa_free(void *trie)
{
    delete static_cast<Marisa *>(trie);
}
