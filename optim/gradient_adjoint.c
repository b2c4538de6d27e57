/* One adjoint field for each function. It ends in a derivative by the wall's nodes, so but for FI the cost
 * does not depend on the number of variables. */
#include "optim/gradient.h"

#include "adjoint/adjoint.h"
#include "adjoint/sensitivity.h"

/* FI deforms the mesh once for each variable. */
static foil_status integrate_over_field(design *shape, const point *by_node, double *row)
{
    for (int variable = 0; variable < shape->basis.count; variable++) {
        flow_change change;
        const foil_status status = design_change(shape, variable, &change);
        if (status != FOIL_OK)
            return status;
        row[variable] = 0;
        for (int node = 0; node < shape->grid->node_count; node++)
            row[variable] += point_dot(by_node[node], change.position[node]);
    }
    return FOIL_OK;
}

static foil_status reach_wall(analysis *model, gradient_method method, const vec *psi, point *by_node,
                              point *by_wall)
{
    const mesh *grid = model->shape.grid;
    if (method == GRADIENT_SI) {
        sensitivity_surface(model->field, grid, psi, by_node);
        mesh_outline(grid, by_node, by_wall);
        return FOIL_OK;
    }
    if (method != GRADIENT_DISCRETE)
        sensitivity_continuous(model->field, grid, psi, by_node);
    else if (!sensitivity_discrete(model->field, grid, psi, by_node))
        return context_out_of_memory(model->context);
    return design_reverse(&model->shape, by_node, by_wall);
}

static foil_status differentiate(analysis *model, const gradient_request *request, function of,
                                 function_partials *partials, double *row)
{
    operating_point *at = &model->points[of.index];
    if (at->psi[of.kind] == NULL) {
        at->psi[of.kind] = POOL_ARRAY(&model->memory, vec, model->shape.grid->node_count);
        at->by_wall[of.kind] = POOL_ARRAY(&model->memory, point, model->shape.wall.count);
    }
    if (model->memory.failed)
        return context_out_of_memory(model->context);
    vec *psi = at->psi[of.kind];
    function_differentiate(model, of, partials);
    foil_status status = adjoint_solve(model->field, partials->by_state, request->tolerance, psi);
    if (status == FOIL_OK)
        status = reach_wall(model, request->settings.method, psi, partials->by_node, at->by_wall[of.kind]);
    if (status != FOIL_OK)
        return status;
    row[model->shape.basis.count] = partials->by_alpha + adjoint_by_alpha(model->field, psi);
    if (request->settings.method == GRADIENT_FI)
        return integrate_over_field(&model->shape, partials->by_node, row);
    shape_reverse(&model->shape.basis, at->by_wall[of.kind], row);
    return context_check_stop(model->context);
}

foil_status gradients_by_adjoint(analysis *model, const gradient_request *request,
                                 const point_gradients *wanted)
{
    const int nodes = model->shape.grid->node_count;
    pool scratch = {0};
    function_partials partials = {POOL_ARRAY(&scratch, vec, nodes), POOL_ARRAY(&scratch, point, nodes), 0};
    const bool exact = request->settings.method == GRADIENT_DISCRETE;
    foil_status status =
        scratch.failed ? context_out_of_memory(model->context)
                       : adjoint_prepare(model->field, exact ? ADJOINT_CONSISTENT : request->settings.field);
    for (int kind = 0; kind < ADJOINT_FUNCTIONS && status == FOIL_OK; kind++)
        if (wanted->row[kind] != NULL)
            status = differentiate(model, request, (function){kind, wanted->point, NAN}, &partials,
                                   wanted->row[kind]);
    pool_free(&scratch);
    return status;
}
