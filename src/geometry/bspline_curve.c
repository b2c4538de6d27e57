#include "geometry/bspline_curve.h"

#include "geometry/curve.h"

/* In chords. CAD programs merge the ends of a much shorter edge, and then reject its face. */
static const double LEAST_EDGE = 2e-6;

static bool allocate(pool *memory, int degree, int knot_count, bspline_curve *result)
{
    *result = (bspline_curve){degree, knot_count, .knots = POOL_ARRAY(memory, double, knot_count)};
    result->control = POOL_ARRAY(memory, point, bspline_control_count(result));
    return !memory->failed;
}

static bool make_line(pool *memory, point from, point to, bspline_curve *result)
{
    if (!allocate(memory, 1, 2, result))
        return false;
    result->knots[1] = point_distance(from, to);
    result->control[0] = from;
    result->control[1] = to;
    return true;
}

/* A control point is the spline's blossom at three successive knots. With steps a and b from the middle one
 * to the others, that is f + (a + b) f' / 3 + a b f'' / 6 (de Boor and Fix). */
static void convert_spline(const curve *line, int first, bspline_curve *result)
{
    const int last = result->knot_count - 1;
    for (int k = 0; k <= last; k++) {
        const double s = curve_knot(line, first + k);
        const double a = k > 0 ? curve_knot(line, first + k - 1) - s : 0;
        const double b = k < last ? curve_knot(line, first + k + 1) - s : 0;
        const point on_tangent = point_along(curve_point(line, s), (a + b) / 3, curve_derivative(line, s));
        result->control[k + 1] = point_along(on_tangent, a * b / 6, curve_second_derivative(line, s));
        result->knots[k] = s - curve_knot(line, first);
    }
}

static bool make_curve(pool *memory, polyline line, int from, int to, bspline_curve *result)
{
    const polyline_run run = polyline_smooth_run(line, from, to);
    if (run.count == 2)
        return make_line(memory, line.points[from], line.points[to], result);
    if (!allocate(memory, 3, to - from + 1, result))
        return false;
    curve *spline = curve_create(line.points + run.first, run.count);
    if (spline == NULL)
        return false;
    convert_spline(spline, from - run.first, result);
    curve_free(spline);
    result->control[0] = line.points[from];
    result->control[bspline_control_count(result) - 1] = line.points[to];
    return true;
}

bool bspline_loop_through(pool *memory, polyline line, bspline_loop *result)
{
    *result = (bspline_loop){0, POOL_ARRAY(memory, bspline_curve, line.count)};
    if (result->curves == NULL)
        return false;
    for (int from = 0; from < line.count - 1; from = polyline_span_end(line, from))
        if (!make_curve(memory, line, from, polyline_span_end(line, from), &result->curves[result->count++]))
            return false;
    const point upper = line.points[0], lower = line.points[line.count - 1];
    if (point_distance(upper, lower) >= LEAST_EDGE)
        return make_line(memory, lower, upper, &result->curves[result->count++]);
    const bspline_curve *last = &result->curves[result->count - 1];
    last->control[bspline_control_count(last) - 1] = upper;
    return true;
}
