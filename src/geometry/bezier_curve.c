#include "geometry/bezier_curve.h"

#include <string.h>

enum { MOST_PROJECTIONS = 30, TURNING_STEPS = 100 };

/* De Casteljau's algorithm, whose last two points lie along the tangent. */
static point evaluate(const bezier_curve *line, double t, point *tangent)
{
    point points[BEZIER_MAX_POINTS];
    memcpy(points, line->control, sizeof points);
    for (int left = line->count - 1; left > 1; left--)
        for (int i = 0; i < left; i++)
            points[i] = point_along(point_scale(1 - t, points[i]), t, points[i + 1]);
    *tangent = point_scale(line->count - 1, point_subtract(points[1], points[0]));
    return point_along(point_scale(1 - t, points[0]), t, points[1]);
}

point bezier_point(const bezier_curve *line, double t)
{
    point tangent;
    return evaluate(line, t, &tangent);
}

void bezier_elevate(bezier_curve *line, int count)
{
    for (point *control = line->control; line->count < count; line->count++) {
        control[line->count] = control[line->count - 1];
        for (int i = line->count - 1; i > 0; i--)
            control[i] =
                point_along(control[i], (double)i / line->count, point_subtract(control[i - 1], control[i]));
    }
}

/* Projects the target on the tangent, again and again. */
double bezier_nearest(const bezier_curve *line, point target, double t)
{
    for (int pass = 0; pass < MOST_PROJECTIONS; pass++) {
        point tangent;
        const point miss = point_subtract(target, evaluate(line, t, &tangent));
        const double speed_squared = point_dot(tangent, tangent), last = t;
        if (speed_squared > 0)
            t = fmax(0, fmin(1, t + point_dot(miss, tangent) / speed_squared));
        if (fabs(t - last) < 1e-7)
            break;
    }
    return t;
}

static double total_turning(const point *points, int count)
{
    double sum = 0;
    for (int i = 1; i + 1 < count; i++) {
        const point in = point_subtract(points[i], points[i - 1]);
        const point out = point_subtract(points[i + 1], points[i]);
        sum += fabs(atan2(point_cross(in, out), point_dot(in, out)));
    }
    return sum;
}

/* The curve starts and ends along the polygon's first and last sides, which short steps there pick up. */
double bezier_excess_turning(const bezier_curve *line)
{
    point points[TURNING_STEPS + 1];
    for (int k = 0; k <= TURNING_STEPS; k++)
        points[k] = bezier_point(line, 0.5 - 0.5 * cos(M_PI * k / TURNING_STEPS));
    return total_turning(line->control, line->count) - total_turning(points, TURNING_STEPS + 1);
}
