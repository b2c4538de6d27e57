/* While the wall moves along y alone, its area, its thickness and camber at a station and the variables are
 * linear, so one projection proves whether their constraints can be met. A cap on the greatest thickness is a
 * cap at every station. */
#include "optim/contradiction.h"

#include "linalg/dense.h"
#include "optim/progress.h"
#include "optim/projection.h"

/* A cap is tested at this many stations; fewer can only miss a contradiction, never invent one. */
enum { CAP_STATIONS = 60 };
enum { MOST_NAMED = 6 }; /* more would make the message unreadable */

typedef struct {
    linear_model model;
    double *tolerances, *multipliers;
    int *constraint; /* the one that each row comes from */
} linear_rows;

/* Whether `low` holds its function above where `high` lets it be. No thickness exceeds the greatest. */
static bool bounds_cross(const problem *task, const constraint *low, const constraint *high)
{
    const function a = task->functions[low->function], b = task->functions[high->function];
    const bool known = !constraint_needs_flow(task, low) ||
                       (low->asked.kind == BOUND_ABSOLUTE && high->asked.kind == BOUND_ABSOLUTE);
    const bool capped = a.kind == FUNCTION_THICKNESS && b.kind == FUNCTION_THICKNESS && isnan(b.at);
    return known && (functions_match(a, b) || capped) && (low->side < 0 || low->equality) && high->side > 0 &&
           low->bound > high->bound + function_properties[a.kind].tolerance;
}

static bool name_crossed_bounds(const problem *task, buffer *names)
{
    const constraint *end = task->constraints + task->constraint_count;
    for (const constraint *low = task->constraints; low < end; low++)
        for (const constraint *high = task->constraints; high < end; high++)
            if (bounds_cross(task, low, high)) {
                constraint_describe(task, low, names);
                buffer_puts(names, ", ");
                constraint_describe(task, high, names);
                return true;
            }
    return false;
}

static bool name_fixed_function(const problem *task, buffer *names)
{
    for (const constraint *row = task->constraints; row < task->constraints + task->constraint_count; row++) {
        double value;
        if (!constraint_is_fixed(task, row, &value))
            continue;
        constraint known = *row;
        known.bound = row->asked.value * (row->asked.kind == BOUND_SHARE ? value : 1);
        const double excess = row->side * (value - known.bound);
        if ((row->equality ? fabs(excess) : excess) > constraint_tolerance(task, &known, NULL)) {
            constraint_describe(task, &known, names);
            buffer_printf(names, ", %s fixed at %g", constraint_name(task, row), value);
            return true;
        }
    }
    return false;
}

static void add_row(design_search *run, linear_rows *rows, int index, function of, bool equality)
{
    const constraint *row = &run->task.constraints[index];
    double *normal = linear_model_normal(&rows->model, rows->model.count);
    function_geometric_gradient(run->analysis, of, normal);
    scaling_gradient(&run->metric, normal);
    const double tolerance = constraint_tolerance(&run->task, row, NULL);
    const double scale = 1 / fmax(dense_norm(normal, run->size), tolerance);
    dense_scale(normal, row->side * scale, run->size);
    const double value = of.kind == FUNCTION_VARIABLE ? 0 : function_value(run->analysis, of);
    rows->model.values[rows->model.count] = row->side * scale * (value - row->bound);
    rows->tolerances[rows->model.count] = scale * tolerance;
    rows->model.equality[rows->model.count] = equality;
    rows->constraint[rows->model.count++] = index;
}

static void add_rows(design_search *run, linear_rows *rows, int index)
{
    const constraint *row = &run->task.constraints[index];
    function of = run->task.functions[row->function];
    const bool at_station = (of.kind == FUNCTION_THICKNESS || of.kind == FUNCTION_CAMBER) && !isnan(of.at);
    if (of.kind == FUNCTION_AREA || of.kind == FUNCTION_VARIABLE || at_station) {
        add_row(run, rows, index, of, row->equality);
        return;
    }
    const outline wall = run->analysis->shape.wall;
    for (int k = 1; of.kind == FUNCTION_THICKNESS && row->side > 0 && k <= CAP_STATIONS; k++) {
        of.at = chord_fraction(run->analysis->shape.grid->chord,
                               wall.points[wall.nose * k / (CAP_STATIONS + 1)].x);
        add_row(run, rows, index, of, false);
    }
}

/* Names what the projection leaves broken by ten tolerances, which its regularisation cannot account for. */
static void name_broken(const design_search *run, const linear_rows *rows, buffer *names)
{
    const constraint *last = NULL;
    int named = 0;
    for (int k = 0; k < rows->model.count && named < MOST_NAMED; k++) {
        const constraint *row = &run->task.constraints[rows->constraint[k]];
        const double value = linear_model_value(&rows->model, k, run->step);
        const bool again = last != NULL && last->source == row->source && last->side == row->side;
        if (again || (rows->model.equality[k] ? fabs(value) : value) < 10 * rows->tolerances[k])
            continue;
        buffer_puts(names, named++ > 0 ? ", " : "");
        constraint_describe(&run->task, row, names);
        buffer_puts(names, row->source == SOURCE_GUARD ? " (which keeps the surfaces apart)" : "");
        last = row;
    }
}

static bool moves_along_y(const shape_basis *basis)
{
    for (size_t k = 0; k < (size_t)basis->count * basis->wall_count; k++)
        if (basis->modes[k].x != 0)
            return false;
    return true;
}

foil_status contradiction_find(design_search *run, buffer *names)
{
    if (name_crossed_bounds(&run->task, names) || name_fixed_function(&run->task, names) ||
        !moves_along_y(&run->analysis->shape.basis))
        return FOIL_OK;
    const int most = run->task.constraint_count + CAP_STATIONS * run->task.settings->constraint_count;
    pool scratch = {0};
    linear_rows rows = {linear_model_create(&scratch, run->size, most), POOL_ARRAY(&scratch, double, most),
                        POOL_ARRAY(&scratch, double, most), POOL_ARRAY(&scratch, int, most)};
    rows.model.count = 0;
    for (int index = 0; index < run->task.constraint_count && !scratch.failed; index++)
        add_rows(run, &rows, index);
    const bool done = !scratch.failed && projection_solve(&rows.model, run->step, rows.multipliers);
    if (done)
        name_broken(run, &rows, names);
    pool_free(&scratch);
    return done ? FOIL_OK : context_out_of_memory(run->context);
}
