/* The residual once more, edge by edge with nothing stored or vectorised, for the number types that the fast
 * one does not serve. The geometry is of that type too, so a complex build differentiates by it. */
#ifndef FOIL_FLOW_PLAIN_RESIDUAL_H
#define FOIL_FLOW_PLAIN_RESIDUAL_H

#include "flow/boundary.h"
#include "flow/state.h"
#include "flow/variants.h"
#include "mesh/least_squares.h"
#include "physics/boundary_flux.h"

typedef struct {
    const discretisation *space;
    const vec *state;
    const flow_change *change;
} plain_input;

INLINE direction plain_point(const point *values, const point *rates, int index)
{
    const point rate = rates != NULL ? rates[index] : (point){0, 0};
    return (direction){real_seed(values[index].x, rate.x), real_seed(values[index].y, rate.y)};
}

INLINE primitive plain_state(const plain_input *input, int node)
{
    return state_seed(input->state[node],
                      input->change->state != NULL ? input->change->state[node] : (vec){0});
}

INLINE direction plain_offset(const plain_input *input, int from, int to)
{
    const direction a = plain_point(input->space->volumes->position, input->change->position, from);
    const direction b = plain_point(input->space->volumes->position, input->change->position, to);
    return (direction){b.x - a.x, b.y - a.y};
}

typedef struct {
    primitive x, y;
} plain_gradient;

static plain_gradient plain_least_squares(const plain_input *input, int node)
{
    const graph *links = &input->space->volumes->links;
    real xx = 0, xy = 0, yy = 0;
    plain_gradient moment = {0}, gradient = {0};
    for (int link = links->start[node]; link < links->start[node + 1]; link++) {
        const direction d = plain_offset(input, node, links->node[link]);
        const real weight = real_inverse(d.x * d.x + d.y * d.y);
        const primitive jump =
            primitive_along(plain_state(input, links->node[link]), -1, plain_state(input, node));
        xx += weight * d.x * d.x;
        xy += weight * d.x * d.y;
        yy += weight * d.y * d.y;
        moment.x = primitive_along(moment.x, weight * d.x, jump);
        moment.y = primitive_along(moment.y, weight * d.y, jump);
    }
    const real determinant = xx * yy - xy * xy;
    const real scale = real_value(determinant) > LEAST_SQUARES_FLAT ? real_inverse(determinant) : 0;
    gradient.x = primitive_along(primitive_along(gradient.x, scale * yy, moment.x), -scale * xy, moment.y);
    gradient.y = primitive_along(primitive_along(gradient.y, scale * xx, moment.y), -scale * xy, moment.x);
    return gradient;
}

INLINE primitive plain_slope(const plain_gradient *gradient, direction d)
{
    return primitive_along(primitive_along((primitive){0}, d.x, gradient->x), d.y, gradient->y);
}

static conserved plain_edge_flux(const plain_input *input, const plain_gradient *gradient, int index)
{
    const dual *volumes = input->space->volumes;
    const node_pair edge = volumes->edges[index];
    const direction d = plain_offset(input, edge.first, edge.second);
    const edge_stencil stencil = {plain_state(input, edge.first), plain_state(input, edge.second),
                                  plain_slope(&gradient[edge.first], d),
                                  plain_slope(&gradient[edge.second], d)};
    const direction normal = plain_point(volumes->normal, input->change->normal, index);
    const real length = direction_length(normal);
    return conserved_scale(
        length, edge_flux(input->space->numerics, stencil, face_of(normal, volumes->sweep[index], length)));
}

INLINE direction plain_face_normal(const plain_input *input, int index)
{
    const point *rates = input->change->face_normal;
    return plain_point(&input->space->volumes->faces[index].normal, rates != NULL ? rates + index : NULL, 0);
}

static conserved plain_face_flux(const plain_input *input, int index)
{
    const dual_face *face = &input->space->volumes->faces[index];
    const flow_condition condition = input->space->condition;
    const primitive inside = plain_state(input, face->node);
    if (boundary_is_solid(face->kind))
        return solid_flux(inside, plain_face_normal(input, index), face->sweep);
    const primitive far =
        state_seed(free_stream_state(condition), input->change->alpha * free_stream_by_alpha(condition));
    return open_flux(inside, far, plain_face_normal(input, index), face->sweep);
}

/* The residual, allocated from `memory`; NULL when that runs out. */
static conserved *plain_residual(const plain_input *input, pool *memory)
{
    const dual *volumes = input->space->volumes;
    plain_gradient *gradient = POOL_ARRAY(memory, plain_gradient, volumes->node_count);
    conserved *sum = POOL_ARRAY(memory, conserved, volumes->node_count);
    if (memory->failed)
        return NULL;
    for (int node = 0; node < volumes->node_count; node++)
        gradient[node] = plain_least_squares(input, node);
    for (int index = 0; index < volumes->edge_count; index++) {
        const node_pair edge = volumes->edges[index];
        const conserved flux = plain_edge_flux(input, gradient, index);
        sum[edge.first] = conserved_add(sum[edge.first], flux);
        sum[edge.second] = conserved_subtract(sum[edge.second], flux);
    }
    for (int index = 0; index < volumes->face_count; index++) {
        const int node = volumes->faces[index].node;
        sum[node] = conserved_add(sum[node], plain_face_flux(input, index));
    }
    return sum;
}

#endif
