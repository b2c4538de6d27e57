#define FOIL_SINGLE
#include "flow/plain_residual.h"

bool residual_in_single(const discretisation *space, const vec *state, vec *residual)
{
    pool scratch = {0};
    const conserved *sum = plain_residual(&(plain_input){space, state, &(flow_change){0}}, &scratch);
    const bool done = sum != NULL;
    for (int node = 0; done && node < space->volumes->node_count; node++)
        residual[node] = conserved_value(sum[node]);
    pool_free(&scratch);
    return done;
}
