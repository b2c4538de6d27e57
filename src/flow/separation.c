#include "flow/separation.h"

#include "flow/state.h"
#include "flow/wall_shear.h"
#include "physics/boundary_flux.h"

/* A smoothed step from forward to reversed shear. Its width is a share of a flat plate's friction. */
typedef struct {
    double weight, width;
} shear_step;

/* Separated flow has a reversed shear of about three times the narrow width, and so counts nearly in full. In
 * attached flow that step feels only the last 2% of the chord, where a search can raise the shear while the
 * rest of the layer comes nearer to stall. The broad step feels all of it. Its width is that at which holding
 * the sum also holds a transport section's greatest lift: 0.1 lets that fall by 0.05, and 0.2 raises it. */
static const shear_step steps[] = {{0.9, 0.01}, {0.1, 0.15}};
/* The dynamic pressure at the layer's edge vanishes at a stagnation point, so it is kept above this share of
 * the free stream's. */
static const double least_edge_pressure = 0.1;

/* The arrays run along the surfaces in Selig order. */
typedef struct {
    const discretisation *space;
    const mesh *grid;
    const vec *state;
    int count;
    double scale; /* from the velocity past the wall to the friction, over that of a flat plate */
    double *cp, *shear, *by_shear;
} wall_sample;

/* By Blasius's law for laminar flow, and Prandtl's for turbulent. */
static double flat_plate_friction(const discretisation *space)
{
    const double reynolds = discretisation_reynolds(space);
    return space->model == MODEL_RANS ? 0.074 * pow(reynolds, -0.2) : 1.328 / sqrt(reynolds);
}

/* The shear at a corner is singular, so each end takes its neighbour's. */
static int inner_place(const wall_sample *wall, int k)
{
    return k == 0 ? 1 : k == wall->count - 1 ? k - 1 : k;
}

static point position_at(const wall_sample *wall, int k)
{
    return wall->space->volumes->position[mesh_surface_node(wall->grid, k)];
}

/* The shear in the direction of Selig order, over the dynamic pressure at the layer's edge, which is about
 * 1 - Cp. On that scale a thin, fast layer behind the nose compares with a slow one at the tail. Adds
 * `weight` times its derivatives to the partials, unless they are NULL. */
static double shear_at(const wall_sample *wall, int k, double weight, function_partials *partials)
{
    const int node = mesh_surface_node(wall->grid, k);
    const point across = point_subtract(position_at(wall, k + 1), position_at(wall, k - 1));
    const point tangent = point_scale(1 / point_length(across), across);
    const point velocity = {wall->state[node][VELOCITY_X], wall->state[node][VELOCITY_Y]};
    const double along = point_dot(velocity, tangent), edge = hypot(1 - wall->cp[k], least_edge_pressure);
    if (partials != NULL) {
        const double factor = weight * wall->scale / edge;
        const double by_cp = factor * along * (1 - wall->cp[k]) / (edge * edge);
        partials->by_state[node] += (vec){0, factor * tangent.x, factor * tangent.y,
                                          by_cp / dynamic_pressure(wall->space->condition)};
        const point by_across =
            point_scale(factor / point_length(across), point_along(velocity, -along, tangent));
        point *after = &partials->by_node[mesh_surface_node(wall->grid, k + 1)];
        point *before = &partials->by_node[mesh_surface_node(wall->grid, k - 1)];
        *after = point_add(*after, by_across);
        *before = point_subtract(*before, by_across);
    }
    return wall->scale * along / edge;
}

/* The smooth step is (1 - s / sqrt(1 + s^2)) / 2 for a forward shear of s widths. With s linear along a side,
 * its mean there has a closed form, so the sum does not rise in stairs as a separation passes from node to
 * node. */
static double side_share(wall_sample *wall, int k, int lower, shear_step step, function_partials *partials)
{
    const double scale[2] = {(k < lower ? -1 : 1) / step.width, (k + 1 < lower ? -1 : 1) / step.width};
    const double shear[2] = {scale[0] * wall->shear[k], scale[1] * wall->shear[k + 1]};
    const double root[2] = {hypot(1, shear[0]), hypot(1, shear[1])}, roots = root[0] + root[1];
    const double forward = (shear[0] + shear[1]) / roots, reversed = 0.5 * step.weight * (1 - forward);
    const double chord = wall->grid->chord.along.x;
    const double run = (position_at(wall, k + 1).x - position_at(wall, k).x) / chord;
    for (int end = 0; partials != NULL && end < 2; end++) {
        wall->by_shear[k + end] -=
            0.5 * step.weight * fabs(run) * scale[end] * (1 - forward * shear[end] / root[end]) / roots;
        partials->by_node[mesh_surface_node(wall->grid, k + end)].x +=
            (end == 0 ? -1 : 1) * copysign(reversed, run) / chord;
    }
    return reversed * fabs(run);
}

static double sum_sides(wall_sample *wall, function_partials *partials)
{
    for (int k = 0; k < wall->count; k++)
        wall->cp[k] = pressure_coefficient(wall->space->condition,
                                           wall->state[mesh_surface_node(wall->grid, k)][PRESSURE]);
    for (int k = 0; k < wall->count; k++)
        wall->shear[k] = shear_at(wall, inner_place(wall, k), 0, NULL);
    const int lower = wall_shear_stagnation(wall->cp, wall->shear, wall->count);
    double sum = 0;
    for (int k = 0; k + 1 < wall->count; k++)
        for (int s = 0; s < COUNT_OF(steps); s++)
            sum += side_share(wall, k, lower, steps[s], partials);
    for (int k = 0; partials != NULL && k < wall->count; k++)
        shear_at(wall, inner_place(wall, k), wall->by_shear[k], partials);
    return sum;
}

double separated_share(const discretisation *space, const mesh *grid, const vec *state,
                       function_partials *partials)
{
    const int count = mesh_surface_count(grid);
    const double plate_stress = flat_plate_friction(space) * dynamic_pressure(space->condition);
    pool scratch = {0};
    wall_sample wall = {space,
                        grid,
                        state,
                        count,
                        no_slip_penalty(discretisation_medium(space)) / plate_stress,
                        .cp = POOL_ARRAY(&scratch, double, count),
                        .shear = POOL_ARRAY(&scratch, double, count),
                        .by_shear = POOL_ARRAY(&scratch, double, count)};
    const double share = scratch.failed ? NAN : sum_sides(&wall, partials);
    pool_free(&scratch);
    return share;
}
