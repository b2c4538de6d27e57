#include "geometry/curvature.h"

#include "geometry/ordinate.h"

double outline_curvature_at(outline shape, bool upper, double x, double weight, point *gradient)
{
    const double chord = shape.points[outline_corner(shape, upper)].x - shape.points[shape.nose].x;
    const double angle =
        fmax(CURVATURE_STEP, fmin(M_PI - CURVATURE_STEP, cosine_angle(outline_fraction_at(shape, upper, x))));
    double fraction[3];
    point corner[3], side[3]; /* each side lies opposite its corner */
    for (int k = 0; k < 3; k++) {
        fraction[k] = 0.5 * (1 - cos(angle + (k - 1) * CURVATURE_STEP));
        corner[k] = (point){chord * fraction[k], outline_ordinate(shape, upper, fraction[k], 0, NULL)};
    }
    double scale = upper ? -2 : 2;
    for (int k = 0; k < 3; k++) {
        side[k] = point_subtract(corner[(k + 2) % 3], corner[(k + 1) % 3]);
        scale /= point_length(side[k]);
    }
    const double curvature = scale * point_cross(side[0], side[1]);
    for (int k = 0; gradient != NULL && k < 3; k++) {
        const point arriving = side[(k + 1) % 3], leaving = side[(k + 2) % 3];
        const double by_height = scale * side[k].x + curvature * (leaving.y / point_dot(leaving, leaving) -
                                                                  arriving.y / point_dot(arriving, arriving));
        outline_ordinate(shape, upper, fraction[k], weight * by_height, gradient);
    }
    return curvature;
}
