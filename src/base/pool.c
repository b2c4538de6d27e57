#include "base/pool.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { CACHE_LINE = 64 };

struct pool_link {
    struct pool_link *previous;
};

void *pool_allocate(pool *memory, size_t count, size_t size)
{
    /* calloc rather than aligned_alloc: pages that are never touched then cost nothing. */
    const bool fits = size == 0 || count <= SIZE_MAX / 2 / size;
    struct pool_link *link = fits ? calloc(1, count * size + CACHE_LINE) : NULL;
    if (link == NULL) {
        memory->failed = true;
        return NULL;
    }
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
