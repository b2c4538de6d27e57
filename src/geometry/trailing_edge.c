#include "geometry/trailing_edge.h"

/* In chords and radians. The widest wedge adds 5e-4 of the chord. */
static const double WEDGE_LENGTH = 0.1, WEDGE_STEP = 0.004;
enum { MAX_WEDGE_STEPS = 12 };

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

static bool surfaces_cross(const point *closed, int count)
{
    return outline_crosses((outline){.points = closed, .count = count - 1}, NULL);
}

taper trailing_edge_close(const point *open, int count, point *closed)
{
    taper closing = {.gap = point_subtract(open[0], open[count - 1])};
    closing.length = fmin(fmax(20 * point_length(closing.gap), 0.1), 0.4);
    /* Surfaces that diverge towards the edge have room for a short taper only. One of twice the length must
     * fit, so that some thickness is left. */
    for (int tries = 0; tries < 4; tries++) {
        taper_apply((taper){closing.gap, 2 * closing.length}, open, count, closed);
        if (!surfaces_cross(closed, count))
            break;
        closing.length /= 2;
    }
    taper_apply(closing, open, count, closed);
    return closing;
}

/* Adds the thickness angle d (1 - d / WEDGE_LENGTH)^3, and returns its greatest value. */
static double wedge_apply(double angle, const point *closed, int count, point *parted)
{
    const int nose = farthest_point(closed, count, closed[0]);
    double most = 0;
    for (int i = 0; i < count; i++) {
        const double distance = fmax(closed[0].x - closed[i].x, 0);
        const double added = angle * distance * taper_weight((taper){.length = WEDGE_LENGTH}, distance);
        parted[i] = (point){closed[i].x, closed[i].y + (i < nose ? 0.5 : -0.5) * added};
        most = added > most ? added : most; /* fmax here crashes GCC 12 for ARM */
    }
    return most;
}

double trailing_edge_part(const point *closed, int count, point *parted)
{
    for (int steps = 0; steps <= MAX_WEDGE_STEPS; steps++) {
        /* A step to spare, so that any polygon drawn on the surfaces is clear too. */
        wedge_apply((steps - 1) * WEDGE_STEP, closed, count, parted);
        if (!surfaces_cross(parted, count))
            return wedge_apply(steps * WEDGE_STEP, closed, count, parted);
    }
    return wedge_apply(0, closed, count, parted);
}

point trailing_edge_open_point(taper closing, point edge, point closed, bool upper)
{
    const point shift = point_scale(upper ? 0.5 : -0.5, closing.gap);
    /* The weight belongs to the open point, which a slanted gap moves in x. */
    double weight = 1;
    for (int pass = 0; pass < 8; pass++)
        weight = taper_weight(closing, edge.x - closed.x + (1 - weight) * shift.x);
    return point_along(closed, weight, shift);
}

void trailing_edge_open(taper closing, outline shape, point *open)
{
    for (int i = shape.base; i <= shape.count - shape.base; i++)
        open[i - shape.base] =
            trailing_edge_open_point(closing, shape.points[0], shape.points[i % shape.count], i < shape.nose);
}
