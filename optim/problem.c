#include "optim/problem.h"

#include <string.h>

/* The surfaces are kept from closing in on each other, where every step would be refused, by holding a small
 * share of the baseline's thickness at these stations. */
static const double guard_stations[] = {0.005, 0.02, 0.05, 0.1,  0.17, 0.25, 0.33, 0.41, 0.5,  0.58,
                                        0.66,  0.73, 0.8,  0.86, 0.9,  0.93, 0.96, 0.98, 0.99, 0.997};
static const double guard_share = 0.1;
/* In degrees. Beyond this the flow leaves a plain flap, and only an inviscid model would gain by more. */
static const double flap_travel = 25;

static int add_function(problem *task, function of)
{
    if (task->functions != NULL)
        task->functions[task->function_count] = of;
    return task->function_count++;
}

/* A range of no width is an equality, which the optimisers follow far better. */
static bool is_pinned(bound min, bound max)
{
    return min.kind != BOUND_NONE && min.kind == max.kind && min.value == max.value;
}

/* A share of a function that needs no flow is turned into a bound at once. */
static void add_constraints(problem *task, function of, const constraint_settings *range, int source)
{
    const int place = add_function(task, of);
    const constraint_settings *asked =
        is_pinned(range->min, range->max) ? &(constraint_settings){.equals = range->min} : range;
    constraint sides[] = {{place, asked->min, asked->min.value, -1, false, source},
                          {place, asked->max, asked->max.value, 1, false, source},
                          {place, asked->equals, asked->equals.value, 1, true, source}};
    for (constraint *row = sides; row < sides + COUNT_OF(sides); row++) {
        if (row->asked.kind == BOUND_SHARE && !function_needs_flow(of.kind))
            row->bound *= function_value(task->analysis, of);
        if (row->asked.kind != BOUND_NONE && task->constraints != NULL)
            task->constraints[task->constraint_count] = *row;
        task->constraint_count += row->asked.kind != BOUND_NONE;
    }
}

static bool holds_at(const optimize_settings *settings, const constraint_settings *asked, int centre)
{
    for (int k = 0; k < MAX_CASE_POINTS && *asked->points[k] != '\0'; k++)
        if (design_point_find(settings, asked->points[k]) == centre)
            return true;
    return *asked->points[0] == '\0';
}

/* No design can give one value all over a band, and a band in a fixed lift sets the lift at its ends itself.
 */
static bool holds_over_band(const constraint_settings *asked, flow_condition centre)
{
    return asked->equals.kind == BOUND_NONE && !is_pinned(asked->min, asked->max) &&
           !(asked->function == FUNCTION_CL && centre.fixed_lift);
}

/* The rows of one band are kept together, because they are reported as one constraint. */
static void add_band(problem *task, const constraint_settings *asked, int source, int centre)
{
    const design_analysis *analysis = task->analysis;
    const int end =
        holds_over_band(asked, analysis->points[centre].condition) ? analysis->point_count : centre + 1;
    for (int index = centre; index < end; index++)
        if (analysis->points[index].centre == centre)
            add_constraints(task, (function){asked->function, index, .at = asked->at}, asked, source);
}

static void add_constraint(problem *task, const constraint_settings *asked, int source)
{
    const outline wall = task->analysis->shape.wall;
    if (asked->everywhere) {
        for (int k = wall.nose - 1; k > wall.base; k--)
            add_constraints(task,
                            (function){FUNCTION_THICKNESS, 0,
                                       .at = chord_fraction(task->analysis->shape.grid->chord, wall.points[k].x)},
                            asked, source);
        return;
    }
    if (!function_needs_flow(asked->function)) {
        add_constraints(task, (function){asked->function, 0, .at = asked->at}, asked, source);
        return;
    }
    for (int centre = 0; centre < design_point_count(task->analysis); centre++)
        if (holds_at(task->settings, asked, centre))
            add_band(task, asked, source, centre);
}

static bound bound_of(const number_list *list, int variable)
{
    if (list->count == 0)
        return (bound){BOUND_NONE, 0};
    return (bound){BOUND_ABSOLUTE, list->value[list->count == 1 ? 0 : variable]};
}

