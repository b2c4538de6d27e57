/* The differences of a check. Each is taken along a line through the design, by solving whole designs as a
 * search does, but to round-off. */
#include "optim/gradient_check.h"

#include "linalg/dense.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

/* The Taylor steps lie above round-off, and are too short to move a shock by much of a cell. */
static const double least_taylor_step = 2e-6, taylor_ratio = 3, doubtful_order = 1.7;
/* A flow that is converged to round-off gives its loads to about a tenth of this. */
static const double least_remainder = 1e-12;
/* A tenth of what an exact method is allowed. */
static const double doubtful_error = 1e-6;
static const double least_sweep_step = 1e-10;

typedef struct {
    gradient_check *check;
    design_analysis *analysis;
    const double *origin;
    solution flows[MAX_POINTS]; /* at the origin */
    const double *direction;
    bool first_point_only;
    double reached; /* how far along the line the analysis's flows lie */
    double step;    /* of the last central difference */
    double *axis;   /* room for the direction of one variable */
    /* The rows' values on the sides of a central difference and along a one-sided one, and their slopes. */
    double *ahead, *behind, *halfway, *end, *slopes;
} design_line;

static void restore_flows(design_line *line)
{
    for (int index = 0; index < line->analysis->point_count; index++)
        solution_copy(&line->analysis->points[index].flow, &line->flows[index]);
    line->reached = 0;
}

static void begin_line(design_line *line, const double *direction, bool first_point_only)
{
    restore_flows(line);
    line->direction = direction;
    line->first_point_only = first_point_only;
}

static void begin_axis(design_line *line, int variable, bool first_point_only)
{
    memset(line->axis, 0, line->analysis->variable_count * sizeof(double));
    line->axis[variable] = variable_step_scale(line->analysis, variable);
    begin_line(line, line->axis, first_point_only);
}

static void set_variables(const design_line *line, double distance)
{
    for (int k = 0; k < line->analysis->variable_count; k++)
        line->analysis->x[k] = line->origin[k] + distance * line->direction[k];
}

/* The secant through the origin's flow and the last one predicts the next to second order. */
static void extrapolate(solution *flow, const solution *origin, double ratio)
{
    for (int k = 0; k < flow->length; k++)
        flow->state[k] = origin->state[k] + ratio * (flow->state[k] - origin->state[k]);
    const double alpha = origin->result.condition.alpha;
    flow->result.condition.alpha = alpha + ratio * (flow->result.condition.alpha - alpha);
}

static foil_status solve_along(design_line *line, double distance, double *values)
{
    design_analysis *analysis = line->analysis;
    const int points = line->first_point_only ? 1 : analysis->point_count;
    for (int index = 0; index < points && line->reached != 0; index++)
        extrapolate(&analysis->points[index].flow, &line->flows[index], distance / line->reached);
    set_variables(line, distance);
    line->reached = distance;
    const foil_status status = analysis_solve_first(analysis, analysis->x, points);
    if (status == FOIL_OK)
        gradient_check_measure(line->check, false, values);
    else
        restore_flows(line);
    if (status == FOIL_BAD_INPUT)
        return context_fail(analysis->context, FOIL_NOT_CONVERGED,
                            "at a finite-difference step of %g, %s Use a smaller gradient.step.",
                            fabs(distance), analysis->context->message);
    return status;
}

static foil_status solve_both_sides(design_line *line, double step)
{
    line->step = step;
    const foil_status status = solve_along(line, step, line->ahead);
    return status == FOIL_OK ? solve_along(line, -step, line->behind) : status;
}

/* Measures the shape at any distance along the line without another solve. The functions of the flow are
 * smooth, so the parabola through the two sides of their difference stands for them. */
