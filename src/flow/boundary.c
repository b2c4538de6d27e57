#define FOIL_COMPLEX
#include "flow/boundary.h"

#include "flow/state.h"
#include "physics/boundary_flux.h"

vec free_stream_state(flow_condition condition)
{
    const double alpha = condition.alpha * RADIANS_PER_DEGREE;
    return (vec){1, condition.mach * cos(alpha), condition.mach * sin(alpha), FREE_STREAM_PRESSURE};
}

vec free_stream_by_alpha(flow_condition condition)
{
    const vec far = free_stream_state(condition);
    return RADIANS_PER_DEGREE * (vec){0, -far[VELOCITY_Y], far[VELOCITY_X], 0};
}

boundary_flux boundary_evaluate(const dual_face *face, flow_condition condition, vec state,
                                boundary_change change)
{
    const primitive w = state_seed(state, change.state);
    const direction n = {real_seed(face->normal.x, change.normal.x),
                         real_seed(face->normal.y, change.normal.y)};
    conserved flux = solid_flux(w, n, face->sweep);
    if (!boundary_is_solid(face->kind))
        flux = open_flux(
            w, state_seed(free_stream_state(condition), change.alpha * free_stream_by_alpha(condition)), n,
            face->sweep);
    return (boundary_flux){conserved_value(flux), conserved_rate(flux)};
}

block boundary_jacobian(const dual_face *face, flow_condition condition, vec state)
{
    block jacobian;
    for (int k = 0; k < EQUATIONS; k++)
        jacobian.column[k] =
            boundary_evaluate(face, condition, state, (boundary_change){.state = unit_vec(k)}).rate;
    return jacobian;
}

block euler_jacobian(vec state, point normal)
{
    block jacobian;
    for (int k = 0; k < EQUATIONS; k++)
        jacobian.column[k] =
            conserved_rate(gas_flux(state_seed(state, unit_vec(k)), (direction){normal.x, normal.y}));
    return jacobian;
}
