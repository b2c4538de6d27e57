#include "flow/forces.h"

#include "flow/state.h"
#include "physics/boundary_flux.h"

double dynamic_pressure(flow_condition condition)
{
    return 0.5 * condition.mach * condition.mach;
}

double pressure_coefficient(flow_condition condition, double pressure)
{
    return (pressure - FREE_STREAM_PRESSURE) / dynamic_pressure(condition);
}

double critical_pressure_coefficient(flow_condition condition)
{
    const double ratio = (2 + (GAMMA - 1) * condition.mach * condition.mach) / (GAMMA + 1);
    return pressure_coefficient(condition, FREE_STREAM_PRESSURE * pow(ratio, GAMMA / (GAMMA - 1)));
}

double local_mach(vec state)
{
    return point_length((point){state[VELOCITY_X], state[VELOCITY_Y]}) / state_sound(state);
}

/* A load is the sum over the wall's faces of lever . force. */
static point lever_of(const discretisation *space, load_kind kind, const dual_face *face)
{
    if (kind == LOAD_MOMENT) /* nose up is clockwise */
        return point_right(point_subtract(space->volumes->position[face->node], space->moment_centre));
    const double alpha = space->condition.alpha * RADIANS_PER_DEGREE;
    return kind == LOAD_LIFT ? (point){-sin(alpha), cos(alpha)} : (point){cos(alpha), sin(alpha)};
}

/* The friction on a face for each unit of velocity past it. */
static double penalty_of(const discretisation *space, const dual_face *face)
{
    if (face->kind != BOUNDARY_WALL || space->model == MODEL_EULER)
        return 0;
    return no_slip_penalty(discretisation_medium(space)) * point_length(face->normal) /
           dynamic_pressure(space->condition);
}

point face_friction(const discretisation *space, const dual_face *face, const vec *state)
{
    const point velocity = {state[face->node][VELOCITY_X], state[face->node][VELOCITY_Y]};
    return point_scale(penalty_of(space, face), point_subtract(velocity, face->velocity));
}

point face_force(const discretisation *space, const dual_face *face, const vec *state)
{
    return point_along(face_friction(space, face, state),
                       pressure_coefficient(space->condition, state[face->node][PRESSURE]), face->normal);
}

static loads integrate(const discretisation *space, const vec *state,
                       point (*force_on)(const discretisation *, const dual_face *, const vec *))
{
    const dual *volumes = space->volumes;
    point sum = {0};
    double moment = 0;
    for (const dual_face *face = volumes->faces; face < volumes->faces + volumes->face_count; face++) {
        if (face->kind != BOUNDARY_WALL)
            continue;
        const point force = force_on(space, face, state);
        sum = point_add(sum, force);
        moment += point_dot(lever_of(space, LOAD_MOMENT, face), force);
    }
    return (loads){{point_dot(lever_of(space, LOAD_LIFT, NULL), sum),
                    point_dot(lever_of(space, LOAD_DRAG, NULL), sum), moment}};
}

loads loads_integrate(const discretisation *space, const vec *state)
{
    return integrate(space, state, face_force);
}

loads loads_of_friction(const discretisation *space, const vec *state)
{
    return integrate(space, state, face_friction);
}

static vec by_state_of(const discretisation *space, const dual_face *face, point lever)
{
    const double penalty = penalty_of(space, face);
    return (vec){0, penalty * lever.x, penalty * lever.y,
                 point_dot(lever, face->normal) / dynamic_pressure(space->condition)};
}

double load_change(const discretisation *space, load_kind kind, const vec *change)
{
    const dual *volumes = space->volumes;
    double sum = 0;
    for (const dual_face *face = volumes->faces; face < volumes->faces + volumes->face_count; face++)
        if (face->kind == BOUNDARY_WALL)
            sum += vec_dot(by_state_of(space, face, lever_of(space, kind, face)), change[face->node]);
    return sum;
}

load_partials load_of_face(const discretisation *space, load_kind kind, const dual_face *face,
                           const vec *state)
{
    const point lever = lever_of(space, kind, face), n = face->normal;
    const double cp = pressure_coefficient(space->condition, state[face->node][PRESSURE]);
    const double friction = point_dot(lever, face_friction(space, face, state));
    return (load_partials){
        by_state_of(space, face, lever), point_along(point_scale(cp, lever), friction / point_dot(n, n), n),
        point_scale(-penalty_of(space, face), lever),
        point_scale(kind == LOAD_MOMENT ? -1 : 0, point_right(face_force(space, face, state)))};
}

void load_add_face(const mesh *grid, int index, int node, double factor, load_partials of_face,
                   function_partials *partials)
{
    partials->by_state[node] += factor * of_face.by_state;
    partials->by_node[node] = point_along(partials->by_node[node], factor, of_face.by_position);
    dual_face_reverse(grid, index, point_scale(factor, of_face.by_normal), partials->by_node);
}

void load_differentiate(const discretisation *space, const mesh *grid, const vec *state, load_kind kind,
                        double factor, vec *by_state, point *by_node)
{
    const dual *volumes = space->volumes;
    for (int index = 0; index < volumes->face_count; index++) {
        const dual_face *face = &volumes->faces[index];
        if (face->kind == BOUNDARY_WALL)
            load_add_face(grid, index, face->node, factor, load_of_face(space, kind, face, state),
                          &(function_partials){.by_state = by_state, .by_node = by_node});
    }
}

double load_by_alpha(loads values, load_kind kind)
{
    if (kind == LOAD_MOMENT)
        return 0;
    return RADIANS_PER_DEGREE * (kind == LOAD_LIFT ? -values.of[LOAD_DRAG] : values.of[LOAD_LIFT]);
}

static double add_friction_drag(const discretisation *space, const mesh *grid, const vec *state,
                                double factor, function_partials *partials)
{
    const dual *volumes = space->volumes;
    const loads friction = loads_of_friction(space, state);
    if (partials == NULL)
        return factor * friction.of[LOAD_DRAG];
    const point stream = lever_of(space, LOAD_DRAG, NULL);
    for (int index = 0; index < volumes->face_count; index++) {
        const dual_face *face = &volumes->faces[index];
        if (face->kind != BOUNDARY_WALL)
            continue;
        const double penalty = penalty_of(space, face),
                     drag = point_dot(stream, face_friction(space, face, state));
        const load_partials of_face = {
            .by_state = {0, penalty * stream.x, penalty * stream.y, 0},
            .by_normal = point_scale(drag / point_dot(face->normal, face->normal), face->normal)};
        load_add_face(grid, index, face->node, factor, of_face, partials);
    }
    partials->by_alpha += factor * load_by_alpha(friction, LOAD_DRAG);
    return factor * friction.of[LOAD_DRAG];
}

double friction_drag(const discretisation *space, const mesh *grid, const vec *state,
                     function_partials *partials)
{
    return add_friction_drag(space, grid, state, 1, partials);
}

double pressure_drag(const discretisation *space, const mesh *grid, const vec *state,
                     function_partials *partials)
{
    const loads whole = loads_integrate(space, state);
    if (partials != NULL) {
        load_differentiate(space, grid, state, LOAD_DRAG, 1, partials->by_state, partials->by_node);
        partials->by_alpha += load_by_alpha(whole, LOAD_DRAG);
    }
    return whole.of[LOAD_DRAG] + add_friction_drag(space, grid, state, -1, partials);
}
