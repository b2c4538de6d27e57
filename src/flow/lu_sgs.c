/* Yoon and Jameson's LU-SGS: a forward and a backward sweep on the split fluxes. */
#include "flow/marching.h"

#include "flow/splitting.h"
#include "flow/state.h"
#include "flow/storage.h"

/* change += (known - neighbours) / diagonal, where `known` may be NULL for zero */
static void relax(const flow *field, const vec *known, int node, int side, double cfl)
{
    const discretisation *space = &field->space;
    vec *change = field->step;
    const node_terms sum = splitting_neighbours(space, field->state, change, node, side);
    change[node] +=
        ((known != NULL ? known[node] : (vec){0}) - sum.flow) / ((1 + 1 / cfl) * field->stiffness[node]);
    if (space->equations > EQUATIONS)
        eddy_add(space, change, node,
                 ((known != NULL ? eddy_at(space, known, node) : 0) - sum.eddy) /
                     ((1 + 1 / cfl) * eddy_at(space, field->stiffness, node)));
}

void lu_sgs_step(flow *field, double cfl, int steps)
{
    (void)steps;
    stiffness_evaluate(&field->space, field->state, field->stiffness);
    field_fill(field->step, (vec){0}, flow_length(field));
    for (int node = 0; node < flow_nodes(field); node++)
        relax(field, field->residual, node, -1, cfl);
    for (int node = flow_nodes(field) - 1; node >= 0; node--)
        relax(field, NULL, node, 1, cfl);
    for (int node = 0; node < flow_nodes(field); node++)
        field->step[node] = state_change(field->state[node], field->step[node]);
    flow_advance(field, field->state, 1);
}
