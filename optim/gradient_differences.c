/* Central differences of whole solves, converged to round-off. */
#include "optim/gradient.h"

#include <string.h>

typedef struct {
    double *x;
    int point_count;
    operating_point points[MAX_POINTS]; /* with copies of the states */
} base_design;

/* Starts each flow from the base, or from beyond it as seen from the flow that is there: after a step
 * forward, that is right to second order for the step back. */
static void restore(analysis *model, const base_design *base, bool reflect)
{
    for (int index = 0; index < base->point_count; index++) {
        operating_point *at = &model->points[index];
        const operating_point *saved = &base->points[index];
        vec *state = at->state;
        const double alpha =
            reflect ? 2 * saved->condition.alpha - at->condition.alpha : saved->condition.alpha;
        for (int node = 0; node < flow_length(model->field); node++)
            state[node] = reflect ? 2 * saved->state[node] - state[node] : saved->state[node];
        *at = *saved;
        at->state = state;
        at->condition.alpha = alpha;
    }
}

static foil_status difference(analysis *model, const gradient_request *request, const base_design *base,
                              int variable, double *gradients)
{
    /* A degree changes the flow about as much as a hundredth of a chord. */
    const double step = request->settings.step * (variable < model->shape.basis.count ? 1 : 100);
    for (int side = 1; side >= -1; side -= 2) {
        restore(model, base, side < 0);
        memcpy(model->x, base->x, model->variable_count * sizeof(double));
        model->x[variable] += side * step;
        const foil_status status = analysis_solve(model, model->x);
        if (status == FOIL_BAD_INPUT)
            return context_fail(model->context, FOIL_NOT_CONVERGED,
                                "at a finite-difference step of %g, %s Use a smaller gradient.step.", step,
                                model->context->message);
        if (status != FOIL_OK)
            return status;
        for (int index = 0; index < request->count; index++) {
            double *entry = &gradients[(size_t)index * model->variable_count + variable];
            const double value = function_value(model, request->functions[index]);
            *entry = side > 0 ? value : (*entry - value) / (2 * step);
        }
    }
    return FOIL_OK;
}

foil_status gradients_by_differences(analysis *model, const gradient_request *request, double *gradients)
{
    pool scratch = {0};
    base_design base = {.x = POOL_COPY(&scratch, double, model->x, model->variable_count),
                        .point_count = model->point_count};
    for (int index = 0; index < base.point_count; index++) {
        base.points[index] = model->points[index];
        base.points[index].state =
            POOL_COPY(&scratch, vec, model->points[index].state, flow_length(model->field));
    }
    if (scratch.failed) {
        pool_free(&scratch);
        return context_out_of_memory(model->context);
    }
    const double tolerance = model->tolerance;
    const bool quiet = model->field->quiet;
    model->tolerance = 0;
    model->field->quiet = true;
    const span variables = request->only.end > 0 ? request->only : (span){0, model->variable_count};
    foil_status status = FOIL_OK;
    for (int variable = variables.begin; variable < variables.end && status == FOIL_OK; variable++) {
        context_progress(model->context, "finite differences: variable %d of %d, step %g", variable + 1,
                         model->variable_count, request->settings.step);
        status = difference(model, request, &base, variable, gradients);
    }
    model->tolerance = tolerance;
    model->field->quiet = quiet;
    restore(model, &base, false);
    memcpy(model->x, base.x, model->variable_count * sizeof(double));
    const foil_status returned = design_move(&model->shape, model->x);
    pool_free(&scratch);
    return status == FOIL_OK ? returned : status;
}
