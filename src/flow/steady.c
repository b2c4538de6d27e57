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
    FEWEST_TURBULENT_NODES = 5000
};

/* The better the start, the longer the first step. */
static const double uniform_cfl = 20, prolonged_cfl = 500, warm_cfl = 1e4;
static const double coarse_tolerance = 1e-2;

/* Leaves the uniform flow in `trial`. */
static solve_plan begin(flow *field, flow_condition condition, double tolerance)
{
    field->space.condition = condition;
    field->history.length = 0;
    field->reference = residual_reference(&field->space, field->trial, field->residual);
    state_fill_uniform(&field->space, field->trial);
    const int usual = field->solver.method == METHOD_NEWTON ? NEWTON_STEPS : MARCHING_STEPS;
    return (solve_plan){.tolerance = fmax(tolerance, residual_round_off(&field->space) / field->reference),
                        .max_steps = field->solver.max_iterations > 0 ? field->solver.max_iterations : usual};
}

static foil_status iterate(flow *field, solve_plan plan)
{
    return field->solver.method == METHOD_NEWTON ? newton_solve(field, plan) : marching_solve(field, plan);
}

static void prolong(flow *field)
{
    const flow *coarser = field->coarser;
    state_prolong(&field->space, field->parent, coarser->state, flow_nodes(coarser), field->state);
    field->space.condition.alpha = coarser->space.condition.alpha;
}

/* On too few volumes a turbulent layer separates, and that is a worse start than none. */
static bool starts_from_coarser(const flow *field)
{
    return field->coarser != NULL &&
           (field->space.model != MODEL_RANS || flow_nodes(field->coarser) > FEWEST_TURBULENT_NODES);
}

/* A shock moves about a cell in a Newton step, so it is put in place where cells are few and steps cheap. */
static foil_status solve_level(flow *field, flow_condition condition, double tolerance, int share)
{
    solve_plan plan = begin(field, condition, tolerance);
    plan.max_steps = (plan.max_steps + share - 1) / share;
    plan.cfl = uniform_cfl;
    field_copy(field->state, field->trial, flow_length(field));
    if (starts_from_coarser(field)) {
        dual_restrict(field->space.volumes, field->parent, field->coarse_volumes);
        const foil_status status =
            solve_level(field->coarser, condition,
                        coarse_tolerance * (field->space.model == MODEL_RANS ? 0.3 : 1), COARSE_SHARE);
        if (status != FOIL_OK && status != FOIL_NOT_CONVERGED)
            return status;
        if (field->coarser->error < 0.3) {
            prolong(field);
            flow_hold_symmetry(field);
            plan.cfl = prolonged_cfl;
        }
    }
    return iterate(field, plan);
}

/* A bold step can leave a pocket of entropy that separates the flow for good. The second try grows the flow
 * in short steps from the first-order one, which is too dissipative to separate. */
static foil_status solve_cautiously(flow *field, flow_condition condition, double tolerance)
{
    const size_t earlier = field->history.length;
    solve_plan plan = begin(field, condition, tolerance);
    field->history.length = earlier;
    field_copy(field->state, field->trial, flow_length(field));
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
