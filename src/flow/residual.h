/* The Euler residual: the sum of the fluxes out of each node's control volume. States are primitive. */
#ifndef FOIL_FLOW_RESIDUAL_H
#define FOIL_FLOW_RESIDUAL_H

#include "base/span.h"
#include "flow/settings.h"
#include "mesh/dual.h"
#include "physics/batch.h"

typedef struct {
    vec x, y;
} vec_gradient;

/* Each part owns a range of nodes and visits every edge that touches them, so threads never write to the same
 * node, and each sum runs in the same order whatever their number. */
typedef struct {
    const dual *volumes;
    scheme numerics;
    flow_condition condition;
    int parts;
    span nodes[MAX_PARTS], edges[MAX_PARTS];
    vec_gradient *gradient; /* of the state last given to discretisation_gradients */
} discretisation;

/* False when out of memory. */
bool discretisation_init(discretisation *space, pool *memory, const dual *volumes, scheme numerics,
                         int threads);
void discretisation_gradients(discretisation *space, const vec *state);
/* Fills a batch with the edges from `begin`, and each face's length. Returns how many lie before `end`. */
int discretisation_gather(const discretisation *space, const vec *state, int begin, int end,
                          edge_batch *batch, double length[BATCH]);

void residual_evaluate(discretisation *space, const vec *state, vec *residual);
/* Fills dR/d(alpha), per degree. */
void residual_by_alpha(const discretisation *space, const vec *state, vec *rate);
/* The 2-norm of the residual over each volume's perimeter. */
double residual_norm(const dual *volumes, const vec *residual);

INLINE vec flux_lane(const flux_batch *flux, int lane)
{
    vec value = {0};
    for (int k = 0; k < EQUATIONS; k++)
        value[k] = flux->equation[k][lane];
    return value;
}

/* From EQUATIONS derivatives in a row. */
INLINE block block_lane(const flux_batch *by_row, int lane, double length)
{
    block value;
    for (int k = 0; k < EQUATIONS; k++)
        value.column[k] = length * flux_lane(&by_row[k], lane);
    return value;
}

INLINE point edge_vector(const dual *volumes, node_pair edge)
{
    return point_subtract(volumes->position[edge.second], volumes->position[edge.first]);
}

INLINE vec gradient_along(const vec_gradient *gradient, point d)
{
    return gradient->x * d.x + gradient->y * d.y;
}

#endif
