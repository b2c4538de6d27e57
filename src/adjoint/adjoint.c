#include "adjoint/adjoint.h"

#include "adjoint/continuous_field.h"
#include "flow/linear.h"
#include "physics/boundary_flux.h"

foil_status adjoint_prepare(flow_solver *flow, adjoint_scheme scheme_kind, double tolerance)
{
    const bool consistent = scheme_kind == ADJOINT_CONSISTENT;
    const foil_status status = flow_linearise(flow, consistent && flow_needs_precision(flow, tolerance));
    if (status != FOIL_OK)
        return status;
    jacobian_transpose(&flow->jacobian, flow->space.parts);
    if (!consistent && !continuous_field_assemble(flow, scheme_kind))
        return context_out_of_memory(flow->context);
    return flow_precondition(flow, flow->settings.linear);
}

static void negate(const flow_solver *flow, int count, vec *const *psi)
{
    for (int index = 0; index < count; index++)
        for (int k = 0; k < flow_length(flow); k++)
            psi[index][k] = -psi[index][k];
}

foil_status adjoint_solve(flow_solver *flow, int count, const vec *const *by_state, double tolerance,
                          vec *const *psi)
{
    pool scratch = {0};
    double *weight = POOL_ARRAY(&scratch, double, flow_nodes(flow));
    if (weight == NULL)
        return context_out_of_memory(flow->context);
    /* The error in a gradient is this residual times dW, with no cell size in it. */
    for (int node = 0; node < flow_nodes(flow); node++)
        weight[node] = 1;
    /* A no-slip wall's penalty multiplies its rows, and would swamp all else. */
    const medium gas = discretisation_medium(&flow->space);
    const dual *volumes = flow->space.volumes;
    for (const dual_face *face = volumes->faces; gas.viscous && face < volumes->faces + volumes->face_count;
         face++)
        if (face->kind == BOUNDARY_WALL)
            weight[face->node] = 1 / no_slip_penalty(gas);
    negate(flow, count, psi);
    const foil_status status = flow_linear_solve(flow, weight, tolerance, count, by_state, psi);
    negate(flow, count, psi);
    pool_free(&scratch);
    return status;
}

double adjoint_by_alpha(flow_solver *flow, const vec *psi)
{
    residual_by_alpha(&flow->space, flow->state, flow->step);
    return field_dot(psi, flow->step, flow_length(flow));
}
