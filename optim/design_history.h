/* Every design that has been evaluated, in order. A design that is asked for again is looked up here. */
#ifndef FOIL_OPTIM_DESIGN_HISTORY_H
#define FOIL_OPTIM_DESIGN_HISTORY_H

#include "adjoint/settings.h"
#include "analysis/analysis.h"

/* What a table of before and after shows. Over several points, the flow's figures are weighted means. */
typedef struct {
    double cl, cd, cm, alpha, area, thickness;
    double cp_rms; /* against a target pressure, where there is one */
} design_figures;

#define NO_FIGURES ((design_figures){NAN, NAN, NAN, NAN, NAN, NAN, NAN})

design_figures figures_measure(const design_analysis *analysis);

/* The last is for a design at which a formula is not finite. */
typedef enum { OUTCOME_SOLVED, OUTCOME_BAD_SHAPE, OUTCOME_NO_FLOW, OUTCOME_UNDEFINED } design_outcome;

typedef struct {
    int number; /* from 0 */
    design_outcome outcome;
    bool accepted;  /* the optimiser went on from here, and did not give it up as a trial */
    bool rejected;  /* its flow is one that a cold start does not find, so it cannot be the result */
    bool withdrawn; /* it gave up fairness to meet a target pressure, and did not meet it */
    double *x, *values;
    double objective, infeasibility;
    design_figures figures;
    double
        wave_drag; /* the weighted mean, in a search for the least drag of steady inviscid flow; else NaN */
    bool has_gradients;
    gradient_method method; /* by which the gradients were taken */
    double *gradients;      /* of each function, by x */
    bool has_source;        /* false for the baseline, and for a start that was given */
    gradient_method source; /* of the gradients that led here */
} evaluation;

typedef struct {
    pool memory;
    int variable_count, function_count, count;
    buffer entries; /* of pointers, so that an evaluation never moves */
    int gradient_count[GRADIENT_METHODS];
    gradient_method latest; /* by which the last gradients were taken */
} design_history;

void design_history_free(design_history *history);
evaluation *design_history_entry(const design_history *history, int number);
/* Finds the design with exactly this x, from the one numbered `first` on. NULL when there is none. */
evaluation *design_history_find(const design_history *history, int first, const double *x);
/* Appends a design with room for its values. NULL when out of memory. */
evaluation *design_history_add(design_history *history, const double *x);
/* False when out of memory. */
bool design_history_make_room_for_gradients(design_history *history, evaluation *entry);
/* Enters an attempt at a design's gradients. The designs that follow one that succeeded come from it. */
void design_history_note_gradients(design_history *history, evaluation *entry, gradient_method method,
                                   bool succeeded);

#endif
