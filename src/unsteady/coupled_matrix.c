#include "unsteady/coupled_matrix.h"

#include "flow/storage.h"

#include <string.h>

/* Floats of each instant that are mixed at a time, so that all stay in the cache. */
enum { MIX_CHUNK = 256 };

bool mass_matrix_init(narrow_matrix *mass, pool *memory, const discretisation *space)
{
    const int nodes = space->volumes->node_count;
    int *rising = POOL_ARRAY(memory, int, nodes + 1);
    for (int node = 0; rising != NULL && node <= nodes; node++)
        rising[node] = node;
    return rising != NULL &&
           narrow_matrix_init(mass, memory, &(graph){nodes, rising, rising}, space->equations, false);
}

void mass_matrix_fill(narrow_matrix *mass, const discretisation *space, const vec *state)
{
    narrow_matrix_clear(mass, (span){0, mass->pattern.count});
    for (int node = 0; node < mass->pattern.count; node++) {
        const bordered_block term = storage_jacobian(state[node]);
        narrow_matrix_add_block(mass, 0, node, space->volumes->volume[node], &term);
    }
}

bool coupled_matrix_init(coupled_matrix *matrix, spacetime *field)
{
    pool *memory = &field->memory;
    *matrix = (coupled_matrix){.field = field,
                               .own = POOL_ARRAY(memory, flow_jacobian, field->count),
                               .mass = POOL_ARRAY(memory, narrow_matrix, field->count),
                               .coupling = POOL_ARRAY(memory, float, field->count * field->count),
                               .work = POOL_ARRAY(memory, vec32, spacetime_size(field)),
                               .wide_work = POOL_ARRAY(memory, vec, spacetime_size(field))};
    for (int n = 0; n < field->count && !memory->failed; n++)
        if (jacobian_init_like(&matrix->own[n], memory, &field->steady->jacobian))
            mass_matrix_init(&matrix->mass[n], memory, &field->instants[n].space);
    return !memory->failed;
}

static void assemble_instant(coupled_matrix *matrix, int n, linearisation how)
{
    const spacetime *field = matrix->field;
    instant *now = &field->instants[n];
    const vec *state = spacetime_read(field, field->state, n);
    flow_jacobian *own = &matrix->own[n];
    jacobian_assemble(own, &now->space, state, how.precise);
    if (isfinite(how.cfl))
        jacobian_add_pseudo_time(own, &now->space, state, how.cfl);
    if (spacetime_weight(field, n, n) + how.shift != 0)
        jacobian_add_storage(own, &now->space, state, spacetime_weight(field, n, n) + how.shift);
    for (int node = 0; field->memoryless && node < field->nodes; node++) {
        const bordered_block term = storage_jacobian(state[node]);
        jacobian_add_diagonal(own, node, now->growth[node] * now->volumes.volume[node], &term);
    }
    if (field->count > 1)
        mass_matrix_fill(&matrix->mass[n], &now->space, state);
    if (how.transposed) {
        jacobian_transpose(own, now->space.parts);
        narrow_matrix_transpose(&matrix->mass[n], now->space.parts);
    }
}

static double coupling_of(const coupled_matrix *matrix, int n, int j)
{
    if (n == j)
        return 0;
    return matrix->transposed ? spacetime_weight(matrix->field, j, n) : spacetime_weight(matrix->field, n, j);
}

void coupled_matrix_assemble(coupled_matrix *matrix, linearisation how)
{
    const spacetime *field = matrix->field;
    matrix->transposed = how.transposed;
    FOR_EACH_INSTANT(n, field)
    assemble_instant(matrix, n, how);
    for (int n = 0; n < field->count; n++)
        for (int j = 0; j < field->count; j++)
            matrix->coupling[n * field->count + j] = (float)coupling_of(matrix, n, j);
}

INLINE void mix_chunk(int count, size_t stride, const float *factor, const float *x, bool adding, float *y,
                      int width)
{
    for (int n = 0; n < count; n++) {
        float sum[MIX_CHUNK] = {0};
        for (int j = 0; j < count; j++)
            for (int k = 0; k < width; k++)
                sum[k] += factor[n * count + j] * x[j * stride + k];
        for (int k = 0; k < width; k++)
            y[n * stride + k] = adding ? y[n * stride + k] + sum[k] : sum[k];
    }
}

