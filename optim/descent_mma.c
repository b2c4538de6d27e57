/* Svanberg's method of moving asymptotes, from NLopt. Its verdict and its choice of the best point are not
 * used, because it reports success at infeasible points and may return the start. */
#include "optim/descent.h"

#include "linalg/dense.h"

#include <nlopt.h>
#include <string.h>

/* MMA takes an equality as two opposed inequalities, and its convex models of those leave no room between
 * them. So the side that the objective does not press against is loosened by this distance in z. */
static const double equality_band = 0.3;

/* NLopt would solve each step's dual problem to round-off, which with the hundreds of conditions of fairness
 * takes longer than the flows do. */
static const double dual_tolerance = 1e-8;

typedef struct {
    design_search *run;
    nlopt_opt optimiser;
    double *push; /* on each constraint at the origin: positive when going downhill would raise its value */
    foil_status status;
} mma_driver;

/* A design whose flow or adjoint fails has an infinite objective, which makes MMA shorten the step. */
static double objective(unsigned size, const double *z, double *gradient, void *user)
{
    mma_driver *state = user;
    design_search *run = state->run;
    evaluation *entry = NULL;
    state->status = search_evaluate(run, z, &entry);
    bool usable = state->status == FOIL_OK && entry->outcome == OUTCOME_SOLVED;
    const bool over = state->status != FOIL_OK || search_is_over(run);
    if (usable)
        search_read(run, entry);
    if (usable && gradient != NULL && !over) {
        const foil_status status = search_linearise(run, entry);
        usable = status == FOIL_OK;
        state->status = status == FOIL_NOT_CONVERGED ? FOIL_OK : status;
    }
    if (over || state->status != FOIL_OK)
        nlopt_force_stop(state->optimiser);
    else
        entry->accepted |= search_best(run) == entry;
    if (gradient != NULL)
        memcpy(gradient, run->local.gradient, size * sizeof *gradient);
    return usable ? run->objective_scale * entry->objective : HUGE_VAL;
}

/* NLopt asks for the constraints just after the objective, at the same point. */
static void constraints(unsigned count, double *values, unsigned size, const double *z, double *normals,
                        void *user)
{
    (void)count, (void)z;
    const mma_driver *state = user;
    const linear_model *local = &state->run->local;
    for (int row = 0; row < local->count; row++)
        for (int side = 1; side >= (local->equality[row] ? -1 : 1); side -= 2) {
            const bool loose = local->equality[row] && side * state->push[row] <= 0;
            *values++ = side * local->values[row] - (loose ? equality_band : 0);
            for (unsigned k = 0; normals != NULL && k < size; k++)
                *normals++ = side * linear_model_normal(local, row)[k];
        }
}

static nlopt_result optimise(mma_driver *state)
{
    const linear_model *local = &state->run->local;
    unsigned count = 0;
    for (int row = 0; row < local->count; row++) {
        state->push[row] = -dense_dot(local->gradient, linear_model_normal(local, row), local->size);
        count += 1 + local->equality[row];
    }
    nlopt_result result = nlopt_set_min_objective(state->optimiser, objective, state);
    if (result > 0)
        result = nlopt_add_inequality_mconstraint(state->optimiser, count, constraints, state, NULL);
    nlopt_set_param(state->optimiser, "dual_ftol_rel", dual_tolerance);
    nlopt_set_xtol_abs1(state->optimiser, SHORTEST_STEP);
    nlopt_set_maxeval(state->optimiser, 20 * state->run->budget); /* repeats cost nothing, but must end */
    double least;
    return result > 0 ? nlopt_optimize(state->optimiser, state->run->z, &least) : result;
}

foil_status descend_mma(design_search *run)
{
    mma_driver state = {run, nlopt_create(NLOPT_LD_MMA, run->size),
                        POOL_ARRAY(&run->memory, double, run->local.count), FOIL_OK};
    if (run->memory.failed || state.optimiser == NULL || optimise(&state) == NLOPT_OUT_OF_MEMORY)
        state.status = context_out_of_memory(run->context);
    nlopt_destroy(state.optimiser);
    return state.status;
}
