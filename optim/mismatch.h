/* The miss between the wall's pressure and a target, station by station. */
#ifndef FOIL_OPTIM_MISMATCH_H
#define FOIL_OPTIM_MISMATCH_H

#include "optim/function.h"

/* Cp is linear in x between two wall nodes. */
typedef struct {
    double miss;   /* cp less the target's */
    double weight; /* the station's share of the chord that the target covers */
    int node[2];
    double by_pressure[2], by_x[2]; /* the derivatives of the miss at those nodes */
} station_miss;

/* Fills one for each of the target's stations. */
void mismatch_stations(const analysis *model, const operating_point *at, station_miss *misses);

/* The weighted mean square. Adds its derivatives to `partials` unless that is NULL. */
double mismatch_value(const analysis *model, const operating_point *at, function_partials *partials);

/* The wall's present pressure as a target that starts from {0}. False when out of memory. */
bool mismatch_take_target(const analysis *model, pressure_target *target);

#endif
