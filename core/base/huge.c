#include "base/huge.h"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#define HUGE_PAGE (2 << 20)

gpointer lac_huge(gpointer block)
{
    gsize size = malloc_usable_size(block);

    /* Rounded outwards: advice for a part of a mapping would split it, and realloc would copy. */
    if (size >= HUGE_PAGE) {
        gsize before = (guintptr)block % sysconf(_SC_PAGESIZE);
        madvise((char *)block - before, before + size, MADV_HUGEPAGE);
    }
    return block;
}

void lac_huge_append(GArray *array, gconstpointer item)
{
    const char *old = array->data;

    g_array_append_vals(array, item, 1);
    if (array->data != old)
        lac_huge(array->data);
}
