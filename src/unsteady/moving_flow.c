#include "unsteady/moving_flow.h"

#include "flow/storage.h"
#include "unsteady/footprint.h"

#include <string.h>

foil_status moving_flow_init(moving_flow *moving, foil_context *context, const unsteady_setup *setup,
                             const unsteady_settings *numerics, operator_kind kind, int count)
{
    pool *memory = &moving->memory;
    moving->solver = numerics->solver;
    moving->most_cfl = numerics->cfl;
    if (!time_operator_init(&moving->rule, memory, kind, count))
        return context_out_of_memory(context);
    foil_status status = footprint_check(
        context, footprint_bytes(setup->grid, setup->flow, numerics->solver, count - moving->rule.known, 0));
    if (status == FOIL_OK)
        status = posed_flow_init(&moving->base, context, setup);
    if (status != FOIL_OK)
        return status;
    moving->poses = POOL_ARRAY(memory, pose, count);
    moving->nodes = POOL_ARRAY(memory, point, (size_t)count * setup->grid->node_count);
    moving->field = spacetime_create(moving->base.steady, setup->flow, &moving->rule,
                                     numerics->method == TIME_QUASI_STEADY, kind == OPERATOR_FOURIER);
    if (memory->failed || moving->field == NULL)
        return context_out_of_memory(context);
    spacetime_set_condition(moving->field, setup->condition);
    return FOIL_OK;
}

void moving_flow_free(moving_flow *moving)
{
    spacetime_free(moving->field);
    posed_flow_free(&moving->base);
    pool_free(&moving->memory);
}

foil_status moving_flow_place(moving_flow *moving, int index, pose at)
{
    moving->poses[index] = at;
    return mount_place(moving->base.holder, moving->base.setup.rest, at, moving_flow_nodes(moving, index));
}

mesh_path moving_flow_path(const moving_flow *moving, int index)
{
    return (mesh_path){.grid = moving->base.setup.grid,
                       .nodes = moving->nodes,
                       .count = moving->rule.count,
                       .own = index,
                       .weight = time_operator_row(&moving->rule, index),
                       .scale = moving->field->condition.mach};
}

void moving_flow_settle(moving_flow *moving)
{
    spacetime *field = moving->field;
    FOR_EACH_INSTANT(n, field)
    {
        const int index = moving->rule.known + n;
        const mesh_path path = moving_flow_path(moving, index);
        instant *now = &field->instants[n];
        dual_move(&now->volumes, path.grid, moving_flow_nodes(moving, index));
        sweep_measure(&path, &now->volumes);
        now->space.moment_centre = mount_moment_centre(moving->base.holder, moving->poses[index]);
    }
    spacetime_prepare(field);
}

void moving_flow_remember(moving_flow *moving, int from, int to)
{
    spacetime *field = moving->field;
    moving->poses[to] = moving->poses[from];
    memcpy(moving_flow_nodes(moving, to), moving_flow_nodes(moving, from), field->nodes * sizeof(point));
    field_copy(spacetime_part(field, field->stored, to), spacetime_read(field, field->stored, from),
               field->length);
}

foil_status moving_flow_rest(moving_flow *moving, pose at, const vec *state)
{
    spacetime *field = moving->field;
    const foil_status status = moving_flow_place(moving, 0, at);
    storage_evaluate(&moving->base.steady->space, state, field->stored);
    for (int index = 1; index < moving->rule.count; index++)
        moving_flow_remember(moving, 0, index);
    for (int n = 0; n < field->count; n++)
        field_copy(spacetime_part(field, field->state, n), state, field->length);
    return status;
}

coupled_plan moving_flow_plan(const moving_flow *moving, double tolerance, double cfl)
{
    return (coupled_plan){.solver = moving->solver,
                          .tolerance = tolerance,
                          .cfl = cfl,
                          .most_cfl = moving->most_cfl,
                          .max_steps = moving->base.setup.flow->solver.max_iterations};
}

void moving_flow_carry(transfer *walk, moving_flow *moving)
{
    spacetime *field = moving->field;
    const size_t count = moving->rule.count;
    carry(walk, moving->poses, count * sizeof(pose));
    carry(walk, field->state, spacetime_size(field) * sizeof(vec));
    if (moving->rule.known == 0)
        return;
    carry(walk, moving->nodes, count * field->nodes * sizeof(point));
    carry(walk, field->stored, count * field->length * sizeof(vec));
}
