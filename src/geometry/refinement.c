#include "geometry/refinement.h"

#include "geometry/curve.h"

#include <assert.h>

enum { DENSE_SIDES = 2000, STRAIGHT_PIECES = 32 };

/* Drawing programs give a flat as one side among short ones, where a spline would bulge. */
static bool side_is_flat(const coordinates *list, int i)
{
    const point *p = list->points;
    const double length = point_distance(p[i], p[i + 1]);
    const double before = i > 0 ? point_distance(p[i - 1], p[i]) : length;
    const double after = i + 2 < list->count ? point_distance(p[i + 1], p[i + 2]) : length;
    return length > 0.25 && length > 4 * fmin(before, after);
}

static bool pin_flats(coordinates *list)
{
    int flats = 0, count = 0;
    for (int i = 0; i + 1 < list->count; i++)
        flats += side_is_flat(list, i);
    point *pinned = POOL_ARRAY(&list->memory, point, list->count + flats * STRAIGHT_PIECES);
    if (pinned == NULL)
        return false;
    for (int i = 0; i < list->count; i++) {
        const point *p = &list->points[i];
        pinned[count++] = *p;
        for (int k = 1; k < STRAIGHT_PIECES && i + 1 < list->count && side_is_flat(list, i); k++)
            pinned[count++] =
                point_along(p[0], 0.5 - 0.5 * cos(M_PI * k / STRAIGHT_PIECES), point_subtract(p[1], p[0]));
    }
    list->points = pinned;
    list->count = count;
    return true;
}

bool coordinates_refine(coordinates *list)
{
    if (!pin_flats(list))
        return false;
    assert(list->count >= 3);
    const int sides = list->count - 1, pieces = (DENSE_SIDES + sides - 1) / sides;
    point *dense = POOL_ARRAY(&list->memory, point, sides * pieces + 1);
    curve *line = dense == NULL ? NULL : curve_create(list->points, list->count);
    if (line == NULL)
        return false;
    int count = 0;
    for (int i = 0; i < sides; i++) {
        const double start = curve_knot(line, i), step = (curve_knot(line, i + 1) - start) / pieces;
        for (int k = 0; k < pieces; k++)
            dense[count++] = curve_point(line, start + k * step);
    }
    dense[count++] = list->points[sides];
    curve_free(line);
    list->points = dense;
    list->count = count;
    return true;
}
