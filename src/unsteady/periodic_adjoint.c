#include "unsteady/periodic_adjoint.h"

#include "adjoint/sensitivity.h"
#include "flow/linear.h"
#include "mesh/topology.h"
#include "unsteady/coupled_system.h"

#include <string.h>

enum { MOST_ITERATIONS = 1500 };

foil_status periodic_adjoint_prepare(periodic_flow *cycle, double tolerance)
{
    spacetime *field = cycle->moving.field;
    const foil_status status = coupled_system_create(field, false);
    if (status != FOIL_OK)
        return status;
    spacetime_measure(field);
    coupled_system_prepare(field->linear,
                           (linearisation){.cfl = INFINITY,
                                           .precise = flow_needs_precision(field->steady, tolerance),
                                           .transposed = true});
    return FOIL_OK;
}

static foil_status solve_for_psi(spacetime *field, const vec *by_state, double tolerance, vec *psi)
{
    for (int k = 0; k < spacetime_size(field); k++)
        field->step[k] = -by_state[k];
    const linear_outcome outcome = coupled_system_solve(
        field->linear, (linear_goal){.tolerance = tolerance, .max_iterations = MOST_ITERATIONS}, field->step,
        psi);
    const foil_status status = context_check_stop(field->context);
    if (status != FOIL_OK || outcome.residual <= fmax(tolerance, 1e-9)) /* below this, a stall is round-off */
        return status;
    field_fill(psi, (vec){0}, spacetime_size(field));
    return context_fail(
        field->context, FOIL_NOT_CONVERGED,
        "the time-spectral adjoint stopped at a residual of %.1e. The flow is close to having no "
        "unique solution: lower the Mach number or the angle of attack.",
        outcome.residual);
}

/* Each side of a cell gives a quarter of cross(a - centre, b - centre) to the volume at either end. */
static void volumes_reverse(const mesh *grid, const point *nodes, const double *by_volume, point *by_node)
{
    for (const mesh_cell *cell = grid->cells; cell < grid->cells + grid->cell_count; cell++) {
        const point centre = mesh_cell_centre(cell, nodes);
        point by_centre = {0};
        for (int k = 0; k < cell->corners; k++) {
            const int a = cell->node[k], b = mesh_cell_next(cell, k);
            const double factor = 0.25 * (by_volume[a] + by_volume[b]);
            const point by_a = point_scale(factor, point_right(point_subtract(nodes[b], centre)));
            const point by_b = point_scale(-factor, point_right(point_subtract(nodes[a], centre)));
            by_node[a] = point_add(by_node[a], by_a);
            by_node[b] = point_add(by_node[b], by_b);
            by_centre = point_subtract(by_centre, point_add(by_a, by_b));
        }
        for (int k = 0; k < cell->corners; k++)
            by_node[cell->node[k]] = point_along(by_node[cell->node[k]], 1.0 / cell->corners, by_centre);
    }
}

/* What is gathered for each instant before the sweeps pass it on to the others. */
typedef struct {
    motion_partials motion;
    double *by_volume;
    double by_alpha;
    bool done;
} instant_partials;

static void reverse_storage(moving_flow *moving, int n, const vec *psi, double *by_volume, point *by_node)
{
    spacetime *field = moving->field;
    const discretisation *space = &field->instants[n].space;
    const vec *held = spacetime_read(field, field->stored, n);
    vec *by_held = spacetime_part(field, field->step, n);
    field_fill(by_held, (vec){0}, field->length);
    for (int j = 0; j < field->count; j++)
        field_add(by_held, spacetime_weight(field, j, n), spacetime_read(field, psi, j), field->length);
    for (int node = 0; node < field->nodes; node++)
        by_volume[node] = (vec_dot(by_held[node], held[node]) +
                           eddy_at(space, by_held, node) * eddy_at(space, held, node)) /
                          space->volumes->volume[node];
    volumes_reverse(moving->base.setup.grid, moving_flow_nodes(moving, n), by_volume, by_node);
}

