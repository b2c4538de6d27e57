#include "unsteady/mesh_motion.h"

#include "flow/forces.h"
#include "geometry/flap.h"
#include "mesh/deformation.h"
#include "mesh/quality.h"
#include "physics/gas.h"

#include <stdlib.h>
#include <string.h>

struct mesh_motion {
    pool memory;
    foil_context *context;
    const mesh *grid;
    linkage joints;
    deformation_kind kind;
    deformation *deformer; /* made when it is first needed */
    plain_flap flap;
    point pivot, moment_centre; /* at rest */
    double *flap_share;         /* of each wall node */
    double *pitch_share;        /* of each node, in the pitch */
    point *wall_work;
};

static void find_flap(mesh_motion *mover)
{
    const mesh *grid = mover->grid;
    const outline wall = mesh_outline(grid, grid->nodes, mover->wall_work);
    mover->flap = flap_of_outline(wall, chord_point(grid->chord, mover->joints.hinge).x, grid->chord.along.x);
    for (int k = 0; k < wall.count; k++)
        mover->flap_share[k] = flap_share(mover->flap, wall.points[k]);
}

/* A far field that pitches can outrun sound, and the instants' Jacobians then have little in common. */
static void find_twist(mesh_motion *mover)
{
    const mesh *grid = mover->grid;
    double core = 0;
    for (int k = 0; k < grid->wall_count; k++)
        core = fmax(core, 2 * point_distance(grid->nodes[grid->wall[k]], mover->moment_centre));
    for (int node = 0; node < grid->node_count; node++) {
        const double beyond = fmax(0, point_distance(grid->nodes[node], mover->moment_centre) / core - 1) / 4;
        mover->pitch_share[node] = mover->joints.follows == MESH_TWISTING ? 1 / (1 + beyond * beyond) : 1;
    }
}

foil_status mesh_motion_create(foil_context *context, const mesh *grid, linkage joints, deformation_kind kind,
                               mesh_motion **result)
{
    *result = NULL;
    const double nose = chord_fraction(grid->chord, grid->nodes[grid->wall[grid->nose]].x);
    const double tail = chord_fraction(grid->chord, grid->nodes[grid->wall[0]].x);
    if (joints.hinge <= nose || joints.hinge >= tail)
        return context_fail(context, FOIL_BAD_INPUT,
                            "the hinge at %g is outside the section, which runs from %.4g to %.4g. Give a "
                            "motion.flap.hinge between those.",
                            joints.hinge, nose, tail);
    mesh_motion *mover = *result = calloc(1, sizeof *mover);
    if (mover == NULL)
        return context_out_of_memory(context);
    *mover = (mesh_motion){.context = context,
                           .grid = grid,
                           .joints = joints,
                           .kind = kind,
                           .pivot = chord_point(grid->chord, joints.pivot),
                           .moment_centre = chord_point(grid->chord, MOMENT_CENTRE)};
    mover->flap_share = POOL_ARRAY(&mover->memory, double, grid->wall_count);
    mover->pitch_share = POOL_ARRAY(&mover->memory, double, grid->node_count);
    mover->wall_work = POOL_ARRAY(&mover->memory, point, grid->wall_count);
    if (mover->memory.failed) {
        mesh_motion_free(mover);
        *result = NULL;
        return context_out_of_memory(context);
    }
    find_flap(mover);
    find_twist(mover);
    return FOIL_OK;
}

void mesh_motion_free(mesh_motion *mover)
{
    if (mover == NULL)
        return;
    deformation_free(mover->deformer);
    pool_free(&mover->memory);
    free(mover);
}

/* A clockwise turn, as (cos, sin). Nose up is clockwise. */
static point rotation_of(double degrees)
{
    return (point){cos(degrees * RADIANS_PER_DEGREE), sin(degrees * RADIANS_PER_DEGREE)};
}

/* How far a turn moves the end of an arm. */
static point displacement(point rotation, point arm)
{
    return point_along(point_scale(rotation.x - 1, arm), rotation.y, point_right(arm));
}

static point move_rigidly(const mesh_motion *mover, pose at, point rotation, point position)
{
    const point arm = point_subtract(position, mover->pivot);
    return point_add(point_add(position, displacement(rotation, arm)), (point){0, at.of[FREEDOM_PLUNGE]});
}

point mesh_motion_moment_centre(const mesh_motion *mover, pose at)
{
    return move_rigidly(mover, at, rotation_of(at.of[FREEDOM_PITCH]), mover->moment_centre);
}

static bool deforms(const mesh_motion *mover, pose at)
{
    return at.of[FREEDOM_FLAP] != 0 || (mover->joints.follows == MESH_DEFORMING &&
                                        (at.of[FREEDOM_PITCH] != 0 || at.of[FREEDOM_PLUNGE] != 0));
}

