/* The residual's Jacobian by the primitive state, in the storage that flow and adjoint share. */
#ifndef FOIL_FLOW_JACOBIAN_H
#define FOIL_FLOW_JACOBIAN_H

#include "flow/residual.h"
#include "linalg/block_matrix.h"

typedef struct {
    block_matrix exact;   /* reaches the neighbours of neighbours */
    block_matrix compact; /* first order, between neighbours; it preconditions `exact` */
    /* Where a row of `exact` holds each link's node, and from far_start[link] on, that node's neighbours. */
    int *near_slot, *far_start, *far_slot;
} flow_jacobian;

/* The derivative of an edge's term in one row: by the edge's two nodes, and by their slopes. */
typedef struct {
    block by_node[2], by_slope[2];
} edge_blocks;

/* False when out of memory. */
bool jacobian_init(flow_jacobian *jacobian, pool *memory, const dual *volumes);
void jacobian_assemble(flow_jacobian *jacobian, discretisation *space, const vec *state);
/* The pattern that a scheme really fills. */
const graph *jacobian_reach(const flow_jacobian *jacobian, scheme numerics);
/* Adds sign times an edge's term to the row of `exact` of its first (end 0) or second (end 1) node. */
void jacobian_add_edge(flow_jacobian *jacobian, const dual *volumes, node_pair edge, int end, double sign,
                       const edge_blocks *term);
/* Adds volume / time step times dU/dW to both matrices, with each node's own step at this CFL number. */
void jacobian_add_pseudo_time(flow_jacobian *jacobian, const discretisation *space, const vec *state,
                              double cfl);

/* The fastest wave speed times half the perimeter: volume / time step at CFL 1. */
double spectral_sum(const dual *volumes, int node, vec state);

#endif
