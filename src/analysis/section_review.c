#include "analysis/section_review.h"

#include "geometry/camber.h"
#include "geometry/curvature.h"
#include "geometry/outline_ends.h"
#include "geometry/reversals.h"

enum { CURVE_POINTS = 401 };

/* The stations have a cosine spacing, and keep one step of the curvature's measure clear of each end. */
static void review_surface(outline shape, bool upper, surface_review *result)
{
    const double nose = shape.points[shape.nose].x,
                 chord = shape.points[outline_corner(shape, upper)].x - nose;
    result->reversals = outline_reversals(shape, upper);
    for (int k = 0; k < REVIEW_STATIONS; k++) {
        const double angle = CURVATURE_STEP + (M_PI - 2 * CURVATURE_STEP) * k / (REVIEW_STATIONS - 1);
        const double x = 0.5 - 0.5 * cos(angle);
        result->curvature[k] =
            (point){x, chord * outline_curvature_at(shape, upper, nose + chord * x, 0, NULL)};
    }
}

bool section_review_take(const section_design *source, outline wall, section_review *result)
{
    const bool open = outline_is_open(wall);
    result->nose_radius = open ? NAN : outline_nose_radius(wall, NULL);
    result->tail_angle = outline_tail_angle(wall, NULL);
    result->camber = open ? NAN : outline_max_camber(wall, NULL);
    result->surface_count = open ? 1 : 2;
    pool scratch = {0};
    polyline line;
    point *points = smooth_section_sample(&scratch, source, CURVE_POINTS, &line)
                        ? POOL_ARRAY(&scratch, point, line.count + 1)
                        : NULL;
    for (int k = 0; points != NULL && k < result->surface_count; k++)
        review_surface(polyline_outline(line, points), k == 0, &result->surfaces[k]);
    pool_free(&scratch);
    return points != NULL;
}
