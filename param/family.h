/* A shape family: the displacement of a surface per unit of each of its variables. A new family is one file
 * that defines one of these, and a line in shape.c. */
#ifndef FOIL_PARAM_FAMILY_H
#define FOIL_PARAM_FAMILY_H

#include "geometry/point.h"
#include "param/settings.h"

typedef struct {
    /* x runs from 0 at the nose to 1 at the tail, and both ends stay where they are. */
    point (*mode)(const shape_settings *settings, int index, double x);
    /* Counts the variables of one surface. NULL when there are settings->count of them. */
    int (*variables)(const shape_settings *settings);
    /* Appends the name of a variable. NULL when its number serves. */
    void (*name)(const shape_settings *settings, int index, buffer *text);
    /* One of EDGE_MODES more, for a family whose own modes cannot shape the nose and tail. Else NULL. */
    point (*edge_mode)(int index, double x);
} shape_family;

enum { EDGE_MODES = 3 };

extern const shape_family hicks_henne_family, bezier_family, cst_family, wagner_family, legendre_family,
    patched_family, ferguson_family, bspline_family;

/* Where a bump peaks: as the user listed, or crowded towards both ends. */
double family_peak(const shape_settings *settings, int index);
/* The u for which x = 2 u^2 - u^3. A mode that is smooth in u has a round nose and a finite slope at the
 * tail. */
double round_nose_parameter(double x);
/* The Bernstein polynomial, binomial(degree, index) t^index (1 - t)^(degree - index). */
double bernstein(int index, int degree, double t);

#endif
