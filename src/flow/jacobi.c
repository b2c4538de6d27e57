/* Implicit steps on the first-order blocks, each solved roughly by point-Jacobi sweeps. */
#include "flow/marching.h"

enum { SWEEPS = 12, STEPS_PER_MATRIX = 10 };

/* Scales each row by the inverse of its diagonal block. That inverse is kept on the diagonal of the exact
 * matrix, which this method has no other use for. */
static void prepare_rows(flow *field, span rows)
{
    block_matrix *compact = &field->jacobian.compact, *exact = &field->jacobian.exact;
    for (int row = rows.begin; row < rows.end; row++) {
        const block inverse = block_inverse(compact->value[compact->diagonal[row]]);
        exact->value[exact->diagonal[row]] = inverse;
        for (int slot = compact->pattern.start[row]; slot < compact->pattern.start[row + 1]; slot++)
            compact->value[slot] = block_product(&inverse, &compact->value[slot]);
    }
}

void jacobi_step(flow *field, double cfl, int steps)
{
    const discretisation *space = &field->space;
    const block_matrix *exact = &field->jacobian.exact;
    if (steps % STEPS_PER_MATRIX == 0 || field->error > 1e-2) {
        jacobian_assemble(&field->jacobian, &field->space, field->state);
        jacobian_add_pseudo_time(&field->jacobian, space, field->state, cfl);
        FOR_EACH_PART(part, space->parts)
        prepare_rows(field, space->nodes[part]);
    }
    for (int node = 0; node < flow_nodes(field); node++)
        field->step[node] = field->residual[node] =
            block_apply(&exact->value[exact->diagonal[node]], field->residual[node]);
    for (int sweep = 1; sweep < SWEEPS; sweep++) {
        FOR_EACH_PART(part, space->parts)
        block_matrix_apply(&field->jacobian.compact, space->nodes[part], field->step, field->trial);
        for (int node = 0; node < flow_nodes(field); node++)
            field->step[node] += field->residual[node] - field->trial[node];
    }
    /* On the shortest waves the second-order residual can answer a first-order step more than twice over,
     * and whole steps then cycle for ever. */
    flow_advance(field, field->state, 0.7);
}