static void reverse_instant(moving_flow *moving, int n, load_kind kind, const vec *psi,
                            instant_partials *found, point *by_node)
{
    spacetime *field = moving->field;
    const discretisation *space = &field->instants[n].space;
    const vec *state = spacetime_read(field, field->state, n), *own = spacetime_read(field, psi, n);
    found->done = sensitivity_discrete(space, state, moving->base.setup.grid, own, by_node, &found->motion);
    for (int index = 0; index < space->volumes->face_count; index++) {
        const dual_face *face = &space->volumes->faces[index];
        point *by_velocity = &found->motion.by_face_velocity[index];
        if (face->kind == BOUNDARY_WALL)
            *by_velocity = point_along(*by_velocity, 1.0 / field->count,
                                       load_of_face(space, kind, face, state).by_velocity);
    }
    reverse_storage(moving, n, psi, found->by_volume, by_node);
    residual_by_alpha(space, state, spacetime_part(field, field->step, n));
    found->by_alpha = field_dot(own, spacetime_read(field, field->step, n), field->length);
}

static instant_partials *allocate_partials(const spacetime *field, pool *memory)
{
    const dual *volumes = &field->instants->volumes;
    instant_partials *found = POOL_ARRAY(memory, instant_partials, field->count);
    for (int n = 0; found != NULL && n < field->count; n++)
        found[n] = (instant_partials){{POOL_ARRAY(memory, double, volumes->edge_count),
                                       POOL_ARRAY(memory, double, volumes->face_count),
                                       POOL_ARRAY(memory, point, volumes->face_count)},
                                      .by_volume = POOL_ARRAY(memory, double, field->nodes)};
    return found;
}

/* `by_nodes` holds the load's own derivatives, instant after instant. False when out of memory. */
static bool reverse_all(moving_flow *moving, load_kind kind, const vec *psi, instant_partials *found,
                        point *by_nodes, point *by_rest, double *by_alpha)
{
    spacetime *field = moving->field;
    FOR_EACH_INSTANT(n, field)
    reverse_instant(moving, n, kind, psi, &found[n], by_nodes + (size_t)n * field->nodes);
    *by_alpha = load_by_alpha(field->mean, kind);
    bool done = true;
    for (int n = 0; n < field->count; n++) {
        const mesh_path path = moving_flow_path(moving, n);
        sweep_reverse(&path, &field->instants[n].volumes, &found[n].motion, by_nodes);
        *by_alpha += found[n].by_alpha;
        done &= found[n].done;
    }
    memset(by_rest, 0, field->nodes * sizeof *by_rest);
    for (int n = 0; n < field->count; n++)
        mount_reverse(moving->base.holder, moving->poses[n], by_nodes + (size_t)n * field->nodes, by_rest);
    return done;
}

foil_status periodic_adjoint_solve(periodic_flow *cycle, load_kind kind, double tolerance, vec *psi,
                                   point *by_rest, double *by_alpha)
{
    moving_flow *moving = &cycle->moving;
    spacetime *field = moving->field;
    pool scratch = {0};
    point *by_nodes = POOL_ARRAY(&scratch, point, (size_t)field->count * field->nodes);
    instant_partials *found = allocate_partials(field, &scratch);
    field_fill(field->trial, (vec){0}, spacetime_size(field));
    for (int n = 0; n < field->count && !scratch.failed; n++)
        load_differentiate(&field->instants[n].space, moving->base.setup.grid,
                           spacetime_read(field, field->state, n), kind, 1.0 / field->count,
                           spacetime_part(field, field->trial, n), by_nodes + (size_t)n * field->nodes);
    foil_status status = scratch.failed ? context_out_of_memory(field->context)
                                        : solve_for_psi(field, field->trial, tolerance, psi);
    if (status == FOIL_OK && !reverse_all(moving, kind, psi, found, by_nodes, by_rest, by_alpha))
        status = context_out_of_memory(field->context);
    pool_free(&scratch);
    return status;
}