static void measure_without_flow(const design_line *line, double distance, double *values)
{
    const gradient_check *check = line->check;
    const double share = distance / line->step;
    for (int row = 0; row < check->row_count; row++) {
        const double centre = check->values[row];
        const double ahead = line->ahead[row] - centre, behind = line->behind[row] - centre;
        values[row] = centre + 0.5 * share * (ahead - behind + share * (ahead + behind));
    }
    set_variables(line, distance);
    design_move_wall(&line->analysis->shape, line->analysis->x);
    gradient_check_measure(check, true, values);
}

static double adjoint_slope(const design_line *line, int row)
{
    return dense_dot(trial_gradient(line->check, &line->check->trials[TRIAL_DISCRETE], row), line->direction,
                     line->analysis->variable_count);
}

static bool line_reaches(const design_line *line, int row)
{
    return !line->first_point_only || (row < line->check->listed && line->check->rows[row].of.index == 0);
}

/* Any one difference may be spoilt by truncation, round-off or a corner, but none agrees with a wrong
 * gradient. So of those that are taken, the nearest to the adjoint's slope stands. */
static void offer_slope(const design_line *line, int row, double slope)
{
    const double expected = adjoint_slope(line, row);
    if (isnan(line->slopes[row]) || fabs(slope - expected) < fabs(line->slopes[row] - expected))
        line->slopes[row] = slope;
}

/* Offers a one-sided difference of second order for each function of the shape and each formula. */
static void difference_one_side(const design_line *line, double step)
{
    const gradient_check *check = line->check;
    measure_without_flow(line, step / 2, line->halfway);
    measure_without_flow(line, step, line->end);
    for (int row = 0; row < check->row_count; row++) {
        const double centre = check->values[row];
        if (!function_needs_flow(check->rows[row].of.kind))
            offer_slope(line, row, (4 * (line->halfway[row] - centre) - (line->end[row] - centre)) / step);
    }
}

/* At or beside a corner, as abs and the conditions of fairness have, a gradient is that of one side. A third
 * derivative of the wall has too much round-off for a step that suits a shock, so it gets a longer one too.
 */
static foil_status difference_at(design_line *line, double step)
{
    static const double multiples[] = {1, -1, 100, -100};
    const foil_status status = solve_both_sides(line, step);
    if (status != FOIL_OK)
        return status;
    for (int row = 0; row < line->check->row_count; row++)
        offer_slope(line, row, (line->ahead[row] - line->behind[row]) / (2 * step));
    for (int k = 0; k < COUNT_OF(multiples); k++)
        difference_one_side(line, multiples[k] * step);
    return FOIL_OK;
}

static bool flows_disagree(const design_line *line)
{
    const gradient_check *check = line->check;
    for (int row = 0; row < check->listed; row++) {
        const double *gradient = trial_gradient(check, &check->trials[TRIAL_DISCRETE], row);
        const double typical =
            gradient_step_norm(line->analysis, gradient) / sqrt(line->analysis->variable_count);
        if (line_reaches(line, row) && !check->rows[row].given &&
            fabs(line->slopes[row] - adjoint_slope(line, row)) > doubtful_error * typical)
            return true;
    }
    return false;
}

/* A weak shock can make the step too long, and a small drag too short. Other steps tell either from a fault.
 */
static foil_status take_slopes(design_line *line)
{
    static const double multiples[] = {0.1, 10};
    const double step = line->check->asked.settings.step;
    for (int row = 0; row < line->check->row_count; row++)
        line->slopes[row] = NAN;
    foil_status status = difference_at(line, step);
    for (int k = 0; k < COUNT_OF(multiples) && status == FOIL_OK && flows_disagree(line); k++) {
        status = difference_at(line, multiples[k] * step);
        status = status == FOIL_NOT_CONVERGED ? FOIL_OK : status;
    }
    return status;
}

