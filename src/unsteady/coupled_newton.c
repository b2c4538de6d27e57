/* Newton-Krylov on all the instants at once, with pseudo-time continuation. A fixed mean lift makes alpha one
 * more unknown, and a flow that oscillates by itself its frequency. */
#include "flow/newton_control.h"
#include "unsteady/coupled.h"
#include "unsteady/coupled_system.h"

enum { LINEAR_ITERATIONS = 200 };

static void border_with_lift(spacetime *field)
{
    vec *column = field->trial, *row = field->step;
    field_fill(row, (vec){0}, spacetime_size(field));
    for (int n = 0; n < field->count; n++) {
        const discretisation *space = &field->instants[n].space;
        const vec *state = spacetime_read(field, field->state, n);
        residual_by_alpha(space, state, spacetime_part(field, column, n));
        for (const dual_face *face = space->volumes->faces;
             face < space->volumes->faces + space->volumes->face_count; face++)
            if (face->kind == BOUNDARY_WALL)
                spacetime_part(field, row, n)[face->node] +=
                    load_of_face(space, LOAD_LIFT, face, state).by_state / field->count;
    }
    coupled_system_border(field->linear, column, row, load_by_alpha(field->mean, LOAD_LIFT));
    field->residual[spacetime_size(field)] = (vec){field->mean.of[LOAD_LIFT] - field->condition.cl};
}

/* Any shift in time of a solution is one too. The phase condition allows no step along such a shift. */
static void border_with_phase(spacetime *field)
{
    const int size = spacetime_size(field);
    vec *column = field->trial, *row = field->step;
    field_fill(column, (vec){0}, size);
    field_fill(row, (vec){0}, size);
    for (int n = 0; n < field->count; n++) {
        spacetime_add_time_term(field, n, spacetime_part(field, column, n));
        for (int j = 0; j < field->count; j++)
            field_add(spacetime_part(field, row, n), spacetime_weight(field, n, j),
                      spacetime_read(field, field->state, j), field->nodes);
    }
    const double scale = 1 / sqrt(field_dot(row, row, size) * size);
    for (int k = 0; k < size; k++)
        row[k] *= scale;
    coupled_system_border(field->linear, column, row, 0);
    field->residual[size] = (vec){0};
}

/* The state is to fall by `field->step`, and alpha or the frequency's logarithm by what is returned. */
static double find_step(spacetime *field, const newton_control *control, double tolerance, newton_step *step)
{
    coupled_system *system = field->linear;
    if (!control->settled)
        coupled_system_prepare(system, (linearisation){.cfl = control->cfl, .lagged_factors = control->near});
    /* With short time steps the far field, where alpha acts, is not yet felt at the wall. */
    if (field->parameter == FREE_ALPHA && control->cfl >= 100)
        border_with_lift(field);
    if (field->parameter == FREE_PERIOD)
        border_with_phase(field);
    const linear_goal goal = {
        .rough = true, .tolerance = control_forcing(control, tolerance), .max_iterations = LINEAR_ITERATIONS};
    *step = (newton_step){.linear = coupled_system_solve(system, goal, field->residual, field->step)};
    const double most = field->parameter == FREE_ALPHA ? 1 : 0.05;
    return system->bordered ? fmax(-most, fmin(most, field->step[spacetime_size(field)][0])) : 0;
}

static void move_parameter(spacetime *field, double alpha, double period, double fall)
{
    if (field->parameter == FREE_PERIOD)
        time_operator_fourier(field->rule, field->rule->time[0], period * exp(fall));
    flow_condition condition = field->condition;
    condition.alpha = field->parameter == FREE_ALPHA ? alpha - fall : alpha;
    spacetime_set_condition(field, condition);
}

static void search_line(spacetime *field, const newton_control *control, double fall, newton_step *step)
{
    const double alpha = field->condition.alpha, period = field->rule->duration;
    field_copy(field->trial, field->state, spacetime_size(field));
    step->length = 1;
    for (int tries = 0; tries < LINE_TRIES && control_trusts(step); tries++) {
        step->largest = spacetime_advance(field, field->trial, step->length);
        move_parameter(field, alpha, period, step->length * fall);
        spacetime_measure(field);
        if (control_accepts(control, field->error))
            return;
        step->length *= LINE_CUT;
    }
    step->length = 0;
    field_copy(field->state, field->trial, spacetime_size(field));
    move_parameter(field, alpha, period, 0);
    spacetime_measure(field);
}

foil_status coupled_newton(spacetime *field, const coupled_plan *plan, solver_step *total)
{
    foil_status status = coupled_system_create(field, false);
    newton_control control =
        control_begin(plan->cfl, field->error, field->instants->space.model == MODEL_RANS);
    for (int steps = 0; status == FOIL_OK && !(field->error <= plan->tolerance); steps++) {
        if (steps == plan->max_steps || control_is_stuck(&control))
            return FOIL_NOT_CONVERGED;
        control.cfl = fmin(control.cfl, plan->most_cfl);
        newton_step step;
        const double fall = find_step(field, &control, plan->tolerance, &step);
        search_line(field, &control, fall, &step);
        status = coupled_record(field, plan,
                                (solver_step){.cfl = control.cfl,
                                              .linear_iterations = step.linear.iterations,
                                              .accepted = step.length > 0},
                                total);
        if (status == FOIL_OK && plan->timid && control_is_lost(&step, field->error))
            return FOIL_NOT_CONVERGED;
        control_advance(&control, &step, field->error);
    }
    return status;
}
