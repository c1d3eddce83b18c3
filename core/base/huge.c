#include "base/huge.h"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#define MALLOC_HEADER 64 /* at most */

gpointer lac_huge(gpointer block)
{
    gsize size = malloc_usable_size(block);

    /* Rounded outwards: advice for a part of a mapping would split it, and realloc would copy. */
    if (size >= LAC_HUGE_PAGE) {
        gsize before = (guintptr)block % sysconf(_SC_PAGESIZE);
        madvise((char *)block - before, before + size, MADV_HUGEPAGE);
    }
    return block;
}

gpointer lac_huge_realloc(gpointer block, gsize size)
{
    /* Linux aligns a mapping only if it is whole huge pages long, and a move to an address that is
     * not aligned breaks them up. */
    if (size >= 4 * LAC_HUGE_PAGE)
        size = ((size + MALLOC_HEADER) / LAC_HUGE_PAGE + 1) * LAC_HUGE_PAGE - MALLOC_HEADER;
    return lac_huge(g_realloc(block, size));
}

void lac_huge_append(GArray *array, gconstpointer item)
{
    const char *old = array->data;

    g_array_append_vals(array, item, 1);
    if (array->data != old)
        lac_huge(array->data);
}
