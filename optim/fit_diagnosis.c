#include "optim/fit_diagnosis.h"

#include "analysis/mismatch.h"

/* A freedom is a cure when it leaves less than this share of the miss that there is without it. The linear
 * model is hopeful, so a smaller gain could come to nothing. */
static const double cure_share = 0.6;

enum { INCIDENCE = 1, UNCONSTRAINED = 2, UNFAIR = 4, TAIL_GAP = 8, CHOICES = 16 };

static fit_freedom freedom_of(int set)
{
    return (fit_freedom){set & UNFAIR, set & UNCONSTRAINED, set & INCIDENCE, set & TAIL_GAP};
}

/* Adds the freedom that gains most, for as long as that is a cure and the target is still missed. The
 * linearised conditions of fairness bar long steps that the true ones allow, so fairness is blamed only when
 * it comes first. */
static bool find_cure(fit_model *model, fit_diagnosis *found)
{
    if (!fit_model_forecast(model, freedom_of(0), &found->cured))
        return false;
    int set = 0, first = 0;
    for (int before = -1; set != before && found->cured.miss > CLOSE_FIT;) {
        before = set;
        const double needed = cure_share * found->cured.miss;
        for (int added = 1; added < CHOICES; added *= 2) {
            fit_forecast tried;
            if (!fit_model_forecast(model, freedom_of(before | added), &tried))
                return false;
            if (tried.miss < fmin(needed, found->cured.miss)) {
                found->cured = tried;
                set = before | added;
            }
        }
        first = first != 0 ? first : set;
    }
    found->cure = freedom_of(first == UNFAIR ? set : set & ~UNFAIR);
    return true;
}

static void measure_miss(fit_model *model, fit_diagnosis *found)
{
    const design_analysis *analysis = model->run->analysis;
    const pressure_fit *fit = analysis->fit;
    mismatch_rms(analysis, analysis->points, NULL);
    double greatest = -1;
    for (int k = 0; k < fit->target.count; k++) {
        const pressure_station *station = &fit->target.stations[k];
        const double miss = model->misses[k] = fit->misses[k].miss;
        if (station->kind == STATION_GIVEN && station->weight * miss * miss > greatest) {
            greatest = station->weight * miss * miss;
            *found = (fit_diagnosis){.worst = k, .worst_miss = fabs(miss)};
        }
    }
    found->missed = mismatch_of_target(fit, model->misses) > CLOSE_FIT;
}

static bool could_free_alpha(const design_analysis *analysis)
{
    return analysis->variable_count == analysis->shape.basis.count &&
           !analysis->points->condition.fixed_lift && !outline_is_open(analysis->shape.wall);
}

foil_status fit_diagnose(design_search *run, evaluation *result, fit_diagnosis *found)
{
    *found = (fit_diagnosis){0};
    fit_model model;
    foil_status status = fit_model_init(&model, run) ? FOIL_OK : context_out_of_memory(run->context);
    if (status == FOIL_OK)
        measure_miss(&model, found);
    if (status == FOIL_OK && found->missed)
        status = fit_model_linearise(&model, result, could_free_alpha(run->analysis));
    if (status == FOIL_OK && found->missed && !find_cure(&model, found))
        status = context_out_of_memory(run->context);
    pool_free(&model.memory);
    return status == FOIL_NOT_CONVERGED ? FOIL_OK : status;
}
