/* The plots of a polar. */
#ifndef FOIL_REPORT_POLAR_FIGURES_H
#define FOIL_REPORT_POLAR_FIGURES_H

#include "report/polar_result.h"

void report_polar_figures(report *out, const polar_result *polar);

#endif
