/* What a polar needs of a case. */
#ifndef FOIL_CASE_NEEDS_POLAR_H
#define FOIL_CASE_NEEDS_POLAR_H

#include "case/case.h"

/* Checks the lists, but not that there is a Mach number. */
foil_status needs_of_polar(const foil_case *job);

/* The least and the highest Reynolds number that the polar's flows can have, or NaN for both when they all
 * have flow.reynolds itself. */
void polar_reynolds_range(const foil_case *job, double *least, double *highest);

#endif
