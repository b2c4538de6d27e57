/* Which method, on which adjoint field, gave a run's gradients. */
#ifndef FOIL_REPORT_GRADIENT_METHODS_H
#define FOIL_REPORT_GRADIENT_METHODS_H

#include "analysis/gradient.h"
#include "optim/search.h"
#include "report/report.h"

/* For each function of a table, whose gradients were asked for with these settings. */
void report_gradient_methods(report *out, const gradient_table *gradients, gradient_settings asked);
/* For the designs of a search. */
void report_search_methods(report *out, const design_search *search, optimiser_kind algorithm);

#endif
