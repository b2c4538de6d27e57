#include "flow/residual.h"

#include "flow/boundary.h"
#include "linalg/field.h"

#include <string.h>

static span edges_touching(const dual *volumes, span nodes)
{
    span edges = {volumes->edge_count, 0};
    for (int link = volumes->links.start[nodes.begin]; link < volumes->links.start[nodes.end]; link++) {
        const int edge = volumes->link_edge[link];
        edges.begin = edge < edges.begin ? edge : edges.begin;
        edges.end = edge >= edges.end ? edge + 1 : edges.end;
    }
    return edges;
}

bool discretisation_init(discretisation *space, pool *memory, const dual *volumes, scheme numerics,
                         int threads)
{
    *space = (discretisation){.volumes = volumes,
                              .numerics = numerics,
                              .parts = parts_for(volumes->node_count, threads),
                              .gradient = POOL_ARRAY(memory, vec_gradient, volumes->node_count)};
    for (int part = 0; part < space->parts; part++) {
        space->nodes[part] = span_part(volumes->node_count, part, space->parts);
        space->edges[part] = edges_touching(volumes, space->nodes[part]);
    }
    return !memory->failed;
}

VECTORISED static void node_gradients(const dual *volumes, span nodes, const vec *state,
                                      vec_gradient *gradient)
{
    for (int node = nodes.begin; node < nodes.end; node++) {
        vec_gradient sum = {0};
        for (int link = volumes->links.start[node]; link < volumes->links.start[node + 1]; link++) {
            const vec difference = state[volumes->links.node[link]] - state[node];
            sum.x += volumes->gradient_weight[link].x * difference;
            sum.y += volumes->gradient_weight[link].y * difference;
        }
        gradient[node] = sum;
    }
}

void discretisation_gradients(discretisation *space, const vec *state)
{
    FOR_EACH_PART(part, space->parts)
    node_gradients(space->volumes, space->nodes[part], state, space->gradient);
}

VECTORISED static void gather(const discretisation *space, const vec *state, int begin, int count,
                              edge_batch *restrict batch, double *restrict length)
{
    const dual *volumes = space->volumes;
    for (int lane = 0; lane < BATCH; lane++) {
        const int index = begin + (lane < count ? lane : 0); /* spare lanes repeat a real edge */
        const node_pair edge = volumes->edges[index];
        const point d = edge_vector(volumes, edge);
        const vec first_slope = gradient_along(&space->gradient[edge.first], d);
        const vec second_slope = gradient_along(&space->gradient[edge.second], d);
        for (int k = 0; k < EQUATIONS; k++) {
            batch->row[ROW_FIRST + k][lane] = state[edge.first][k];
            batch->row[ROW_SECOND + k][lane] = state[edge.second][k];
            batch->row[ROW_FIRST_SLOPE + k][lane] = first_slope[k];
            batch->row[ROW_SECOND_SLOPE + k][lane] = second_slope[k];
        }
        batch->row[ROW_NORMAL_X][lane] = volumes->normal[index].x;
        batch->row[ROW_NORMAL_Y][lane] = volumes->normal[index].y;
        batch->row[ROW_SPEED][lane] = volumes->sweep[index];
    }
    for (int lane = 0; lane < BATCH; lane++) {
        length[lane] = point_length((point){batch->row[ROW_NORMAL_X][lane], batch->row[ROW_NORMAL_Y][lane]});
        const double scale = 1 / length[lane];
        for (int row = ROW_NORMAL_X; row <= ROW_SPEED; row++)
            batch->row[row][lane] *= scale;
    }
}

int discretisation_gather(const discretisation *space, const vec *state, int begin, int end,
                          edge_batch *batch, double length[BATCH])
{
    const int count = end - begin < BATCH ? end - begin : BATCH;
    gather(space, state, begin, count, batch, length);
    return count;
}

VECTORISED static void sum_edge_fluxes(const discretisation *space, int part, const vec *state, vec *residual)
{
    const span nodes = space->nodes[part], edges = space->edges[part];
    memset(residual + nodes.begin, 0, (nodes.end - nodes.begin) * sizeof *residual);
    for (int begin = edges.begin; begin < edges.end; begin += BATCH) {
        edge_batch batch;
        flux_batch fluxes;
        double length[BATCH];
        const int count = discretisation_gather(space, state, begin, edges.end, &batch, length);
        batch_extrapolate(space->numerics, &batch);
        batch_flux(space->numerics.flux, &batch, &fluxes);
        for (int lane = 0; lane < count; lane++) {
            const node_pair edge = space->volumes->edges[begin + lane];
            const vec flux = length[lane] * flux_lane(&fluxes, lane);
            if (span_holds(nodes, edge.first))
                residual[edge.first] += flux;
            if (span_holds(nodes, edge.second))
                residual[edge.second] -= flux;
        }
    }
}

void residual_evaluate(discretisation *space, const vec *state, vec *residual)
{
    const dual *volumes = space->volumes;
    discretisation_gradients(space, state);
    FOR_EACH_PART(part, space->parts)
    {
        sum_edge_fluxes(space, part, state, residual);
        for (const dual_face *face = volumes->faces; face < volumes->faces + volumes->face_count; face++)
            if (span_holds(space->nodes[part], face->node))
                residual[face->node] +=
                    boundary_evaluate(face, space->condition, state[face->node], (boundary_change){0}).value;
    }
}

void residual_by_alpha(const discretisation *space, const vec *state, vec *rate)
{
    const dual *volumes = space->volumes;
    field_fill(rate, (vec){0}, volumes->node_count);
    for (const dual_face *face = volumes->faces; face < volumes->faces + volumes->face_count; face++)
        rate[face->node] +=
            boundary_evaluate(face, space->condition, state[face->node], (boundary_change){.alpha = 1}).rate;
}

double residual_norm(const dual *volumes, const vec *residual)
{
    return field_norm(residual, volumes->inverse_perimeter, volumes->node_count);
}
