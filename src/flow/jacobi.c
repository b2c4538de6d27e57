/* Implicit steps on the first-order blocks, each solved roughly by point-Jacobi sweeps. */
#include "flow/marching.h"

#include "flow/storage.h"

enum { SWEEPS = 12, STEPS_PER_MATRIX = 10 };

void jacobi_step(flow *field, double cfl, int steps)
{
    const discretisation *space = &field->space;
    if (steps % STEPS_PER_MATRIX == 0 || field->error > 1e-2) {
        jacobian_assemble(&field->jacobian, &field->space, field->state, false);
        jacobian_add_local_time(&field->jacobian, space, field->state, cfl);
        ilu_factor(field->diagonal, &field->jacobian.compact);
    }

    vec32 *b = field->narrow_work, *x = b + space->length, *miss = x + space->length;
    for (int k = 0; k < space->length; k++)
        b[k] = VEC_NARROW(field->residual[k]);
    ilu_solve(field->diagonal, 1, b, x);
    for (int sweep = 1; sweep < SWEEPS; sweep++) {
        FOR_EACH_PART(part, space->parts)
        narrow_matrix_residual(&field->jacobian.compact, space->nodes[part], 1, b, x, miss);
        ilu_correct(field->diagonal, 1, miss, x);
    }
    for (int k = 0; k < space->length; k++)
        field->step[k] = VEC_WIDEN(x[k]);
    /* On the shortest waves the second-order residual can answer a first-order step more than twice over,
     * and whole steps then cycle for ever. */
    flow_advance(field, field->state, 0.7);
}
