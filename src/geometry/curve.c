#include "geometry/curve.h"

#include "base/pool.h"
#include "geometry/outline.h"

#include <gsl/gsl_interp.h>
#include <stdlib.h>

struct curve {
    pool memory;
    int count;
    point *points;
    double *s, *x, *y;
    gsl_interp *x_spline, *y_spline;
};

curve *curve_create(const point *points, int count)
{
    curve *line = calloc(1, sizeof *line);
    if (line == NULL)
        return NULL;
    line->count = count;
    line->points = POOL_COPY(&line->memory, point, points, count);
    line->s = POOL_ARRAY(&line->memory, double, count);
    line->x = POOL_ARRAY(&line->memory, double, count);
    line->y = POOL_ARRAY(&line->memory, double, count);
    if (line->memory.failed) {
        curve_free(line);
        return NULL;
    }
    for (int i = 0; i < count; i++) {
        line->s[i] = i == 0 ? 0 : line->s[i - 1] + point_distance(points[i], points[i - 1]);
        line->x[i] = points[i].x;
        line->y[i] = points[i].y;
    }
    line->x_spline = gsl_interp_alloc(gsl_interp_cspline, count);
    line->y_spline = gsl_interp_alloc(gsl_interp_cspline, count);
    gsl_interp_init(line->x_spline, line->s, line->x, count);
    gsl_interp_init(line->y_spline, line->s, line->y, count);
    return line;
}

void curve_free(curve *line)
{
    if (line == NULL)
        return;
    gsl_interp_free(line->x_spline);
    gsl_interp_free(line->y_spline);
    pool_free(&line->memory);
    free(line);
}

double curve_length(const curve *line)
{
    return line->s[line->count - 1];
}

double curve_knot(const curve *line, int i)
{
    return line->s[i];
}

typedef double evaluator(const gsl_interp *, const double *, const double *, double, gsl_interp_accel *);

/* GSL aborts outside the range. With no accelerator the look-up has no state, so threads can share it. */
static point evaluate(const curve *line, evaluator *derivative, double s)
{
    const double inside = fmin(fmax(s, 0), curve_length(line));
    return (point){derivative(line->x_spline, line->s, line->x, inside, NULL),
                   derivative(line->y_spline, line->s, line->y, inside, NULL)};
}

point curve_point(const curve *line, double s)
{
    return s >= curve_length(line) ? line->points[line->count - 1] : evaluate(line, gsl_interp_eval, s);
}

point curve_derivative(const curve *line, double s)
{
    return evaluate(line, gsl_interp_eval_deriv, s);
}

point curve_second_derivative(const curve *line, double s)
{
    return evaluate(line, gsl_interp_eval_deriv2, s);
}

double curve_farthest(const curve *line, point from)
{
    const int knot = farthest_point(line->points, line->count, from);
    double low = line->s[knot > 0 ? knot - 1 : knot],
           high = line->s[knot + 1 < line->count ? knot + 1 : knot];
    for (int halving = 0; halving < 60; halving++) {
        const double middle = 0.5 * (low + high);
        const point away = point_subtract(curve_point(line, middle), from);
        if (point_dot(away, curve_derivative(line, middle)) > 0)
            low = middle;
        else
            high = middle;
    }
    return 0.5 * (low + high);
}
