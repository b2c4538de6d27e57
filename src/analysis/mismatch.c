#include "analysis/mismatch.h"

#include "analysis/pressure_fill.h"
#include "linalg/dense.h"
#include "param/roughness.h"

/* The length over which misses are smoothed, in the angle of a cosine spacing: about a twelfth of the chord
 * at its middle. */
static const double smoothing_length = 0.15;

bool mismatch_init(design_analysis *analysis, const pressure_target *given)
{
    pool *memory = &analysis->memory;
    pressure_target *target = POOL_ARRAY(memory, pressure_target, 1);
    /* A little over the wall's own spacing, so that a target from such a mesh is left as it is. */
    const double spacing = 3 * M_PI / analysis->shape.wall.count;
    const bool *was_given = target != NULL ? pressure_fill(given, spacing, memory, target) : NULL;
    if (was_given == NULL)
        return false;
    const int count = target->count;
    const pressure_fit fit = {.target = target,
                              .given = was_given,
                              .weight = POOL_ARRAY(memory, double, count),
                              .coupling = POOL_ARRAY(memory, double, count),
                              .pivot = POOL_ARRAY(memory, double, count),
                              .misses = POOL_ARRAY(memory, station_miss, count),
                              .work = POOL_ARRAY(memory, double, count),
                              .roughness =
                                  roughness_matrix(&analysis->shape.basis, analysis->shape.wall, memory)};
    analysis->fit = POOL_COPY(memory, pressure_fit, &fit, 1);
    if (memory->failed || fit.roughness == NULL)
        return false;
    double covered = 0;
    for (int k = 0; k < count; k++) {
        fit.weight[k] = fmax(1e-6, 0.5 * (station_gap(target, k - 1) + station_gap(target, k)));
        covered += fit.weight[k];
    }
    /* The tridiagonal matrix is factored by the Thomas algorithm. */
    for (int k = 0; k < count; k++) {
        const double gap = station_gap(target, k), behind = k > 0 ? fit.coupling[k - 1] : 0;
        fit.weight[k] /= covered;
        fit.coupling[k] = gap > 0 ? smoothing_length * smoothing_length / (gap * covered) : 0;
        fit.pivot[k] =
            fit.weight[k] + fit.coupling[k] + (k > 0 ? behind * (1 - behind / fit.pivot[k - 1]) : 0);
    }
    return true;
}

void mismatch_weigh(const pressure_fit *fit, double *values)
{
    const int count = fit->target->count;
    for (int k = 0; k < count; k++)
        values[k] =
            (fit->weight[k] * values[k] + (k > 0 ? fit->coupling[k - 1] * values[k - 1] : 0)) / fit->pivot[k];
    for (int k = count - 2; k >= 0; k--)
        values[k] += fit->coupling[k] / fit->pivot[k] * values[k + 1];
    for (int k = 0; k < count; k++)
        values[k] *= fit->weight[k];
}

/* Stations lie on the deflected wall, as those of the surface.csv of a flow with a flap do. */
static double wall_x(const design_analysis *analysis, const operating_point *at, int k)
{
    return design_deflected_point(&analysis->shape, at->flow.result.condition.flap, k).x;
}

static station_miss measure(const design_analysis *analysis, const operating_point *at, int index)
{
    const pressure_station station = analysis->fit->target->stations[index];
    const outline wall = analysis->shape.wall;
    const int step = station.upper ? -1 : 1, trailing_edge = station.upper ? 0 : wall.count;
    const double x = chord_point(analysis->shape.grid->chord, station.x).x;
    int ahead = wall.nose;
    while (ahead + step != trailing_edge && wall_x(analysis, at, ahead + step) < x)
        ahead += step;
    const int behind = (ahead + step) % wall.count;
    const double width = wall_x(analysis, at, behind) - wall_x(analysis, at, ahead),
                 exact = (x - wall_x(analysis, at, ahead)) / width;
    const double share = fmax(0, fmin(1, exact));
    const analysis_model *model = &analysis->model;
    const double first = model->does->wall_cp(model, &at->flow, ahead),
                 rise = model->does->wall_cp(model, &at->flow, behind) - first;
    station_miss result = {first + share * rise - station.cp, {ahead, behind}, .by_cp = {1 - share, share}};
    for (int end = 0; end < 2 && share == exact; end++)
        result.by_x[end] = -result.by_cp[end] * rise / width;
    return result;
}

