#include "support/flows.h"

#include "flow/boundary.h"
#include "flow/steady.h"
#include "linalg/field.h"
#include "support/check.h"
#include "support/fields.h"

flow_settings usual_flow_settings(void)
{
    return (flow_settings){.numerics = {FLUX_ROE, 2, LIMITER_VAN_ALBADA},
                           .solver = {.jacobian_step = 3e-8, .tolerance = 1e-10}};
}

flow_rig rig_create(mesh *grid, flow_settings settings, int threads)
{
    flow_rig rig = {.context = foil_context_create(),
                    .grid = grid,
                    .volumes = dual_from_mesh(grid),
                    .nodes = grid->node_count};
    foil_context_set_threads(rig.context, threads);
    assert_int_equal(flow_create(rig.context, rig.volumes, &settings, &rig.field), FOIL_OK);
    return rig;
}

void rig_free(flow_rig *rig)
{
    flow_free(rig->field);
    dual_free(rig->volumes);
    mesh_free(rig->grid);
    foil_context_free(rig->context);
    pool_free(&rig->memory);
}

void rig_scatter(flow_rig *rig, flow_condition condition, double spread, uint64_t *seed)
{
    const vec *state = random_field(&rig->memory, rig->nodes, free_stream_state(condition), spread, seed);
    rig->field->space.condition = condition;
    field_copy(rig->field->state, state, rig->nodes);
}

loads rig_solve(flow_rig *rig, flow_condition condition)
{
    assert_int_equal(flow_solve(rig->field, condition, rig->field->solver.tolerance), FOIL_OK);
    return rig->field->values;
}
