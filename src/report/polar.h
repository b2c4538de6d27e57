/* Steady loads along curves of alpha, lift, Mach number, Reynolds number or flap angle. */
#ifndef FOIL_REPORT_POLAR_H
#define FOIL_REPORT_POLAR_H

#include "report/polar_result.h"

void report_polar(report *out, const polar_result *polar);

#endif
