/* The errors and the verdict of a check of gradients. */
#ifndef FOIL_REPORT_GRADIENT_CHECK_H
#define FOIL_REPORT_GRADIENT_CHECK_H

#include "optim/gradient_check.h"
#include "report/report.h"

void report_gradient_check(report *out, const gradient_check *check, bool passed);

#endif
