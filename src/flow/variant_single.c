#define FOIL_SINGLE
#include "flow/plain_residual.h"

bool residual_in_single(const discretisation *space, const vec *state, vec *residual)
{
    return plain_residual(&(plain_input){space, state, &(flow_change){0}}, residual);
}
