/* Sharing a range of indices among threads. */
#ifndef FOIL_BASE_SPAN_H
#define FOIL_BASE_SPAN_H

#include <stdbool.h>

typedef struct {
    int begin, end;
} span;

enum { MAX_PARTS = 64 };

static inline span span_part(int count, int part, int parts)
{
    return (span){(int)((long long)count * part / parts), (int)((long long)count * (part + 1) / parts)};
}

static inline bool span_holds(span range, int index)
{
    return index >= range.begin && index < range.end;
}

/* Work is cut into a fixed number of parts, so the result does not depend on which thread takes which. */
#define PRAGMA(text) _Pragma(#text)
#define FOR_EACH_PART(part, parts)                                                                           \
    PRAGMA(omp parallel for num_threads(parts) schedule(static) if ((parts) > 1))                            \
    for (int part = 0; (part) < (parts); (part)++) /* NOLINT(bugprone-macro-parentheses): a declaration */

/* Below a few thousand nodes a part, waking a thread costs more than it saves. */
static inline int parts_for(int nodes, int threads)
{
    const int useful = nodes / 1500 < MAX_PARTS ? nodes / 1500 : MAX_PARTS;
    const int parts = threads < useful ? threads : useful;
    return parts > 1 ? parts : 1;
}

#endif
