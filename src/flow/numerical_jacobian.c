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
    const graph *reach = jacobian_reach(&field->jacobian, &field->space);
    for (int node = 0; node < reach->count; node++)
        for (int link = reach->start[node]; field->colour[node] == colour && link < reach->start[node + 1];
             link++) {
            const int row = reach->node[link];
            const int slot = graph_find(&exact->pattern, row, node);
            *(variable < EQUATIONS ? &exact->value[slot].column[variable] : &exact->rim[slot].column) =
                (moved[row] - base[row]) / step;
            if (exact->rim == NULL)
                continue;
            const double eddy =
                (eddy_at(&field->space, moved, row) - eddy_at(&field->space, base, row)) / step;
            if (variable < EQUATIONS)
                exact->rim[slot].row[variable] = eddy;
            else
                exact->rim[slot].corner = eddy;
        }
}

bool jacobian_by_differences(flow *field, double step, precision digits)
{
    const int count = flow_nodes(field), length = flow_length(field);
    pool scratch = {0};
    vec *state = POOL_ARRAY(&scratch, vec, length), *base = POOL_ARRAY(&scratch, vec, length);
    vec *moved = POOL_ARRAY(&scratch, vec, length);
    discretisation_gradients(&field->space, field->state);
    bool done = !scratch.failed && evaluate(field, digits, field->state, base);
    block_matrix_clear(&field->jacobian.exact, (span){0, count});
    for (int colour = 0; colour < field->colour_count; colour++)
        for (int variable = 0; done && variable < field->space.equations; variable++) {
            field_copy(state, field->state, length);
            for (int node = 0; node < count; node++)
                if (field->colour[node] == colour && variable < EQUATIONS)
                    state[node][variable] += step;
                else if (field->colour[node] == colour)
                    eddy_add(&field->space, state, node, step);
            done = evaluate(field, digits, state, moved);
            store_columns(field, colour, variable, step, base, moved);
        }
    discretisation_gradients(&field->space, field->state);
    field->jacobian.precise = true;
    narrow_matrix_copy(&field->jacobian.narrow, &field->jacobian.exact, field->space.parts);
    pool_free(&scratch);
    return done;
}
