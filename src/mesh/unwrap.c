#include "mesh/unwrap.h"

#include <complex.h>

static double complex to_complex(point a)
{
    return a.x + a.y * I;
}

static point to_point(double complex z)
{
    return (point){creal(z), cimag(z)};
}

point unwrap_focus(outline shape, double tip)
{
    const point nose = shape.points[shape.nose];
    const point tangent = point_subtract(shape.points[shape.nose + 1], shape.points[shape.nose - 1]);
    const point inward = point_scale(-1 / point_length(tangent), point_right(tangent));
    double radius = INFINITY;
    for (int k = 0; k < shape.count; k++) {
        const point offset = point_subtract(shape.points[k], nose);
        const double depth = point_dot(offset, inward);
        if (depth > tip)
            radius = fmin(radius, point_dot(offset, offset) / (2 * depth));
    }
    return point_along(nose, 0.5 * radius, inward);
}

static double trailing_edge_angle(outline shape)
{
    const int reach = 1 + shape.count / 100;
    const point upper = point_subtract(shape.points[reach], shape.points[0]);
    const point lower = point_subtract(shape.points[shape.count - reach], shape.points[0]);
    return fabs(atan2(point_cross(lower, upper), point_dot(lower, upper)));
}

/* The argument is followed from the nose, where it is near zero, since a cambered surface crosses the line
 * from the focus to the tail, where the principal value jumps. */
static void unwrap_surface(const unwrap_map *map, outline shape, int step, point *image)
{
    double angle = 0;
    for (int k = shape.nose; k > 0 && k < shape.count; k += step) {
        const double complex z = to_complex(shape.points[k]);
        const double complex ratio = (z - to_complex(map->tail)) / (z - to_complex(map->focus));
        angle += remainder(carg(ratio) - angle, 2 * M_PI);
        const double complex root = cexp((log(cabs(ratio)) + angle * I) / map->power);
        image[k] = to_point((1 + root) / (1 - root));
    }
}

unwrap_map unwrap_outline(outline shape, double tip, point *image)
{
    const unwrap_map map = {shape.points[0], unwrap_focus(shape, tip), 2 - trailing_edge_angle(shape) / M_PI};
    image[0] = (point){1, 0};
    unwrap_surface(&map, shape, -1, image);
    unwrap_surface(&map, shape, 1, image);
    return map;
}

point unwrap_back(const unwrap_map *map, point zeta)
{
    const double complex root = (to_complex(zeta) - 1) / (to_complex(zeta) + 1);
    const double size = pow(point_dot(to_point(root), to_point(root)), 0.5 * map->power);
    const double angle = map->power * carg(root);
    const double complex ratio = size * cos(angle) + size * sin(angle) * I;
    return to_point((to_complex(map->tail) - ratio * to_complex(map->focus)) / (1 - ratio));
}

double unwrap_scale(const unwrap_map *map)
{
    return point_distance(map->tail, map->focus) / (2 * map->power);
}
