/* A V-cycle of agglomeration multigrid on a first-order Jacobian. The coarse matrices are sums of the fine
 * one's blocks, and block ILU smooths after each correction. It is nearly as good as exact factors of that
 * matrix, whatever the size of the mesh. */
#ifndef FOIL_LINALG_MULTIGRID_H
#define FOIL_LINALG_MULTIGRID_H

#include "linalg/narrow_matrix.h"

typedef struct multigrid multigrid;

/* One coarser level: its graph, and the node in it that each finer node belongs to. */
typedef struct coarsening {
    const graph *links;
    const int *parent;
    const struct coarsening *next;
} coarsening;

/* `coarser` may be NULL. Lives in `memory`, and the arguments must outlive it. NULL when memory runs out. */
multigrid *multigrid_create(pool *memory, const graph *pattern, const coarsening *coarser, int threads);
void multigrid_factor(multigrid *finest, const block_matrix *matrix);
/* b and x are different arrays. */
void multigrid_cycle(multigrid *level, const vec32 *b, vec32 *x);

#endif
