#include "analysis/solution.h"

#include <limits.h>

solution solution_create(pool *memory, int length, flow_condition condition)
{
    return (solution){.result = {.condition = condition, .values = {.of = {NAN, NAN, NAN}}},
                      .state = POOL_ARRAY(memory, vec, length),
                      .length = length,
                      .memory = memory};
}

void solution_copy(solution *to, const solution *from)
{
    to->result = from->result;
    field_copy(to->state, from->state, from->length);
}

vec *solution_adjoint(solution *flow, function_kind kind)
{
    if (flow->psi[kind] == NULL)
        flow->psi[kind] = POOL_ARRAY(flow->memory, vec, flow->length);
    return flow->psi[kind];
}

void solution_zero_adjoint(solution *flow, function_kind kind)
{
    if (flow->psi[kind] != NULL)
        field_fill(flow->psi[kind], (vec){0}, flow->length);
}

static void archive_flag(archive *stream, bool *flag)
{
    int stored = *flag;
    archive_counter(stream, &stored, 1);
    *flag = stored != 0;
}

/* Member by member, so that the stored format does not depend on the layout of the structs. */
void solution_archive(archive *stream, solution *flow)
{
    solve_result *result = &flow->result;
    double *const numbers[] = {&result->condition.mach, &result->condition.alpha, &result->condition.cl,
                               &result->friction_drag, &result->residual};
    for (int k = 0; k < COUNT_OF(numbers); k++)
        archive_bytes(stream, numbers[k], sizeof(double));
    archive_bytes(stream, result->values.of, sizeof result->values.of);
    if (result->condition.free_flap)
        archive_bytes(stream, &result->condition.flap, sizeof(double));
    archive_flag(stream, &result->condition.fixed_lift);
    archive_flag(stream, &result->converged);
    archive_counter(stream, &result->iterations, INT_MAX);
    archive_bytes(stream, flow->state, flow->length * sizeof(vec));
}

void solution_archive_adjoint(archive *stream, solution *flow, function_kind kind)
{
    if (archive_count(stream, flow->psi[kind] != NULL, 1) > 0)
        archive_bytes(stream, stream->restoring ? solution_adjoint(flow, kind) : flow->psi[kind],
                      flow->length * sizeof(vec));
    else if (stream->restoring)
        solution_zero_adjoint(flow, kind);
}
