/* What a user can choose about the design variables. */
#ifndef FOIL_PARAM_SETTINGS_H
#define FOIL_PARAM_SETTINGS_H

#include "mesh/settings.h"

#include <stdbool.h>

typedef enum {
    SHAPE_HICKS_HENNE,
    SHAPE_BEZIER,
    SHAPE_CST,
    SHAPE_WAGNER,
    SHAPE_LEGENDRE,
    SHAPE_PATCHED,
    SHAPE_FERGUSON,
    SHAPE_BSPLINE
} shape_kind;
typedef enum { MOVE_Y, MOVE_XY } shape_motion;

typedef enum { SURFACE_BOTH, SURFACE_UPPER, SURFACE_LOWER } surface_choice;

/* The part of the wall that moves. All zeros is the whole of it. */
typedef struct {
    surface_choice surface;
    double from, to; /* fractions of the chord */
} shape_region;

enum { MAX_SHAPE_COUNT = 250, MAX_VARIABLES = 4 * MAX_SHAPE_COUNT };

typedef struct {
    int count;
    double value[MAX_VARIABLES];
} number_list;

typedef struct {
    shape_kind type;
    int count;            /* per surface */
    shape_motion move;    /* of Bezier control points */
    bool symmetric;       /* the lower surface mirrors the upper, and has no variables */
    number_list peaks;    /* of Hicks-Henne bumps: `count` of them, or none for the default spacing */
    number_list values;   /* a design to start from, or none for the baseline */
    number_list min, max; /* bounds: none, one for all the variables, or one for each */
    deformation_kind deformation;
    shape_region region;
    bool fair;       /* a search may not make the section wavy, or its ends too thin */
    bool edge_modes; /* the family's modes for the nose and tail, if it has any, follow its other variables */
    bool nose_height; /* one last variable raises the nose, and so tilts the section about its tail */
} shape_settings;

#endif
