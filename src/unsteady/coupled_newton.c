/* Newton-Krylov on all the instants at once, with pseudo-time continuation. A fixed mean lift makes alpha one
 * more unknown, and a flow that oscillates by itself its frequency. */
#include "flow/storage.h"
#include "unsteady/coupled.h"
#include "unsteady/coupled_system.h"

enum { LINEAR_ITERATIONS = 180, LINE_TRIES = 3, FREE_STEPS = 6 };

/* The state is to fall by `field->step`, and alpha or the frequency's logarithm by `parameter`. */
typedef struct {
    linear_outcome linear;
    double parameter;
    double length;  /* the share of it that was taken; 0 when it was refused */
    double largest; /* the greatest relative change asked of any node */
} newton_step;

/* Loose while the nonlinear error dominates, and no tighter than the last step needs. */
static double forcing_term(double error, double tolerance)
{
    const double wanted = fmin(0.05, sqrt(error));
    return fmax(wanted, fmax(1e-3, 0.5 * tolerance / error));
}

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

static newton_step find_step(spacetime *field, double cfl, double tolerance, bool fresh)
{
    coupled_system *system = field->linear;
    const int size = spacetime_size(field);
    if (fresh)
        coupled_system_prepare(system, (linearisation){.cfl = cfl});
    /* With short time steps the far field, where alpha acts, is not yet felt at the wall. */
    if (field->parameter == FREE_ALPHA && cfl >= 100)
        border_with_lift(field);
    if (field->parameter == FREE_PERIOD)
        border_with_phase(field);
    const linear_goal goal = {.rough = true,
                              .tolerance = forcing_term(field->error, tolerance),
                              .max_iterations = LINEAR_ITERATIONS};
    newton_step step = {.linear = coupled_system_solve(system, goal, field->residual, field->step)};
    const double most = field->parameter == FREE_ALPHA ? 1 : 0.05;
    step.parameter = system->bordered ? fmax(-most, fmin(most, field->step[size][0])) : 0;
    return step;
}

static void move_parameter(spacetime *field, double alpha, double period, double fall)
{
    if (field->parameter == FREE_PERIOD)
        time_operator_fourier(field->rule, field->rule->time[0], period * exp(fall));
    flow_condition condition = field->condition;
    condition.alpha = field->parameter == FREE_ALPHA ? alpha - fall : alpha;
    spacetime_set_condition(field, condition);
}

/* A moving shock raises the residual on the way to the answer. So a step may double it, or leave it anywhere
 * below `harmless`. */
static void search_line(spacetime *field, double rise, double harmless, newton_step *step)
{
    const double before = field->error, alpha = field->condition.alpha, period = field->rule->duration;
    field_copy(field->trial, field->state, spacetime_size(field));
    step->length = 1;
    for (int tries = 0; tries < LINE_TRIES && step->linear.residual < 0.9; tries++) {
        step->largest = spacetime_advance(field, field->trial, step->length);
        move_parameter(field, alpha, period, step->length * step->parameter);
        spacetime_measure(field);
        if (field->error < rise * before || field->error < harmless)
            return;
        step->length *= 0.4;
    }
    step->length = 0;
    field_copy(field->state, field->trial, spacetime_size(field));
    move_parameter(field, alpha, period, 0);
    spacetime_measure(field);
}

static double next_cfl(double cfl, const newton_step *step, double gain)
{
    if (step->length == 0)
        return fmin(cfl, 1e4) * 0.1;
    if (step->length < 1 || step->largest > 2 || step->linear.residual > 0.6)
        return fmin(cfl, 1e5) * 0.5;
    return fmin(1e14, cfl * fmax(gain > 1 ? 3 : 1, gain));
}

foil_status coupled_newton(spacetime *field, const coupled_plan *plan, solver_step *total)
{
    foil_status status = coupled_system_create(field, false);
    double cfl = plan->cfl, least = INFINITY;
    bool fresh = true;
    const bool rans = field->instants->space.model == MODEL_RANS;
    for (int steps = 0, least_step = 0; status == FOIL_OK && !(field->error <= plan->tolerance); steps++) {
        if (steps == plan->max_steps || cfl < 1e-2)
            return FOIL_NOT_CONVERGED;
        cfl = fmin(cfl, plan->most_cfl);
        newton_step step = find_step(field, cfl, plan->tolerance, fresh);
        const double before = field->error;
        least_step = before < (rans ? 0.7 : 1) * least ? steps : least_step;
        least = fmin(least, before);
        /* Full steps that have stopped setting records are hopping to and fro, and need the line search. */
        const bool hopping = rans && least < 1e-3 && steps - least_step >= 2;
        search_line(field, hopping ? 1 : 2, steps - least_step < FREE_STEPS && !hopping ? 0.05 : 0, &step);
        status = coupled_record(field, plan,
                                (solver_step){.cfl = cfl,
                                              .linear_iterations = step.linear.iterations,
                                              .accepted = step.length > 0},
                                total);
        if (status == FOIL_OK && plan->timid && (step.length == 0 || step.largest > 0.7) &&
            field->error > 1e-2)
            return FOIL_NOT_CONVERGED;
        /* A step that hardly changed the flow leaves its Jacobian as good as a new one. */
        fresh = !(cfl >= 1e6 && step.largest < 1e-3 && field->error < 0.1 * before);
        cfl = next_cfl(cfl, &step, before / field->error);
    }
    return status;
}
