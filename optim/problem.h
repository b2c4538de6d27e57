/* A design problem: an objective and constraints, both in terms of one list of functions. */
#ifndef FOIL_OPTIM_PROBLEM_H
#define FOIL_OPTIM_PROBLEM_H

#include "analysis/function.h"
#include "optim/design_points.h"

/* The sources of constraints that the case does not list. */
enum {
    SOURCE_LEAST = -1, /* this and the next two are the lower, upper and equal bounds on shape variables */
    SOURCE_GREATEST = -2,
    SOURCE_PINNED = -3,
    SOURCE_FLAP = -4,  /* the travel of the free flaps */
    SOURCE_GUARD = -5, /* the least thicknesses that keep the surfaces apart */
    SOURCE_FAIR = -6   /* the conditions that keep them fair */
};

/* One side of a constraint: side (value - bound) <= 0, or = 0 for an equality. */
typedef struct {
    int function; /* its place in the list */
    bound asked;
    double bound;
    int side; /* 1 for a greatest value or an equality, -1 for a least */
    bool equality;
    int source; /* the user's constraint that it comes from, or one of the SOURCE_ values */
} constraint;

typedef enum { GOAL_MINIMIZE, GOAL_MAXIMIZE, GOAL_TARGET } goal_kind;

typedef struct {
    const optimize_settings *settings;
    const design_analysis *analysis;
    goal_kind goal;
    /* The list starts with this at each point. Then comes a lift target's cd, or a fit's roughness. */
    function_kind objective;
    int function_count, constraint_count;
    function *functions;
    constraint *constraints;
} problem;

/* The analysis must be at its baseline shape. With a target pressure on it, the objective is the mismatch.
 * False when out of memory. */
bool problem_init(problem *task, pool *memory, const optimize_settings *settings,
                  const design_analysis *analysis);

/* Turns the shares that need a flow into bounds, from the baseline's values or, with NULL, the analysis. */
void problem_set_flow_bounds(problem *task, const double *baseline);

/* What is minimised, from the values of the functions; a maximum is a negative minimum. Fills its derivative
 * by each of them. */
double problem_objective(const problem *task, const double *values, double *by_value);
/* The objective as it is reported: a maximum with its own sign, and a sum of squares as its root. */
double problem_shown_objective(const problem *task, double objective);
/* The derivative of problem_shown_objective by the objective. */
double problem_shown_slope(const problem *task, double objective);
/* The weighted mean of the lift at the case's own points, which is what a lift target aims at. */
double problem_mean_lift(const problem *task, const double *values);
/* Whether the objective is a sum of squares that can reach zero. */
bool problem_is_fit(const problem *task);
bool problem_is_least_drag(const problem *task);

/* Whether it bounds the lift at a point where that is fixed, so that no design can move it. */
bool constraint_is_on_fixed_lift(const problem *task, const constraint *row);
/* side (value - bound), and the part of that which breaks the constraint. */
double constraint_excess(const constraint *row, const double *values);
double constraint_violation(const constraint *row, const double *values);
/* The violation that still counts as meeting the constraint. */
double constraint_tolerance(const problem *task, const constraint *row);
/* A result is judged by this many tolerances, since converging its flow fully moves its values a little. */
#define RESULT_TOLERANCES 2
/* Whether the design lies on the constraint, or beyond it. */
bool constraint_is_active(const problem *task, const constraint *row, const double *values);
/* The greatest violation over its tolerance, so a design is feasible up to 1. */
double problem_infeasibility(const problem *task, const double *values);

#endif
