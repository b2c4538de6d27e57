#include "linalg/narrow_matrix.h"

bool narrow_matrix_init(narrow_matrix *matrix, pool *memory, const graph *pattern)
{
    *matrix = (narrow_matrix){pattern,
                              POOL_ARRAY(memory, block32, pattern->start[pattern->count] + PREFETCH_BLOCKS)};
    return matrix->value != NULL;
}

VECTORISED static void copy_values(float *restrict to, const double *restrict from, size_t count)
{
    for (size_t k = 0; k < count; k++)
        to[k] = (float)from[k];
}

void narrow_matrix_copy(narrow_matrix *matrix, const block_matrix *source, int parts)
{
    FOR_EACH_PART(part, parts)
    {
        const span rows = span_part(matrix->pattern->count, part, parts);
        const int first = matrix->pattern->start[rows.begin], end = matrix->pattern->start[rows.end];
        copy_values((float *)(matrix->value + first), (const double *)(source->value + first),
                    (size_t)(end - first) * EQUATIONS * EQUATIONS);
    }
}

VECTORISED static void narrow_rows(const narrow_matrix *matrix, span rows, const vec32 *x, vec32 *y)
{
    const int *start = matrix->pattern->start, *column = matrix->pattern->node;
    const block32 *value = matrix->value;
    for (int row = rows.begin; row < rows.end; row++) {
        vec32 sum = {0};
        for (int slot = start[row]; slot < start[row + 1]; slot++) {
            __builtin_prefetch(&value[slot + PREFETCH_BLOCKS]);
            sum += block32_apply(&value[slot], &x[column[slot]]);
        }
        y[row] = sum;
    }
}

void narrow_matrix_apply(const narrow_matrix *matrix, span rows, const vec32 *x, vec32 *y)
{
    narrow_rows(matrix, rows, x, y);
}
