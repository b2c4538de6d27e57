/* A page fault can cost more than the first pass of work over its page, most of all in a virtual machine. So
 * once a pool is large its arrays are cut from chunks of huge pages. Either way, pages that are never touched
 * cost nothing. */
#include "base/pool.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { CACHE_LINE = 64, HUGE_PAGE = 2 << 20, LEAST_CHUNK = 4 * HUGE_PAGE, SMALL_POOL = 400 << 10 };

/* A sanitizer can watch the ends of an array only if it came from calloc. */
#if defined(MADV_HUGEPAGE) && !defined(FOIL_ONE_TARGET)
enum { USE_CHUNKS = 1 };
#else
enum { USE_CHUNKS = 0 };
#endif

struct pool_link {
    struct pool_link *previous;
    void *mapping; /* NULL when the link came from calloc */
    size_t mapped;
};

static char *aligned_up(char *address, size_t alignment)
{
    return address + (alignment - (uintptr_t)address % alignment) % alignment;
}

static void *allocate_alone(pool *memory, size_t bytes)
{
    struct pool_link *link = calloc(1, sizeof *link + CACHE_LINE + bytes);
    if (link == NULL)
        return NULL;
    link->previous = memory->last;
    memory->last = link;
    return aligned_up((char *)(link + 1), CACHE_LINE);
}

static bool add_chunk(pool *memory, size_t bytes)
{
    const size_t mapped = (bytes > LEAST_CHUNK ? bytes : LEAST_CHUNK) + (size_t)2 * HUGE_PAGE;
    char *mapping = mmap(NULL, mapped, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    struct pool_link *link = mapping != MAP_FAILED ? malloc(sizeof *link) : NULL;
    if (link == NULL) {
        if (mapping != MAP_FAILED)
            munmap(mapping, mapped);
        return false;
    }
#ifdef MADV_HUGEPAGE
    madvise(mapping, mapped, MADV_HUGEPAGE);
#endif
    *link = (struct pool_link){memory->last, mapping, mapped};
    memory->last = link;
    memory->next = aligned_up(mapping, HUGE_PAGE);
    memory->room = (mapped - (size_t)(memory->next - mapping)) / HUGE_PAGE * HUGE_PAGE;
    return true;
}

static void *cut_from_chunk(pool *memory, size_t bytes)
{
    const size_t whole = (bytes / CACHE_LINE + 1) * CACHE_LINE;
    if (whole > memory->room && !add_chunk(memory, whole))
        return NULL;
    memory->room -= whole;
    memory->next += whole;
    return memory->next - whole;
}

void *pool_allocate(pool *memory, size_t count, size_t size)
{
    void *array = NULL;
    if (size == 0 || count <= SIZE_MAX / 4 / size) {
        memory->total += count * size;
        array = USE_CHUNKS && memory->total > SMALL_POOL ? cut_from_chunk(memory, count * size)
                                                         : allocate_alone(memory, count * size);
    }
    memory->failed |= array == NULL;
    return array;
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
        if (link->mapping != NULL)
            munmap(link->mapping, link->mapped);
        free(link);
        link = previous;
    }
}
