#include "linalg/block_matrix.h"

#include <string.h>

bool block_matrix_init(block_matrix *matrix, pool *memory, const graph *near, int distance)
{
    const graph *pattern = &matrix->pattern;
    if (!graph_within(memory, near, distance, &matrix->pattern))
        return false;
    matrix->diagonal = POOL_ARRAY(memory, int, pattern->count);
    matrix->value = POOL_ARRAY(memory, block, pattern->start[pattern->count]);
    if (memory->failed)
        return false;
    for (int row = 0; row < pattern->count; row++)
        matrix->diagonal[row] = graph_find(pattern, row, row);
    return true;
}

void block_matrix_clear(block_matrix *matrix, span rows)
{
    const int *start = matrix->pattern.start;
    memset(matrix->value + start[rows.begin], 0, (start[rows.end] - start[rows.begin]) * sizeof(block));
}

VECTORISED static void apply_rows(const block_matrix *matrix, span rows, const vec *x, vec *y)
{
    const int *start = matrix->pattern.start, *column = matrix->pattern.node;
    const block *value = matrix->value;
    for (int row = rows.begin; row < rows.end; row++) {
        block sums = {0}; /* one for each column, so that no addition waits for the one before */
        for (int slot = start[row]; slot < start[row + 1]; slot++) {
            const double *entry = (const double *)&x[column[slot]];
            for (int k = 0; k < EQUATIONS; k++)
                sums.column[k] += value[slot].column[k] * entry[k];
        }
        for (int k = 1; k < EQUATIONS; k++)
            sums.column[0] += sums.column[k];
        y[row] = sums.column[0];
    }
}

void block_matrix_apply(const block_matrix *matrix, span rows, const vec *x, vec *y)
{
    apply_rows(matrix, rows, x, y);
}

VECTORISED static void transpose_rows(block_matrix *matrix, span rows)
{
    const graph *pattern = &matrix->pattern;
    for (int row = rows.begin; row < rows.end; row++)
        for (int slot = matrix->diagonal[row]; slot < pattern->start[row + 1]; slot++) {
            block *mirror = &matrix->value[graph_find(pattern, pattern->node[slot], row)];
            const block upper = block_transposed(&matrix->value[slot]);
            matrix->value[slot] = block_transposed(mirror);
            *mirror = upper;
        }
}

void block_matrix_transpose(block_matrix *matrix, int parts)
{
    FOR_EACH_PART(part, parts)
    transpose_rows(matrix, span_part(matrix->pattern.count, part, parts));
}
