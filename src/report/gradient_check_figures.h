/* The figures of a check of gradients, and gradients.csv. */
#ifndef FOIL_REPORT_GRADIENT_CHECK_FIGURES_H
#define FOIL_REPORT_GRADIENT_CHECK_FIGURES_H

#include "optim/gradient_check.h"
#include "report/report.h"

void report_gradient_check_figures(report *out, const gradient_check *check);
void report_gradient_check_file(report *out, const gradient_check *check);

#endif
