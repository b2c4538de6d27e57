#include "adjoint/shock_switch.h"

#include "flow/assembly_parts.h"
#include "flow/flat_block.h"
#include "physics/limiter.h"

/* The two schemes must meet where the flow changes little as the shock moves, or their mismatch shows in the
 * gradient. The power carries the switch that far out: it is a half where the limiter takes 8% of a slope. */
static const double switch_power = 8;

double limiter_share(const flow_solver *flow, int variable, int own, int other)
{
    const point *position = flow->space.volumes->position, d = point_subtract(position[other], position[own]);
    const double here = flow->state[own][variable], there = flow->state[other][variable];
    const double upwind = 2 * gradient_along(&flow->space.gradient[own], d)[variable] - (there - here);
    return fmax(0, fmin(1, van_albada_share(upwind, there - here, limiter_threshold(variable, here, there))));
}

/* A node takes the least share over its edges and the variables, as in Barth and Jespersen's limiter. */
void shock_switch_measure(const flow_solver *flow, double *smoothness)
{
    const graph *links = &flow->space.volumes->links;
    for (int node = 0; node < links->count; node++) {
        double least = 1;
        for (int link = links->start[node]; link < links->start[node + 1]; link++)
            for (int variable = 0; variable < EQUATIONS; variable++)
                least = fmin(least, limiter_share(flow, variable, node, links->node[link]));
        smoothness[node] = pow(least, switch_power);
    }
}

static void add_batch(flow_solver *flow, const double *smoothness, span rows, span edges)
{
    const discretisation *space = &flow->space;
    edge_batch batch;
    jacobian_batch rates;
    double length[BATCH];
    const int count = discretisation_gather(space, flow->state, edges.begin, edges.end, &batch, length);
    batch_jacobian(discretisation_scheme(space), &batch, &rates);
    for (int lane = 0; lane < count; lane++) {
        const node_pair edge = space->volumes->edges[edges.begin + lane];
        const double scale = length[lane] * (1 - shock_switch_of_edge(smoothness, edge));
        const edge_blocks term = {{block_lane(rates.by_row + ROW_FIRST, lane, scale),
                                   block_lane(rates.by_row + ROW_SECOND, lane, scale)},
                                  {block_lane(rates.by_row + ROW_FIRST_SLOPE, lane, scale),
                                   block_lane(rates.by_row + ROW_SECOND_SLOPE, lane, scale)}};
        if (span_holds(rows, edge.first))
            jacobian_add_edge(&flow->jacobian, space->volumes, edge, 0, 1, &term);
        if (span_holds(rows, edge.second))
            jacobian_add_edge(&flow->jacobian, space->volumes, edge, 1, -1, &term);
    }
}

void shock_switch_add_flux_jacobians(flow_solver *flow, const double *smoothness)
{
    const discretisation *space = &flow->space;
    FOR_EACH_PART(part, space->parts)
    for (span edges = space->edges[part]; edges.begin < edges.end; edges.begin += BATCH)
        add_batch(flow, smoothness, space->nodes[part], edges);
}
