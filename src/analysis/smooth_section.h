/* The section of a design as it is handed on: points of the baseline's own curve, moved by the shape's modes.
 * They do not depend on the mesh, unless that was imported and its wall is all that is known of the curve. */
#ifndef FOIL_ANALYSIS_SMOOTH_SECTION_H
#define FOIL_ANALYSIS_SMOOTH_SECTION_H

#include "geometry/polyline.h"
#include "geometry/section.h"
#include "mesh/mesh.h"
#include "param/settings.h"

typedef struct {
    const section *airfoil; /* NULL for an imported mesh or a channel */
    const mesh *grid;       /* the baseline's */
    const shape_settings *shape;
    const double *values; /* of the shape's variables */
    double flap, hinge;   /* in degrees, and as a fraction of the chord */
} section_design;

/* Gives `count` points, with the thickness of a trailing edge that was closed for the flow. False when out of
 * memory. */
bool smooth_section_sample(pool *memory, const section_design *source, int count, polyline *result);

#endif
