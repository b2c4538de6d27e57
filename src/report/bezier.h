/* The control polygons of a design with the Bezier family. */
#ifndef FOIL_REPORT_BEZIER_H
#define FOIL_REPORT_BEZIER_H

#include "optim/bezier_trim.h"
#include "report/report.h"

/* The summary, the text and the figures. Also airfoil.bez under that title, unless the curves are invalid.
 * `optimum` is what the search found. */
void report_bezier(report *out, const char *title, const bezier_result *result, design_figures optimum);

#endif
