/* Explicit five-stage steps, with each node at its own time step. */
#include "flow/marching.h"

#include "flow/state.h"
#include "flow/storage.h"

void runge_kutta_step(flow *field, double cfl, int steps)
{
    (void)steps;
    /* Van Leer, Tai and Powell's stages, which damp the short waves of a second-order upwind scheme. */
    static const double stages[] = {0.0695, 0.1602, 0.2898, 0.5060, 1};
    const discretisation *space = &field->space;
    vec *start = field->trial;
    field_copy(start, field->state, flow_length(field));
    stiffness_evaluate(space, start, field->stiffness);
    for (int stage = 0; stage < COUNT_OF(stages); stage++) {
        if (stage > 0)
            residual_evaluate(&field->space, field->state, field->residual);
        FOR_EACH_PART(part, space->parts)
        for (int node = space->nodes[part].begin; node < space->nodes[part].end; node++) {
            field->step[node] = state_change(start[node], field->residual[node] / field->stiffness[node]);
            if (space->equations > EQUATIONS)
                field_tail(field->step, flow_nodes(field))[node] =
                    eddy_at(space, field->residual, node) / eddy_at(space, field->stiffness, node);
        }
        flow_advance(field, start, stages[stage] * cfl);
    }
}
