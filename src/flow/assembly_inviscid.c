#include "flow/assembly.h"

enum { ENTRIES = EQUATIONS * EQUATIONS };

/* A whole block as one vector, in either precision. */
typedef double flat __attribute__((vector_size(sizeof(block)), aligned(sizeof(double)), may_alias));
typedef float flat32 __attribute__((vector_size(sizeof(block32)), aligned(sizeof(float)), may_alias));

/* One block for each lane of a batch. */
typedef union {
    _Alignas(64) double wide[BATCH][ENTRIES];
    float narrow[BATCH][ENTRIES];
} lane_blocks;

INLINE void add_flat(bool wide, void *matrix, int slot, double factor, const void *term)
{
    if (wide)
        ((flat *)matrix)[slot] += factor * *(const flat *)term;
    else
        ((flat32 *)matrix)[slot] += (float)factor * *(const flat32 *)term;
}

/* Adds the derivative through one node: directly, and through its slope, the sum of (weight . d) times the
 * difference to each neighbour. */
INLINE void add_through_node(bool wide, void *matrix, const dual *volumes, stencil_end end, point d,
                             double sign, const void *by_node, const void *by_slope)
{
    const int first = volumes->links.start[end.node], count = volumes->links.start[end.node + 1] - first;
    const point *weight = volumes->gradient_weight + first;
    double sum = 0;
    for (int k = 0; k < count; k++) {
        const double share = sign * point_dot(weight[k], d);
        add_flat(wide, matrix, end.neighbours[k], share, by_slope);
        sum += share;
    }
    add_flat(wide, matrix, end.slot, sign, by_node);
    add_flat(wide, matrix, end.slot, -sum, by_slope);
}

/* The terms are by the two nodes, and then by their slopes. Returns the link from the row's node to the
 * other. */
INLINE int add_edge(bool wide, const flow_jacobian *jacobian, const dual *volumes, node_pair edge, int end,
                    double sign, const void *const terms[4])
{
    const int row = end == 0 ? edge.first : edge.second, other = end == 0 ? edge.second : edge.first;
    const int link = link_between(&volumes->links, row, other);
    const point d = edge_vector(volumes, edge);
    void *matrix = wide ? (void *)jacobian->exact.value : jacobian->narrow.blocks.core[0];
    const stencil_end own = own_end(jacobian, &volumes->links, row),
                      far = far_end(jacobian, &volumes->links, link);
    add_through_node(wide, matrix, volumes, own, d, sign, terms[end], terms[2 + end]);
    add_through_node(wide, matrix, volumes, far, d, sign, terms[1 - end], terms[3 - end]);
    return link;
}

void jacobian_add_edge(flow_jacobian *jacobian, const dual *volumes, node_pair edge, int end, double sign,
                       const edge_blocks *term)
{
    add_edge(true, jacobian, volumes, edge, end, sign,
             (const void *[]){&term->by_node[0], &term->by_node[1], &term->by_slope[0], &term->by_slope[1]});
}

/* From EQUATIONS derivatives in a row. Unrolled, this is a transposition that the compiler does with
 * shuffles. */
VECTORISED static void to_lanes(bool wide, const flux_batch *restrict by_row, const double *restrict length,
                                lane_blocks *restrict blocks)
{
    for (int lane = 0; wide && lane < BATCH; lane++)
        for (int k = 0; k < ENTRIES; k++)
            blocks->wide[lane][k] = length[lane] * by_row[k / EQUATIONS].equation[k % EQUATIONS][lane];
    if (wide)
        return;
    for (int lane = 0; lane < BATCH; lane++)
#pragma GCC unroll 16
        for (int k = 0; k < ENTRIES; k++)
            blocks->narrow[lane][k] =
                (float)(length[lane] * by_row[k / EQUATIONS].equation[k % EQUATIONS][lane]);
}

/* `blocks` are the four terms of add_edge, and then the compact ones by the two nodes. */
INLINE void add_lane(bool wide, const flow_jacobian *jacobian, const dual *volumes, span rows, node_pair edge,
                     const lane_blocks *blocks, int lane)
{
    const void *terms[4];
    for (int k = 0; k < 4; k++)
        terms[k] = wide ? (const void *)blocks[k].wide[lane] : blocks[k].narrow[lane];
#pragma GCC unroll 2
    for (int end = 0; end < 2; end++) {
        const int row = end == 0 ? edge.first : edge.second, sign = end == 0 ? 1 : -1;
        if (!span_holds(rows, row))
            continue;
        const int link = add_edge(wide, jacobian, volumes, edge, end, sign, terms);
        if (wide)
            continue;
        block32 *compact = jacobian->compact.blocks.core[0];
        add_flat(false, compact, jacobian->compact_diagonal[row], sign, blocks[4 + end].narrow[lane]);
        add_flat(false, compact, jacobian_compact_slot(&volumes->links, row, link), sign,
                 blocks[5 - end].narrow[lane]);
    }
}

/* Rows are cleared just before their first edge, so that they are still in the cache for it. Returns the end
 * of those that have been. */
static int clear_ahead(flow_jacobian *jacobian, bool wide, span rows, const node_pair *edges, int count)
{
    span fresh = {rows.begin, rows.begin};
    for (const node_pair *edge = edges; edge < edges + count; edge++) {
        const int last = span_holds(rows, edge->second) ? edge->second : edge->first;
        fresh.end = last >= fresh.end && last < rows.end ? last + 1 : fresh.end;
    }
    if (wide) {
        block_matrix_clear(&jacobian->exact, fresh);
    } else {
        narrow_matrix_clear(&jacobian->narrow, fresh);
        narrow_matrix_clear(&jacobian->compact, fresh);
    }
    return fresh.end;
}

VECTORISED static void add_lanes(bool wide, const flow_jacobian *jacobian, const dual *volumes, span rows,
                                 const node_pair *edges, int count, const lane_blocks *blocks)
{
    const flow_jacobian slots = *jacobian; /* copies, which no store to a block can change */
    const dual metrics = *volumes;
    for (int lane = 0; lane < count; lane++)
        if (wide)
            add_lane(true, &slots, &metrics, rows, edges[lane], blocks, lane);
        else
            add_lane(false, &slots, &metrics, rows, edges[lane], blocks, lane);
}

void assemble_inviscid(flow_jacobian *jacobian, const discretisation *space, int part, const vec *state,
                       bool wide)
{
    const span edges = space->edges[part], rows = space->nodes[part];
    span stale = rows;
    for (int begin = edges.begin; begin < edges.end; begin += BATCH) {
        edge_batch batch;
        jacobian_batch rates;
        lane_blocks blocks[6];
        double length[BATCH];
        const int count = discretisation_gather(space, state, begin, edges.end, &batch, length);
        batch_jacobian(space->numerics, &batch, &rates);
        for (int k = 0; k < (wide ? 4 : 6); k++)
            to_lanes(wide, k < 4 ? rates.by_row + k * EQUATIONS : rates.compact + (k - 4) * EQUATIONS, length,
                     &blocks[k]);
        stale.begin = clear_ahead(jacobian, wide, stale, space->volumes->edges + begin, count);
        add_lanes(wide, jacobian, space->volumes, rows, space->volumes->edges + begin, count, blocks);
    }
}
