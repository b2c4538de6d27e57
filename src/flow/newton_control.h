/* How Newton's method with pseudo-time continuation chooses its steps, whatever it solves for. */
#ifndef FOIL_FLOW_NEWTON_CONTROL_H
#define FOIL_FLOW_NEWTON_CONTROL_H

#include "linalg/linear_solver.h"

enum { LINE_TRIES = 3 };
/* What each try leaves of the step. */
#define LINE_CUT 0.4

typedef struct {
    linear_outcome linear;
    double length;  /* the share of it that was taken; 0 when it was refused */
    double largest; /* the greatest relative change asked of any node */
} newton_step;

/* Errors are residual norms over that of the free stream. */
typedef struct {
    double cfl;
    bool turbulent;
    double error, least;
    int since_record; /* steps since the error last set one */
    bool wandering;   /* it has gone some steps without one, far from the answer */
    bool settled;     /* the last step changed so little that its Jacobian is as good as a new one */
    bool near;        /* or at least its preconditioner */
} newton_control;

newton_control control_begin(double cfl, double error, bool turbulent);
/* What the linear solve may leave of the residual. */
double control_forcing(const newton_control *control, double tolerance);
/* Whether a step is worth a line search at all, and whether a trial with this error ends it. */
bool control_trusts(const newton_step *step);
bool control_accepts(const newton_control *control, double error);
/* Takes in a step and the error that it left, and sets the next CFL number. */
void control_advance(newton_control *control, const newton_step *step, double error);
/* Whether the step shows that the start was far from the answer. */
bool control_is_lost(const newton_step *step, double error);
/* Whether the steps have become too short to get anywhere. */
bool control_is_stuck(const newton_control *control);

#endif