/* Bounds of one source are kept together, because each source is reported as one constraint. */
static void add_bounds(problem *task, const shape_basis *basis)
{
    for (int source = SOURCE_LEAST; source >= SOURCE_PINNED; source--)
        for (int k = 0; k < basis->count; k++) {
            const bound min = bound_of(&basis->settings->min, k), max = bound_of(&basis->settings->max, k);
            const bound none = {BOUND_NONE, 0};
            const constraint_settings range = {.min = source == SOURCE_GREATEST ? none : min,
                                               .max = source == SOURCE_LEAST ? none : max};
            const bool bounded = range.min.kind != BOUND_NONE || range.max.kind != BOUND_NONE;
            if (bounded && is_pinned(min, max) == (source == SOURCE_PINNED))
                add_constraints(task, function_of(FUNCTION_VARIABLE, k), &range, source);
        }
}

static void add_flap_travel(problem *task)
{
    for (int centre = 0; centre < design_point_count(task->analysis); centre++) {
        const operating_point *at = &task->analysis->points[centre];
        const constraint_settings travel = {.min = {BOUND_ABSOLUTE, fmin(-flap_travel, at->condition.flap)},
                                            .max = {BOUND_ABSOLUTE, fmax(flap_travel, at->condition.flap)}};
        if (at->flap_variable >= 0)
            add_constraints(task, function_of(FUNCTION_VARIABLE, at->flap_variable), &travel,
                            SOURCE_FLAP);
    }
}

static void add_guards(problem *task, const design *shape)
{
    const double nose = shape->wall.points[shape->wall.nose].x, chord = shape->wall.points[0].x - nose;
    for (int k = 0; k < COUNT_OF(guard_stations); k++)
        add_constraints(task,
                        (function){FUNCTION_THICKNESS, 0,
                                   .at = chord_fraction(shape->grid->chord, nose + chord * guard_stations[k])},
                        &(constraint_settings){.min = {BOUND_SHARE, guard_share}}, SOURCE_GUARD);
}

/* Counts the functions and the constraints, and fills their lists once those have been allocated. */
static void list_all(problem *task)
{
    const optimize_settings *settings = task->settings;
    const int points = task->analysis->point_count;
    task->function_count = task->constraint_count = 0;
    for (int index = 0; index < points; index++)
        add_function(task, function_of(task->objective, index));
    for (int index = 0; task->goal == GOAL_TARGET && settings->drag_weight > 0 && index < points; index++)
        add_function(task, function_of(FUNCTION_CD, index));
    if (task->objective == FUNCTION_MISMATCH)
        add_function(task, function_of(FUNCTION_ROUGHNESS, 0));
    for (int source = 0; source < settings->constraint_count; source++)
        add_constraint(task, &settings->constraints[source], source);
    add_bounds(task, &task->analysis->shape.basis);
    add_flap_travel(task);
    add_guards(task, &task->analysis->shape);
    for (int k = 0; task->analysis->fair != NULL && k < fairness_count(task->analysis->fair); k++)
        add_constraints(task, function_of(FUNCTION_FAIRNESS, k),
                        &(constraint_settings){.max = {BOUND_ABSOLUTE, 0}}, SOURCE_FAIR);
}

bool problem_init(problem *task, pool *memory, const optimize_settings *settings,
                  const design_analysis *analysis)
{
    *task = (problem){settings, analysis, GOAL_MINIMIZE,
                      .objective = analysis->fit != NULL ? FUNCTION_MISMATCH : settings->minimize};
    if (task->objective == FUNCTION_NONE) {
        task->goal = settings->maximize != FUNCTION_NONE ? GOAL_MAXIMIZE : GOAL_TARGET;
        task->objective = task->goal == GOAL_MAXIMIZE ? settings->maximize : FUNCTION_CL;
    }
    list_all(task);
    task->functions = POOL_ARRAY(memory, function, task->function_count);
    task->constraints = POOL_ARRAY(memory, constraint, task->constraint_count);
    list_all(task);
    return !memory->failed;
}

void problem_set_flow_bounds(problem *task, const double *baseline)
{
    for (constraint *row = task->constraints; row < task->constraints + task->constraint_count; row++) {
        const function of = task->functions[row->function];
        if (row->asked.kind == BOUND_SHARE && function_needs_flow(of.kind))
            row->bound = row->asked.value *
                         (baseline != NULL ? baseline[row->function] : function_value(task->analysis, of));
    }
}

