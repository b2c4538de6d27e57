#include "analysis/adjoint_field.h"

static adjoint_field split(function_kind kind, const vec *psi, int nodes, bool turbulent, pool *memory)
{
    const adjoint_field field = {
        kind, POOL_ARRAY(memory, double, nodes), POOL_ARRAY(memory, double, nodes),
        POOL_ARRAY(memory, point, nodes),
        turbulent ? POOL_COPY(memory, double, field_read_turbulence(psi, nodes), nodes) : NULL};
    for (int node = 0; node < nodes && !memory->failed; node++) {
        field.mass[node] = psi[node][0];
        field.momentum[node] = (point){psi[node][1], psi[node][2]};
        field.energy[node] = psi[node][3];
    }
    return field;
}

bool adjoint_fields_of_point(const design_analysis *analysis, int index, pool *memory, adjoint_fields *result)
{
    const solution *flow = &analysis->points[index].flow;
    result->count = 0;
    for (int kind = 0; kind < ADJOINT_FUNCTIONS && analysis->model.moves.settings == NULL; kind++)
        if (flow->psi[kind] != NULL)
            result->item[result->count++] = split(kind, flow->psi[kind], analysis->shape.grid->node_count,
                                                  analysis->model.can.turbulent, memory);
    return !memory->failed;
}
