#include "analysis/finite_volume.h"

#include "mesh/mirror.h"
#include "physics/gas.h"

foil_status finite_volume_init(analysis_model *model, size_t size)
{
    const design *shape = model->shape;
    finite_volume *self = model->data = pool_allocate(&model->memory, 1, size);
    if (self != NULL && shape->basis.settings->symmetric)
        self->mirror = dual_mirror(shape->volumes, shape->grid->wall[0], &model->memory);
    if (self == NULL || model->memory.failed)
        return context_out_of_memory(model->context);
    const foil_status status = flow_create(model->context, shape->volumes, model->settings, &self->solver);
    if (status != FOIL_OK)
        return status;
    model->length = flow_length(self->solver);
    model->history = &self->solver->history;
    return FOIL_OK;
}

flow_solver *finite_volume_load(const analysis_model *model, const solution *flow)
{
    const finite_volume *self = model->data;
    flow_solver *solver = self->solver;
    solver->quiet = model->quiet;
    solver->mirror = model->shape->flap_angle != 0 ? NULL : self->mirror;
    if (flow != NULL) {
        solver->space.condition = flow->result.condition;
        solver->values = flow->result.values;
        field_copy(solver->state, flow->state, flow_length(solver));
    }
    return solver;
}

solve_result finite_volume_result(const flow_solver *solver)
{
    return (solve_result){.condition = solver->space.condition,
                          .values = solver->values,
                          .friction_drag = loads_of_friction(&solver->space, solver->state).of[LOAD_DRAG],
                          .residual = solver->error,
                          .iterations = flow_iterations(solver)};
}

double finite_volume_wall_cp(const analysis_model *model, const solution *flow, int k)
{
    return pressure_coefficient(flow->result.condition, flow->state[model->shape->grid->wall[k]][PRESSURE]);
}

volume_field finite_volume_field(const analysis_model *model, const solution *flow)
{
    const finite_volume *self = model->data;
    /* A flow that was solved on this design has had its flap deflected before, so this cannot fail. */
    (void)design_set_flap(model->shape, flow->result.condition.flap);
    volume_field field = {model->shape->grid, self->solver->space, flow->state};
    field.space.condition = flow->result.condition;
    return field;
}

bool finite_volume_wall(const analysis_model *model, const solution *flow, pool *memory, wall_values *result)
{
    const volume_field field = finite_volume_field(model, flow);
    return volume_field_wall(&field, memory, result);
}
