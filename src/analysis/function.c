#include "analysis/function.h"

#include "analysis/mismatch.h"
#include "geometry/outline_ends.h"

#include <string.h>

static double geometric_value(const design *shape, function of, point *by_wall)
{
    const outline wall = shape->wall;
    if (of.kind == FUNCTION_AREA)
        return outline_area(wall, by_wall);
    if (of.kind == FUNCTION_NOSE_RADIUS)
        return outline_nose_radius(wall, by_wall);
    if (of.kind == FUNCTION_TAIL_ANGLE)
        return outline_tail_angle(wall, by_wall);
    return isnan(of.at) ? outline_max_thickness(wall, by_wall)
                        : outline_thickness_at(wall, chord_point(shape->grid->chord, of.at).x, by_wall);
}

/* The Kreisselmeier-Steinhauser minimum, -ln(sum exp(-k cp)) / k, which is smooth and never above the true
 * one. Fills its derivative by each wall node's Cp, unless `by_cp` is NULL. */
static double least_cp(const analysis_model *model, const solution *flow, double *by_cp)
{
    const double sharpness = 200;
    const int count = model->shape->wall.count;
    double least = INFINITY, sum = 0;
    for (int k = 0; k < count; k++)
        least = fmin(least, model->does->wall_cp(model, flow, k));
    for (int k = 0; k < count; k++)
        sum += exp(sharpness * (least - model->does->wall_cp(model, flow, k)));
    for (int k = 0; by_cp != NULL && k < count; k++)
        by_cp[k] = exp(sharpness * (least - model->does->wall_cp(model, flow, k))) / sum;
    return least - log(sum) / sharpness;
}

double function_value(const design_analysis *analysis, function of)
{
    if (of.kind == FUNCTION_VARIABLE)
        return analysis->x[of.index];
    if (of.kind == FUNCTION_ROUGHNESS)
        return mismatch_roughness(analysis, NULL);
    if (of.kind == FUNCTION_FAIRNESS)
        return analysis->fair != NULL ? fairness_value(analysis->fair, of.index, analysis->x, NULL) : 0;
    if (!function_needs_flow(of.kind))
        return geometric_value(&analysis->shape, of, NULL);
    const operating_point *at = &analysis->points[of.index];
    if (of.kind == FUNCTION_CL_OVER_CD)
        return at->flow.result.values.of[LOAD_LIFT] / at->flow.result.values.of[LOAD_DRAG];
    if (of.kind == FUNCTION_LEAST_CP)
        return least_cp(&analysis->model, &at->flow, NULL);
    if (of.kind == FUNCTION_MISMATCH)
        return mismatch_value(analysis, at, NULL);
    return at->flow.result.values.of[of.kind];
}

void function_geometric_gradient(design_analysis *analysis, function of, double *gradient)
{
    memset(gradient, 0, analysis->variable_count * sizeof *gradient);
    if (of.kind == FUNCTION_VARIABLE) {
        gradient[of.index] = 1;
    } else if (of.kind == FUNCTION_ROUGHNESS) {
        mismatch_roughness(analysis, gradient);
    } else if (of.kind == FUNCTION_FAIRNESS) {
        fairness_value(analysis->fair, of.index, analysis->x, gradient);
    } else {
        geometric_value(&analysis->shape, of, analysis->shape.wall_work);
        shape_reverse(&analysis->shape.basis, analysis->shape.wall_work, gradient);
    }
}

void function_sensitivity_map(design_analysis *analysis, function of, double *map)
{
    const outline wall = analysis->shape.wall;
    point *by_wall = analysis->shape.wall_work;
    if (function_needs_flow(of.kind))
        by_wall = analysis->points[of.index].derivatives[of.kind].by_wall;
    else
        geometric_value(&analysis->shape, of, by_wall);
    for (int k = 0; k < wall.count; k++) {
        const point normal = outline_normal(wall, k);
        map[k] = point_dot(by_wall[k], normal) / point_dot(normal, normal);
    }
}

void function_wall_partials(design_analysis *analysis, function of)
{
    const operating_point *at = &analysis->points[of.index];
    if (of.kind == FUNCTION_LEAST_CP)
        least_cp(&analysis->model, &at->flow, at->derivatives[of.kind].by_cp);
    else if (of.kind == FUNCTION_MISMATCH)
        mismatch_value(analysis, at, &at->derivatives[of.kind]);
}
