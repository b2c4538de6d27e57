#define FOIL_COMPLEX
#include "flow/plain_residual.h"

bool residual_rate(const discretisation *space, const vec *state, const flow_change *change, vec *rate)
{
    return plain_residual(&(plain_input){space, state, change}, rate);
}

loads loads_rate(const discretisation *space, const vec *state, const flow_change *change)
{
    const plain_input input = {space, state, change};
    const dual *volumes = space->volumes;
    const direction centre = direction_seed(space->moment_centre, change->moment_centre);
    real x = 0, y = 0, moment = 0;
    for (int index = 0; index < volumes->face_count; index++) {
        const dual_face *face = &volumes->faces[index];
        if (face->kind != BOUNDARY_WALL)
            continue;
        const boundary_change rates = plain_face_change(&input, index);
        const conserved flux = boundary_terms_of(space, face, state, rates).flow;
        const direction n = direction_seed(face->normal, rates.normal),
                        at = plain_position(&input, face->node);
        const direction force = {
            (flux.momentum_x - FREE_STREAM_PRESSURE * n.x) / dynamic_pressure(space->condition),
            (flux.momentum_y - FREE_STREAM_PRESSURE * n.y) / dynamic_pressure(space->condition)};
        x += force.x;
        y += force.y;
        moment += (at.y - centre.y) * force.x - (at.x - centre.x) * force.y;
    }
    const real alpha = RADIANS_PER_DEGREE * real_seed(space->condition.alpha, change->alpha);
    return (loads){{real_rate(y * ccos(alpha) - x * csin(alpha)),
                    real_rate(x * ccos(alpha) + y * csin(alpha)), real_rate(moment)}};
}
