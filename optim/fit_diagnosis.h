/* Finds out why a target pressure was missed, by asking the linear model of the misses what each further
 * freedom would gain. */
#ifndef FOIL_OPTIM_FIT_DIAGNOSIS_H
#define FOIL_OPTIM_FIT_DIAGNOSIS_H

#include "optim/fit_model.h"

typedef struct {
    bool missed; /* by more than CLOSE_FIT; the rest is filled only then */
    int worst;   /* the user's station with the greatest weighted miss */
    double worst_miss;
    fit_freedom cure; /* the freedoms that each remove much of the miss, if any do */
    fit_forecast cured;
} fit_diagnosis;

/* The analysis must hold this design, and still does afterwards. A linear solve that fails leaves no cure. */
foil_status fit_diagnose(design_search *run, evaluation *result, fit_diagnosis *found);

#endif
