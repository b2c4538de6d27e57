#include "mesh/element.h"

/* Turns gradients and a weight on the reference cell into those on the real one. */
static void map_to_cell(const mesh_cell *cell, const point *nodes, element_point *at)
{
    point along_xi = {0}, along_eta = {0};
    for (int k = 0; k < cell->corners; k++) {
        along_xi = point_along(along_xi, at->gradient[k].x, nodes[cell->node[k]]);
        along_eta = point_along(along_eta, at->gradient[k].y, nodes[cell->node[k]]);
    }
    const double determinant = point_cross(along_xi, along_eta);
    const point xi = point_scale(1 / determinant, point_right(along_eta));
    const point eta = point_scale(-1 / determinant, point_right(along_xi));
    for (int k = 0; k < cell->corners; k++)
        at->gradient[k] = point_along(point_scale(at->gradient[k].x, xi), at->gradient[k].y, eta);
    at->area *= determinant;
}

int element_points(const mesh_cell *cell, const point *nodes, element_point points[4])
{
    if (cell->corners == 3) {
        points[0] = (element_point){0.5, {1.0 / 3, 1.0 / 3, 1.0 / 3}, {{-1, -1}, {1, 0}, {0, 1}}};
        map_to_cell(cell, nodes, points);
        return 1;
    }
    static const point corner[4] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    for (int q = 0; q < 4; q++) {
        const point gauss = point_scale(1 / sqrt(3), corner[q]);
        points[q].area = 1;
        for (int k = 0; k < 4; k++) {
            const double across = 1 + corner[k].x * gauss.x, up = 1 + corner[k].y * gauss.y;
            points[q].shape[k] = 0.25 * across * up;
            points[q].gradient[k] = (point){0.25 * corner[k].x * up, 0.25 * corner[k].y * across};
        }
        map_to_cell(cell, nodes, &points[q]);
    }
    return 4;
}
