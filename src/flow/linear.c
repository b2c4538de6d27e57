#include "flow/linear.h"

#include "flow/numerical_jacobian.h"

enum { MOST_NODES_TO_FACTOR = 60000, PATIENCE = 600 };

foil_status flow_linearise(flow *field, bool precise)
{
    const double start = clock_seconds();
    const bool numerical = field->solver.jacobian == JACOBIAN_NUMERICAL;
    jacobian_assemble(&field->jacobian, &field->space, field->state, precise && !numerical);
    const bool done =
        !numerical || jacobian_by_differences(field, field->solver.jacobian_step, PRECISION_DOUBLE);
    context_spend(field->context, PHASE_JACOBIAN, start);
    return done ? FOIL_OK : context_out_of_memory(field->context);
}

bool flow_needs_precision(const flow *field, double tolerance)
{
    return tolerance < 1e-5 || field->solver.linear == LINEAR_UMFPACK || field->space.model != MODEL_EULER;
}

foil_status flow_precondition(flow *field, linear_method method)
{
    const double start = clock_seconds();
    field->factored = false;
    if (method == LINEAR_UMFPACK) {
        jacobian_widen(&field->jacobian);
        const lu_status status = linear_solver_factor(field->linear);
        if (status == LU_OUT_OF_MEMORY)
            return context_out_of_memory(field->context);
        field->factored = status == LU_FACTORED;
    }
    if (!field->factored)
        linear_solver_approximate(field->linear, field->jacobian.precise);
    context_spend(field->context, PHASE_FACTOR, start);
    return FOIL_OK;
}

bool flow_can_factor(const flow *field)
{
    return flow_nodes(field) <= MOST_NODES_TO_FACTOR;
}

static double solve_all(flow *field, linear_goal goal, int count, const vec *const *b, vec *const *x)
{
    const double start = clock_seconds();
    double worst = 0;
    for (int first = 0; first < count; first += MOST_FIELDS) {
        const int fields = count - first < MOST_FIELDS ? count - first : MOST_FIELDS;
        const linear_outcome outcome =
            linear_solver_solve_many(field->linear, goal, fields, b + first, x + first);
        worst = outcome.residual <= worst ? worst : fmin(outcome.residual, INFINITY);
    }
    context_spend(field->context, PHASE_ADJOINT, start);
    return worst;
}

static void forget(const flow *field, int count, vec *const *x)
{
    for (int index = 0; index < count; index++)
        field_fill(x[index], (vec){0}, flow_length(field));
}

foil_status flow_linear_solve(flow *field, const double *weight, double tolerance, int count,
                              const vec *const *b, vec *const *x)
{
    const linear_goal goal = {weight, tolerance, PATIENCE, false};
    const double enough = fmax(tolerance, 1e-9); /* below this, a stall is round-off */
    double residual = solve_all(field, goal, count, b, x);
    if (residual > enough && !field->factored && flow_can_factor(field)) {
        const foil_status status = flow_precondition(field, LINEAR_UMFPACK);
        if (status != FOIL_OK)
            return status;
        forget(field, count, x);
        residual = solve_all(field, goal, count, b, x);
    }
    if (residual <= enough)
        return FOIL_OK;
    forget(field, count, x);
    return context_fail(field->context, FOIL_NOT_CONVERGED,
                        "a linear system of the gradient stopped at a residual of %.1e. The flow is close to "
                        "having no unique solution: lower the Mach number or the angle of attack.",
                        residual);
}
