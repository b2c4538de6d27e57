#include "geometry/outline_ends.h"

#include <string.h>

double outline_nose_radius(outline shape, point *gradient)
{
    const int index[3] = {shape.nose - 1, shape.nose, (shape.nose + 1) % shape.count};
    point side[3]; /* opposite each corner */
    for (int k = 0; k < 3; k++)
        side[k] = point_subtract(shape.points[index[(k + 2) % 3]], shape.points[index[(k + 1) % 3]]);
    const double twice_area = point_cross(side[0], side[1]);
    const double radius =
        point_length(side[0]) * point_length(side[1]) * point_length(side[2]) / (2 * twice_area);
    if (gradient == NULL)
        return radius;
    memset(gradient, 0, shape.count * sizeof *gradient);
    for (int k = 0; k < 3; k++) {
        const point arriving = side[(k + 1) % 3], leaving = side[(k + 2) % 3];
        point by_log = point_scale(1 / twice_area, point_right(side[k]));
        by_log = point_along(by_log, 1 / point_dot(arriving, arriving), arriving);
        by_log = point_along(by_log, -1 / point_dot(leaving, leaving), leaving);
        gradient[index[k]] = point_scale(radius, by_log);
    }
    return radius;
}

double outline_tail_angle(outline shape, point *gradient)
{
    const double reach = 0.02 * (shape.points[0].x - shape.points[shape.nose].x);
    const int upper = outline_corner(shape, true), lower = outline_corner(shape, false);
    const double base = shape.points[upper].y - shape.points[lower].y;
    const double slope =
        (outline_thickness_at(shape, shape.points[0].x - reach, gradient) - base) / (2 * reach);
    if (gradient != NULL && shape.base > 0) {
        gradient[upper].y -= 1;
        gradient[lower].y += 1;
    }
    for (int k = 0; gradient != NULL && k < shape.count; k++)
        gradient[k] = point_scale(180 / M_PI / (reach * (1 + slope * slope)), gradient[k]);
    return 360 / M_PI * atan(slope);
}
