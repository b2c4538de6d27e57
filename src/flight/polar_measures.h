/* The figures by which sections are compared, as far as a polar reaches them. */
#ifndef FOIL_FLIGHT_POLAR_MEASURES_H
#define FOIL_FLIGHT_POLAR_MEASURES_H

#include "flight/polar_grid.h"

/* Each is NaN where it is not reached. A maximum is that of a solved point, and is reached when the line has
 * trusted points on both sides of it. */
typedef struct {
    double cl_max, alpha_at_cl_max;
    double best_cl_over_cd, cl_at_best;
    double drag_divergence_mach; /* where dcd/dM first rises through 0.1 */
} polar_measures;

typedef struct {
    polar_line line;
    polar_measures found;
} measured_line;

typedef struct {
    int curve_count, drag_rise_count;
    measured_line *curves;
    measured_line *drag_rises; /* the lines of Mach number that cross curves of alpha or lift */
    polar_measures greatest;   /* of each figure, over all those lines */
} polar_findings;

/* False when out of memory. */
bool polar_measure(const polar_grid *grid, pool *memory, polar_findings *result);

#endif
