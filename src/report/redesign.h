/* The outcome of an optimisation or an inverse design. */
#ifndef FOIL_REPORT_REDESIGN_H
#define FOIL_REPORT_REDESIGN_H

#include "analysis/flow_snapshot.h"
#include "analysis/section_review.h"
#include "io/pressure_target.h"
#include "optim/off_design_check.h"
#include "optim/optimum.h"
#include "optim/refined_check.h"
#include "optim/stall_check.h"
#include "report/report.h"

typedef struct {
    flow_snapshot flows[MAX_POINTS];
    design_values found;
    double wave_drag; /* the weighted mean; NaN for a moving airfoil */
    section_review review;
} design_snapshot;

typedef struct {
    const design_search *search; /* for its problem and its history; its analysis holds the optimum */
    design_snapshot before, after;
    optimum_choice optimum; /* its choice is NULL when there was no search */
    refined_check refined;
    off_design_check off_design;
    stall_check stall;
    int group_count;
    constraint_group *groups;
    const pressure_target *target; /* of an inverse design, or NULL */
    double *sensitivity;           /* of the objective's function along the wall, or NULL */
} redesign_result;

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
