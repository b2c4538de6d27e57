/* The functions that measure the wall of a design, with its flap level. */
#ifndef FOIL_ANALYSIS_FUNCTION_SHAPE_H
#define FOIL_ANALYSIS_FUNCTION_SHAPE_H

#include "analysis/design.h"
#include "analysis/function_kind.h"

/* Fills the derivative by each wall node too, unless `by_wall` is NULL. */
double function_of_wall(const design *shape, function of, point *by_wall);

enum { MAX_STATIONS = 130 };

/* Fills the functions that must each meet a bound on this one, and returns their number. Thickness or camber
 * over a range gives stations along it, as does curvature with or without one. Curvature gives each surface
 * that it is asked of. Any other function stands for itself. */
int function_stations(const design *shape, function of, function stations[MAX_STATIONS]);

#endif
