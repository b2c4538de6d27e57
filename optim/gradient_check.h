/* Checks gradients against central differences: those of some functions at each operating point by every
 * method, and those of a design problem as a search takes them. gradient_check.c takes the gradients,
 * gradient_check_differences.c the differences, and gradient_check_verdict.c compares the two.
 *
 * A full check takes a difference in every variable. A quick one takes them along a few random directions, to
 * prove the discrete adjoint, which is then the reference for the approximate methods. */
#ifndef FOIL_OPTIM_GRADIENT_CHECK_H
#define FOIL_OPTIM_GRADIENT_CHECK_H

#include "analysis/gradient.h"
#include "optim/problem.h"

enum { MOST_TRIALS = 12, DIRECTIONS = 2, TAYLOR_STEPS = 3, SWEEP_STEPS = 8 };
/* The places of the first two trials. */
enum { TRIAL_DIFFERENCES, TRIAL_DISCRETE };

/* A quantity whose gradient is checked. */
typedef struct {
    function of;               /* a FUNCTION_FORMULA for the objective too */
    bool given;                /* the case fixes it, as it may the lift, so its gradient is only noise */
    double slopes[DIRECTIONS]; /* by differences, in a quick check */
    double remainders[TAYLOR_STEPS]; /* |f(x + h d) - f(x) - h g.d|, as a 2-norm over the directions d */
    double order;                    /* at which they fall with h; NaN when they are lost in round-off */
    double sweep[SWEEP_STEPS];       /* the relative error of one central difference at each of its steps */
} checked_row;

/* How one method did on one row. */
typedef struct {
    bool taken;
    double error;   /* the 2-norm of the error, over that of the gradient */
    double allowed; /* infinite where the error is shown but not judged */
} row_outcome;

/* One method. */
typedef struct {
    gradient_settings settings;
    bool other_scheme;    /* a continuous adjoint by another scheme than the case's */
    bool one_variable;    /* it takes only the check's `variable` */
    char name[NAME_SIZE]; /* given by the caller */
    double *gradients;    /* row after row, with NaN for what was not taken */
    row_outcome *outcomes;
    double seconds;
} gradient_trial;

/* The objective, a constraint at one point, or all the stations of a constraint on the shape. */
typedef struct {
    const constraint *first; /* NULL for the objective */
    int count;               /* of its functions */
    int row;                 /* the one of them with the greatest error */
} checked_part;

typedef struct {
    design_analysis *analysis;
    const problem *task; /* NULL when there is no design problem */
    bool has_objective;
    const choice_list *functions; /* the kinds to check at each point, besides those that the problem uses */
    gradient_settings settings;
    bool full, coarse_mesh;
} gradient_check_request;

typedef struct {
    gradient_check_request asked;
    pool *memory;
    /* The rows are the functions of each point in turn, `listed` in all. Then come the problem's, in its own
     * order, and last its objective. */
    int listed, row_count;
    checked_row *rows;
    double *values; /* of the rows at the design that is checked, and then as much room to work in */
    int trial_count;
    int own_trial; /* of the case's method, or the discrete adjoint if that method is differences */
    gradient_trial trials[MOST_TRIALS];
    bool shock_free[MAX_POINTS];
    bool spurious_drag[MAX_POINTS]; /* the drag is largely discretisation error */
    double *directions[DIRECTIONS];
    int variable; /* the one of the shape that moves the first function most */
    double taylor_steps[TAYLOR_STEPS], sweep_steps[SWEEP_STEPS];
    int part_count;
    checked_part *parts;
} gradient_check;

/* Solves every point to round-off, and lists the rows and the trials. Its arrays come from the pool. */
foil_status gradient_check_begin(gradient_check *check, pool *memory, const gradient_check_request *request);
/* Takes the gradients of every trial. A method that does not converge is left with gradients of NaN, unless
 * the others depend on it. */
foil_status gradient_check_take(gradient_check *check);
/* Needs those gradients. Leaves the design and its flows as they were. */
foil_status gradient_check_take_differences(gradient_check *check);
/* Fills the errors, their limits and the parts. */
void gradient_check_judge(gradient_check *check);

/* Fills the value of each row at the design that the analysis holds, and needs room for twice that many. With
 * `flows_given`, the functions of the flow keep the values that they have. */
void gradient_check_measure(const gradient_check *check, bool flows_given, double *values);
/* The first row on which a trial is beyond its limit. -1 when it has passed. */
int gradient_check_failed_row(const gradient_check *check, const gradient_trial *trial);
/* Appends such as "cm at cruise". */
void gradient_check_describe(const gradient_check *check, int row, buffer *text);

static inline double *trial_gradient(const gradient_check *check, const gradient_trial *trial, int row)
{
    return trial->gradients + (size_t)row * check->asked.analysis->variable_count;
}

static inline bool outcome_is_judged(row_outcome outcome)
{
    return outcome.taken && !isinf(outcome.allowed);
}

static inline bool outcome_has_failed(row_outcome outcome)
{
    return outcome_is_judged(outcome) && !(outcome.error <= outcome.allowed);
}

/* A degree changes the flow about as much as a hundredth of a chord, so a step in an angle is this much
 * longer. */
static inline double variable_step_scale(const design_analysis *analysis, int variable)
{
    return variable < analysis->shape.basis.count ? 1 : 100;
}

/* The 2-norm of a gradient, with each angle in the unit of its step. */
static inline double gradient_step_norm(const design_analysis *analysis, const double *gradient)
{
    double norm = 0;
    for (int k = 0; k < analysis->variable_count; k++)
        norm = hypot(norm, gradient[k] * variable_step_scale(analysis, k));
    return norm;
}

#endif