VECTORISED static void mix_span(int count, size_t stride, span floats, const float *factor, const float *x,
                                bool adding, float *y)
{
    int at = floats.begin;
    for (; at + MIX_CHUNK <= floats.end; at += MIX_CHUNK)
        mix_chunk(count, stride, factor, x + at, adding, y + at, MIX_CHUNK);
    mix_chunk(count, stride, factor, x + at, adding, y + at, floats.end - at);
}

void instants_mix(const spacetime *field, const float *factor, const vec32 *x, bool adding, vec32 *y)
{
    const int parts = field->threads * field->instants->space.parts, stride = EQUATIONS * field->length;
    FOR_EACH_PART(part, parts)
    mix_span(field->count, stride, span_part(stride, part, parts), factor, (const float *)x, adding,
             (float *)y);
}

void instant_multiply(const discretisation *space, const narrow_matrix *matrix, const vec32 *x, vec32 *y)
{
    FOR_EACH_PART(part, space->parts)
    narrow_matrix_apply(matrix, space->nodes[part], 1, x, y);
}

VECTORISED static void add_scaled(float *sum, float factor, const float *a, int count)
{
    for (int k = 0; k < count; k++)
        sum[k] += factor * a[k];
}

void narrow_field_add(vec32 *sum, float factor, const vec32 *a, int count)
{
    add_scaled((float *)sum, factor, (const float *)a, EQUATIONS * count);
}

/* M acts before the operator, and in the transpose after it. */
void coupled_matrix_apply(const coupled_matrix *matrix, bool compact, const vec32 *x, vec32 *y)
{
    const spacetime *field = matrix->field;
    const bool coupled = field->count > 1 && !field->memoryless;
    if (coupled && matrix->transposed)
        instants_mix(field, matrix->coupling, x, false, y);
    FOR_EACH_INSTANT(n, field)
    {
        const discretisation *space = &field->instants[n].space;
        const size_t at = (size_t)n * field->length;
        if (coupled)
            instant_multiply(space, &matrix->mass[n], (matrix->transposed ? y : x) + at, matrix->work + at);
        instant_multiply(space, compact ? &matrix->own[n].compact : &matrix->own[n].narrow, x + at, y + at);
        if (coupled && matrix->transposed)
            narrow_field_add(y + at, 1, matrix->work + at, field->length);
    }
    if (coupled && !matrix->transposed)
        instants_mix(field, matrix->coupling, matrix->work, true, y);
}

static void add_coupling(const coupled_matrix *matrix, int n, const vec *x, vec *sum)
{
    const spacetime *field = matrix->field;
    for (int j = 0; j < field->count; j++)
        if (coupling_of(matrix, n, j) != 0)
            field_add(sum, coupling_of(matrix, n, j), spacetime_read(field, x, j), field->length);
}

static void apply_instant_wide(const coupled_matrix *matrix, int n, const vec *x, vec *y)
{
    const spacetime *field = matrix->field;
    const discretisation *space = &field->instants[n].space;
    const flow_jacobian *own = &matrix->own[n];
    const vec *state = spacetime_read(field, field->state, n), *from = spacetime_read(field, x, n);
    vec *to = spacetime_part(field, y, n), *work = spacetime_part(field, matrix->wide_work, n);
    if (matrix->transposed) {
        field_fill(to, (vec){0}, field->length);
        add_coupling(matrix, n, x, to);
    }
    storage_change(space, state, matrix->transposed ? to : from, matrix->transposed, work);
    FOR_EACH_PART(part, space->parts)
    {
        if (own->precise)
            block_matrix_apply(&own->exact, space->nodes[part], from, to);
        else
            narrow_matrix_apply_wide(&own->narrow, space->nodes[part], from, to);
    }
    if (matrix->transposed)
        field_add(to, 1, work, field->length);
}

void coupled_matrix_apply_wide(const coupled_matrix *matrix, const vec *x, vec *y)
{
    const spacetime *field = matrix->field;
    FOR_EACH_INSTANT(n, field)
    apply_instant_wide(matrix, n, x, y);
    if (matrix->transposed)
        return;
    FOR_EACH_INSTANT(n, field)
    add_coupling(matrix, n, matrix->wide_work, spacetime_part(field, y, n));
}
