#include "geometry/outline.h"

#include "geometry/smooth_peak.h"

#include <string.h>

static int next_index(outline shape, int i)
{
    return i + 1 == shape.count ? 0 : i + 1;
}

static void clear_gradient(outline shape, point *gradient)
{
    if (gradient != NULL)
        memset(gradient, 0, (size_t)shape.count * sizeof *gradient);
}

double outline_area(outline shape, point *gradient)
{
    double twice_area = 0;
    for (int i = 0, before = shape.count - 1; i < shape.count; before = i++) {
        const point across = point_subtract(shape.points[next_index(shape, i)], shape.points[before]);
        twice_area += shape.points[i].x * across.y;
        if (gradient != NULL)
            gradient[i] = point_scale(0.5, point_right(across));
    }
    return 0.5 * twice_area;
}

/* The area is minus the integral of y dx round the outline, here over the part of each side within the range.
 */
double outline_area_between(outline shape, double front, double back, point *gradient)
{
    double area = 0;
    clear_gradient(shape, gradient);
    for (int i = 0; i < shape.count; i++) {
        const int j = next_index(shape, i);
        const point a = shape.points[i], side = point_subtract(shape.points[j], a);
        const double start = fmax(front, fmin(back, a.x)), end = fmax(front, fmin(back, a.x + side.x));
        const bool upright = side.x == 0 && a.x == start;
        if (start == end && !upright)
            continue;
        const double middle = upright ? 0.5 : (0.5 * (start + end) - a.x) / side.x;
        area -= (end - start) * (a.y + middle * side.y);
        if (gradient == NULL)
            continue;
        /* The area grows as that part of the side moves along its normal. */
        const point normal = point_scale(upright ? 1 : (end - start) / side.x, point_right(side));
        gradient[i] = point_along(gradient[i], 1 - middle, normal);
        gradient[j] = point_along(gradient[j], middle, normal);
    }
    return area;
}

typedef struct {
    double value, slope; /* slope: the derivative by x */
} ordinate;

/* Where the surface first passes x on the way from the trailing edge: the upper one for a step of 1, the
 * lower for -1. Adds `weight` times the derivative of the ordinate to `gradient`. */
static ordinate surface_at(outline shape, int step, double x, double weight, point *gradient)
{
    int from = outline_corner(shape, step > 0);
    if (shape.base > 0 && x >= shape.points[from].x) { /* beside a slanted base */
        if (gradient != NULL)
            gradient[from].y += weight;
        return (ordinate){shape.points[from].y, 0};
    }
    for (int k = shape.base + 1; k < shape.count; k++) {
        const int to = step > 0 ? k : shape.count - k;
        const point a = shape.points[from], b = shape.points[to];
        if (a.x > x && b.x <= x) {
            const double share = (x - a.x) / (b.x - a.x), slope = (b.y - a.y) / (b.x - a.x);
            if (gradient != NULL) {
                gradient[from] = point_along(gradient[from], weight * (1 - share), (point){-slope, 1});
                gradient[to] = point_along(gradient[to], weight * share, (point){-slope, 1});
            }
            return (ordinate){a.y + share * (b.y - a.y), slope};
        }
        from = to;
    }
    return (ordinate){0, 0};
}

static ordinate thickness_at(outline shape, double x, double weight, point *gradient)
{
    if (shape.base > 0 && x > fmax(shape.points[shape.base].x, shape.points[shape.count - shape.base].x))
        return (ordinate){0, 0};
    const ordinate upper = surface_at(shape, 1, x, weight, gradient);
    const ordinate lower = surface_at(shape, -1, x, -weight, gradient);
    return (ordinate){upper.value - lower.value, upper.slope - lower.slope};
}

double outline_thickness_at(outline shape, double x, point *gradient)
{
    clear_gradient(shape, gradient);
    return thickness_at(shape, x, 1, gradient).value;
}

