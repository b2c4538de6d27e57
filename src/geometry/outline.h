/* Measures of a section given as a polygon, and their exact derivatives. */
#ifndef FOIL_GEOMETRY_OUTLINE_H
#define FOIL_GEOMETRY_OUTLINE_H

#include "geometry/point.h"

#include <stdbool.h>
#include <stddef.h>

/* Selig order: from the trailing edge over the upper surface to points[nose], and back along the lower.
 * The last point joins the first and does not repeat it. */
typedef struct {
    const point *points;
    int count, nose;
} outline;

/* Each measure also fills `gradient`, its derivative by every point, unless that is NULL. */
double outline_area(outline shape, point *gradient);
/* Upper minus lower surface at x; 0 beyond the ends. */
double outline_thickness_at(outline shape, double x, point *gradient);
/* The peak of a smooth curve through the thickness, so that the gradient is continuous. */
double outline_max_thickness(outline shape, point *gradient);

/* Whether two sides cross or touch, and then a point where they do, unless `where` is NULL. */
bool outline_crosses(outline shape, point *where);

/* The index of the point farthest from `from`. Seen from the trailing edge, that is the nose. */
int farthest_point(const point *points, int count, point from);

#endif
