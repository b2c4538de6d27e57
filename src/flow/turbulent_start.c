#include "flow/turbulent_start.h"

#include "flow/update.h"
#include "nonlinear/solve.h"
#include "physics/gas.h"

/* The degrees that give this much lift in thin-airfoil theory, with the Prandtl-Glauert factor. A boundary
 * layer lowers the lift's slope, so steps of this size near the stall fall short and do not pass it. */
static double thin_airfoil_alpha(double mach, double cl)
{
    return cl * sqrt(fmax(0, 1 - mach * mach)) / (2 * M_PI * RADIANS_PER_DEGREE);
}

bool turbulent_start_applies(const flow_solver *flow)
{
    return flow->space.model == MODEL_RANS && flow->settings.method == METHOD_NEWTON;
}

bool turbulent_start_is_staged(const flow_solver *flow)
{
    const flow_condition goal = flow->space.condition;
    const double alpha = goal.fixed_lift ? thin_airfoil_alpha(goal.mach, goal.cl) : goal.alpha;
    return turbulent_start_applies(flow) && fabs(alpha) > STALLING_ALPHA;
}

static foil_status solve_roughly(const nonlinear_system *system, double cfl)
{
    const foil_status status = nonlinear_solve(
        system, (solve_plan){.tolerance = TURBULENT_START_TOLERANCE, .cfl = cfl, .max_steps = STAGE_STEPS});
    return status == FOIL_NOT_CONVERGED ? FOIL_OK : status;
}

/* The first steps from uniform flow are violent, so they have the dissipation of an inviscid scheme. */
static foil_status start_damped(flow_solver *flow, const nonlinear_system *system)
{
    const scheme numerics = flow->space.numerics;
    flow->space.numerics = scheme_damped(numerics);
    state_fill_uniform(&flow->space, flow->state);
    const foil_status status = solve_roughly(system, UNIFORM_CFL);
    flow->space.numerics = numerics;
    return status;
}

/* Starts at an angle that needs no stages, through the coarser levels, and takes no step beyond the start. */
static foil_status start_at(flow_solver *flow, const nonlinear_system *system, double alpha)
{
    flow->space.condition.alpha = alpha;
    return nonlinear_solve_cold(system, (solve_plan){.tolerance = INFINITY}, false);
}

static void turn_to(flow_solver *flow, double alpha)
{
    const flow_condition last = flow->space.condition;
    flow->space.condition.alpha = alpha;
    state_change_free_stream(&flow->space, last, flow->state);
}

/* Continuation in alpha. The last stage is left to the solve that follows. */
static foil_status approach_alpha(flow_solver *flow, const nonlinear_system *system)
{
    const double goal = flow->space.condition.alpha, stride = copysign(ALPHA_STAGE, goal);
    int stages = (int)ceil((fabs(goal) - STALLING_ALPHA) / ALPHA_STAGE);
    foil_status status = start_at(flow, system, goal - stages * stride);
    while (status == FOIL_OK && --stages > 0) {
        turn_to(flow, goal - stages * stride);
        status = solve_roughly(system, UNDAMPED_CFL);
    }
    turn_to(flow, goal);
    return status;
}

/* Continuation in alpha, until the lift is within one Newton step or stops growing. Each stage has a fixed
 * angle. Newton's steps at a fixed lift would all be cut short on so long a way, and the flow would fall so
 * far behind alpha that alpha passed the stall. */
static foil_status approach_lift(flow_solver *flow, nonlinear_system system)
{
    flow_condition *condition = &flow->space.condition;
    condition->fixed_lift = false;
    system.extra = NULL;
    foil_status status = start_at(flow, &system, copysign(STALLING_ALPHA - ALPHA_STAGE, condition->cl));
    for (double last = INFINITY; status == FOIL_OK;) {
        const double left = thin_airfoil_alpha(condition->mach, condition->cl - flow->values.of[LOAD_LIFT]);
        if (fabs(left) <= GREATEST_ALPHA_STEP) {
            turn_to(flow, condition->alpha + left);
            break;
        }
        if (fabs(left) < last) {
            turn_to(flow, condition->alpha + copysign(fmin(ALPHA_STAGE, fabs(left)), left));
            status = solve_roughly(&system, UNDAMPED_CFL);
        } else {
            status = FOIL_NOT_CONVERGED;
        }
        last = fabs(left);
    }
    condition->fixed_lift = true;
    system.methods->measure(system.self); /* so that the error of a stalled flow includes its miss in lift */
    return status;
}

foil_status turbulent_start(flow_solver *flow, nonlinear_system system)
{
    if (!turbulent_start_is_staged(flow))
        return start_damped(flow, &system);
    return flow->space.condition.fixed_lift ? approach_lift(flow, system) : approach_alpha(flow, &system);
}
