#include "flow/steady.h"

#include "flow/boundary.h"
#include "flow/marching.h"
#include "flow/newton.h"
#include "flow/update.h"
#include "mesh/agglomerate.h"

enum {
    NEWTON_STEPS = 150,
    MARCHING_STEPS = 200000,
    COARSE_SHARE = 4,
    WARM_SHARE = 6,
    STAGE_STEPS = 25,
    FEWEST_TURBULENT_NODES = 5000
};

/* The better the start, the longer the first step. */
static const double uniform_cfl = 20, prolonged_cfl = 500, sharpened_cfl = 3000, warm_cfl = 1e4;
static const double safe_alpha = 8, alpha_stage = 3; /* degrees */
static const double coarse_tolerance = 1e-2, turbulent_tolerance = 3e-3;

static solve_plan begin(flow *field, flow_condition condition, double tolerance)
{
    field->space.condition = condition;
    field->history.length = 0;
    field->reference = residual_reference(&field->space, field->trial, field->residual);
    const int usual = field->solver.method == METHOD_NEWTON ? NEWTON_STEPS : MARCHING_STEPS;
    return (solve_plan){.tolerance = fmax(tolerance, residual_round_off(&field->space) / field->reference),
                        .max_steps = field->solver.max_iterations > 0 ? field->solver.max_iterations : usual};
}

static foil_status iterate(flow *field, solve_plan plan)
{
    return field->solver.method == METHOD_NEWTON ? newton_solve(field, plan) : marching_solve(field, plan);
}

static foil_status solve_level(flow *field, flow_condition condition, double tolerance, int share);

/* On too few volumes a turbulent layer separates, and that is a worse start than none. */
static bool starts_from_coarser(const flow *field)
{
    return field->coarser != NULL &&
           (field->space.model != MODEL_RANS || flow_nodes(field->coarser) > FEWEST_TURBULENT_NODES);
}

/* Solves the level below, and starts from its flow if that is any good. A shock moves about a cell in a
 * Newton step, so it is put in place where cells are few and steps cheap. */
static foil_status start_from_coarser(flow *field, solve_plan *plan)
{
    flow *coarser = field->coarser;
    dual_restrict(field->space.volumes, field->parent, field->coarse_volumes);
    /* On a large mesh an error in lift leaves little residual, and a CFL number is a short time. */
    const bool turbulent = field->space.model == MODEL_RANS;
    const double size = turbulent ? 1 : fmin(15, fmax(1, flow_nodes(coarser) / 4000.0));
    const double tolerance = turbulent ? turbulent_tolerance : coarse_tolerance / (size * size);
    const foil_status status = solve_level(coarser, field->space.condition, tolerance, COARSE_SHARE);
    if (status != FOIL_OK && status != FOIL_NOT_CONVERGED)
        return status;
    if (coarser->error < 0.3) {
        state_prolong(&field->space, field->parent, coarser->state, flow_nodes(coarser), field->state);
        field->space.condition.alpha = coarser->space.condition.alpha;
        flow_hold_symmetry(field);
        plan->cfl = prolonged_cfl * size;
    }
    return FOIL_OK;
}

/* The start of a turbulent flow is violent, and is got through with the dissipation of an inviscid scheme. A
 * section that is put at a high angle all at once stalls and is slow to recover, so the angle is raised in
 * stages. */
static foil_status start_gently(flow *field, solve_plan *plan)
{
    flow_condition *condition = &field->space.condition;
    const scheme numerics = field->space.numerics;
    const double goal = condition->alpha, stride = copysign(alpha_stage, goal);
    int stages = condition->fixed_lift ? 0 : (int)fmax(0, ceil((fabs(goal) - safe_alpha) / alpha_stage));
    field->space.numerics = scheme_damped(numerics);
    condition->alpha = goal - stages * stride;
    state_fill_uniform(&field->space, field->state);
    solve_plan rough = {.cfl = plan->cfl, .tolerance = turbulent_tolerance, .max_steps = STAGE_STEPS};
    foil_status status = newton_solve(field, rough);
    while (stages-- > 0 && (status == FOIL_OK || status == FOIL_NOT_CONVERGED)) {
        const flow_condition last = *condition;
        condition->alpha = goal - stages * stride;
        state_turn(&field->space, last, field->state);
        rough.cfl = warm_cfl;
        status = newton_solve(field, rough);
    }
    field->space.numerics = numerics;
    plan->cfl = sharpened_cfl;
    return status == FOIL_NOT_CONVERGED ? FOIL_OK : status;
}

static foil_status solve_level(flow *field, flow_condition condition, double tolerance, int share)
{
    solve_plan plan = begin(field, condition, tolerance);
    plan.max_steps = (plan.max_steps + share - 1) / share;
    plan.cfl = uniform_cfl;
    state_fill_uniform(&field->space, field->state);
    foil_status status = FOIL_OK;
    if (starts_from_coarser(field))
        status = start_from_coarser(field, &plan);
    else if (field->space.model == MODEL_RANS && field->solver.method == METHOD_NEWTON)
        status = start_gently(field, &plan);
    return status == FOIL_OK ? iterate(field, plan) : status;
}

/* A bold step can leave a pocket of entropy that separates the flow for good. The second try grows the flow
 * in short steps from the first-order one, which is too dissipative to separate. */
static foil_status solve_cautiously(flow *field, flow_condition condition, double tolerance)
{
    const size_t earlier = field->history.length;
    solve_plan plan = begin(field, condition, tolerance);
    field->history.length = earlier;
    state_fill_uniform(&field->space, field->state);
    const scheme numerics = field->space.numerics;
    field->space.numerics = (scheme){.flux = FLUX_ROE, .order = 1};
    const foil_status status = newton_solve(
        field, (solve_plan){.cfl = 5, .tolerance = 1e-3, .max_steps = plan.max_steps / 3, .caution = 0.1});
    field->space.numerics = numerics;
    plan.cfl = uniform_cfl;
    plan.caution = 0.2;
    return status == FOIL_OK || status == FOIL_NOT_CONVERGED ? newton_solve(field, plan) : status;
}

foil_status flow_solve(flow *field, flow_condition condition, double tolerance)
{
    const foil_status status = solve_level(field, condition, tolerance, 1);
    const bool again = status == FOIL_NOT_CONVERGED && field->solver.method == METHOD_NEWTON &&
                       field->solver.max_iterations == 0;
    return again ? solve_cautiously(field, condition, tolerance) : status;
}

foil_status flow_solve_warm(flow *field, flow_condition condition, flow_condition last, double tolerance)
{
    solve_plan plan = begin(field, condition, tolerance);
    state_turn(&field->space, last, field->state);
    plan.cfl = warm_cfl;
    plan.timid = true;
    if (field->solver.method == METHOD_NEWTON && plan.max_steps > NEWTON_STEPS / WARM_SHARE)
        plan.max_steps = NEWTON_STEPS / WARM_SHARE;
    const foil_status status = iterate(field, plan);
    return status == FOIL_NOT_CONVERGED ? solve_level(field, condition, tolerance, COARSE_SHARE) : status;
}

const char *flow_failure_advice(const solver_settings *solver, bool fixed_lift)
{
    if (solver->max_iterations > 0)
        return "The limit solver.max_iterations may be too low. Raise it, or remove it.";
    return fixed_lift ? "The lift may be more than the section can give. Lower it, or try another mesh.level."
                      : "There may be no steady state. Lower the angle of attack, or try another mesh.level.";
}
