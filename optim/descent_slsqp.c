/* SLSQP in a trust region. Near a shock-free design the flow can jump, which no gradient predicts, so steps
 * that are limited by curvature alone overshoot again and again. */
#include "optim/descent.h"

#include "linalg/dense.h"

/* This step in z tilts the wall by about 2 degrees, which is as far as a gradient of wave drag holds. */
static const double first_radius = 3;
/* A step may aim at this share of the drag. One that aims at all of it overshoots into a new shock. */
static const double greatest_drag_share = 0.6;
/* Shares of search_least_gain. A predicted gain below the first is negligible. A later descent has room to
 * gain the second, since errors in the gradient may have shrunk the radius before it. */
static const double negligible_share = 0.05, reopening_share = 0.5;
/* A step gains twice the prediction where there is no curvature at all, as on a plateau. */
static const double plateau_ratio = 1.5;

/* The curvature and the radius carry over from one descent to the next, which saves learning them again. */
static foil_status prepare_region(design_search *run)
{
    trust_region *region = &run->region;
    const double slope = dense_norm(run->local.gradient, run->size);
    const double rescaling = run->objective_scale / run->region_scale;
    run->region_scale = run->objective_scale;
    /* The first step is as long as the gradient, and that towards a lift target is not to be cut short. */
    if (region->hessian == NULL)
        return trust_region_init(region, &run->memory, &run->local, fmax(first_radius, slope))
                   ? FOIL_OK
                   : context_out_of_memory(run->context);
    dense_scale(region->hessian, rescaling, run->size * run->size);
    dense_scale(region->penalties, 0, run->local.count);
    const foil_status status = search_project(run, 0);
    const double to_gain = reopening_share * run->objective_scale * search_least_gain(run) / slope;
    region->radius =
        fmax(region->radius, fmin(first_radius, fmax(to_gain, dense_norm(run->step, run->size))));
    return status;
}

static foil_status propose_step(design_search *run, evaluation *here)
{
    trust_region *region = &run->region;
    const double most =
        greatest_drag_share * run->objective_scale *
        (problem_is_least_drag(&run->task) ? search_drag_left(here) + search_least_gain(run) : INFINITY);
    const foil_status status = search_linearise(run, here);
    while (status == FOIL_OK) {
        if (!trust_region_propose(region, &run->local))
            return context_out_of_memory(run->context);
        const double aim = region->predicted - region->violation;
        if (!(aim > most))
            break;
        /* The gain falls more slowly than the radius, so without the margin this would never end. */
        region->radius = 0.9 * most / aim * dense_norm(region->step, run->size);
    }
    return status;
}

/* The gradient of a trial that is given up is taken too. It costs far less than the flow, and its curvature
 * turns the next step along the jump. A trial whose adjoint fails counts as a failed step. */
static foil_status judge_trial(design_search *run, const evaluation *here, evaluation *trial, bool *better)
{
    search_read(run, trial);
    const double reduction = run->objective_scale * (here->objective - trial->objective);
    *better = trust_region_judge(&run->region, reduction, &run->local);
    if (trial->outcome != OUTCOME_SOLVED || search_is_over(run))
        return FOIL_OK;
    const foil_status status = search_linearise(run, trial);
    if (status == FOIL_OK)
        trust_region_update_hessian(&run->region, &run->local);
    if (status != FOIL_NOT_CONVERGED)
        return status;
    *better = trust_region_judge(&run->region, NAN, &run->local);
    return FOIL_OK;
}

foil_status descend_slsqp(design_search *run)
{
    const trust_region *region = &run->region;
    foil_status status = prepare_region(run);
    for (evaluation *here = run->origin, *trial = NULL; status == FOIL_OK && !search_is_over(run);) {
        status = propose_step(run, here);
        const double length = dense_norm(region->step, run->size);
        const bool negligible =
            region->predicted < negligible_share * run->objective_scale * search_least_gain(run);
        /* A negligible step well inside the radius may be short only because the curvature is overestimated.
         * So it is tried, and ends the descent unless it shows a plateau. */
        if (status != FOIL_OK || length < SHORTEST_STEP || !(region->predicted > 0) ||
            (negligible && length > 0.5 * region->radius))
            break;
        status = search_try_step(run, region->step, &trial);
        if (status != FOIL_OK || trial == NULL)
            break;
        bool better;
        status = judge_trial(run, here, trial, &better);
        if (better)
            here = search_accept_step(run, region->step, trial);
        if (negligible && !(region->ratio > plateau_ratio))
            break;
    }
    return status;
}
