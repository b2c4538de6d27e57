/* The control points of a section before and after a design with the Bezier family.
 *
 * That family displaces a surface by a Bezier curve in t = sqrt(x). The baseline is therefore fitted by a
 * curve whose x is t^2, so that both have one parameter, and the design's control points are the sum of
 * theirs. */
#ifndef FOIL_PARAM_BEZIER_DESIGN_H
#define FOIL_PARAM_BEZIER_DESIGN_H

#include "geometry/bezier_curve.h"
#include "geometry/polyline.h"
#include "param/settings.h"

/* Xoptfoil2 reads 100 lines of a file, which hold two curves of up to 47 points. */
enum { BEZIER_DESIGN_MAX_POINTS = 40 };
/* In chords. Coordinate files have four or five decimals, so a closer fit would follow their rounding. */
#define BEZIER_WANTED_ERROR 1e-4

typedef struct {
    polyline baseline, optimum; /* the same points of the section, before and after */
    const shape_settings *settings;
    const double *values;
    const bezier_pair *given; /* the curves that the baseline was read from, or NULL */
} bezier_request;

typedef struct {
    bezier_pair curves;
    double error;    /* the greatest distance from the section to the curves, in chords */
    double error_at; /* where that is, as a fraction of the chord */
} bezier_section;

typedef struct {
    bezier_section baseline, optimum;
    bool given;    /* the baseline's curves are those of the request, and no fit */
    bool exact;    /* the variables were added to the control points; if not, their displacement was fitted */
    double camber; /* that bezier_design_add_camber has added */
} bezier_design;

/* Gives each surface the smoothest polygon that fits it closely, with as few control points as will do. Works
 * in `memory`, and is false when that runs out. */
bool bezier_design_find(pool *memory, const bezier_request *request, bezier_design *result);
/* Raises both surfaces by a rear-loaded camber of that height in chords, and measures the errors again. A
 * fitted baseline is raised with the optimum. */
bool bezier_design_add_camber(pool *memory, const bezier_request *request, double height,
                              bezier_design *result);

#endif
