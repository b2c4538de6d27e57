#include "optim/gradient.h"

#include <string.h>

static void mark_needs(const gradient_request *request, const operating_point *at, int index,
                       bool needed[ADJOINT_FUNCTIONS])
{
    for (const function *of = request->functions; of < request->functions + request->count; of++) {
        if (!function_needs_flow(of->kind) || of->index != index)
            continue;
        needed[of->kind == FUNCTION_CL_OVER_CD ? FUNCTION_CD : of->kind] = true;
        needed[FUNCTION_CL] |= of->kind == FUNCTION_CL_OVER_CD || at->condition.fixed_lift;
    }
}

/* dF at fixed lift = dF - (dF/d(alpha)) dcl / (dcl/d(alpha)). The lift's own row goes last, and comes to 0.
 */
static void hold_lift(const analysis *model, operating_point *at, const point_gradients *found)
{
    const int count = model->shape.basis.count;
    const double *lift = found->row[FUNCTION_CL];
    for (int kind = ADJOINT_FUNCTIONS - 1; kind >= 0; kind--) {
        double *row = found->row[kind];
        if (row == NULL)
            continue;
        const double ratio = row[count] / lift[count];
        for (int k = 0; k < count; k++)
            row[k] -= ratio * lift[k];
        for (int k = 0; at->by_wall[kind] != NULL && k < model->shape.wall.count; k++)
            at->by_wall[kind][k] = point_along(at->by_wall[kind][k], -ratio, at->by_wall[FUNCTION_CL][k]);
    }
}

static double entry_of(const operating_point *at, const point_gradients *found, function_kind kind,
                       int column)
{
    if (kind != FUNCTION_CL_OVER_CD)
        return found->row[kind][column];
    const double lift = at->values.of[LOAD_LIFT], drag = at->values.of[LOAD_DRAG];
    return (found->row[FUNCTION_CL][column] - lift / drag * found->row[FUNCTION_CD][column]) / drag;
}

static void hand_out(const analysis *model, const gradient_request *request, const point_gradients *found,
                     double *gradients)
{
    const operating_point *at = &model->points[found->point];
    const int count = model->shape.basis.count;
    for (int index = 0; index < request->count; index++) {
        const function of = request->functions[index];
        if (!function_needs_flow(of.kind) || of.index != found->point)
            continue;
        double *gradient = memset(gradients + (size_t)index * model->variable_count, 0,
                                  model->variable_count * sizeof(double));
        for (int k = 0; k < count; k++)
            gradient[k] = entry_of(at, found, of.kind, k);
        if (at->alpha_variable >= 0)
            gradient[at->alpha_variable] = entry_of(at, found, of.kind, count);
    }
}

static foil_status linearise_point(analysis *model, const gradient_request *request, int index,
                                   double *gradients)
{
    operating_point *at = &model->points[index];
    bool needed[ADJOINT_FUNCTIONS] = {0};
    mark_needs(request, at, index, needed);
    pool scratch = {0};
    point_gradients found = {.point = index};
    for (int kind = 0; kind < ADJOINT_FUNCTIONS; kind++)
        found.row[kind] = needed[kind] ? POOL_ARRAY(&scratch, double, model->shape.basis.count + 1) : NULL;
    if (scratch.last == NULL && !scratch.failed)
        return FOIL_OK;
    const gradient_method method = request->settings.method;
    analysis_select(model, index);
    foil_status status;
    if (scratch.failed)
        status = context_out_of_memory(model->context);
    else if (method == GRADIENT_DIRECT || method == GRADIENT_COMPLEX_STEP)
        status = gradients_by_tangent(model, request, &found);
    else
        status = gradients_by_adjoint(model, request, &found);
    if (status == FOIL_OK && at->condition.fixed_lift)
        hold_lift(model, at, &found);
    if (status == FOIL_OK)
        hand_out(model, request, &found, gradients);
    pool_free(&scratch);
    return status;
}

foil_status analysis_gradients(analysis *model, const gradient_request *request, double *gradients)
{
    if (request->settings.method == GRADIENT_FINITE_DIFFERENCE)
        return gradients_by_differences(model, request, gradients);
    for (int index = 0; index < request->count; index++)
        if (!function_needs_flow(request->functions[index].kind))
            function_geometric_gradient(model, request->functions[index],
                                        gradients + (size_t)index * model->variable_count);
    foil_status status = FOIL_OK;
    for (int index = 0; index < model->point_count && status == FOIL_OK; index++)
        status = linearise_point(model, request, index, gradients);
    return status;
}
