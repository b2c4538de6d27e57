#include "analysis/smooth_section.h"

#include "geometry/flap.h"
#include "param/shaped_outline.h"

/* Gives the baseline as an outline, and in `line` the room and the corners of the result. */
static bool sample_curve(pool *memory, const section *airfoil, int count, outline *baseline, polyline *line)
{
    point *points = POOL_ARRAY(memory, point, count + 1);
    if (points == NULL)
        return false;
    *baseline = section_sample(airfoil, count, points);
    *line = polyline_create(memory, count, baseline->nose - baseline->base);
    return !memory->failed;
}

/* Does as sample_curve, from the nodes of a mesh's wall. */
static bool sample_wall(pool *memory, const mesh *grid, int count, outline *baseline, polyline *line)
{
    point *nodes = POOL_ARRAY(memory, point, grid->wall_count);
    if (nodes == NULL || !polyline_through_wall(memory, mesh_outline(grid, grid->nodes, nodes), count, line))
        return false;
    point *points = POOL_ARRAY(memory, point, line->count + 1);
    if (points == NULL)
        return false;
    *baseline = polyline_outline(*line, points);
    return true;
}

/* The flap is the one that the mesh has, and each point takes the share of its place on the baseline, as the
 * wall's nodes do. */
static bool deflect(pool *memory, const section_design *source, outline baseline, polyline line)
{
    const mesh *grid = source->grid;
    point *nodes = POOL_ARRAY(memory, point, grid->wall_count);
    if (nodes == NULL)
        return false;
    const plain_flap flap = flap_of_outline(mesh_outline(grid, grid->nodes, nodes),
                                            chord_point(grid->chord, source->hinge).x, grid->chord.along.x);
    for (int k = 0; k < line.count; k++) {
        const double share = flap_share(flap, baseline.points[(baseline.base + k) % baseline.count]);
        line.points[k] =
            point_add(line.points[k], flap_displacement(flap, source->flap, share, line.points[k]));
    }
    return true;
}

bool smooth_section_sample(pool *memory, const section_design *source, int count, polyline *result)
{
    outline baseline;
    shaped_outline shaped;
    const bool sampled = source->airfoil != NULL
                             ? sample_curve(memory, source->airfoil, count, &baseline, result)
                             : sample_wall(memory, source->grid, count, &baseline, result);
    if (!sampled || !shaped_outline_init(&shaped, memory, source->shape, baseline))
        return false;
    section_reopen(source->airfoil, shaped_outline_move(&shaped, source->values), result->points);
    return source->flap == 0 || deflect(memory, source, baseline, *result);
}
