/* The compact matrix leaves out the mean gradient of each face, and keeps all else. */
#include "flow/assembly.h"
#include "flow/flat_block.h"
#include "flow/viscous_terms.h"

#include <string.h>

/* A batch's derivatives by five of its rows. The core is the first node's, and the second's is its negative.
 */
typedef struct {
    lane_blocks core;
    lane_blocks rims;               /* the first node's column and row, and then the second's */
    const viscous_outputs *by_eddy; /* which holds the corners */
} lane_terms;

enum { BY_FIRST, BY_SECOND, BY_X, BY_Y, GROUPS };

/* Where the blocks go. `rim` is NULL in laminar flow. */
typedef struct {
    void *core, *rim;
} target;

VECTORISED static void sort_rates(bool wide, bool turbulent, const viscous_outputs *by_row, lane_terms *terms)
{
    flux_batch rows[EQUATIONS];
    double ones[BATCH];
    for (int lane = 0; lane < BATCH; lane++)
        ones[lane] = 1;
    for (int k = 0; k < EQUATIONS; k++) {
        memset(rows[k].equation[0], 0, sizeof rows[k].equation[0]);
        memcpy(rows[k].equation + 1, by_row[k].flux, sizeof by_row[k].flux);
    }
    lanes_to_blocks(wide, rows, ones, &terms->core);
    terms->by_eddy = &by_row[EQUATIONS];
    if (!turbulent)
        return;
    for (int end = 0; end < 2; end++)
        for (int k = 0; k < EQUATIONS; k++)
            for (int lane = 0; lane < BATCH; lane++) {
                rows[2 * end].equation[k][lane] =
                    k > 0 ? (1 - 2 * end) * terms->by_eddy->flux[k - 1][lane] : 0;
                rows[2 * end + 1].equation[k][lane] = by_row[k].eddy[end][lane];
            }
    lanes_to_blocks(wide, rows, ones, &terms->rims);
}

/* One lane, as one of the edge's two rows sees it. */
typedef struct {
    bool wide;
    int lane, end;
} viewpoint;

/* Adds `factor` times one group of terms. */
INLINE void add_terms(viewpoint at, target to, int slot, double factor, const lane_terms *terms)
{
    add_flat(at.wide, to.core, slot, at.end == 0 ? factor : -factor,
             lane_entries(at.wide, &terms->core, at.lane, 0));
    if (to.rim == NULL)
        return;
    const void *rim = lane_entries(at.wide, &terms->rims, at.lane, 2 * EQUATIONS * at.end);
    const double corner = factor * terms->by_eddy->eddy[at.end][at.lane];
    if (at.wide) {
        border *sum = (border *)to.rim + slot;
        *(flat_rim *)sum += factor * *(const flat_rim *)rim;
        sum->corner += corner;
    } else {
        border32 *sum = (border32 *)to.rim + slot;
        *(flat_rim32 *)sum += (float)factor * *(const flat_rim32 *)rim;
        sum->corner += (float)corner;
    }
}

/* Each end's gradient is half of the face's. */
INLINE void add_through_gradient(viewpoint at, target to, const dual *volumes, stencil_end end,
                                 const lane_terms *terms)
{
    const int first = volumes->links.start[end.node], count = volumes->links.start[end.node + 1] - first;
    point sum = {0};
    for (int k = 0; k <= count; k++) {
        const point weight = k < count ? point_scale(0.5, volumes->gradient_weight[first + k]) : sum;
        const int slot = k < count ? end.neighbours[k] : end.slot;
        add_terms(at, to, slot, weight.x, &terms[BY_X]);
        add_terms(at, to, slot, weight.y, &terms[BY_Y]);
        sum = point_subtract(sum, weight);
    }
}

