#include "geometry/flap.h"

static const double radians_per_degree = M_PI / 180;
/* In chords. It keeps several wall nodes within the bend of a thin section. */
static const double least_bend_width = 0.04;

/* The bend is spread over the thickness at the hinge, so that the inner surface shortens without doubling
 * back. */
plain_flap flap_of_outline(outline shape, double x, double chord)
{
    double lowest = INFINITY, highest = -INFINITY;
    for (int k = 0; k < shape.count; k++) {
        const point a = shape.points[k], b = shape.points[(k + 1) % shape.count];
        if ((a.x < x) == (b.x < x))
            continue;
        const double y = a.y + (b.y - a.y) * (x - a.x) / (b.x - a.x);
        lowest = fmin(lowest, y);
        highest = fmax(highest, y);
    }
    return (plain_flap){{x, 0.5 * (lowest + highest)}, fmax(least_bend_width * chord, highest - lowest)};
}

double flap_share(plain_flap flap, point at)
{
    const double s = fmax(0, fmin(1, 0.5 + (at.x - flap.hinge.x) / flap.bend_width));
    return s * s * (3 - 2 * s);
}

/* How far a clockwise turn moves the end of an arm. */
static point turn_displacement(double degrees, point arm)
{
    const double angle = degrees * radians_per_degree;
    return point_along(point_scale(cos(angle) - 1, arm), sin(angle), point_right(arm));
}

point flap_displacement(plain_flap flap, double degrees, double share, point at)
{
    return point_scale(share, turn_displacement(degrees, point_subtract(at, flap.hinge)));
}

point flap_displacement_rate(plain_flap flap, double degrees, double share, point at)
{
    const point arm = point_subtract(at, flap.hinge);
    return point_scale(share * radians_per_degree,
                       point_right(point_add(arm, turn_displacement(degrees, arm))));
}

/* The transpose of a turn is the turn back. */
point flap_reverse(double degrees, double share, point by_deflected)
{
    return point_along(by_deflected, share, turn_displacement(-degrees, by_deflected));
}
