/* The keys of a polar. An empty list stands for the one value under `flow`. */
#ifndef FOIL_FLIGHT_POLAR_SETTINGS_H
#define FOIL_FLIGHT_POLAR_SETTINGS_H

#include "param/settings.h"

typedef enum {
    POLAR_FIXED_SPEED,
    POLAR_FIXED_LIFT /* level flight at one weight: the Reynolds number that is given is Re sqrt(cl) */
} polar_type;

/* As the lift falls to 0 the Reynolds number of level flight grows without bound, and no mesh would suit it.
 * Where alpha is given, a fixed-lift polar therefore ends at this lift. */
#define POLAR_LEAST_LIFT 0.05

typedef struct {
    number_list mach, alpha, cl, reynolds, flap;
    polar_type type; /* -1 when it is not given */
} polar_settings;

#endif
