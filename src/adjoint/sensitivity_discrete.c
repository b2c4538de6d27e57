/* The residual sees the nodes through the faces' normals and through the slopes, which hold both the edges'
 * vectors and the least-squares weights. Each is differentiated in reverse. */
#include "adjoint/sensitivity.h"

#include "flow/boundary.h"
#include "mesh/least_squares.h"

typedef struct {
    point *by_normal; /* of each edge */
    vec (*by_slope)[2];
    point *by_weight; /* of each link */
} reverse_work;

VECTORISED static void reverse_edges(const flow *field, const vec *psi, span edges, reverse_work *work)
{
    const discretisation *space = &field->space;
    for (int begin = edges.begin; begin < edges.end; begin += BATCH) {
        edge_batch batch;
        jacobian_batch rates;
        flux_batch flux, by_turn;
        double length[BATCH];
        const int count = discretisation_gather(space, field->state, begin, edges.end, &batch, length);
        batch_jacobian(space->numerics, &batch, &rates);
        batch_flux(space->numerics.flux, &batch, &flux);
        batch_flux_by_turn(space->numerics.flux, &batch, &by_turn);
        for (int lane = 0; lane < count; lane++) {
            const int index = begin + lane;
            const node_pair edge = space->volumes->edges[index];
            const vec jump = psi[edge.first] - psi[edge.second];
            const point unit = {batch.row[ROW_NORMAL_X][lane], batch.row[ROW_NORMAL_Y][lane]};
            work->by_normal[index] =
                point_along(point_scale(vec_dot(jump, flux_lane(&flux, lane)), unit),
                            -vec_dot(jump, flux_lane(&by_turn, lane)), point_right(unit));
            for (int end = 0; end < 2; end++) {
                const block by_slope = block_lane(
                    rates.by_row + (end == 0 ? ROW_FIRST_SLOPE : ROW_SECOND_SLOPE), lane, length[lane]);
                work->by_slope[index][end] = block_apply_transposed(&by_slope, jump);
            }
        }
    }
}

/* A slope is the node's gradient times the edge's vector. */
static void reverse_slopes(const flow *field, int node, reverse_work *work, point *by_node)
{
    const dual *volumes = field->space.volumes;
    const vec_gradient *gradient = &field->space.gradient[node];
    const int first = volumes->links.start[node], end = volumes->links.start[node + 1];
    vec_gradient by_gradient = {0};
    for (int link = first; link < end; link++) {
        const node_pair edge = volumes->edges[volumes->link_edge[link]];
        const vec by_slope = work->by_slope[volumes->link_edge[link]][edge.second == node];
        const point d = edge_vector(volumes, edge);
        by_gradient.x += d.x * by_slope;
        by_gradient.y += d.y * by_slope;
        const point by_vector = {vec_dot(by_slope, gradient->x), vec_dot(by_slope, gradient->y)};
        by_node[edge.second] = point_add(by_node[edge.second], by_vector);
        by_node[edge.first] = point_subtract(by_node[edge.first], by_vector);
    }
    for (int link = first; link < end; link++) {
        const vec difference = field->state[volumes->links.node[link]] - field->state[node];
        work->by_weight[link] =
            (point){vec_dot(by_gradient.x, difference), vec_dot(by_gradient.y, difference)};
    }
    least_squares_reverse(volumes, node, work->by_weight + first, by_node);
}

static void reverse_faces(const flow *field, const mesh *grid, const vec *psi, point *by_node)
{
    const dual *volumes = field->space.volumes;
    for (int index = 0; index < volumes->face_count; index++) {
        const dual_face *face = &volumes->faces[index];
        const vec state = field->state[face->node];
        const vec by_x =
            boundary_evaluate(face, field->space.condition, state, (boundary_change){.normal = {1, 0}}).rate;
        const vec by_y =
            boundary_evaluate(face, field->space.condition, state, (boundary_change){.normal = {0, 1}}).rate;
        dual_face_reverse(grid, index,
                          (point){vec_dot(psi[face->node], by_x), vec_dot(psi[face->node], by_y)}, by_node);
    }
}

bool sensitivity_discrete(const flow *field, const mesh *grid, const vec *psi, point *by_node)
{
    const dual *volumes = field->space.volumes;
    pool scratch = {0};
    reverse_work work = {.by_normal = POOL_ARRAY(&scratch, point, volumes->edge_count),
                         .by_slope = pool_allocate(&scratch, volumes->edge_count, sizeof *work.by_slope),
                         .by_weight = POOL_ARRAY(&scratch, point, 2 * volumes->edge_count)};
    const bool done = !scratch.failed;
    if (done) {
        FOR_EACH_PART(part, field->space.parts)
        reverse_edges(field, psi, span_part(volumes->edge_count, part, field->space.parts), &work);
        for (int node = 0; node < volumes->node_count; node++)
            reverse_slopes(field, node, &work, by_node);
        dual_edge_reverse(volumes, grid, work.by_normal, by_node);
        reverse_faces(field, grid, psi, by_node);
    }
    pool_free(&scratch);
    return done;
}