double outline_max_thickness(outline shape, point *gradient)
{
    const double front = shape.points[shape.nose].x, step = (shape.points[0].x - front) / PEAK_STEPS;
    double thickness[PEAK_STEPS + 1] = {0}, weights[PEAK_STEPS + 1];
    for (int k = 1; k < PEAK_STEPS; k++)
        thickness[k] = thickness_at(shape, front + k * step, 0, NULL).value;
    const double peak = smooth_peak(thickness, weights);

    clear_gradient(shape, gradient);
    for (int k = 1; gradient != NULL && k < PEAK_STEPS; k++) {
        if (weights[k] == 0)
            continue;
        const double share = (double)k / PEAK_STEPS;
        const double slope = thickness_at(shape, front + k * step, weights[k], gradient).slope;
        gradient[0].x += weights[k] * slope * share;
        gradient[shape.nose].x += weights[k] * slope * (1 - share);
    }
    return peak;
}

/* Sides that only touch count as crossing: no mesh fits between them either. */
static bool sides_meet(outline shape, int i, int j, point *where)
{
    if (next_index(shape, i) == j || next_index(shape, j) == i)
        return false;
    const point a = shape.points[i], b = shape.points[next_index(shape, i)];
    const point c = shape.points[j], d = shape.points[next_index(shape, j)];
    const point ab = point_subtract(b, a), cd = point_subtract(d, c);
    const double a_off = point_cross(cd, point_subtract(a, c)), b_off = point_cross(cd, point_subtract(b, c));
    const double c_off = point_cross(ab, point_subtract(c, a)), d_off = point_cross(ab, point_subtract(d, a));
    if (a_off * b_off > 0 || c_off * d_off > 0)
        return false;
    if (fmax(a.x, b.x) < fmin(c.x, d.x) || fmax(c.x, d.x) < fmin(a.x, b.x) ||
        fmax(a.y, b.y) < fmin(c.y, d.y) || fmax(c.y, d.y) < fmin(a.y, b.y))
        return false;
    if (where != NULL)
        *where = a_off == b_off ? a : point_along(a, a_off / (a_off - b_off), ab);
    return true;
}

/* Consecutive sides along which x only rises or only falls. They cannot cross each other. */
typedef struct {
    int first, count;
    bool rising;
} chain;

static bool side_rises(outline shape, int i)
{
    return shape.points[next_index(shape, i)].x > shape.points[i].x;
}

static chain chain_from(outline shape, int first)
{
    chain sides = {first, 0, first < shape.count && side_rises(shape, first)};
    while (first + sides.count < shape.count && side_rises(shape, first + sides.count) == sides.rising)
        sides.count++;
    return sides;
}

/* Sweeps both chains from left to right, so that only sides that overlap in x are compared. */
static bool chains_meet(outline shape, chain a, chain b, point *where)
{
    for (int m = 0, n = 0; m < a.count && n < b.count;) {
        const int i = a.first + (a.rising ? m : a.count - 1 - m);
        const int j = b.first + (b.rising ? n : b.count - 1 - n);
        if (sides_meet(shape, i, j, where))
            return true;
        if (shape.points[a.rising ? next_index(shape, i) : i].x <
            shape.points[b.rising ? next_index(shape, j) : j].x)
            m++;
        else
            n++;
    }
    return false;
}

bool outline_crosses(outline shape, point *where)
{
    for (chain a = chain_from(shape, 0); a.count > 0; a = chain_from(shape, a.first + a.count))
        for (chain b = chain_from(shape, a.first + a.count); b.count > 0;
             b = chain_from(shape, b.first + b.count))
            if (chains_meet(shape, a, b, where))
                return true;
    return false;
}

int farthest_point(const point *points, int count, point from)
{
    int best = 0;
    for (int i = 1; i < count; i++)
        if (point_distance(points[i], from) > point_distance(points[best], from))
            best = i;
    return best;
}

static double distance_to_side(point at, point from, point to)
{
    const point side = point_subtract(to, from);
    const double share = point_dot(point_subtract(at, from), side) / point_dot(side, side);
    return point_distance(at, point_along(from, fmax(0, fmin(1, share)), side));
}

double outline_distance(outline shape, outline other)
{
    double greatest = 0;
    for (int k = 0; k < shape.count; k++) {
        double least = INFINITY;
        for (int side = 0; side < other.count; side++)
            least = fmin(least, distance_to_side(shape.points[k], other.points[side],
                                                 other.points[(side + 1) % other.count]));
        greatest = fmax(greatest, least);
    }
    return greatest;
}
