#include "mesh/grid_lines.h"
#include "mesh/wall_distance.h"
#include "support/check.h"
#include "support/meshes.h"

static double plain_distance(const mesh *grid, point at)
{
    double least = INFINITY;
    for (const mesh_segment *side = grid->segments; side < grid->segments + grid->segment_count; side++) {
        const point a = grid->nodes[side->from], along = point_subtract(grid->nodes[side->to], a);
        const double share =
            fmax(0, fmin(1, point_dot(point_subtract(at, a), along) / point_dot(along, along)));
        least = side->kind == BOUNDARY_WALL ? fmin(least, point_distance(at, point_along(a, share, along)))
                                            : least;
    }
    return least;
}

static void the_search_finds_the_nearest_of_all_segments(void **state)
{
    (void)state;
    uint64_t seed = 2;
    for (int trial = 0; trial < 6; trial++) {
        const karman_trefftz section = {{random_between(&seed, -0.15, -0.03), random_between(&seed, 0, 0.2)},
                                        10};
        mesh *grid = conformal_mesh(section, 20 + 17 * trial, 12);
        /* The segments of an imported mesh come in any order. */
        for (int k = 0; trial % 2 && k < grid->segment_count; k++) {
            const int other = (int)random_between(&seed, 0, grid->segment_count);
            const mesh_segment moved = grid->segments[k];
            grid->segments[k] = grid->segments[other];
            grid->segments[other] = moved;
        }
        dual *volumes = dual_from_mesh(grid);
        wall_distances walls;
        assert_true(wall_distances_init(&walls, &volumes->memory, volumes));
        wall_distances_measure(&walls, volumes, 1 + trial % 3);
        for (int node = 0; node < grid->node_count; node++)
            assert_near(walls.foot[node].distance, plain_distance(grid, grid->nodes[node]), 1e-13);
        for (int k = 0; k < grid->wall_count; k++)
            assert_near(walls.foot[grid->wall[k]].distance, 0, 0);
        dual_free(volumes);
        mesh_free(grid);
    }
}

static void lines_of_nodes_run_both_ways(void **state)
{
    (void)state;
    mesh *grid = conformal_mesh((karman_trefftz){{-0.1, 0}, 10}, 60, 30);
    dual *volumes = dual_from_mesh(grid);
    const node_pair *beyond = grid_lines_find(&volumes->memory, volumes);
    int found = 0;
    for (int edge = 0; edge < volumes->edge_count; edge++) {
        const node_pair ends = volumes->edges[edge];
        const int behind = beyond[edge].first;
        if (behind < 0)
            continue;
        const node_pair back = beyond[dual_edge(volumes, ends.first, behind)];
        assert_int_equal(behind < ends.first ? back.second : back.first, ends.second);
        found++;
    }
    assert_above(found, 0.9 * volumes->edge_count);
    dual_free(volumes);
    mesh_free(grid);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_search_finds_the_nearest_of_all_segments),
        cmocka_unit_test(lines_of_nodes_run_both_ways),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
