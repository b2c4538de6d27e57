#include "flow/jacobian.h"

#include "flow/boundary.h"
#include "flow/state.h"

bool jacobian_init(flow_jacobian *jacobian, pool *memory, const dual *volumes)
{
    const graph *links = &volumes->links, *pattern = &jacobian->exact.pattern;
    const int link_count = links->start[links->count];
    jacobian->near_slot = POOL_ARRAY(memory, int, link_count);
    jacobian->far_start = POOL_ARRAY(memory, int, link_count + 1);
    if (!block_matrix_init(&jacobian->exact, memory, links, 2) ||
        !block_matrix_init(&jacobian->compact, memory, links, 1))
        return false;
    for (int link = 0; link < link_count; link++)
        jacobian->far_start[link + 1] =
            jacobian->far_start[link] + links->start[links->node[link] + 1] - links->start[links->node[link]];
    int *far_slot = jacobian->far_slot = POOL_ARRAY(memory, int, jacobian->far_start[link_count]);
    int *slot_of = POOL_ARRAY(memory, int, links->count);
    if (memory->failed)
        return false;
    for (int row = 0; row < links->count; row++) {
        for (int slot = pattern->start[row]; slot < pattern->start[row + 1]; slot++)
            slot_of[pattern->node[slot]] = slot;
        for (int link = links->start[row]; link < links->start[row + 1]; link++) {
            const int other = links->node[link];
            jacobian->near_slot[link] = slot_of[other];
            for (int far = links->start[other]; far < links->start[other + 1]; far++)
                *far_slot++ = slot_of[links->node[far]];
        }
    }
    return true;
}

const graph *jacobian_reach(const flow_jacobian *jacobian, scheme numerics)
{
    return numerics.order == 1 ? &jacobian->compact.pattern : &jacobian->exact.pattern;
}

/* Adds the derivative through one node: directly, and through its slope, the sum of (weight . d) times the
 * difference to each neighbour. */
INLINE void add_through_node(block *value, const dual *volumes, int node, int node_slot, const int *slots,
                             point d, double sign, const block *by_node, const block *by_slope)
{
    double sum = 0;
    for (int link = volumes->links.start[node]; link < volumes->links.start[node + 1]; link++) {
        const double share = sign * point_dot(volumes->gradient_weight[link], d);
        block_add(&value[*slots++], share, by_slope);
        sum += share;
    }
    block_add(&value[node_slot], sign, by_node);
    block_add(&value[node_slot], -sum, by_slope);
}

INLINE int link_between(const graph *links, int from, int to)
{
    int link = links->start[from];
    while (links->node[link] != to)
        link++;
    return link;
}

INLINE void add_edge(flow_jacobian *jacobian, const dual *volumes, node_pair edge, int end, double sign,
                     const edge_blocks *term)
{
    const int row = end == 0 ? edge.first : edge.second, other = end == 0 ? edge.second : edge.first;
    const int link = link_between(&volumes->links, row, other);
    const point d = edge_vector(volumes, edge);
    add_through_node(jacobian->exact.value, volumes, row, jacobian->exact.diagonal[row],
                     jacobian->near_slot + volumes->links.start[row], d, sign, &term->by_node[end],
                     &term->by_slope[end]);
    add_through_node(jacobian->exact.value, volumes, other, jacobian->near_slot[link],
                     jacobian->far_slot + jacobian->far_start[link], d, sign, &term->by_node[1 - end],
                     &term->by_slope[1 - end]);
}

void jacobian_add_edge(flow_jacobian *jacobian, const dual *volumes, node_pair edge, int end, double sign,
                       const edge_blocks *term)
{
    add_edge(jacobian, volumes, edge, end, sign, term);
}

INLINE void add_compact(block_matrix *compact, int row, int other, double sign, const block *by_row,
                        const block *by_other)
{
    block_add(&compact->value[compact->diagonal[row]], sign, by_row);
    block_add(&compact->value[link_between(&compact->pattern, row, other)], sign, by_other);
}

