#include "geometry/ordinate.h"

enum { STENCIL = 4 };

/* The index of the point that lies so many steps from the nose along a surface. */
static int index_along(outline shape, bool upper, int steps)
{
    return upper ? shape.nose - steps : (shape.nose + steps) % shape.count;
}

static double root_of_fraction(outline shape, bool upper, int steps)
{
    const double nose = shape.points[shape.nose].x, tail = shape.points[outline_corner(shape, upper)].x;
    return sqrt(fmax(0, (shape.points[index_along(shape, upper, steps)].x - nose) / (tail - nose)));
}

/* Lagrange's basis polynomial of node i at t. */
static double lagrange(const double *nodes, int count, int i, double t)
{
    double product = 1;
    for (int j = 0; j < count; j++)
        product *= j != i ? (t - nodes[j]) / (nodes[i] - nodes[j]) : 1;
    return product;
}

/* The slope of the interpolating polynomial at its own node i. */
static double slope_at_node(const double *nodes, const double *values, int count, int i)
{
    double slope = 0;
    for (int j = 0; j < count; j++) {
        double term = j != i ? (values[j] - values[i]) / (nodes[j] - nodes[i]) : 0;
        for (int k = 0; k < count; k++)
            term *= k != i && k != j ? (nodes[i] - nodes[k]) / (nodes[j] - nodes[k]) : 1;
        slope += term;
    }
    return slope;
}

/* The steps from the nose to the first point of the stencil. `last` is those to the trailing edge. */
static int first_of_stencil(outline shape, bool upper, double root, int last, int count)
{
    int before = 0, after = last;
    while (after - before > 1) {
        const int middle = (before + after) / 2;
        *(root_of_fraction(shape, upper, middle) <= root ? &before : &after) = middle;
    }
    const int first = before < 1 ? 0 : before - 1;
    return first + count > last + 1 ? last + 1 - count : first;
}

double outline_ordinate(outline shape, bool upper, double fraction, double weight, point *gradient)
{
    const int last = upper ? shape.nose - shape.base : shape.count - shape.base - shape.nose;
    const int count = last < STENCIL ? last + 1 : STENCIL;
    const double root = sqrt(fraction);
    const double chord = shape.points[outline_corner(shape, upper)].x - shape.points[shape.nose].x;
    const int first = first_of_stencil(shape, upper, root, last, count);
    double roots[STENCIL], heights[STENCIL], sum = 0;
    for (int i = 0; i < count; i++) {
        roots[i] = root_of_fraction(shape, upper, first + i);
        heights[i] = shape.points[index_along(shape, upper, first + i)].y;
    }
    for (int i = 0; i < count; i++) {
        const double share = lagrange(roots, count, i, root);
        sum += share * heights[i];
        if (gradient == NULL)
            continue;
        /* Moving a point along x changes the cubic as lowering it by the slope there would. */
        const double slope =
            roots[i] > 0 ? slope_at_node(roots, heights, count, i) / (2 * roots[i] * chord) : 0;
        point *by_point = &gradient[index_along(shape, upper, first + i)];
        *by_point = point_along(*by_point, weight * share, (point){-slope, 1});
    }
    return sum;
}
