/* The value of a quantity on an infinitely fine mesh, and its error bar, from three meshes that each have
 * half the spacing of the one before. */
#ifndef FOIL_ANALYSIS_GRID_CONVERGENCE_H
#define FOIL_ANALYSIS_GRID_CONVERGENCE_H

enum { STUDY_LEVELS = 3 };

typedef enum {
    CONVERGENCE_MONOTONE,
    CONVERGENCE_UNCHANGED, /* the levels differ by no more than noise */
    CONVERGENCE_OSCILLATORY,
    CONVERGENCE_DIVERGENT
} convergence_kind;

typedef struct {
    convergence_kind kind;
    double order;        /* as observed; NaN unless the convergence is monotone */
    double extrapolated; /* the finest value, unless the convergence is monotone */
    double uncertainty;
} grid_estimate;

/* `values` run from the coarsest mesh to the finest, and `noise` is how closely each is known. */
grid_estimate grid_convergence_estimate(const double values[STUDY_LEVELS], double formal_order, double noise);

#endif
