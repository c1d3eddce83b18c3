#include "base/pack.h"

#include "base/huge.h"

#include <errno.h>
#include <string.h>
#include <sys/mman.h>

#define LINE 64
#define SLACK 8

/* Stands in the cache line before its array. */
typedef struct {
    guint64 count;
    guint64 item_size;
} Header;

static gsize footprint(gsize bytes)
{
    return LINE + (bytes + SLACK + LINE - 1) / LINE * LINE;
}

/* Blocks are anonymous mappings: aligned, zeroed, grown without copying, and in huge pages where
 * the system has them. */
static void grow(LacPack *pack, gsize needed)
{
    gsize wanted = MAX(needed, pack->capacity * 2);
    gsize capacity = wanted < LAC_HUGE_PAGE ? wanted : (wanted / LAC_HUGE_PAGE + 1) * LAC_HUGE_PAGE;
    void *data = pack->data == NULL ? mmap(NULL, capacity, PROT_READ | PROT_WRITE,
                                           MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)
                                    : mremap(pack->data, pack->capacity, capacity, MREMAP_MAYMOVE);

    if (data == MAP_FAILED)
        g_error("failed to allocate %zu bytes: %s", capacity, g_strerror(errno));
    madvise(data, capacity, MADV_HUGEPAGE);
    pack->data = data;
    pack->capacity = capacity;
}

gpointer lac_pack_reserve(LacPack *pack, gsize count, gsize item_size)
{
    gsize start = pack->size;

    pack->size += footprint(count * item_size);
    if (pack->data == NULL || pack->size > pack->capacity)
        grow(pack, pack->size);
    *(Header *)(pack->data + start) = (Header){count, item_size};
    return pack->data + start + LINE;
}

void lac_pack_add(LacPack *pack, gconstpointer items, gsize count, gsize item_size)
{
    gpointer room = lac_pack_reserve(pack, count, item_size);

    if (count > 0)
        memcpy(room, items, count * item_size);
}

void lac_pack_add_strings(LacPack *pack, const LacStrings *strings)
{
    lac_pack_add(pack, strings->offsets, (gsize)strings->count + 1, sizeof(guint32));
    lac_pack_add(pack, strings->text, strings->offsets[strings->count], 1);
}

static void free_pack(gpointer pack)
{
    lac_pack_clear(pack);
    g_free(pack);
}

GBytes *lac_pack_finish(LacPack *pack)
{
    LacPack *kept = g_memdup2(pack, sizeof *pack);

    *pack = (LacPack){0};
    return g_bytes_new_with_free_func(kept->data, kept->size, free_pack, kept);
}

void lac_pack_clear(LacPack *pack)
{
    if (pack->data != NULL)
        munmap(pack->data, pack->capacity);
    *pack = (LacPack){0};
}

LacUnpack lac_unpack(GBytes *block)
{
    LacUnpack unpack = {0};

    unpack.data = g_bytes_get_data(block, &unpack.left);
    return unpack;
}

gconstpointer lac_unpack_array(LacUnpack *unpack, gsize item_size, gsize *count)
{
    const Header *header = (const Header *)unpack->data;

    unpack->failed = unpack->failed || unpack->left < LINE || header->item_size != item_size ||
                     header->count > unpack->left / item_size ||
                     footprint(header->count * item_size) > unpack->left;
    if (count != NULL)
        *count = unpack->failed ? 0 : header->count;
    if (unpack->failed)
        return NULL;

    gsize size = footprint(header->count * item_size);
    unpack->data += size;
    unpack->left -= size;
    return (const guint8 *)header + LINE;
}

LacStrings lac_unpack_strings(LacUnpack *unpack)
{
    gsize n_offsets = 0;
    gsize size = 0;
    const guint32 *offsets = lac_unpack_array(unpack, sizeof(guint32), &n_offsets);
    const char *text = lac_unpack_array(unpack, 1, &size);

    if (n_offsets > 0 && text != NULL && offsets[n_offsets - 1] == size)
        return (LacStrings){text, offsets, n_offsets - 1};
    unpack->failed = TRUE;
    return LAC_POOL_INIT.strings;
}
