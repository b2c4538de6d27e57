#include "analysis/adjoint_field.h"

#include "analysis/gradient.h"

static adjoint_field split(function_kind kind, const vec *psi, int nodes, bool turbulent, pool *memory)
{
    const adjoint_field field = {
        kind, POOL_ARRAY(memory, double, nodes), POOL_ARRAY(memory, double, nodes),
        POOL_ARRAY(memory, point, nodes),
        .nu_tilde = turbulent ? POOL_COPY(memory, double, field_read_turbulence(psi, nodes), nodes) : NULL};
    for (int node = 0; node < nodes && !memory->failed; node++) {
        field.mass[node] = psi[node][0];
        field.momentum[node] = (point){psi[node][1], psi[node][2]};
        field.energy[node] = psi[node][3];
    }
    return field;
}

/* A function with no continuous adjoint goes last. To hold a fixed lift it solves the lift's adjoint again.
 */
static void find_methods(gradient_method asked, bool fixed_lift, adjoint_fields *fields)
{
    for (adjoint_field *field = fields->item; field < fields->item + fields->count; field++) {
        const function of = function_of(field->kind, 0);
        field->method = gradient_method_for(asked, &of, 1);
        if (fixed_lift && field->method != asked && fields->item->kind == FUNCTION_CL)
            fields->item->method = field->method;
    }
}

bool adjoint_fields_of_point(const design_analysis *analysis, int index, gradient_method asked, pool *memory,
                             adjoint_fields *result)
{
    const solution *flow = &analysis->points[index].flow;
    result->count = 0;
    for (int kind = 0; kind < ADJOINT_FUNCTIONS && analysis->model.moves.settings == NULL; kind++)
        if (flow->psi[kind] != NULL)
            result->item[result->count++] = split(kind, flow->psi[kind], analysis->shape.grid->node_count,
                                                  analysis->model.can.turbulent, memory);
    find_methods(asked, flow->result.condition.fixed_lift, result);
    return !memory->failed;
}
