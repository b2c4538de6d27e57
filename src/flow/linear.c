#include "flow/linear.h"

#include "flow/numerical_jacobian.h"
#include "linalg/field.h"

enum { MOST_NODES_TO_FACTOR = 60000, PATIENCE = 600 };

foil_status flow_linearise(flow *field)
{
    jacobian_assemble(&field->jacobian, &field->space, field->state);
    if (field->solver.jacobian == JACOBIAN_NUMERICAL &&
        !jacobian_by_differences(field, field->solver.jacobian_step, PRECISION_DOUBLE))
        return context_out_of_memory(field->context);
    return FOIL_OK;
}

foil_status flow_precondition(flow *field, linear_method method)
{
    field->factored = false;
    if (method == LINEAR_UMFPACK) {
        const lu_status status = linear_solver_factor(field->linear);
        if (status == LU_OUT_OF_MEMORY)
            return context_out_of_memory(field->context);
        field->factored = status == LU_FACTORED;
    }
    if (!field->factored)
        linear_solver_approximate(field->linear);
    return FOIL_OK;
}

bool flow_can_factor(const flow *field)
{
    return flow_nodes(field) <= MOST_NODES_TO_FACTOR;
}

foil_status flow_linear_solve(flow *field, const double *weight, double tolerance, const vec *b, vec *x)
{
    const linear_goal goal = {weight, tolerance, PATIENCE, false};
    const double enough = fmax(tolerance, 1e-9); /* below this, a stall is round-off */
    linear_outcome outcome = linear_solver_solve(field->linear, goal, b, x);
    if (!(outcome.residual <= enough) && !field->factored && flow_can_factor(field)) {
        const foil_status status = flow_precondition(field, LINEAR_UMFPACK);
        if (status != FOIL_OK)
            return status;
        field_fill(x, (vec){0}, flow_nodes(field));
        outcome = linear_solver_solve(field->linear, goal, b, x);
    }
    if (outcome.residual <= enough)
        return FOIL_OK;
    field_fill(x, (vec){0}, flow_nodes(field));
    return context_fail(field->context, FOIL_NOT_CONVERGED,
                        "a linear system of the gradient stopped at a residual of %.1e. The flow is close to "
                        "having no unique solution: lower the Mach number or the angle of attack.",
                        outcome.residual);
}
