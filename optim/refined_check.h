/* A search also gains by cancelling the errors of its mesh, and that part of its gain is not real. This check
 * solves the baseline and the optimum on a finer mesh, and judges the design problem there. */
#ifndef FOIL_OPTIM_REFINED_CHECK_H
#define FOIL_OPTIM_REFINED_CHECK_H

#include "io/pressure_target.h"
#include "optim/checks.h"

/* The share of its gain that a design must keep. */
#define LEAST_GAIN_KEPT 0.8

typedef struct {
    check_outcome outcome; /* the rest is filled only when the check has passed or failed */
    mesh_level level;
    int nodes;
    design_values baseline, optimum;
    /* Gains are in the objective as it is shown, and are positive where the optimum is the better. */
    double claimed_gain, gain;
    double mesh_error; /* how far the baseline's objective moves from one mesh to the other */
    bool keeps_gain;
    constraint *constraints;  /* the problem's, with shares taken of the baseline on this mesh */
    const constraint *broken; /* the one that is missed by most for its allowance; NULL when all hold */
} refined_check;

/* Arrays come from the pool. Whatever keeps a flow from being
 * found leaves the check incomplete, with the cause on the context. Only an interrupt and a fault are
 * failures of the call. */
foil_status refined_check_run(const design_pair *designs, pool *memory, refined_check *check);

/* By how much a constraint on the flow may be missed on the finer mesh. */
double refined_allowance(const problem *task, const refined_check *check, const constraint *row);
/* Whether one of check->constraints is missed by no more than that. */
bool refined_constraint_holds(const problem *task, const refined_check *check, const constraint *row);

#endif