static foil_status difference_variable(design_line *line, int variable)
{
    gradient_check *check = line->check;
    gradient_trial *trial = &check->trials[TRIAL_DIFFERENCES];
    context_progress(line->analysis->context, "finite differences: variable %d of %d", variable + 1,
                     line->analysis->variable_count);
    begin_axis(line, variable, !check->asked.full);
    const foil_status status = take_slopes(line);
    for (int row = 0; row < check->row_count && status == FOIL_OK; row++)
        if (line_reaches(line, row))
            trial_gradient(check, trial, row)[variable] = line->slopes[row] / line->axis[variable];
    return status;
}

static foil_status difference_direction(design_line *line, int number)
{
    gradient_check *check = line->check;
    context_progress(line->analysis->context, "finite differences: direction %d of %d", number + 1,
                     DIRECTIONS);
    begin_line(line, check->directions[number], false);
    const foil_status status = take_slopes(line);
    for (int row = 0; row < check->row_count; row++)
        check->rows[row].slopes[number] = line->slopes[row];
    return status;
}

static foil_status take_reference(design_line *line)
{
    gradient_check *check = line->check;
    const double start = clock_seconds();
    foil_status status = FOIL_OK;
    for (int k = 0; k < line->analysis->variable_count && status == FOIL_OK; k++)
        if (check->asked.full || k == check->variable)
            status = difference_variable(line, k);
    for (int number = 0; number < DIRECTIONS && !check->asked.full && status == FOIL_OK; number++)
        status = difference_direction(line, number);
    check->trials[TRIAL_DIFFERENCES].seconds = clock_seconds() - start;
    return status;
}

/* The order is a limit for short steps, so it is taken from the least two that stand clear of round-off. */
static double taylor_order(const checked_row *row, double value)
{
    for (int s = 0; s + 1 < TAYLOR_STEPS; s++)
        if (row->remainders[s] > least_remainder * fmax(1, fabs(value)))
            return log(row->remainders[s + 1] / row->remainders[s]) / log(taylor_ratio);
    return NAN;
}

/* The Taylor steps and the sweep are only shown, so a step whose flow fails leaves a gap. */
static foil_status add_remainders(design_line *line, const double *direction)
{
    gradient_check *check = line->check;
    begin_line(line, direction, false);
    for (int s = 0; s < TAYLOR_STEPS; s++) {
        const double step = check->taylor_steps[s];
        context_progress(line->analysis->context, "Taylor remainder: step %g", step);
        const foil_status status = solve_along(line, step, line->ahead);
        if (status != FOIL_OK && status != FOIL_NOT_CONVERGED)
            return status;
        for (int row = 0; row < check->row_count; row++) {
            const double change = status == FOIL_OK ? line->ahead[row] - check->values[row] : NAN;
            double *remainder = &check->rows[row].remainders[s];
            *remainder = hypot(*remainder, change - step * adjoint_slope(line, row));
        }
    }
    return FOIL_OK;
}

/* Along one direction alone, a function may happen to have no curvature. */
static foil_status take_remainders_from(design_line *line, double least_step)
{
    gradient_check *check = line->check;
    for (int s = 0; s < TAYLOR_STEPS; s++) {
        check->taylor_steps[s] = least_step * pow(taylor_ratio, s);
        for (int row = 0; row < check->row_count; row++)
            check->rows[row].remainders[s] = 0;
    }
    foil_status status = FOIL_OK;
    for (int number = 0; number < DIRECTIONS && status == FOIL_OK; number++)
        status = add_remainders(line, check->directions[number]);
    for (int row = 0; row < check->row_count; row++)
        check->rows[row].order = taylor_order(&check->rows[row], check->values[row]);
    return status;
}

/* A turbulent shock can bend a function so sharply that the usual steps are too long to show the limit.
 * Shorter ones then show it, whereas a wrong gradient stays at first order. */
static foil_status take_remainders(design_line *line)
{
    const gradient_check *check = line->check;
    const foil_status status = take_remainders_from(line, least_taylor_step);
    for (const checked_row *row = check->rows; row < check->rows + check->listed && status == FOIL_OK; row++)
        if (!row->given && row->order < doubtful_order)
            return take_remainders_from(line, least_taylor_step / 10);
    return status;
}

