/* Measures of a section given as a polygon, and their exact derivatives. */
#ifndef FOIL_GEOMETRY_OUTLINE_H
#define FOIL_GEOMETRY_OUTLINE_H

#include "geometry/point.h"

#include <stdbool.h>
#include <stddef.h>

/* Selig order: from the trailing edge over the upper surface to points[nose], and back along the lower.
 * The last point joins the first and does not repeat it. A blunt trailing edge starts at the middle of its
 * base, whose corners are points[base] and points[count - base]. */
typedef struct {
    const point *points;
    int count, nose, base;
} outline;

/* An open outline is a bump or half a section: an upper surface, closed by the line from nose to tail. */
static inline bool outline_is_open(outline shape)
{
    return shape.nose == shape.count - 1;
}

/* Where the upper or the lower surface ends. */
static inline int outline_corner(outline shape, bool upper)
{
    return upper || shape.base == 0 ? shape.base : shape.count - shape.base;
}

/* Whether point k lies between the corners of a base, and so on neither surface. */
static inline bool outline_on_base(outline shape, int k)
{
    return k < shape.base || k > shape.count - shape.base;
}

/* How far along the chord point k lies: 0 at the nose and 1 at the trailing edge. */
static inline double outline_chord_fraction(outline shape, int k)
{
    const double nose = shape.points[shape.nose].x;
    const double tail = shape.points[outline_corner(shape, k <= shape.nose)].x;
    return outline_on_base(shape, k) ? 1 : (shape.points[k].x - nose) / (tail - nose);
}

/* How far along a surface x lies, from 0 at the nose to 1 at its trailing edge, and no further. */
static inline double outline_fraction_at(outline shape, bool upper, double x)
{
    const double nose = shape.points[shape.nose].x, tail = shape.points[outline_corner(shape, upper)].x;
    return fmax(0, fmin(1, (x - nose) / (tail - nose)));
}

/* The t of a cosine spacing, in which that fraction is (1 - cos t) / 2. */
static inline double cosine_angle(double fraction)
{
    return acos(1 - 2 * fmax(0, fmin(1, fraction)));
}

/* The outward normal at point k, as long as the point's share of the outline. */
static inline point outline_normal(outline shape, int k)
{
    const int last = shape.count - 1, before_first = outline_is_open(shape) ? 0 : last;
    const point before = shape.points[k > 0 ? k - 1 : before_first];
    const point after = shape.points[k < last ? k + 1 : last - before_first];
    return point_scale(0.5, point_right(point_subtract(after, before)));
}

/* Each measure also fills `gradient`, its derivative by every point, unless that is NULL. */
double outline_area(outline shape, point *gradient);
/* The part of the area between two values of x. */
double outline_area_between(outline shape, double front, double back, point *gradient);
/* Upper minus lower surface at x; 0 beyond the ends. */
double outline_thickness_at(outline shape, double x, point *gradient);
/* The peak of a smooth curve through the thickness, so that the gradient is continuous. */
double outline_max_thickness(outline shape, point *gradient);

/* The directed Hausdorff distance: the greatest from a point of `shape` to the polygon `other`. */
double outline_distance(outline shape, outline other);
/* Whether two sides cross or touch, and then a point where they do, unless `where` is NULL. */
bool outline_crosses(outline shape, point *where);

/* The index of the point farthest from `from`. Seen from the trailing edge, that is the nose. */
int farthest_point(const point *points, int count, point from);

#endif
