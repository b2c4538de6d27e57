#include "adjoint/adjoint.h"

#include "adjoint/continuous_field.h"
#include "flow/linear.h"
#include "linalg/field.h"

foil_status adjoint_prepare(flow *field, adjoint_scheme scheme_kind)
{
    const foil_status status = flow_linearise(field);
    if (status != FOIL_OK)
        return status;
    block_matrix_transpose(&field->jacobian.compact, field->space.parts);
    if (scheme_kind == ADJOINT_CONSISTENT)
        block_matrix_transpose(&field->jacobian.exact, field->space.parts);
    else
        continuous_field_assemble(field, scheme_kind);
    return flow_precondition(field, field->solver.linear);
}

foil_status adjoint_solve(flow *field, const vec *by_state, double tolerance, vec *psi)
{
    const int count = flow_nodes(field);
    pool scratch = {0};
    double *weight = POOL_ARRAY(&scratch, double, count);
    if (weight == NULL)
        return context_out_of_memory(field->context);
    /* The error in a gradient is this residual times dW, with no cell size in it. */
    for (int node = 0; node < count; node++) {
        weight[node] = 1;
        field->step[node] = -by_state[node];
    }
    const foil_status status = flow_linear_solve(field, weight, tolerance, field->step, psi);
    pool_free(&scratch);
    return status;
}

double adjoint_by_alpha(flow *field, const vec *psi)
{
    residual_by_alpha(&field->space, field->state, field->step);
    return field_dot(psi, field->step, flow_nodes(field));
}
