/* What the checks of an optimum are given, and what each can come to. */
#ifndef FOIL_OPTIM_CHECKS_H
#define FOIL_OPTIM_CHECKS_H

#include "geometry/section.h"
#include "optim/design_history.h"
#include "optim/problem.h"

/* In order of gravity, so that the outcome of several checks is the greatest of theirs. */
typedef enum {
    CHECK_NOT_MADE,
    CHECK_PASSED,
    CHECK_INCOMPLETE, /* a flow that it needs was not found */
    CHECK_FAILED
} check_outcome;

static inline bool check_is_judged(check_outcome outcome)
{
    return outcome == CHECK_PASSED || outcome == CHECK_FAILED;
}

static inline check_outcome check_worse(check_outcome a, check_outcome b)
{
    return a > b ? a : b;
}

/* What a design comes to on one mesh. */
typedef struct {
    solve_result points[MAX_POINTS];
    design_figures figures;
    double *values; /* of the problem's functions */
    double objective;
} design_values;

/* The two designs that a check compares. */
typedef struct {
    const problem *task;                     /* its analysis holds the optimum */
    const section *airfoil;                  /* the baseline; NULL where no mesh can be generated */
    mesh_level level;                        /* of the search's mesh */
    const design_values *baseline, *optimum; /* on that mesh */
} design_pair;

#endif