/* The lift cannot be the same all over a band, so it aims at its target at the centre alone, which counts for
 * each member of the band. */
static int lift_count(const design_analysis *analysis, int index)
{
    int count = 0;
    for (int k = 0; k < analysis->point_count; k++)
        count += analysis->points[k].centre == index;
    return count;
}

static double target_objective(const problem *task, const double *values, double *by_value)
{
    const int points = task->analysis->point_count;
    const double drag_weight = task->settings->drag_weight;
    double sum = 0;
    for (int index = 0; index < points; index++) {
        const double weight = task->analysis->points[index].weight, count = lift_count(task->analysis, index);
        const double miss = values[index] - task->settings->target_cl,
                     drag = drag_weight > 0 ? values[points + index] : 0;
        sum += weight * (count * miss * miss + drag_weight * drag * drag);
        by_value[index] = weight * (2 * count * miss);
        if (drag_weight > 0)
            by_value[points + index] = 2 * weight * drag_weight * drag;
    }
    return sum;
}

double problem_mean_lift(const problem *task, const double *values)
{
    double sum = 0;
    for (int index = 0; index < task->analysis->point_count; index++)
        sum += task->analysis->points[index].weight * lift_count(task->analysis, index) * values[index];
    return sum;
}

double problem_objective(const problem *task, const double *values, double *by_value)
{
    memset(by_value, 0, task->function_count * sizeof *by_value);
    if (task->objective == FUNCTION_MISMATCH) {
        memcpy(by_value, (double[]){1 + values[1], values[0]}, 2 * sizeof *by_value);
        return values[0] * (1 + values[1]);
    }
    if (task->goal == GOAL_TARGET)
        return target_objective(task, values, by_value);
    double sum = 0;
    for (int index = 0; index < task->analysis->point_count; index++) {
        by_value[index] = task->analysis->points[index].weight * (task->goal == GOAL_MAXIMIZE ? -1 : 1);
        sum += by_value[index] * values[index];
    }
    return sum;
}

bool problem_is_fit(const problem *task)
{
    return task->goal == GOAL_TARGET || task->objective == FUNCTION_MISMATCH;
}

bool problem_is_least_drag(const problem *task)
{
    return task->goal == GOAL_MINIMIZE && task->objective == FUNCTION_CD;
}

double problem_shown_objective(const problem *task, double objective)
{
    if (problem_is_fit(task))
        return sqrt(objective);
    return task->goal == GOAL_MAXIMIZE ? -objective : objective;
}

double problem_shown_slope(const problem *task, double objective)
{
    if (problem_is_fit(task))
        return 0.5 / sqrt(objective);
    return task->goal == GOAL_MAXIMIZE ? -1 : 1;
}

bool constraint_is_on_fixed_lift(const problem *task, const constraint *row)
{
    const function of = task->functions[row->function];
    return of.kind == FUNCTION_CL && task->analysis->points[of.index].condition.fixed_lift;
}

double constraint_excess(const constraint *row, const double *values)
{
    return row->side * (values[row->function] - row->bound);
}

double constraint_violation(const constraint *row, const double *values)
{
    const double excess = constraint_excess(row, values);
    return !row->equality && excess < 0 ? 0 : fabs(excess);
}

/* A guard only has to keep the surfaces apart, which half of its thickness does. */
double constraint_tolerance(const problem *task, const constraint *row)
{
    return row->source == SOURCE_GUARD ? 0.5 * fabs(row->bound) + 1e-9
                                       : function_properties[task->functions[row->function].kind].tolerance;
}

/* A search stops short of the exact optimum, so a design within 100 tolerances counts as on the bound. */
bool constraint_is_active(const problem *task, const constraint *row, const double *values)
{
    const double reach = row->source == SOURCE_GUARD ? 0.05 : row->source == SOURCE_FAIR ? 1 : 100;
    return row->equality || constraint_excess(row, values) > -reach * constraint_tolerance(task, row);
}

double problem_infeasibility(const problem *task, const double *values)
{
    double worst = 0;
    for (const constraint *row = task->constraints; row < task->constraints + task->constraint_count; row++)
        worst = fmax(worst, constraint_violation(row, values) / constraint_tolerance(task, row));
    return worst;
}
