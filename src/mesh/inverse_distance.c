#include "mesh/inverse_distance.h"

static double weight(const inverse_distance *mover, int node, int k)
{
    const point offset = point_subtract(mover->grid->nodes[node], mover->wall[k]);
    return mover->length[k] / (point_dot(offset, offset) * point_dot(offset, offset));
}

static double node_scale(const inverse_distance *mover, int node)
{
    const mesh *grid = mover->grid;
    double to_wall = INFINITY, to_outer = INFINITY, sum = 0;
    for (const mesh_segment *side = grid->segments; side < grid->segments + grid->segment_count; side++) {
        const double distance = point_distance(grid->nodes[node], grid->nodes[side->from]);
        double *least = side->kind == BOUNDARY_WALL ? &to_wall : &to_outer;
        *least = distance < *least ? distance : *least;
    }
    if (to_wall == 0 || to_outer == 0)
        return 0;
    for (int k = 0; k < grid->wall_count; k++)
        sum += weight(mover, node, k);
    return exp(-0.15 * to_wall / to_outer) / sum;
}

bool inverse_distance_init(inverse_distance *mover, pool *memory, const mesh *grid)
{
    *mover = (inverse_distance){grid, POOL_ARRAY(memory, point, grid->wall_count),
                                POOL_ARRAY(memory, double, grid->wall_count),
                                POOL_ARRAY(memory, double, grid->node_count)};
    if (memory->failed)
        return false;
    const outline wall = mesh_outline(grid, grid->nodes, mover->wall);
    for (int k = 0; k < wall.count; k++)
        mover->length[k] = point_length(outline_normal(wall, k));
    for (int node = 0; node < grid->node_count; node++)
        mover->scale[node] = node_scale(mover, node);
    return true;
}

void inverse_distance_apply(const inverse_distance *mover, const point *wall, point *nodes)
{
    const mesh *grid = mover->grid;
    for (int node = 0; node < grid->node_count; node++) {
        point sum = {0};
        for (int k = 0; k < grid->wall_count && mover->scale[node] > 0; k++)
            sum = point_along(sum, weight(mover, node, k), wall[k]);
        nodes[node] = point_scale(mover->scale[node], sum);
    }
    for (int k = 0; k < grid->wall_count; k++)
        nodes[grid->wall[k]] = wall[k];
}

void inverse_distance_reverse(const inverse_distance *mover, const point *by_node, point *by_wall)
{
    const mesh *grid = mover->grid;
    for (int k = 0; k < grid->wall_count; k++)
        by_wall[k] = by_node[grid->wall[k]];
    for (int node = 0; node < grid->node_count; node++)
        for (int k = 0; k < grid->wall_count && mover->scale[node] > 0; k++)
            by_wall[k] = point_along(by_wall[k], mover->scale[node] * weight(mover, node, k), by_node[node]);
}
