/* The operating points of a design, each with its loads, its checks, its boundary layer and its pressure. */
#ifndef FOIL_REPORT_REDESIGN_POINTS_H
#define FOIL_REPORT_REDESIGN_POINTS_H

#include "report/redesign_result.h"
#include "report/report.h"

/* The summary's `points` and their table, and in viscous flow the boundary layers. */
void report_design_points(report *out, const redesign_result *result);
void report_design_point_figures(report *out, const redesign_result *result);

#endif
