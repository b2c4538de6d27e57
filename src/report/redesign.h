/* Presents an optimisation or an inverse design. */
#ifndef FOIL_REPORT_REDESIGN_H
#define FOIL_REPORT_REDESIGN_H

#include "report/redesign_result.h"
#include "report/report.h"

/* Each of these two says in a sentence what was gained. `shape_error` is NaN without a target airfoil. */
void report_optimisation_gain(report *out, const redesign_result *result);
void report_inverse_gain(report *out, const redesign_result *result, double shape_error);

/* The summary, the terminal's text, the CSV files and the deformed mesh. */
void report_redesign(report *out, const redesign_result *result);
void report_redesign_checks(report *out, const redesign_result *result);
void report_redesign_figures(report *out, const redesign_result *result);
/* Stands in for those when the baseline's flow at point `failed` has not converged, so that there is no
 * optimum. `flow` is what was reached there. */
void report_failed_baseline(report *out, const design_analysis *analysis, int failed,
                            const flow_snapshot *flow);

#endif
