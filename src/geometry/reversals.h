/* Curvature reversals, by which a designer judges whether a surface is wavy. A reversal is a change in the
 * sign of y'' between 4% and 96% of the chord. Differences span 2% of the chord either way, so that rounding
 * in a file does not count, and values within FLAT_CONVEXITY of zero have no sign. */
#ifndef FOIL_GEOMETRY_REVERSALS_H
#define FOIL_GEOMETRY_REVERSALS_H

#include "geometry/outline.h"

enum { CONVEXITY_STATIONS = 47 };
#define FLAT_CONVEXITY 0.1

/* Where a station lies, as a fraction of the chord. */
double convexity_station(int station);
/* -y'' on the upper surface and y'' on the lower, on a chord of 1. Adds `weight` times its derivative by each
 * point to `gradient`, unless that is NULL. */
double outline_convexity(outline shape, bool upper, int station, double weight, point *gradient);
/* Divides a surface into lobes, in which the convexity has one sign. Fills the station at which each is
 * strongest, and returns their number. */
int outline_lobes(outline shape, bool upper, int peaks[CONVEXITY_STATIONS]);
int outline_reversals(outline shape, bool upper);

#endif
