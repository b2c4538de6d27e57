#include "flow/newton_control.h"

#include <math.h>

enum { FREE_STEPS = 6, WANDERING_STEPS = 3, TURBULENT_FREE_STEPS = 2 };

newton_control control_begin(double cfl, double error, bool turbulent)
{
    return (newton_control){.cfl = cfl, .turbulent = turbulent, .error = error, .least = error};
}

/* Loose while the nonlinear error dominates. Near the end, what is left to gain is shared equally among the
 * steps that it needs, so that none is spent on a last digit. */
double control_forcing(const newton_control *control, double tolerance)
{
    const double wanted = fmax(1e-3, fmin(0.05, 1 * sqrt(control->error))),
                 left = 0.5 * tolerance / control->error;
    if (wanted > 3e-3)
        return fmax(wanted, left);
    return pow(left, 1 / ceil(log(left) / log(0.3 * wanted)));
}

bool control_trusts(const newton_step *step)
{
    return step->linear.residual < 0.9;
}

/* A moving shock raises the residual on the way to the answer. So a step may double it, or leave it anywhere
 * that is harmless, until full steps stop setting records: they are then hopping to and fro. Near its answer,
 * turbulence hops at once, but only a long step is bound to lower the residual. */
bool control_accepts(const newton_control *control, double error)
{
    if (control->turbulent && control->cfl > 1e4 && control->least < 1e-3 &&
        control->since_record >= TURBULENT_FREE_STEPS)
        return error < control->error;
    return error < 2 * control->error || (control->since_record < FREE_STEPS && error < 0.05);
}

static double next_cfl(double cfl, const newton_step *step, double gain)
{
    if (step->length == 0)
        return fmin(cfl, 1e4) * 0.1;
    if (step->length < 1 || step->largest > 2 || step->linear.residual > 0.6)
        return fmin(cfl, 1e5) * 0.5;
    return fmin(1e14, cfl * fmax(gain > 1 ? 3 : 1, gain));
}

void control_advance(newton_control *control, const newton_step *step, double error)
{
    const bool smooth = step->length == 1 && error < 0.2 * control->error;
    control->settled = smooth && control->cfl >= 1e5 && step->largest < 3e-4 && !control->turbulent;
    control->near = smooth && control->cfl >= 1e4 && step->largest < 0.03 && !control->turbulent;
    control->cfl = next_cfl(control->cfl, step, control->error / error);
    control->since_record =
        error < (control->turbulent ? 0.7 : 1) * control->least ? 0 : control->since_record + 1;
    control->wandering |= control->since_record >= WANDERING_STEPS && error > 1e-2;
    /* Steps that chase shocks to and fro are then kept short enough to follow a path that the flow could
     * take. */
    if (control->wandering)
        control->cfl = fmin(control->cfl, 100 / error * fmax(1, 1e-2 / error));
    control->least = fmin(control->least, error);
    control->error = error;
}

bool control_is_lost(const newton_step *step, double error)
{
    return (step->length == 0 || step->largest > 0.7) && error > 1e-2;
}

bool control_is_stuck(const newton_control *control)
{
    return control->cfl < 1e-2;
}
