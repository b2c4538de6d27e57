/* Yoon and Jameson's LU-SGS. Splitting each flux by its spectral radius leaves a scalar diagonal, and the
 * off-diagonal products are derivatives of fluxes, so no matrix is stored. */
#define FOIL_COMPLEX
#include "flow/marching.h"

#include "flow/state.h"

static double face_radius(vec state, point normal, double sweep)
{
    return fabs(state[VELOCITY_X] * normal.x + state[VELOCITY_Y] * normal.y - sweep) +
           state_sound(state) * point_length(normal);
}

/* The sum of (A - radius) dU / 2 over the neighbours that are numbered before (side -1) or after (side 1). */
static vec neighbour_terms(const flow *field, int node, int side)
{
    const dual *volumes = field->space.volumes;
    vec sum = {0};
    for (int link = volumes->links.start[node]; link < volumes->links.start[node + 1]; link++) {
        const int other = volumes->links.node[link], edge = volumes->link_edge[link];
        if ((other - node) * side < 0)
            continue;
        const vec state = field->state[other], change = field->trial[other];
        const point normal = point_scale(side, volumes->normal[edge]);
        const direction n = {normal.x, normal.y};
        const double sweep = side * volumes->sweep[edge];
        const vec product = conserved_rate(gas_flux(state_seed(state, state_change(state, change)), n));
        sum += 0.5 * (product - (sweep + face_radius(state, normal, sweep)) * change);
    }
    return sum;
}

void lu_sgs_step(flow *field, double cfl, int steps)
{
    (void)steps;
    const dual *volumes = field->space.volumes;
    vec *change = field->trial;
    for (int node = 0; node < volumes->node_count; node++)
        change[node] = (field->residual[node] - neighbour_terms(field, node, -1)) /
                       ((1 + 1 / cfl) * spectral_sum(volumes, node, field->state[node]));
    for (int node = volumes->node_count - 1; node >= 0; node--) {
        change[node] -= neighbour_terms(field, node, 1) /
                        ((1 + 1 / cfl) * spectral_sum(volumes, node, field->state[node]));
        field->step[node] = state_change(field->state[node], change[node]);
    }
    flow_advance(field, field->state, 1);
}
