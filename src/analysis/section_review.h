/* The measures by which a designer judges a section's shape, beside its area and thickness. */
#ifndef FOIL_ANALYSIS_SECTION_REVIEW_H
#define FOIL_ANALYSIS_SECTION_REVIEW_H

#include "analysis/smooth_section.h"

enum { REVIEW_STATIONS = 100 };

typedef struct {
    int reversals;
    point curvature[REVIEW_STATIONS]; /* (x, curvature), both on a chord of 1; positive where convex */
} surface_review;

typedef struct {
    double nose_radius, tail_angle, camber;
    int surface_count;          /* 1 for a wall that is open */
    surface_review surfaces[2]; /* the upper, then the lower */
} section_review;

/* The ends and the camber are measured on `wall`, as constraints on them are. The surfaces are measured on
 * the smooth curve that is handed on. False when out of memory. */
bool section_review_take(const section_design *source, outline wall, section_review *result);

#endif
