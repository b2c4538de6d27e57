#include "base/pool.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { CACHE_LINE = 64, HUGE_PAGE = 2 << 20, SMALL_PAGE = 4096 };

struct pool_link {
    struct pool_link *previous;
};

/* Faulting a large array in by small pages can cost more than the first pass of work over it. */
static void prefer_huge_pages(char *start, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    const size_t skip = SMALL_PAGE - (uintptr_t)start % SMALL_PAGE;
    if (bytes >= HUGE_PAGE)
        madvise(start + skip, (bytes - skip) / SMALL_PAGE * SMALL_PAGE, MADV_HUGEPAGE);
#endif
}

void *pool_allocate(pool *memory, size_t count, size_t size)
{
    /* calloc rather than aligned_alloc: pages that are never touched then cost nothing. */
    const bool fits = size == 0 || count <= SIZE_MAX / 2 / size;
    struct pool_link *link = fits ? calloc(1, count * size + CACHE_LINE) : NULL;
    if (link == NULL) {
        memory->failed = true;
        return NULL;
    }
    prefer_huge_pages((char *)link, count * size);
    link->previous = memory->last;
    memory->last = link;
    return (char *)link + (CACHE_LINE - (uintptr_t)link % CACHE_LINE);
}

void *pool_copy(pool *memory, const void *source, size_t count, size_t size)
{
    void *copy = pool_allocate(memory, count, size);
    if (copy != NULL && count > 0)
        memcpy(copy, source, count * size);
    return copy;
}

void pool_free(pool *memory)
{
    struct pool_link *link = memory->last;
    *memory = (pool){0};
    while (link != NULL) {
        struct pool_link *previous = link->previous;
        free(link);
        link = previous;
    }
}
