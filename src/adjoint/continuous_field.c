/* With n from P to Q, every scheme adds to row P
 *
 *     A_P^T psi_P - (C_P^T psi_P + C_Q^T psi_Q) / 2 - |A|^T (psi_R - psi_L) / 2.
 *
 * roe_nonconservative: C_P = C_Q = A_P, the flux Jacobian at the row's own node, and |A| is Roe's.
 * roe_conservative:    C_P and C_Q at their own nodes, for both rows.
 * fvs:                 C_P = C_Q and |A| all at the mean primitive state.
 *
 * The first term sums to nothing round an interior node. With it, an edge of the first scheme adds nothing
 * where psi is uniform, so it can be blended with the transposed flux at shocks: see shock_switch.h.
 *
 * The equation is not in conservation form, so the last two carry a spurious div(A)^T psi. Only the
 * dissipation sees extrapolated values: with A at the face states, gradients are wrong by 20% or more. */
#include "adjoint/continuous_field.h"

#include "adjoint/shock_switch.h"
#include "flow/assembly_parts.h"
#include "flow/boundary.h"
#include "flow/state.h"

/* R diag(speed) R^-1 times the face's length. */
static block wave_matrix(wave_state at, point normal, bool unsigned_speeds)
{
    const double length = point_length(normal);
    const direction n = {normal.x / length, normal.y / length};
    const wave_speeds speed = unsigned_speeds ? waves_unsigned(at, n) : waves_signed(at, n);
    block matrix;
    for (int k = 0; k < EQUATIONS; k++) {
        const vec unit = length * unit_vec(k);
        matrix.column[k] =
            conserved_value(waves_apply(at, n, speed, (conserved){unit[0], unit[1], unit[2], unit[3]}));
    }
    return matrix;
}

/* The conservative schemes take the flow's limiter on pressure, and so are linear, and first order at shocks.
 * The other one leaves shocks to the switch. */
static double slope_share(const flow_solver *flow, adjoint_scheme scheme_kind, int own, int other)
{
    const scheme numerics = flow->space.numerics;
    if (numerics.order == 1 || numerics.limiter == LIMITER_NONE || scheme_kind == ADJOINT_ROE_NONCONSERVATIVE)
        return numerics.order - 1;
    return limiter_share(flow, PRESSURE, own, other);
}

/* factor (matrix dU/dW)^T */
static block row_form(double factor, const block *matrix, const block *conserved_by_state)
{
    const block product = block_product(matrix, conserved_by_state), transposed = block_transposed(&product);
    block scaled = {0};
    block_add(&scaled, factor, &transposed);
    return scaled;
}

/* psi_L = psi_P + share (2 slope_P + (psi_Q - psi_P)) / 6, the flow's unlimited extrapolation. */
static edge_blocks edge_term(const block central[2], const block *dissipation, const double share[2],
                             vec row_state)
{
    const block to_conserved = state_conserved_jacobian(row_state);
    const block damping = row_form(0.5, dissipation, &to_conserved);
    const double jump = 1 - (share[0] + share[1]) / 6;
    edge_blocks term = {0};
    for (int end = 0; end < 2; end++) {
        term.by_node[end] = row_form(-0.5, &central[end], &to_conserved);
        block_add(&term.by_node[end], end == 0 ? jump : -jump, &damping);
        block_add(&term.by_slope[end], share[end] / 3, &damping);
    }
    return term;
}

static void add_edge(flow_solver *flow, adjoint_scheme scheme_kind, span rows, int index, double weight)
{
    const dual *volumes = flow->space.volumes;
    const node_pair edge = volumes->edges[index];
    const int node[2] = {edge.first, edge.second};
    const point normal = volumes->normal[index];
    const primitive w[2] = {state_primitive(flow->state[node[0]]), state_primitive(flow->state[node[1]])};
    const wave_state mean =
        scheme_kind == ADJOINT_FVS ? waves_at(primitive_mean(w[0], w[1])) : roe_average(w[0], w[1]);
    const block dissipation = wave_matrix(mean, normal, true);
    const double share[2] = {slope_share(flow, scheme_kind, node[0], node[1]),
                             slope_share(flow, scheme_kind, node[1], node[0])};
    block at_node[2];
    for (int end = 0; end < 2; end++)
        at_node[end] = wave_matrix(scheme_kind == ADJOINT_FVS ? mean : waves_at(w[end]), normal, false);
    for (int end = 0; end < 2; end++) {
        if (!span_holds(rows, node[end]))
            continue;
        const block own[2] = {at_node[end], at_node[end]};
        edge_blocks term = edge_term(scheme_kind == ADJOINT_ROE_NONCONSERVATIVE ? own : at_node, &dissipation,
                                     share, flow->state[node[end]]);
        const block euler = euler_jacobian(flow->state[node[end]], normal),
                    first_term = block_transposed(&euler);
        block_add(&term.by_node[end], 1, &first_term);
        jacobian_add_edge(&flow->jacobian, volumes, edge, end, end == 0 ? weight : -weight, &term);
    }
}

/* (d boundary flux / dW)^T psi: the boundary conditions that the flow's own imply. */
static void add_face(flow_solver *flow, const dual_face *face)
{
    block_matrix *matrix = &flow->jacobian.exact;
    const block by_state = boundary_jacobian(&flow->space, face, flow->state).core,
                term = block_transposed(&by_state);
    block_add(&matrix->value[matrix->diagonal[face->node]], 1, &term);
}

/* `smoothness` is NULL where no edge is left to the shock switch. */
static void assemble(flow_solver *flow, adjoint_scheme scheme_kind, const double *smoothness)
{
    const discretisation *space = &flow->space;
    FOR_EACH_PART(part, space->parts)
    block_matrix_clear(&flow->jacobian.exact, space->nodes[part]);
    if (smoothness != NULL) {
        shock_switch_add_flux_jacobians(flow, smoothness);
        block_matrix_transpose(&flow->jacobian.exact, space->parts);
    }
    FOR_EACH_PART(part, space->parts)
    for (int edge = space->edges[part].begin; edge < space->edges[part].end; edge++)
        add_edge(flow, scheme_kind, space->nodes[part], edge,
                 smoothness != NULL ? shock_switch_of_edge(smoothness, space->volumes->edges[edge]) : 1);
    for (int face = 0; face < space->volumes->face_count; face++)
        add_face(flow, &space->volumes->faces[face]);
    flow->jacobian.precise = true;
    single_matrix_copy(&flow->jacobian.single, &flow->jacobian.exact, space->parts);
}

bool continuous_field_assemble(flow_solver *flow, adjoint_scheme scheme_kind)
{
    if (scheme_kind != ADJOINT_ROE_NONCONSERVATIVE || flow->space.numerics.order == 1) {
        assemble(flow, scheme_kind, NULL);
        return true;
    }
    pool scratch = {0};
    double *smoothness = POOL_ARRAY(&scratch, double, flow_nodes(flow));
    if (smoothness == NULL)
        return false;
    shock_switch_measure(flow, smoothness);
    assemble(flow, scheme_kind, smoothness);
    pool_free(&scratch);
    return true;
}
