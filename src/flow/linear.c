#include "flow/linear.h"

#include "base/knob.h"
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
        if (KNOB("OTRACE", 0))
            fprintf(stderr, "LU\n");
        const lu_status status = preconditioner_factor(field->inverse, &field->jacobian.exact);
        if (status == LU_OUT_OF_MEMORY)
            return context_out_of_memory(field->context);
        field->factored = status == LU_FACTORED;
    }
    if (!field->factored)
        preconditioner_approximate(field->inverse);
    return FOIL_OK;
}

bool flow_can_factor(const flow *field)
{
    return flow_nodes(field) <= MOST_NODES_TO_FACTOR;
}

krylov_outcome flow_linear_step(flow *field, linear_goal goal, const vec *b, vec *x)
{
    const krylov_problem problem = {&field->jacobian.exact, field->inverse,
                                    goal.weight != NULL ? goal.weight
                                                        : field->space.volumes->inverse_perimeter,
                                    goal.tolerance, goal.max_iterations};
    return gmres_solve(field->krylov, &problem, b, x);
}

foil_status flow_linear_solve(flow *field, const double *weight, double tolerance, const vec *b, vec *x)
{
    const linear_goal goal = {weight, tolerance, PATIENCE};
    const double enough = fmax(tolerance, 1e-9); /* below this, a stall is round-off */
    krylov_outcome outcome = flow_linear_step(field, goal, b, x);
    if (KNOB("LTRACE", 0))
        fprintf(stderr, "   linear %d %.1e\n", outcome.iterations, outcome.residual);
    if (!(outcome.residual <= enough) && !field->factored && flow_can_factor(field)) {
        const foil_status status = flow_precondition(field, LINEAR_UMFPACK);
        if (status != FOIL_OK)
            return status;
        field_fill(x, (vec){0}, flow_nodes(field));
        outcome = flow_linear_step(field, goal, b, x);
    }
    if (outcome.residual <= enough)
        return FOIL_OK;
    field_fill(x, (vec){0}, flow_nodes(field));
    return context_fail(field->context, FOIL_NOT_CONVERGED,
                        "a linear system of the gradient stopped at a residual of %.1e. The flow is close to "
                        "having no unique solution: lower the Mach number or the angle of attack.",
                        outcome.residual);
}
