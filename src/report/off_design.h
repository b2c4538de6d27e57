/* The sweeps of the baseline and the optimum round the design points, and up to the stall. */
#ifndef FOIL_REPORT_OFF_DESIGN_H
#define FOIL_REPORT_OFF_DESIGN_H

#include "report/redesign_result.h"
#include "report/report.h"

/* These add nothing unless those checks were made. */
void report_off_design(report *out, const redesign_result *result);
void report_off_design_figures(report *out, const redesign_result *result);

#endif
