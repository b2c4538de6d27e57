/* The values of one node, and the square blocks that couple two nodes. */
#ifndef FOIL_LINALG_BLOCK_H
#define FOIL_LINALG_BLOCK_H

#include "base/compiler.h"

#include <stdbool.h>

enum { EQUATIONS = 4 };

/* Vector types, so that + - * act on all the equations at once. */
typedef double vec __attribute__((vector_size(EQUATIONS * sizeof(double)), aligned(sizeof(double))));
typedef float vec32 __attribute__((vector_size(EQUATIONS * sizeof(float)), aligned(sizeof(float))));

#define VEC_NARROW(value) __builtin_convertvector(value, vec32)
#define VEC_WIDEN(value) __builtin_convertvector(value, vec)

typedef struct {
    vec column[EQUATIONS];
} block;

INLINE double vec_sum(vec a)
{
    double sum = 0;
    for (int k = 0; k < EQUATIONS; k++)
        sum += a[k];
    return sum;
}

INLINE double vec_dot(vec a, vec b)
{
    return vec_sum(a * b);
}

INLINE vec block_apply(const block *a, vec x)
{
    vec y = a->column[0] * x[0];
    for (int k = 1; k < EQUATIONS; k++)
        y += a->column[k] * x[k];
    return y;
}

INLINE vec block_apply_transposed(const block *a, vec x)
{
    vec y = {0};
    for (int k = 0; k < EQUATIONS; k++)
        y[k] = vec_dot(a->column[k], x);
    return y;
}

/* sum += factor a */
INLINE void block_add(block *sum, double factor, const block *a)
{
    for (int k = 0; k < EQUATIONS; k++)
        sum->column[k] += factor * a->column[k];
}

INLINE block block_product(const block *a, const block *b)
{
    block product;
    for (int k = 0; k < EQUATIONS; k++)
        product.column[k] = block_apply(a, b->column[k]);
    return product;
}

INLINE block block_transposed(const block *a)
{
    block transposed;
    for (int k = 0; k < EQUATIONS; k++)
        for (int row = 0; row < EQUATIONS; row++)
            transposed.column[k][row] = a->column[row][k];
    return transposed;
}

/* Gauss-Jordan by columns, with pivoting. A singular block gives values that are not finite. */
INLINE block block_inverse(block a)
{
    block inverse = {0};
    for (int k = 0; k < EQUATIONS; k++)
        inverse.column[k][k] = 1;
    for (int row = 0; row < EQUATIONS; row++) {
        int pivot = row;
        for (int k = row + 1; k < EQUATIONS; k++)
            if (__builtin_fabs(a.column[k][row]) > __builtin_fabs(a.column[pivot][row]))
                pivot = k;
        const double scale = 1 / a.column[pivot][row];
        const vec unit = scale * a.column[pivot], unit_inverse = scale * inverse.column[pivot];
        a.column[pivot] = a.column[row];
        inverse.column[pivot] = inverse.column[row];
        for (int k = 0; k < EQUATIONS; k++) {
            const double entry = a.column[k][row];
            a.column[k] -= entry * unit;
            inverse.column[k] -= entry * unit_inverse;
        }
        a.column[row] = unit;
        inverse.column[row] = unit_inverse;
    }
    return inverse;
}

#endif
