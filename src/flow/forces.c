#include "flow/forces.h"

#include "flow/state.h"

static const point moment_centre = {MOMENT_CENTRE, 0};

point load_lever(load_kind kind, flow_condition condition, point position)
{
    if (kind == LOAD_MOMENT) /* nose up is clockwise */
        return point_right(point_subtract(position, moment_centre));
    const double alpha = condition.alpha * RADIANS_PER_DEGREE;
    return kind == LOAD_LIFT ? (point){-sin(alpha), cos(alpha)} : (point){cos(alpha), sin(alpha)};
}

point load_lever_reverse(load_kind kind, point normal)
{
    return kind == LOAD_MOMENT ? (point){-normal.y, normal.x} : (point){0, 0};
}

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

double load_by_pressure(const dual *volumes, flow_condition condition, load_kind kind, const dual_face *face)
{
    if (face->kind != BOUNDARY_WALL)
        return 0;
    return point_dot(load_lever(kind, condition, volumes->position[face->node]), face->normal) /
           dynamic_pressure(condition);
}

static double integrate(const dual *volumes, flow_condition condition, load_kind kind, const vec *state,
                        double datum)
{
    double sum = 0;
    for (const dual_face *face = volumes->faces; face < volumes->faces + volumes->face_count; face++)
        sum += (state[face->node][PRESSURE] - datum) * load_by_pressure(volumes, condition, kind, face);
    return sum;
}

loads loads_integrate(const dual *volumes, flow_condition condition, const vec *state)
{
    loads sum;
    for (load_kind kind = 0; kind < LOAD_KINDS; kind++)
        sum.of[kind] = integrate(volumes, condition, kind, state, FREE_STREAM_PRESSURE);
    return sum;
}

double load_change(const dual *volumes, flow_condition condition, load_kind kind, const vec *change)
{
    return integrate(volumes, condition, kind, change, 0);
}

double load_by_alpha(loads values, load_kind kind)
{
    if (kind == LOAD_MOMENT)
        return 0;
    return RADIANS_PER_DEGREE * (kind == LOAD_LIFT ? -values.of[LOAD_DRAG] : values.of[LOAD_LIFT]);
}
