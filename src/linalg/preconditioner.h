/* An approximate inverse of a block matrix: multigrid with incomplete factors, or exact factors. */
#ifndef FOIL_LINALG_PRECONDITIONER_H
#define FOIL_LINALG_PRECONDITIONER_H

#include "linalg/block_matrix.h"
#include "linalg/sparse_lu.h"

typedef struct preconditioner preconditioner;

/* One coarser level: its graph, and the node in it that each finer node belongs to. */
typedef struct coarsening {
    const graph *links;
    const int *parent;
    const struct coarsening *next;
} coarsening;

/* `coarser` may be NULL. All arguments must outlive it. NULL when out of memory. */
preconditioner *preconditioner_create(const block_matrix *compact, const coarsening *coarser, int threads);
void preconditioner_free(preconditioner *inverse);

/* Each of these replaces what the other set up. The first reads the compact matrix's present values. */
void preconditioner_approximate(preconditioner *inverse);
lu_status preconditioner_factor(preconditioner *inverse, const block_matrix *exact);

/* b and x may be the same array. */
void preconditioner_apply(preconditioner *inverse, const vec *b, vec *x);

#endif
