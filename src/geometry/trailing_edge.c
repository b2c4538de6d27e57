#include "geometry/trailing_edge.h"

static double taper_weight(taper closing, double distance)
{
    const double share = distance < closing.length ? 1 - fmax(distance, 0) / closing.length : 0;
    return share * share * share;
}

static void taper_apply(taper closing, const point *open, int count, point *closed)
{
    const point edge = point_along(open[0], -0.5, closing.gap);
    const int nose = farthest_point(open, count, edge);
    for (int i = 0; i < count; i++) {
        const double weight = taper_weight(closing, open[i < nose ? 0 : count - 1].x - open[i].x);
        closed[i] = point_along(open[i], (i < nose ? -0.5 : 0.5) * weight, closing.gap);
    }
    closed[0] = closed[count - 1] = edge;
}

taper trailing_edge_close(const point *open, int count, point *closed)
{
    taper closing = {.gap = point_subtract(open[0], open[count - 1])};
    closing.length = fmin(fmax(20 * point_length(closing.gap), 0.1), 0.4);
    taper_apply(closing, open, count, closed);
    /* Surfaces that diverge towards the edge leave room for a short taper only. */
    for (int tries = 0; tries < 6 && outline_crosses((outline){closed, count - 1, 0}, NULL); tries++) {
        closing.length /= 2;
        taper_apply(closing, open, count, closed);
    }
    return closing;
}

void trailing_edge_open(taper closing, outline shape, point *open)
{
    for (int i = 0; i <= shape.count; i++) {
        const point closed = shape.points[i % shape.count];
        const point shift = point_scale(i < shape.nose ? 0.5 : -0.5, closing.gap);
        /* The weight belongs to the open point, which a slanted gap moves in x. */
        double weight = 1;
        for (int pass = 0; pass < 8; pass++)
            weight = taper_weight(closing, shape.points[0].x - closed.x + (1 - weight) * shift.x);
        open[i] = point_along(closed, weight, shift);
    }
}