static void displace_wall(mesh_motion *mover, const point *rest, pose at)
{
    const point pitch = rotation_of(at.of[FREEDOM_PITCH]);
    for (int k = 0; k < mover->grid->wall_count; k++) {
        const point from = rest[mover->grid->wall[k]];
        point to =
            point_add(from, flap_displacement(mover->flap, at.of[FREEDOM_FLAP], mover->flap_share[k], from));
        if (mover->joints.follows == MESH_DEFORMING)
            to = move_rigidly(mover, at, pitch, to);
        mover->wall_work[k] = point_subtract(to, from);
    }
}

static foil_status refuse_fold(const mesh_motion *mover, pose at, bool flap_alone, point where)
{
    if (flap_alone)
        return context_fail(mover->context, FOIL_BAD_INPUT,
                            "a flap deflection of %.4g degrees folds the mesh near x = %.3f, y = %.3f. Use a "
                            "smaller deflection.",
                            at.of[FREEDOM_FLAP], where.x, where.y);
    return context_fail(
        mover->context, FOIL_BAD_INPUT,
        "a pitch of %.4g degrees, a plunge of %.4g and a flap deflection of %.4g degrees fold "
        "the mesh near x = %.3f, y = %.3f. Use a smaller motion, or set motion.mesh to rigid.",
        at.of[FREEDOM_PITCH], at.of[FREEDOM_PLUNGE], at.of[FREEDOM_FLAP], where.x, where.y);
}

static foil_status deform(mesh_motion *mover, const point *rest, pose at, point *nodes)
{
    const mesh *grid = mover->grid;
    const foil_status status = mover->deformer != NULL
                                   ? FOIL_OK
                                   : deformation_create(mover->context, grid, mover->kind, &mover->deformer);
    if (status != FOIL_OK)
        return status;
    displace_wall(mover, rest, at);
    deformation_apply(mover->deformer, mover->wall_work, nodes);
    for (int node = 0; node < grid->node_count; node++)
        nodes[node] = point_add(rest[node], nodes[node]);
    return FOIL_OK;
}

static foil_status check_folds(const mesh_motion *mover, pose at, bool flap_alone, const point *nodes)
{
    const mesh *grid = mover->grid;
    const int folded = mesh_folded_cell(grid, nodes);
    return folded < 0 ? FOIL_OK
                      : refuse_fold(mover, at, flap_alone, grid->nodes[grid->cells[folded].node[0]]);
}

/* Every node goes with the moment's centre, and turns about it by its share. */
static void rotate_mesh(const mesh_motion *mover, pose at, point *nodes)
{
    const point shift = point_subtract(mesh_motion_moment_centre(mover, at), mover->moment_centre);
    for (int node = 0; node < mover->grid->node_count; node++) {
        const point rotation = rotation_of(mover->pitch_share[node] * at.of[FREEDOM_PITCH]);
        nodes[node] = point_add(
            nodes[node],
            point_add(shift, displacement(rotation, point_subtract(nodes[node], mover->moment_centre))));
    }
}

foil_status mesh_motion_place(mesh_motion *mover, const point *rest, pose at, point *nodes)
{
    const mesh_motion_kind follows = mover->joints.follows;
    const bool level = at.of[FREEDOM_PITCH] == 0;
    foil_status status = FOIL_OK;
    if (deforms(mover, at))
        status = deform(mover, rest, at, nodes);
    else
        memcpy(nodes, rest, mover->grid->node_count * sizeof *nodes);
    if (status == FOIL_OK && deforms(mover, at))
        status =
            check_folds(mover, at, follows != MESH_DEFORMING || (level && at.of[FREEDOM_PLUNGE] == 0), nodes);
    if (status != FOIL_OK || follows == MESH_DEFORMING)
        return status;
    rotate_mesh(mover, at, nodes);
    return follows == MESH_TWISTING && !level ? check_folds(mover, at, false, nodes) : FOIL_OK;
}

/* The transpose of a turn is the turn back. */
void mesh_motion_reverse(mesh_motion *mover, pose at, point *by_node, point *by_rest)
{
    const mesh *grid = mover->grid;
    const point pitch = rotation_of(-at.of[FREEDOM_PITCH]);
    const bool rotated = mover->joints.follows != MESH_DEFORMING;
    for (int node = 0; node < grid->node_count; node++) {
        if (rotated)
            by_node[node] = point_add(
                by_node[node],
                displacement(rotation_of(-mover->pitch_share[node] * at.of[FREEDOM_PITCH]), by_node[node]));
        by_rest[node] = point_add(by_rest[node], by_node[node]);
    }
    if (!deforms(mover, at))
        return;
    deformation_reverse(mover->deformer, by_node, mover->wall_work);
    for (int k = 0; k < grid->wall_count; k++) {
        const point by_move = mover->wall_work[k];
        const point by_bent = rotated ? by_move : point_add(by_move, displacement(pitch, by_move));
        const point by_from = flap_reverse(at.of[FREEDOM_FLAP], mover->flap_share[k], by_bent);
        by_rest[grid->wall[k]] = point_add(by_rest[grid->wall[k]], point_subtract(by_from, by_move));
    }
}
