#include "optim/bezier_trim.h"

/* A smaller miss is like that between any two meshes of one section, and is left alone. */
static const double LEAST_TRIMMED_MISS = 0.003;

/* Checks the fitted curves with that camber, and keeps them in `best` if they come nearer to the lift. `lift`
 * is the weighted mean that they give, or NaN. */
static foil_status try_camber(pool *memory, const bezier_request *request, const bezier_reference *reference,
                              double height, bezier_result *best, double *lift)
{
    bezier_result trial = *best;
    if (!bezier_design_add_camber(memory, request, height - best->design.camber, &trial.design))
        return context_out_of_memory(reference->analysis->context);
    const foil_status status = bezier_check_run(reference, &trial.design.optimum, &trial.check);
    *lift = trial.check.flows.figures.cl;
    if (fabs(trial.check.lift_miss) < fabs(best->check.lift_miss))
        *best = trial;
    return status;
}

/* Tries the greatest camber allowed. If that overshoots, one step of false position follows. */
foil_status bezier_trim_run(pool *memory, const bezier_request *request, const bezier_reference *reference,
                            bezier_result *result)
{
    if (!bezier_design_find(memory, request, &result->design))
        return context_out_of_memory(reference->analysis->context);
    foil_status status = bezier_check_run(reference, &result->design.optimum, &result->check);
    if (status != FOIL_OK || !(fabs(result->check.lift_miss) > LEAST_TRIMMED_MISS) ||
        request->settings->symmetric)
        return status;
    const double wanted = figures_measure(reference->analysis).cl,
                 miss = result->check.flows.figures.cl - wanted;
    const double most = copysign(2 * fmax(result->design.optimum.error, BEZIER_WANTED_ERROR), -miss);
    double lift = NAN;
    status = try_camber(memory, request, reference, most, result, &lift);
    if (status == FOIL_OK && (lift - wanted) * miss < 0)
        status =
            try_camber(memory, request, reference, most * miss / (miss - (lift - wanted)), result, &lift);
    return status;
}