double mismatch_measure(const design_analysis *analysis, const operating_point *at)
{
    const pressure_fit *fit = analysis->fit;
    const pressure_station *stations = fit->target->stations;
    double sum = 0, length = 0;
    for (int k = 0, last = 0; k < fit->target->count; k++) {
        fit->misses[k] = measure(analysis, at, k);
        if (!fit->given[k])
            continue;
        const double ahead = fit->misses[last].miss, behind = fit->misses[k].miss;
        const double width = stations[k].upper == stations[last].upper ? stations[k].x - stations[last].x : 0;
        sum += 0.5 * (ahead * ahead + behind * behind) * width;
        length += width;
        last = k;
    }
    return sqrt(sum / length);
}

double mismatch_value(const design_analysis *analysis, const operating_point *at,
                      const function_derivative *partials)
{
    const pressure_fit *fit = analysis->fit;
    mismatch_measure(analysis, at);
    for (int index = 0; index < fit->target->count; index++)
        fit->work[index] = fit->misses[index].miss;
    mismatch_weigh(fit, fit->work);
    for (int k = 0; partials != NULL && k < analysis->shape.wall.count; k++)
        partials->by_cp[k] = partials->by_x[k] = 0;
    double sum = 0;
    for (int index = 0; index < fit->target->count; index++) {
        const station_miss *station = &fit->misses[index];
        sum += fit->work[index] * station->miss;
        for (int end = 0; partials != NULL && end < 2; end++) {
            partials->by_cp[station->node[end]] += 2 * fit->work[index] * station->by_cp[end];
            partials->by_x[station->node[end]] += 2 * fit->work[index] * station->by_x[end];
        }
    }
    return sum;
}

foil_status mismatch_jacobian(design_analysis *analysis, double tolerance, double *columns)
{
    design *shape = &analysis->shape;
    const station_miss *misses = analysis->fit->misses;
    const size_t nodes = analysis->shape.wall.count;
    foil_status status = design_set_flap(shape, analysis_result(analysis, 0)->condition.flap);
    if (status != FOIL_OK)
        return status;
    pool scratch = {0};
    double *cp_rates = POOL_ARRAY(&scratch, double, analysis->variable_count *nodes);
    status = cp_rates == NULL
                 ? context_out_of_memory(analysis->context)
                 : analysis->model.does->cp_jacobian(&analysis->model, &analysis->points[0].flow, tolerance,
                                                     analysis->variable_count, cp_rates);
    mismatch_measure(analysis, analysis->points);
    for (int variable = 0; variable < analysis->variable_count && status == FOIL_OK; variable++) {
        const bool moves_wall = variable < shape->basis.count;
        for (const station_miss *at = misses; at < misses + analysis->fit->target->count; at++, columns++) {
            *columns = 0;
            for (int end = 0; end < 2; end++)
                *columns +=
                    at->by_cp[end] * cp_rates[variable * nodes + at->node[end]] +
                    (moves_wall ? at->by_x[end] * design_wall_rate(shape, variable, at->node[end]).x : 0);
        }
    }
    pool_free(&scratch);
    return status;
}

double mismatch_roughness(const design_analysis *analysis, double *gradient)
{
    const int count = analysis->shape.basis.count;
    double sum = 0;
    for (int k = 0; k < count; k++) {
        const double half = dense_dot(analysis->fit->roughness + (size_t)k * count, analysis->x, count);
        sum += half * analysis->x[k];
        if (gradient != NULL)
            gradient[k] = 2 * half;
    }
    return sum;
}

bool mismatch_take_target(const design_analysis *analysis, pressure_target *target)
{
    const outline wall = analysis->shape.wall;
    target->stations = POOL_ARRAY(&target->memory, pressure_station, wall.count + 2);
    if (target->stations == NULL)
        return false;
    for (int step = -1; step <= 1; step += 2) {
        double reached = -INFINITY;
        for (int k = wall.nose; k >= 0 && k <= wall.count; k += step) {
            const double x = chord_fraction(analysis->shape.grid->chord,
                                            wall_x(analysis, analysis->points, k % wall.count));
            const double cp =
                analysis->model.does->wall_cp(&analysis->model, &analysis->points[0].flow, k % wall.count);
            if (x > reached)
                target->stations[target->count++] = (pressure_station){x, cp, step < 0};
            reached = fmax(reached, x);
        }
    }
    return true;
}
