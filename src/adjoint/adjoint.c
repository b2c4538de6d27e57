#include "adjoint/adjoint.h"

#include "adjoint/continuous_field.h"
#include "flow/linear.h"
#include "physics/boundary_flux.h"

foil_status adjoint_prepare(flow *field, adjoint_scheme scheme_kind, double tolerance)
{
    const bool consistent = scheme_kind == ADJOINT_CONSISTENT;
    const foil_status status = flow_linearise(field, consistent && flow_needs_precision(field, tolerance));
    if (status != FOIL_OK)
        return status;
    jacobian_transpose(&field->jacobian, field->space.parts);
    if (!consistent)
        continuous_field_assemble(field, scheme_kind);
    return flow_precondition(field, field->solver.linear);
}

static void negate(const flow *field, int count, vec *const *psi)
{
    for (int index = 0; index < count; index++)
        for (int k = 0; k < flow_length(field); k++)
            psi[index][k] = -psi[index][k];
}

foil_status adjoint_solve(flow *field, int count, const vec *const *by_state, double tolerance,
                          vec *const *psi)
{
    pool scratch = {0};
    double *weight = POOL_ARRAY(&scratch, double, flow_nodes(field));
    if (weight == NULL)
        return context_out_of_memory(field->context);
    /* The error in a gradient is this residual times dW, with no cell size in it. */
    for (int node = 0; node < flow_nodes(field); node++)
        weight[node] = 1;
    /* A no-slip wall's grip multiplies its rows, and would swamp all else. */
    const medium gas = discretisation_medium(&field->space);
    const dual *volumes = field->space.volumes;
    for (const dual_face *face = volumes->faces; gas.viscous && face < volumes->faces + volumes->face_count;
         face++)
        if (face->kind == BOUNDARY_WALL)
            weight[face->node] = 1 / wall_grip(gas);
    negate(field, count, psi);
    const foil_status status = flow_linear_solve(field, weight, tolerance, count, by_state, psi);
    negate(field, count, psi);
    pool_free(&scratch);
    return status;
}

double adjoint_by_alpha(flow *field, const vec *psi)
{
    residual_by_alpha(&field->space, field->state, field->step);
    return field_dot(psi, field->step, flow_length(field));
}
