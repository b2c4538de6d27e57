/* The mismatch between the wall's Cp and a target, whose difference at one station is called its miss.
 *
 * What is minimised is r^T W (W + length^2 K)^-1 W r, with r the misses, W the stations' weights and K the
 * Laplacian along each surface (a negative Sobolev norm). That is the mean square of the misses with their
 * short waves damped. A shock in the wrong place then pulls steadily from afar, where in the plain mean
 * square it is a spike that makes every linear model useless. */
#ifndef FOIL_ANALYSIS_MISMATCH_H
#define FOIL_ANALYSIS_MISMATCH_H

#include "analysis/analysis.h"
#include "io/pressure_target.h"

/* Cp is linear in x between two wall nodes. */
typedef struct {
    double miss;              /* cp less the target's */
    int node[2];              /* places on the wall */
    double by_cp[2], by_x[2]; /* the derivatives of the miss at those nodes */
} station_miss;

struct pressure_fit {
    pressure_target target;   /* with its gaps filled, and laid on the wall's own chord */
    bool is_objective;        /* of an inverse design; otherwise it serves cp_rms alone */
    double *weight;           /* the diagonal of W, which sums to 1 without the held stations */
    double *share;            /* of each station in the plain mean square along the chord */
    double *coupling, *pivot; /* the factors of W + length^2 K; coupling[k] joins k to k + 1 */
    station_miss *misses;     /* as last measured */
    double *work;
    double *roughness; /* the matrix of that quadratic form in the shape's variables */
};

static inline bool mismatch_is_objective(const design_analysis *analysis)
{
    return analysis->fit != NULL && analysis->fit->is_objective;
}

/* Sets analysis->fit, with a copy of the target. False when out of memory. */
bool mismatch_init(design_analysis *analysis, const pressure_target *given);
/* Gives an analysis on another mesh the target of this one, if it has any. False when out of memory. */
bool mismatch_copy(design_analysis *analysis, const design_analysis *from);
/* Holds the baseline's pressure where the target has none, and solves the baseline if there is such a place.
 */
foil_status mismatch_hold_uncovered(design_analysis *analysis);

/* Fills fit->misses, and returns the plain root mean square along the chord of the misses at the user's
 * stations. Fills `by_cp` and `by_x` of `partials` too, unless that is NULL. */
double mismatch_rms(const design_analysis *analysis, const operating_point *at,
                    const function_derivative *partials);
/* The root of the mismatch that these misses make, but for those of held stations. It uses fit->work. */
double mismatch_of_target(const pressure_fit *fit, const double *misses);
/* In place: values = W (W + length^2 K)^-1 W values. */
void mismatch_weigh(const pressure_fit *fit, double *values);
/* Fills `by_cp` and `by_x` of `partials` too, unless that is NULL. */
double mismatch_value(const design_analysis *analysis, const operating_point *at,
                      const function_derivative *partials);
/* Measures the misses at the first point, and fills the derivative of every miss by each of `count` variables
 * in turn. Alpha follows those of the shape, whether or not it is free. The linear solves go to that
 * tolerance. */
foil_status mismatch_jacobian(design_analysis *analysis, double tolerance, int count, double *columns);

/* The objective is the mismatch times (1 + roughness). A target that can be met still is, and one that cannot
 * gets a smooth section rather than a wavy one that is a little closer. `gradient` may be NULL. */
double mismatch_roughness(const design_analysis *analysis, double *gradient);

/* Fills a target, which starts from {0}, with the wall's present Cp at the first point. False when out of
 * memory. */
bool mismatch_take_target(const design_analysis *analysis, pressure_target *target);

#endif