INLINE void add_row(viewpoint at, const flow_jacobian *jacobian, const dual *volumes, node_pair edge,
                    const lane_terms *terms)
{
    const graph *links = &volumes->links;
    const int row = at.end == 0 ? edge.first : edge.second;
    const int link = link_between(links, row, at.end == 0 ? edge.second : edge.first);
    const stencil_end ends[2] = {own_end(jacobian, links, row), far_end(jacobian, links, link)};
    const int compact_slot[2] = {jacobian->compact_diagonal[row], jacobian_compact_slot(links, row, link)};
    const narrow_blocks *narrow = &jacobian->narrow.blocks, *compact = &jacobian->compact.blocks;
    const target to = at.wide ? (target){jacobian->exact.value, jacobian->exact.rim}
                              : (target){narrow->core[0], narrow->rim[0]};
    for (int side = 0; side < 2; side++) {
        const lane_terms *by_node = &terms[side == at.end ? BY_FIRST : BY_SECOND];
        add_terms(at, to, ends[side].slot, 1, by_node);
        add_through_gradient(at, to, volumes, ends[side], terms);
        if (!at.wide)
            add_terms(at, (target){compact->core[0], compact->rim[0]}, compact_slot[side], 1, by_node);
    }
}

VECTORISED static void add_lanes(bool wide, const flow_jacobian *jacobian, const dual *volumes, span rows,
                                 span edges, const lane_terms *terms)
{
    const flow_jacobian slots = *jacobian; /* copies, which no store to a block can change */
    const dual metrics = *volumes;
    for (int lane = 0; lane < edges.end - edges.begin; lane++)
        for (int end = 0; end < 2; end++) {
            const node_pair edge = metrics.edges[edges.begin + lane];
            if (!span_holds(rows, end == 0 ? edge.first : edge.second))
                continue;
            if (wide)
                add_row((viewpoint){true, lane, end}, &slots, &metrics, edge, terms);
            else
                add_row((viewpoint){false, lane, end}, &slots, &metrics, edge, terms);
        }
}

static void add_rim(flow_jacobian *jacobian, bool wide, int slot, int compact_slot, const border *term)
{
    if (wide) {
        border_add(&jacobian->exact.rim[slot], 1, term);
        return;
    }
    const border32 rim = border_narrow(term);
    border32_add(&jacobian->narrow.blocks.rim[0][slot], 1, &rim);
    border32_add(&jacobian->compact.blocks.rim[0][compact_slot], 1, &rim);
}

static void add_source(flow_jacobian *jacobian, bool wide, const discretisation *space, const vec *state,
                       int node)
{
    const dual *volumes = space->volumes;
    const source_rates rates = turbulence_source_rates(space, state, node);
    const double factor = -volumes->volume[node];
    border own = {.row = factor * rates.by_state, .corner = factor * rates.by_eddy};
    for (int link = volumes->links.start[node]; link < volumes->links.start[node + 1]; link++) {
        const point weight = point_scale(factor * rates.by_vorticity, volumes->gradient_weight[link]);
        const border other = {.row = {0, -weight.y, weight.x, 0}};
        add_rim(jacobian, wide, jacobian->near_slot[link], jacobian_compact_slot(&volumes->links, node, link),
                &other);
        own.row -= other.row;
    }
    add_rim(jacobian, wide, jacobian->exact.diagonal[node], jacobian->compact_diagonal[node], &own);
    jacobian->growth[node] = own.corner < 0 ? (float)-own.corner : 0;
}

void assemble_viscous(flow_jacobian *jacobian, const discretisation *space, span rows, span edges,
                      const vec *state, bool wide)
{
    viscous_batch batch;
    viscous_outputs rates[VISCOUS_OFFSET];
    lane_terms terms[GROUPS];
    const medium gas = discretisation_medium(space);
    viscous_gather(space, state, edges.begin, edges.end, &batch);
    viscous_batch_derivatives(gas, &batch, (span){0, VISCOUS_OFFSET}, rates);
    for (int group = 0; group < GROUPS; group++)
        sort_rates(wide, gas.turbulent, rates + group * MOST_EQUATIONS, &terms[group]);
    add_lanes(wide, jacobian, space->volumes, rows, edges, terms);
}

void assemble_sources(flow_jacobian *jacobian, const discretisation *space, span rows, const vec *state,
                      bool wide)
{
    for (int node = rows.begin; node < rows.end; node++)
        add_source(jacobian, wide, space, state, node);
}
