#include "mesh/least_squares.h"

typedef struct {
    double xx, xy, yy;
} symmetric;

static point symmetric_apply(symmetric m, point a)
{
    return (point){m.xx * a.x + m.xy * a.y, m.xy * a.x + m.yy * a.y};
}

static point offset(const dual *volumes, int node, int link)
{
    return point_subtract(volumes->position[volumes->links.node[link]], volumes->position[node]);
}

static point inverted(point d)
{
    return point_scale(1 / point_dot(d, d), d);
}

static symmetric inverse_moments(const dual *volumes, int node)
{
    symmetric m = {0};
    for (int link = volumes->links.start[node]; link < volumes->links.start[node + 1]; link++) {
        const point d = offset(volumes, node, link), e = inverted(d);
        m = (symmetric){m.xx + e.x * d.x, m.xy + e.x * d.y, m.yy + e.y * d.y};
    }
    const double determinant = m.xx * m.yy - m.xy * m.xy;
    const double scale = determinant > LEAST_SQUARES_FLAT ? 1 / determinant : 0;
    return (symmetric){scale * m.yy, -scale * m.xy, scale * m.xx};
}

void least_squares_weights(const dual *volumes, int node, point *weight)
{
    const symmetric inverse = inverse_moments(volumes, node);
    for (int link = volumes->links.start[node]; link < volumes->links.start[node + 1]; link++)
        *weight++ = symmetric_apply(inverse, inverted(offset(volumes, node, link)));
}

void least_squares_reverse(const dual *volumes, int node, const point *by_weight, point *by_position)
{
    const int first = volumes->links.start[node], end = volumes->links.start[node + 1];
    const symmetric inverse = inverse_moments(volumes, node);
    symmetric by_moments = {0}; /* from d(M^-1) = -M^-1 dM M^-1 */
    for (int link = first; link < end; link++) {
        const point a = symmetric_apply(inverse, by_weight[link - first]), w = volumes->gradient_weight[link];
        by_moments.xx -= a.x * w.x;
        by_moments.xy -= 0.5 * (a.x * w.y + a.y * w.x);
        by_moments.yy -= a.y * w.y;
    }
    for (int link = first; link < end; link++) {
        const point d = offset(volumes, node, link), e = inverted(d);
        const point by_e =
            point_add(symmetric_apply(inverse, by_weight[link - first]), symmetric_apply(by_moments, d));
        point by_d = point_along(symmetric_apply(by_moments, e), point_dot(e, e), by_e);
        by_d = point_along(by_d, -2 * point_dot(e, by_e), e);
        point *other = &by_position[volumes->links.node[link]];
        *other = point_add(*other, by_d);
        by_position[node] = point_subtract(by_position[node], by_d);
    }
}
