#include "flow/hinge_moment.h"

/* The share of a face that lies behind x. The face runs from its node to the middle of its segment. */
static double share_behind(const mesh *grid, int index, int node, double x)
{
    const mesh_segment *side = &grid->segments[index / 2];
    const double end = grid->nodes[node].x,
                 middle = 0.5 * (grid->nodes[side->from].x + grid->nodes[side->to].x);
    const double front = fmin(end, middle), back = fmax(end, middle);
    return x <= front ? 1 : x >= back ? 0 : (back - x) / (back - front);
}

double hinge_moment(const discretisation *space, const mesh *grid, const vec *state, point hinge,
                    function_partials *partials)
{
    const dual *volumes = space->volumes;
    discretisation about_hinge = *space;
    about_hinge.moment_centre = hinge;
    double moment = 0;
    for (int index = 0; index < volumes->face_count; index++) {
        const dual_face *face = &volumes->faces[index];
        const double share = face->kind == BOUNDARY_WALL ? share_behind(grid, index, face->node, hinge.x) : 0;
        if (share == 0)
            continue;
        const point arm = point_subtract(volumes->position[face->node], hinge);
        moment += share * point_cross(face_force(space, face, state), arm);
        if (partials != NULL)
            load_add_face(grid, index, face->node, share,
                          load_of_face(&about_hinge, LOAD_MOMENT, face, state), partials);
    }
    return moment;
}
