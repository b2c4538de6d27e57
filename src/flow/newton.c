#include "flow/newton.h"

#include "flow/linear.h"
#include "flow/storage.h"

enum { LINEAR_ITERATIONS = 120, LINE_TRIES = 3, FREE_STEPS = 6, STALLS_TO_FALL_BACK = 3 };

/* The state and alpha are to fall by `field->step` and `alpha`. */
typedef struct {
    linear_outcome linear;
    double alpha;
    double length;  /* the share of it that was taken; 0 when it was refused */
    double largest; /* the greatest relative change asked of any node */
} newton_step;

/* Loose while the nonlinear error dominates, and no tighter than the last step needs. */
static double forcing_term(double error, double tolerance)
{
    const double wanted = fmin(0.05, sqrt(error));
    return fmax(wanted, fmax(1e-3, 0.5 * tolerance / error));
}

/* Borders the system with the lift's equation, and eliminates alpha by a second solve for -dW/d(alpha). */
static void add_alpha_step(flow *field, linear_goal goal, newton_step *step)
{
    const discretisation *space = &field->space;
    residual_by_alpha(&field->space, field->state, field->trial);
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
        return;
    }
    step->alpha = fmax(-1, fmin(1, excess / slope));
    field_add(field->step, -step->alpha, field->by_alpha, space->length);
}

static foil_status find_step(flow *field, double cfl, double tolerance, linear_method method,
                             newton_step *step)
{
    foil_status status = flow_linearise(field, method == LINEAR_UMFPACK);
    jacobian_add_pseudo_time(&field->jacobian, &field->space, field->state, cfl);
    if (status == FOIL_OK)
        status = flow_precondition(field, method);
    if (status != FOIL_OK)
        return status;
    const linear_goal goal = {.weight = field->space.volumes->inverse_perimeter,
                              .rough = true,
                              .tolerance = forcing_term(field->error, tolerance),
                              .max_iterations = LINEAR_ITERATIONS};
    *step = (newton_step){.linear = linear_solver_solve(field->linear, goal, field->residual, field->step)};
    /* With short time steps the far field, where alpha acts, is not yet felt at the wall. */
    if (field->space.condition.fixed_lift && cfl >= 100)
        add_alpha_step(field, goal, step);
    return FOIL_OK;
}

/* A moving shock raises the residual on the way to the answer. So a step may double it, or leave it anywhere
 * below `harmless`. */
static void search_line(flow *field, double rise, double harmless, newton_step *step)
{
    const double before = field->error, alpha = field->space.condition.alpha;
    field_copy(field->trial, field->state, flow_length(field));
    step->length = 1;
    for (int tries = 0; tries < LINE_TRIES && step->linear.residual < 0.9; tries++) {
        step->largest = flow_advance(field, field->trial, step->length);
        field->space.condition.alpha = alpha - step->length * step->alpha;
        /* Only until the flow is on that branch: a mesh is symmetric to round-off at best. */
        if (before > 1e-4)
            flow_hold_symmetry(field);
        flow_measure(field);
        if (field->error < rise * before || field->error < harmless)
            return;
        step->length *= 0.4;
    }
    step->length = 0;
    field_copy(field->state, field->trial, flow_length(field));
    field->space.condition.alpha = alpha;
    flow_measure(field);
}

static double next_cfl(double cfl, const newton_step *step, double gain)
{
    if (step->length == 0)
        return fmin(cfl, 1e4) * 0.1;
    if (step->length < 1 || step->largest > 2 || step->linear.residual > 0.6)
        return fmin(cfl, 1e5) * 0.5;
    return fmin(1e14, cfl * fmax(gain > 1 ? 3 : 1, gain));
}

foil_status newton_solve(flow *field, solve_plan plan)
{
    double cfl = plan.cfl;
    double least = INFINITY;
    int stalls = 0, least_step = 0;
    flow_measure(field);
    for (int steps = 0; !(field->error <= plan.tolerance); steps++) {
        if (steps == plan.max_steps || cfl < 1e-2)
            return FOIL_NOT_CONVERGED;
        const bool fall_back = stalls >= STALLS_TO_FALL_BACK && field->error < 1e-3 &&
                               flow_can_factor(field) && field->space.model != MODEL_RANS;
        cfl /= fmax(1, cfl * field->error * plan.caution);
        newton_step step;
        foil_status status =
            find_step(field, cfl, plan.tolerance, fall_back ? LINEAR_UMFPACK : field->solver.linear, &step);
        if (status != FOIL_OK)
            return status;
        const double before = field->error;
        least_step = before < (field->space.model == MODEL_RANS ? 0.7 : 1) * least ? steps : least_step;
        least = fmin(least, before);
        /* Full steps that have stopped setting records are hopping to and fro, and need the line search. */
        const bool hopping = field->space.model == MODEL_RANS && least < 1e-3 && steps - least_step >= 2;
        search_line(field, hopping ? 1 : 2, steps - least_step < FREE_STEPS && !hopping ? 0.05 : 0, &step);
        status = flow_record(field, (flow_step){.cfl = cfl,
                                                .linear_iterations = step.linear.iterations,
                                                .accepted = step.length > 0});
        if (status != FOIL_OK)
            return status;
        if (plan.timid && (step.length == 0 || step.largest > 0.7) && field->error > 1e-2)
            return FOIL_NOT_CONVERGED;
        stalls += !(step.linear.residual <= 0.6);
        cfl = next_cfl(cfl, &step, before / field->error);
    }
    return FOIL_OK;
}
