#include "flow/numerical_jacobian.h"

#include "flow/variants.h"

static bool evaluate(flow *field, precision digits, const vec *state, vec *residual)
{
    if (digits == PRECISION_SINGLE)
        return residual_in_single(&field->space, state, residual);
    residual_evaluate(&field->space, state, residual);
    return true;
}

static void store_columns(flow *field, int colour, int variable, double step, const vec *base,
                          const vec *moved)
{
    block_matrix *exact = &field->jacobian.exact;
    const graph *reach = jacobian_reach(&field->jacobian, field->space.numerics);
    for (int node = 0; node < reach->count; node++)
        for (int link = reach->start[node]; field->colour[node] == colour && link < reach->start[node + 1];
             link++) {
            const int row = reach->node[link];
            exact->value[graph_find(&exact->pattern, row, node)].column[variable] =
                (moved[row] - base[row]) / step;
        }
}

bool jacobian_by_differences(flow *field, double step, precision digits)
{
    const int count = flow_nodes(field);
    pool scratch = {0};
    vec *state = POOL_ARRAY(&scratch, vec, count), *base = POOL_ARRAY(&scratch, vec, count);
    vec *moved = POOL_ARRAY(&scratch, vec, count);
    bool done = !scratch.failed && evaluate(field, digits, field->state, base);
    block_matrix_clear(&field->jacobian.exact, (span){0, count});
    for (int colour = 0; colour < field->colour_count; colour++)
        for (int variable = 0; done && variable < EQUATIONS; variable++) {
            for (int node = 0; node < count; node++) {
                state[node] = field->state[node];
                state[node][variable] += field->colour[node] == colour ? step : 0;
            }
            done = evaluate(field, digits, state, moved);
            store_columns(field, colour, variable, step, base, moved);
        }
    discretisation_gradients(&field->space, field->state);
    pool_free(&scratch);
    return done;
}
