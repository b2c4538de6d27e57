/* The inner control points of a clamped, uniform cubic B-spline. Each moves only the four spans round it. */
#include "param/family.h"

enum { DEGREE = 3 };

static double knot(int place, int degree, int spans)
{
    return fmax(0, fmin(1, (double)(place - degree) / spans));
}

/* The recursion of Cox and de Boor. */
static double basis(int first, int degree, int spans, double u)
{
    double value[DEGREE + 1] = {0}, knots[DEGREE + 2] = {0};
    for (int k = 0; k <= degree + 1; k++)
        knots[k] = knot(first + k, degree, spans);
    for (int k = 0; k <= degree; k++)
        value[k] = knots[k] <= u && u < knots[k + 1];
    for (int order = 1; order <= degree; order++)
        for (int k = 0; k + order <= degree; k++) {
            const double rise = knots[k + order] - knots[k], fall = knots[k + order + 1] - knots[k + 1];
            value[k] = (rise > 0 ? value[k] * (u - knots[k]) / rise : 0) +
                       (fall > 0 ? value[k + 1] * (knots[k + order + 1] - u) / fall : 0);
        }
    return value[0];
}

/* With one variable there are three control points, which make a parabola. */
static point mode(const shape_settings *settings, int index, double x)
{
    const int degree = settings->count < DEGREE - 1 ? settings->count + 1 : DEGREE;
    return (point){0, basis(index + 1, degree, settings->count + 2 - degree, round_nose_parameter(x))};
}

const shape_family bspline_family = {.mode = mode};
