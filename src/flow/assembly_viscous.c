/* The compact matrix leaves out the mean gradient of each face, and keeps all else. */
#include "flow/assembly.h"
#include "flow/viscous_terms.h"

typedef struct {
    block_matrix *exact;   /* one of these two, */
    narrow_blocks *narrow; /* and the other NULL */
} target;

INLINE void add_block(target to, int slot, double factor, const bordered_block *term)
{
    if (to.exact != NULL) {
        block_add(&to.exact->value[slot], factor, &term->core);
        if (to.exact->rim != NULL)
            border_add(&to.exact->rim[slot], factor, &term->rim);
        return;
    }
    for (int k = 0; k < EQUATIONS; k++)
        to.narrow->core[0][slot].column[k] += VEC_NARROW(factor * term->core.column[k]);
    const border32 rim = border_narrow(&term->rim);
    if (to.narrow->rim[0] != NULL)
        border32_add(&to.narrow->rim[0][slot], (float)factor, &rim);
}

/* The derivative of one end's residual by the five rows of a batch that start at `by_row`. */
INLINE bordered_block lane_block(const viscous_outputs *by_row, int lane, int end)
{
    const double sign = end == 0 ? 1 : -1;
    bordered_block term;
    for (int k = 0; k < EQUATIONS; k++) {
        term.core.column[k] = sign * viscous_lane(&by_row[k], lane);
        term.rim.row[k] = by_row[k].eddy[end][lane];
    }
    term.rim.column = sign * viscous_lane(&by_row[EQUATIONS], lane);
    term.rim.corner = by_row[EQUATIONS].eddy[end][lane];
    return term;
}

INLINE bordered_block along(point weight, const bordered_block *by_x, const bordered_block *by_y)
{
    bordered_block term;
    for (int k = 0; k < EQUATIONS; k++)
        term.core.column[k] = weight.x * by_x->core.column[k] + weight.y * by_y->core.column[k];
    term.rim = (border){weight.x * by_x->rim.column + weight.y * by_y->rim.column,
                        weight.x * by_x->rim.row + weight.y * by_y->rim.row,
                        weight.x * by_x->rim.corner + weight.y * by_y->rim.corner};
    return term;
}

/* Each end's gradient is half of the face's. */
INLINE void add_through_gradient(target to, const dual *volumes, stencil_end end, const bordered_block *by_x,
                                 const bordered_block *by_y)
{
    const int first = volumes->links.start[end.node], count = volumes->links.start[end.node + 1] - first;
    point sum = {0};
    for (int k = 0; k <= count; k++) {
        const point weight = k < count ? point_scale(0.5, volumes->gradient_weight[first + k]) : sum;
        const bordered_block term = along(weight, by_x, by_y);
        add_block(to, k < count ? end.neighbours[k] : end.slot, 1, &term);
        sum = point_subtract(sum, weight);
    }
}

VECTORISED static void add_lane(flow_jacobian *jacobian, target to, const dual *volumes, node_pair edge,
                                int end, const viscous_outputs *rates, int lane)
{
    const graph *links = &volumes->links;
    const int row = end == 0 ? edge.first : edge.second;
    const int link = link_between(links, row, end == 0 ? edge.second : edge.first);
    const stencil_end ends[2] = {own_end(jacobian, links, row), far_end(jacobian, links, link)};
    const int compact_slot[2] = {jacobian->compact_diagonal[row], jacobian_compact_slot(links, row, link)};
    const bordered_block by_x = lane_block(rates + VISCOUS_GRADIENT_X, lane, end);
    const bordered_block by_y = lane_block(rates + VISCOUS_GRADIENT_Y, lane, end);
    for (int side = 0; side < 2; side++) {
        const bordered_block by_node =
            lane_block(rates + (side == end ? VISCOUS_FIRST : VISCOUS_SECOND), lane, end);
        add_block(to, ends[side].slot, 1, &by_node);
        add_through_gradient(to, volumes, ends[side], &by_x, &by_y);
        if (to.narrow != NULL)
            add_block((target){.narrow = &jacobian->compact.blocks}, compact_slot[side], 1, &by_node);
    }
}

static void add_rim(flow_jacobian *jacobian, target to, int slot, int compact_slot, const border *term)
{
    if (to.exact != NULL) {
        border_add(&to.exact->rim[slot], 1, term);
        return;
    }
    const border32 rim = border_narrow(term);
    border32_add(&to.narrow->rim[0][slot], 1, &rim);
    border32_add(&jacobian->compact.blocks.rim[0][compact_slot], 1, &rim);
}

static void add_source(flow_jacobian *jacobian, target to, const discretisation *space, const vec *state,
                       int node)
{
    const dual *volumes = space->volumes;
    const source_rates rates = turbulence_source_rates(space, state, node);
    const double factor = -volumes->volume[node];
    border own = {.row = factor * rates.by_state, .corner = factor * rates.by_eddy};
    for (int link = volumes->links.start[node]; link < volumes->links.start[node + 1]; link++) {
        const point weight = point_scale(factor * rates.by_vorticity, volumes->gradient_weight[link]);
        const border other = {.row = {0, -weight.y, weight.x, 0}};
        add_rim(jacobian, to, jacobian->near_slot[link], jacobian_compact_slot(&volumes->links, node, link),
                &other);
        own.row -= other.row;
    }
    add_rim(jacobian, to, jacobian->exact.diagonal[node], jacobian->compact_diagonal[node], &own);
}

void assemble_viscous(flow_jacobian *jacobian, const discretisation *space, int part, const vec *state,
                      bool wide)
{
    const span edges = space->edges[part], rows = space->nodes[part];
    const target to = {wide ? &jacobian->exact : NULL, wide ? NULL : &jacobian->narrow.blocks};
    for (int begin = edges.begin; begin < edges.end; begin += BATCH) {
        viscous_batch batch;
        viscous_outputs rates[VISCOUS_OFFSET];
        const int count = viscous_gather(space, state, begin, edges.end, &batch);
        viscous_batch_derivatives(discretisation_medium(space), &batch, (span){0, VISCOUS_OFFSET}, rates);
        for (int lane = 0; lane < count; lane++) {
            const node_pair edge = space->volumes->edges[begin + lane];
            for (int end = 0; end < 2; end++)
                if (span_holds(rows, end == 0 ? edge.first : edge.second))
                    add_lane(jacobian, to, space->volumes, edge, end, rates, lane);
        }
    }
    for (int node = rows.begin; space->model == MODEL_RANS && node < rows.end; node++)
        add_source(jacobian, to, space, state, node);
}
