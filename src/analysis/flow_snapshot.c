#include "analysis/flow_snapshot.h"

/* `level` gives the level nodes, or is NULL where they are the field's own. */
static bool copy_field(const volume_field *field, const point *level, pool *memory, flow_snapshot *result)
{
    const mesh *grid = result->grid = field->grid;
    point *points = POOL_ARRAY(memory, point, grid->wall_count);
    result->condition = field->space.condition;
    result->nodes = POOL_COPY(memory, point, field->space.volumes->position, grid->node_count);
    result->level_nodes = level != NULL ? POOL_COPY(memory, point, level, grid->node_count) : result->nodes;
    result->mach = POOL_ARRAY(memory, double, grid->node_count);
    if (memory->failed)
        return false;
    result->shape = mesh_outline(grid, result->level_nodes, points);
    for (int node = 0; node < grid->node_count; node++)
        result->mach[node] = local_mach(field->state[node]);
    return true;
}

bool flow_snapshot_of_point(const design_analysis *analysis, int index, pool *memory, flow_snapshot *result)
{
    const volume_field field = analysis_field(analysis, index);
    result->values = analysis_result(analysis, index)->values;
    const point *level = field.space.condition.flap != 0 ? analysis->shape.nodes : NULL;
    return analysis_wall(analysis, index, memory, &result->wall) && copy_field(&field, level, memory, result);
}

bool flow_snapshot_of_field(const volume_field *field, pool *memory, flow_snapshot *result)
{
    result->values = loads_integrate(&field->space, field->state);
    return volume_field_wall(field, memory, &result->wall) && copy_field(field, NULL, memory, result);
}