static foil_status sweep_step(design_line *line)
{
    gradient_check *check = line->check;
    begin_axis(line, check->variable, true);
    for (int s = 0; s < SWEEP_STEPS; s++) {
        const double step = check->sweep_steps[s] = least_sweep_step * pow(10, s);
        context_progress(line->analysis->context, "finite differences: step %g", step);
        const foil_status status = solve_both_sides(line, step);
        if (status != FOIL_OK && status != FOIL_NOT_CONVERGED)
            return status;
        for (int row = 0; row < check->row_count; row++) {
            const double slope = (line->ahead[row] - line->behind[row]) / (2 * step);
            const bool known = status == FOIL_OK && line_reaches(line, row) && !check->rows[row].given;
            check->rows[row].sweep[s] = known ? fabs(slope / adjoint_slope(line, row) - 1) : NAN;
        }
    }
    return FOIL_OK;
}

/* Each has unit length. No entry is small, so that a fault in any one derivative shows, and no two are alike,
 * so that equal faults on the two surfaces cannot cancel. The seed is fixed, so a check can be repeated. */
static void draw_directions(const gradient_check *check)
{
    const design_analysis *analysis = check->asked.analysis;
    unsigned short seed[3] = {1, 2, 3};
    for (int number = 0; number < DIRECTIONS; number++) {
        double *direction = check->directions[number];
        for (int k = 0; k < analysis->variable_count; k++) {
            const double draw = 2 * erand48(seed) - 1;
            direction[k] = copysign(1, draw) + draw;
        }
        const double length = dense_norm(direction, analysis->variable_count);
        for (int k = 0; k < analysis->variable_count; k++)
            direction[k] *= variable_step_scale(analysis, k) / length;
    }
}

static foil_status take_all(design_line *line)
{
    design_analysis *analysis = line->analysis;
    const double tolerance = analysis->tolerance;
    const bool quiet = analysis->model.quiet;
    for (int index = 0; index < analysis->point_count; index++)
        solution_copy(&line->flows[index], &analysis->points[index].flow);
    analysis->tolerance = 0;
    analysis->model.quiet = true;
    draw_directions(line->check);
    foil_status status = take_reference(line);
    if (status == FOIL_OK)
        status = take_remainders(line);
    if (status == FOIL_OK)
        status = sweep_step(line);
    analysis->tolerance = tolerance;
    analysis->model.quiet = quiet;
    restore_flows(line);
    memcpy(analysis->x, line->origin, analysis->variable_count * sizeof(double));
    const foil_status returned = design_move(&analysis->shape, analysis->x);
    return status == FOIL_OK ? returned : status;
}

foil_status gradient_check_take_differences(gradient_check *check)
{
    design_analysis *analysis = check->asked.analysis;
    const int size = analysis->variable_count, room = 2 * check->row_count;
    assert(analysis->point_count > 0);
    pool scratch = {0};
    design_line line = {check,
                        analysis,
                        POOL_COPY(&scratch, double, analysis->x, size),
                        .axis = POOL_ARRAY(&scratch, double, size),
                        .ahead = POOL_ARRAY(&scratch, double, room),
                        .behind = POOL_ARRAY(&scratch, double, room),
                        .halfway = POOL_ARRAY(&scratch, double, room),
                        .end = POOL_ARRAY(&scratch, double, room),
                        .slopes = POOL_ARRAY(&scratch, double, check->row_count)};
    for (int index = 0; index < analysis->point_count; index++)
        line.flows[index] =
            solution_create(&scratch, analysis->model.length, analysis->points[index].condition);
    for (int number = 0; number < DIRECTIONS; number++)
        check->directions[number] = POOL_ARRAY(check->memory, double, size);
    const foil_status status =
        scratch.failed || check->memory->failed ? context_out_of_memory(analysis->context) : take_all(&line);
    pool_free(&scratch);
    return status;
}
