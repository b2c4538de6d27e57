/* Gradients and surface sensitivities. */
#ifndef FOIL_REPORT_GRADIENTS_H
#define FOIL_REPORT_GRADIENTS_H

#include "analysis/gradient.h"
#include "report/report.h"

/* Lists the names of the variables in the summary. */
void report_variables(report *out, const design_analysis *analysis);
void report_gradients(report *out, const design_analysis *analysis, const gradient_table *gradients,
                      const double *values, double seconds);

/* `map` is the function's sensitivity at each node of the wall. */
void report_sensitivity_plot(report *out, outline wall, const char *name, const double *map);
/* Plots each map and writes sensitivity.csv. The variables of `maps` are the nodes of the wall. */
void report_sensitivities(report *out, outline wall, const gradient_table *maps);

#endif