INLINE void add_lane(flow_jacobian *jacobian, const dual *volumes, span rows, node_pair edge,
                     const jacobian_batch *rates, int lane, double length)
{
    const edge_blocks term = {{block_lane(rates->by_row + ROW_FIRST, lane, length),
                               block_lane(rates->by_row + ROW_SECOND, lane, length)},
                              {block_lane(rates->by_row + ROW_FIRST_SLOPE, lane, length),
                               block_lane(rates->by_row + ROW_SECOND_SLOPE, lane, length)}};
    const block by_left = block_lane(rates->compact + ROW_FIRST, lane, length);
    const block by_right = block_lane(rates->compact + ROW_SECOND, lane, length);
    if (span_holds(rows, edge.first)) {
        add_edge(jacobian, volumes, edge, 0, 1, &term);
        add_compact(&jacobian->compact, edge.first, edge.second, 1, &by_left, &by_right);
    }
    if (span_holds(rows, edge.second)) {
        add_edge(jacobian, volumes, edge, 1, -1, &term);
        add_compact(&jacobian->compact, edge.second, edge.first, -1, &by_right, &by_left);
    }
}

VECTORISED static void assemble_edges(flow_jacobian *jacobian, const discretisation *space, int part,
                                      const vec *state)
{
    const span edges = space->edges[part], rows = space->nodes[part];
    span fresh = {rows.begin, rows.begin};
    for (int begin = edges.begin; begin < edges.end; begin += BATCH) {
        edge_batch batch;
        jacobian_batch rates;
        double length[BATCH];
        const int count = discretisation_gather(space, state, begin, edges.end, &batch, length);
        batch_jacobian(space->numerics, &batch, &rates);
        /* Rows are cleared just before their first edge, so that they are still in the cache for it. */
        fresh.begin = fresh.end;
        for (const node_pair *edge = space->volumes->edges + begin;
             edge < space->volumes->edges + begin + count; edge++) {
            const int last = span_holds(rows, edge->second) ? edge->second : edge->first;
            fresh.end = last >= fresh.end && last < rows.end ? last + 1 : fresh.end;
        }
        block_matrix_clear(&jacobian->exact, fresh);
        block_matrix_clear(&jacobian->compact, fresh);
        for (int lane = 0; lane < count; lane++)
            add_lane(jacobian, space->volumes, space->nodes[part], space->volumes->edges[begin + lane],
                     &rates, lane, length[lane]);
    }
}

INLINE void add_to_diagonals(flow_jacobian *jacobian, int node, double factor, block term)
{
    block_add(&jacobian->exact.value[jacobian->exact.diagonal[node]], factor, &term);
    block_add(&jacobian->compact.value[jacobian->compact.diagonal[node]], factor, &term);
}

void jacobian_assemble(flow_jacobian *jacobian, discretisation *space, const vec *state)
{
    const dual *volumes = space->volumes;
    discretisation_gradients(space, state);
    FOR_EACH_PART(part, space->parts)
    {
        assemble_edges(jacobian, space, part, state);
        for (const dual_face *face = volumes->faces; face < volumes->faces + volumes->face_count; face++)
            if (span_holds(space->nodes[part], face->node))
                add_to_diagonals(jacobian, face->node, 1,
                                 boundary_jacobian(face, space->condition, state[face->node]));
    }
}

double spectral_sum(const dual *volumes, int node, vec state)
{
    const double speed = point_length((point){state[VELOCITY_X], state[VELOCITY_Y]});
    return 0.5 * (speed + state_sound(state)) / volumes->inverse_perimeter[node];
}

VECTORISED static void add_time_terms(flow_jacobian *jacobian, const dual *volumes, span nodes,
                                      const vec *state, double cfl)
{
    for (int node = nodes.begin; node < nodes.end; node++)
        add_to_diagonals(jacobian, node, spectral_sum(volumes, node, state[node]) / cfl,
                         state_conserved_jacobian(state[node]));
}

void jacobian_add_pseudo_time(flow_jacobian *jacobian, const discretisation *space, const vec *state,
                              double cfl)
{
    FOR_EACH_PART(part, space->parts)
    add_time_terms(jacobian, space->volumes, space->nodes[part], state, cfl);
}
