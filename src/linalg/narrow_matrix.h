/* Block matrices in single precision. Krylov iterations wait on memory, so they run twice as fast on these.
 */
#ifndef FOIL_LINALG_NARROW_MATRIX_H
#define FOIL_LINALG_NARROW_MATRIX_H

#include "linalg/block_matrix.h"

typedef struct {
    vec32 column[EQUATIONS];
} block32;

typedef struct {
    const graph *pattern;
    block32 *value;
} narrow_matrix;

/* How far ahead a stream of blocks is fetched. Arrays of them have this many to spare at the end. */
enum { PREFETCH_BLOCKS = 48 };

INLINE vec32 block32_apply(const block32 *a, const vec32 *x)
{
    const float *entry = (const float *)x;
    vec32 y = a->column[0] * entry[0];
    for (int k = 1; k < EQUATIONS; k++)
        y += a->column[k] * entry[k];
    return y;
}

INLINE block32 block_narrow(const block *a)
{
    block32 result;
    for (int k = 0; k < EQUATIONS; k++)
        result.column[k] = VEC_NARROW(a->column[k]);
    return result;
}

/* The pattern must outlive it. False when out of memory. */
bool narrow_matrix_init(narrow_matrix *matrix, pool *memory, const graph *pattern);
/* From a matrix of the same pattern. */
void narrow_matrix_copy(narrow_matrix *matrix, const block_matrix *source, int parts);
/* y = A x on the given rows. */
void narrow_matrix_apply(const narrow_matrix *matrix, span rows, const vec32 *x, vec32 *y);

#endif
