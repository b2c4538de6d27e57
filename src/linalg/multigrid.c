#include "linalg/multigrid.h"

#include "linalg/ilu.h"

#include <string.h>

enum { SMOOTHER_FILL = 1, COARSEST_FILL = 4 };
/* A correction that is constant on each coarse volume overshoots a little. */
static const float damping = 0.9F;

struct multigrid {
    narrow_matrix matrix;
    ilu *smoother;
    int rows, parts;
    vec32 *work;

    multigrid *coarser;
    const int *parent;
    graph coarse_pattern;
    int *coarse_slot; /* where each block is summed to */
    vec32 *coarse_b, *coarse_x;
};

static bool add_coarser(multigrid *level, pool *memory, const coarsening *coarser, int threads)
{
    const graph *pattern = level->matrix.pattern;
    level->parent = coarser->parent;
    level->coarse_slot = POOL_ARRAY(memory, int, pattern->start[level->rows]);
    level->coarse_b = POOL_ARRAY(memory, vec32, coarser->links->count);
    level->coarse_x = POOL_ARRAY(memory, vec32, coarser->links->count);
    if (!graph_within(memory, coarser->links, 1, &level->coarse_pattern))
        return false;
    for (int row = 0; row < level->rows; row++)
        for (int slot = pattern->start[row]; slot < pattern->start[row + 1]; slot++)
            level->coarse_slot[slot] =
                graph_find(&level->coarse_pattern, level->parent[row], level->parent[pattern->node[slot]]);
    level->coarser = multigrid_create(memory, &level->coarse_pattern, coarser->next, threads);
    return level->coarser != NULL;
}

multigrid *multigrid_create(pool *memory, const graph *pattern, const coarsening *coarser, int threads)
{
    multigrid *level = POOL_ARRAY(memory, multigrid, 1);
    if (level == NULL || !narrow_matrix_init(&level->matrix, memory, pattern))
        return NULL;
    level->rows = pattern->count;
    level->parts = parts_for(level->rows, threads);
    level->work = POOL_ARRAY(memory, vec32, level->rows);
    level->smoother =
        ilu_create(memory, pattern, coarser != NULL ? SMOOTHER_FILL : COARSEST_FILL, level->parts);
    if (level->smoother == NULL)
        return NULL;
    return coarser == NULL || add_coarser(level, memory, coarser, threads) ? level : NULL;
}

VECTORISED static void sum_blocks(multigrid *level)
{
    block32 *coarse = level->coarser->matrix.value;
    memset(coarse, 0, level->coarse_pattern.start[level->coarser->rows] * sizeof *coarse);
    for (int slot = 0; slot < level->matrix.pattern->start[level->rows]; slot++)
        for (int k = 0; k < EQUATIONS; k++)
            coarse[level->coarse_slot[slot]].column[k] += level->matrix.value[slot].column[k];
}

void multigrid_factor(multigrid *finest, const block_matrix *matrix)
{
    narrow_matrix_copy(&finest->matrix, matrix, finest->parts);
    for (multigrid *level = finest; level != NULL; level = level->coarser) {
        ilu_factor(level->smoother, &level->matrix);
        if (level->coarser != NULL)
            sum_blocks(level);
    }
}

void multigrid_cycle(multigrid *level, const vec32 *b, vec32 *x)
{
    if (level->coarser == NULL) {
        ilu_solve(level->smoother, b, x);
        return;
    }
    memset(level->coarse_b, 0, level->coarser->rows * sizeof(vec32));
    for (int row = 0; row < level->rows; row++)
        level->coarse_b[level->parent[row]] += b[row];
    multigrid_cycle(level->coarser, level->coarse_b, level->coarse_x);
    FOR_EACH_PART(part, level->parts)
    {
        const span rows = span_part(level->rows, part, level->parts);
        for (int row = rows.begin; row < rows.end; row++)
            x[row] = damping * level->coarse_x[level->parent[row]];
    }
    FOR_EACH_PART(part, level->parts)
    {
        const span rows = span_part(level->rows, part, level->parts);
        narrow_matrix_apply(&level->matrix, rows, x, level->work);
        for (int row = rows.begin; row < rows.end; row++)
            level->work[row] = b[row] - level->work[row];
    }
    ilu_solve(level->smoother, level->work, level->work);
    FOR_EACH_PART(part, level->parts)
    {
        const span rows = span_part(level->rows, part, level->parts);
        for (int row = rows.begin; row < rows.end; row++)
            x[row] += level->work[row];
    }
}
