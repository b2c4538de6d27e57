#include "mesh/topology.h"

node_pair *mesh_sides(const mesh *grid, pool *memory, int *count)
{
    node_pair *sides = POOL_ARRAY(memory, node_pair, 4 * (size_t)grid->cell_count);
    *count = 0;
    for (const mesh_cell *cell = grid->cells; sides != NULL && cell < grid->cells + grid->cell_count; cell++)
        for (int k = 0; k < cell->corners; k++)
            sides[(*count)++] = (node_pair){cell->node[k], mesh_cell_next(cell, k)};
    return sides;
}

static int farthest_downstream(const mesh *grid)
{
    int best = 0;
    for (int node = 1; node < grid->node_count; node++)
        if (grid->nodes[node].x > grid->nodes[best].x)
            best = node;
    return best;
}

static void apply_ranks(mesh *grid, const int *rank, const point *old_nodes)
{
    for (int node = 0; node < grid->node_count; node++)
        grid->nodes[rank[node]] = old_nodes[node];
    for (mesh_cell *cell = grid->cells; cell < grid->cells + grid->cell_count; cell++)
        for (int k = 0; k < cell->corners; k++)
            cell->node[k] = rank[cell->node[k]];
    for (mesh_segment *side = grid->segments; side < grid->segments + grid->segment_count; side++)
        *side = (mesh_segment){rank[side->from], rank[side->to], side->kind};
    for (int k = 0; k < grid->wall_count; k++)
        grid->wall[k] = rank[grid->wall[k]];
}

bool mesh_renumber(mesh *grid)
{
    pool scratch = {0};
    int side_count;
    const node_pair *sides = mesh_sides(grid, &scratch, &side_count);
    int *rank = POOL_ARRAY(&scratch, int, grid->node_count);
    const point *old_nodes = POOL_COPY(&scratch, point, grid->nodes, grid->node_count);
    graph links;
    const bool done = !scratch.failed &&
                      graph_from_pairs(&scratch, grid->node_count, sides, side_count, &links) &&
                      graph_band_order(&links, farthest_downstream(grid), rank);
    if (done)
        apply_ranks(grid, rank, old_nodes);
    pool_free(&scratch);
    return done;
}
