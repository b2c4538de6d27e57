/* Vectors wider than the machine's registers go through memory, so each width is tried and the best kept. */
#include "bench/limits.h"

#include "base/compiler.h"
#include "base/context.h"
#include "base/pool.h"

#include <math.h>

enum { CHAINS = 12, ROUNDS = 5000000, STREAMS = 4, REPEATS = 10 };

/* NOLINTBEGIN(bugprone-macro-parentheses): a type */
#define DEFINE_LOOPS(lanes, width)                                                                           \
    typedef double lanes __attribute__((vector_size((width) * sizeof(double))));                             \
    VECTORISED static double multiply_##lanes(void)                                                          \
    {                                                                                                        \
        lanes sums[CHAINS];                                                                                  \
        const double start = clock_seconds(), factor = 1 / (2 + start);                                      \
        for (int k = 0; k < CHAINS; k++)                                                                     \
            sums[k] = (lanes){0} + k;                                                                        \
        for (int round = 0; round < ROUNDS; round++) {                                                       \
            _Pragma("GCC unroll 12") for (int k = 0; k < CHAINS; k++) sums[k] = sums[k] * factor + 1;        \
        }                                                                                                    \
        for (int k = 1; k < CHAINS; k++)                                                                     \
            sums[0] += sums[k];                                                                              \
        return sums[0][0] > 0 ? 2e-9 * (width)*CHAINS * ROUNDS / (clock_seconds() - start) : NAN;            \
    }                                                                                                        \
    VECTORISED static double read_##lanes(const void *array, size_t bytes)                                   \
    {                                                                                                        \
        const lanes *values = array;                                                                         \
        const size_t count = bytes / sizeof(lanes) / STREAMS;                                                \
        lanes sum = {0};                                                                                     \
        const double start = clock_seconds();                                                                \
        for (size_t k = 0; k < count; k++)                                                                   \
            sum += (values[k] + values[count + k]) + (values[2 * count + k] + values[3 * count + k]);        \
        return sum[0] > 0 ? 1e-9 * (double)bytes / (clock_seconds() - start) : NAN;                          \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

DEFINE_LOOPS(two, 2)
DEFINE_LOOPS(four, 4)
DEFINE_LOOPS(eight, 8)

double arithmetic_limit(void)
{
    return fmax(multiply_two(), fmax(multiply_four(), multiply_eight()));
}

double bandwidth_limit(size_t bytes)
{
    pool memory = {0};
    double *values = POOL_ARRAY(&memory, double, bytes / sizeof(double)), best = NAN;
    for (size_t k = 0; values != NULL && k < bytes / sizeof(double); k++)
        values[k] = 1;
    for (int repeat = 0; values != NULL && repeat < REPEATS; repeat++)
        best = fmax(fmax(best, read_two(values, bytes)),
                    fmax(read_four(values, bytes), read_eight(values, bytes)));
    pool_free(&memory);
    return best;
}
