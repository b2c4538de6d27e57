/* The solvers that keep no matrix: Zhan's space-time LU-SGS, and explicit Runge-Kutta. */
#include "flow/splitting.h"
#include "flow/state.h"
#include "flow/storage.h"
#include "unsteady/coupled.h"

/* Fills the instant's stiffness times `factor`, plus its volumes times `rate`. */
static void fill_diagonal(spacetime *field, int n, double factor, double rate)
{
    const discretisation *space = &field->instants[n].space;
    vec *diagonal = spacetime_part(field, field->stiffness, n);
    stiffness_evaluate(space, spacetime_read(field, field->state, n), diagonal);
    for (int k = 0; k < field->length; k++)
        diagonal[k] *= factor;
    for (int node = 0; node < field->nodes; node++) {
        diagonal[node] += rate * space->volumes->volume[node];
        eddy_add(space, diagonal, node, rate * space->volumes->volume[node]);
    }
}

static void to_primitive(spacetime *field, const vec *states, int n)
{
    const vec *state = spacetime_read(field, states, n);
    vec *step = spacetime_part(field, field->step, n);
    for (int node = 0; node < field->nodes; node++)
        step[node] = state_change(state[node], step[node]);
}

/* Adds the operator times V dU over the instants before (side -1) or after (side 1). */
static void add_other_instants(const spacetime *field, int n, int node, int side, node_terms *sum)
{
    for (int j = n + side; j >= 0 && j < field->count; j += side) {
        const instant *other = &field->instants[j];
        const vec *change = spacetime_read(field, field->step, j);
        const double factor = spacetime_weight(field, n, j) * other->volumes.volume[node];
        sum->flow += factor * change[node];
        sum->eddy += factor * eddy_at(&other->space, change, node);
    }
}

/* change += (residual - neighbours in space and time) / diagonal; the sweep back leaves the residual out. */
static void relax(spacetime *field, int n, int node, int side)
{
    const discretisation *space = &field->instants[n].space;
    const vec *residual = spacetime_read(field, field->residual, n);
    const vec *diagonal = spacetime_read(field, field->stiffness, n);
    vec *change = spacetime_part(field, field->step, n);
    node_terms sum = splitting_neighbours(space, spacetime_read(field, field->state, n), change, node, side);
    add_other_instants(field, n, node, side, &sum);
    const double known = side < 0;
    change[node] += (known * residual[node] - sum.flow) / diagonal[node];
    if (space->equations > EQUATIONS)
        eddy_add(space, change, node,
                 (known * eddy_at(space, residual, node) - sum.eddy) / eddy_at(space, diagonal, node));
}

/* The operator's own diagonal, which for a Fourier series is zero, gains twice the size of its row. That
 * keeps the sweeps stable in volumes where time outweighs the fluxes, and does not change the answer. */
static double stabilised_rate(const spacetime *field, int n)
{
    double others = 0;
    for (int j = 0; j < field->count; j++)
        others += j != n ? fabs(spacetime_weight(field, n, j)) : 0;
    return fmax(spacetime_weight(field, n, n), 0) + 2 * others;
}

foil_status spacetime_lu_sgs_step(spacetime *field, double cfl, int steps)
{
    (void)steps;
    FOR_EACH_INSTANT(n, field)
    fill_diagonal(field, n, 1 + 1 / cfl, stabilised_rate(field, n));
    field_fill(field->step, (vec){0}, spacetime_size(field));
    for (int n = 0; n < field->count; n++)
        for (int node = 0; node < field->nodes; node++)
            relax(field, n, node, -1);
    for (int n = field->count - 1; n >= 0; n--)
        for (int node = field->nodes - 1; node >= 0; node--)
            relax(field, n, node, 1);
    FOR_EACH_INSTANT(n, field)
    to_primitive(field, field->state, n);
    spacetime_advance(field, field->state, 1);
    return FOIL_OK;
}

static void find_stage(spacetime *field, int n)
{
    const discretisation *space = &field->instants[n].space;
    const vec *residual = spacetime_read(field, field->residual, n);
    const vec *diagonal = spacetime_read(field, field->stiffness, n);
    vec *step = spacetime_part(field, field->step, n);
    for (int node = 0; node < field->nodes; node++)
        step[node] = residual[node] / diagonal[node];
    for (int node = 0; space->equations > EQUATIONS && node < field->nodes; node++)
        field_tail(step, field->nodes)[node] =
            eddy_at(space, residual, node) / eddy_at(space, diagonal, node);
    to_primitive(field, field->trial, n);
}

foil_status spacetime_runge_kutta_step(spacetime *field, double cfl, int steps)
{
    (void)steps;
    /* Van Leer, Tai and Powell's stages, as for a steady flow. They hold little of the imaginary axis, where
     * the operator's eigenvalues lie, so large volumes need much shorter steps. */
    static const double stages[] = {0.0695, 0.1602, 0.2898, 0.5060, 1};
    const double rate = 5 * spacetime_fastest_rate(field);
    field_copy(field->trial, field->state, spacetime_size(field));
    FOR_EACH_INSTANT(n, field)
    fill_diagonal(field, n, 1, rate);
    for (int stage = 0; stage < COUNT_OF(stages); stage++) {
        if (stage > 0)
            spacetime_measure(field);
        FOR_EACH_INSTANT(n, field)
        find_stage(field, n);
        spacetime_advance(field, field->trial, stages[stage] * cfl);
    }
    return FOIL_OK;
}
