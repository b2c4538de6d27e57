#include "flow/newton.h"

#include "flow/linear.h"
#include "flow/newton_control.h"
#include "flow/storage.h"

enum { LINEAR_ITERATIONS = 120, STALLS_TO_FALL_BACK = 3 };

/* Borders the system with the lift's equation, and eliminates alpha by a second solve for -dW/d(alpha).
 * Returns the fall in alpha. */
static double add_alpha_step(flow *field, linear_goal goal, newton_step *step)
{
    const discretisation *space = &field->space;
    residual_by_alpha(space, field->state, field->trial);
    goal.rough = false;
    goal.tolerance = 0.02 * fmax(0.05, fmin(1, field->error));
    step->linear.iterations +=
        linear_solver_solve(field->linear, goal, field->trial, field->by_alpha).iterations;
    const double slope =
        load_by_alpha(field->values, LOAD_LIFT) - load_change(space, LOAD_LIFT, field->by_alpha);
    const double excess =
        field->values.of[LOAD_LIFT] - load_change(space, LOAD_LIFT, field->step) - space->condition.cl;
    if (!(slope > 0)) {
        field_fill(field->by_alpha, (vec){0}, space->length);
        return 0;
    }
    const double fall = fmax(-1, fmin(1, excess / slope));
    field_add(field->step, -fall, field->by_alpha, space->length);
    return fall;
}

static foil_status prepare_step(flow *field, const newton_control *control, linear_method method)
{
    const bool same_method = field->factored == (method == LINEAR_UMFPACK);
    if (control->settled && same_method)
        return FOIL_OK;
    const foil_status status = flow_linearise(field, method == LINEAR_UMFPACK);
    const double start = clock_seconds();
    jacobian_add_pseudo_time(&field->jacobian, &field->space, field->state, control->cfl);
    context_spend(field->context, PHASE_JACOBIAN, start);
    const bool lagged = control->near && same_method && !field->factored;
    return status == FOIL_OK && !lagged ? flow_precondition(field, method) : status;
}

/* The state is to fall by `field->step`, and alpha by what is returned. */
static double find_step(flow *field, const newton_control *control, double tolerance, newton_step *step)
{
    const double start = clock_seconds();
    const linear_goal goal = {.weight = field->space.volumes->inverse_perimeter,
                              .rough = true,
                              .tolerance = control_forcing(control, tolerance),
                              .max_iterations = LINEAR_ITERATIONS};
    *step = (newton_step){.linear = linear_solver_solve(field->linear, goal, field->residual, field->step)};
    /* With short time steps the far field, where alpha acts, is not yet felt at the wall. */
    const double fall =
        field->space.condition.fixed_lift && control->cfl >= 100 ? add_alpha_step(field, goal, step) : 0;
    context_spend(field->context, PHASE_KRYLOV, start);
    return fall;
}

static void search_line(flow *field, const newton_control *control, double fall, newton_step *step)
{
    const double alpha = field->space.condition.alpha;
    field_copy(field->trial, field->state, flow_length(field));
    step->length = 1;
    for (int tries = 0; tries < LINE_TRIES && control_trusts(step); tries++) {
        step->largest = flow_advance(field, field->trial, step->length);
        field->space.condition.alpha = alpha - step->length * fall;
        /* Only until the flow is on that branch: a mesh is symmetric to round-off at best. */
        if (control->error > 1e-4)
            flow_hold_symmetry(field);
        flow_measure(field);
        if (control_accepts(control, field->error))
            return;
        step->length *= LINE_CUT;
    }
    step->length = 0;
    field_copy(field->state, field->trial, flow_length(field));
    field->space.condition.alpha = alpha;
    flow_measure(field);
}

/* Five equations take too long to factor at each step. */
static linear_method choose_method(const flow *field, int stalls)
{
    const bool fall_back = stalls >= STALLS_TO_FALL_BACK && field->error < 1e-3 && flow_can_factor(field);
    return fall_back && field->space.model != MODEL_RANS ? LINEAR_UMFPACK : field->solver.linear;
}

foil_status newton_solve(flow *field, solve_plan plan)
{
    flow_measure(field);
    newton_control control = control_begin(plan.cfl, field->error, field->space.model == MODEL_RANS);
    for (int steps = 0, stalls = 0; !(field->error <= plan.tolerance); steps++) {
        if (steps == plan.max_steps || control_is_stuck(&control))
            return FOIL_NOT_CONVERGED;
        control.cfl /= fmax(1, control.cfl * field->error * plan.caution);
        foil_status status = prepare_step(field, &control, choose_method(field, stalls));
        if (status != FOIL_OK)
            return status;
        newton_step step;
        const double fall = find_step(field, &control, plan.tolerance, &step);
        search_line(field, &control, fall, &step);
        status = flow_record(field, (flow_step){.cfl = control.cfl,
                                                .linear_iterations = step.linear.iterations,
                                                .accepted = step.length > 0});
        if (status != FOIL_OK)
            return status;
        if (plan.timid && control_is_lost(&step, field->error))
            return FOIL_NOT_CONVERGED;
        stalls += !(step.linear.residual <= 0.6);
        control_advance(&control, &step, field->error);
    }
    return FOIL_OK;
}
