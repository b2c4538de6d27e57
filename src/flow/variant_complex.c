#define FOIL_COMPLEX
#include "flow/plain_residual.h"

bool residual_rate(const discretisation *space, const vec *state, const flow_change *change, vec *rate)
{
    pool scratch = {0};
    const conserved *residual = plain_residual(&(plain_input){space, state, change}, &scratch);
    const bool done = residual != NULL;
    for (int node = 0; done && node < space->volumes->node_count; node++)
        rate[node] = conserved_rate(residual[node]);
    pool_free(&scratch);
    return done;
}

loads loads_rate(const discretisation *space, const vec *state, const flow_change *change)
{
    const plain_input input = {space, state, change};
    const dual *volumes = space->volumes;
    real x = 0, y = 0, moment = 0;
    for (int index = 0; index < volumes->face_count; index++) {
        const int node = volumes->faces[index].node;
        if (volumes->faces[index].kind != BOUNDARY_WALL)
            continue;
        const real cp =
            (plain_state(&input, node).pressure - FREE_STREAM_PRESSURE) / dynamic_pressure(space->condition);
        const direction n = plain_face_normal(&input, index),
                        at = plain_point(volumes->position, change->position, node);
        x += cp * n.x;
        y += cp * n.y;
        moment += cp * (at.y * n.x - (at.x - MOMENT_CENTRE) * n.y);
    }
    const real alpha = RADIANS_PER_DEGREE * real_seed(space->condition.alpha, change->alpha);
    return (loads){{real_rate(y * ccos(alpha) - x * csin(alpha)),
                    real_rate(x * ccos(alpha) + y * csin(alpha)), real_rate(moment)}};
}
