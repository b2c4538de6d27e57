#include "flow/flow.h"

#include "mesh/agglomerate.h"
#include "physics/gas.h"

#include <stdlib.h>

enum { COARSEST_NODES = 1500 };

static flow *create_level(foil_context *context, const dual *volumes, const flow_settings *settings);

static bool add_coarser_level(flow *field, const flow_settings *settings)
{
    const dual *volumes = field->space.volumes;
    field->parent = POOL_ARRAY(&field->memory, int, volumes->node_count);
    field->coarse_volumes = field->parent != NULL ? dual_agglomerate(volumes, field->parent) : NULL;
    field->coarser =
        field->coarse_volumes != NULL ? create_level(field->context, field->coarse_volumes, settings) : NULL;
    if (field->coarser == NULL)
        return false;
    field->coarser->quiet = true;
    field->coarse_level =
        (coarsening){&field->coarse_volumes->links, field->parent,
                     field->coarser->coarser != NULL ? &field->coarser->coarse_level : NULL};
    return true;
}

static bool colour_columns(flow *field)
{
    field->colour = POOL_ARRAY(&field->memory, int, flow_nodes(field));
    const graph *pattern = jacobian_reach(&field->jacobian, field->space.numerics);
    field->colour_count = field->colour != NULL ? graph_colour_columns(pattern, field->colour) : 0;
    return field->colour_count > 0;
}

static bool build_level(flow *field, const dual *volumes, const flow_settings *settings)
{
    pool *memory = &field->memory;
    const int count = volumes->node_count, threads = context_threads(field->context);
    field->state = POOL_ARRAY(memory, vec, count);
    field->residual = POOL_ARRAY(memory, vec, count);
    field->step = POOL_ARRAY(memory, vec, count);
    field->trial = POOL_ARRAY(memory, vec, count);
    field->by_alpha = POOL_ARRAY(memory, vec, count);
    if (!discretisation_init(&field->space, memory, volumes, settings->numerics, threads) ||
        !jacobian_init(&field->jacobian, memory, volumes))
        return false;
    if (count > COARSEST_NODES && !add_coarser_level(field, settings))
        return false;
    if (settings->solver.jacobian == JACOBIAN_NUMERICAL && !colour_columns(field))
        return false;
    field->linear = linear_solver_create(&field->jacobian.exact, &field->jacobian.compact,
                                         field->coarser != NULL ? &field->coarse_level : NULL, threads);
    return field->linear != NULL;
}

static flow *create_level(foil_context *context, const dual *volumes, const flow_settings *settings)
{
    flow *field = calloc(1, sizeof *field);
    if (field == NULL)
        return NULL;
    field->context = context;
    field->solver = settings->solver;
    if (build_level(field, volumes, settings))
        return field;
    flow_free(field);
    return NULL;
}

foil_status flow_create(foil_context *context, const dual *volumes, const flow_settings *settings,
                        flow **result)
{
    *result = create_level(context, volumes, settings);
    return *result != NULL ? FOIL_OK : context_out_of_memory(context);
}

void flow_free(flow *field)
{
    while (field != NULL) {
        flow *coarser = field->coarser;
        linear_solver_free(field->linear);
        dual_free(field->coarse_volumes);
        buffer_free(&field->history);
        pool_free(&field->memory);
        free(field);
        field = coarser;
    }
}

void flow_measure(flow *field)
{
    residual_evaluate(&field->space, field->state, field->residual);
    field->error = residual_norm(field->space.volumes, field->residual) / field->reference;
    field->values = loads_integrate(field->space.volumes, field->space.condition, field->state);
    if (field->space.condition.fixed_lift)
        field->error = hypot(field->error, 0.1 * (field->values.of[LOAD_LIFT] - field->space.condition.cl));
}

VECTORISED static double advance_nodes(flow *field, span nodes, const vec *from, double length)
{
    const double most = 0.3;
    double largest = 0; /* squared */
    for (int node = nodes.begin; node < nodes.end; node++) {
        const vec w = from[node], step = length * field->step[node], squares = step * step;
        const vec ratios = squares / (vec){w[DENSITY] * w[DENSITY], 1, 1, w[PRESSURE] * w[PRESSURE]};
        double change = ratios[VELOCITY_X] + ratios[VELOCITY_Y];
        change = ratios[DENSITY] > change ? ratios[DENSITY] : change;
        change = ratios[PRESSURE] > change ? ratios[PRESSURE] : change;
        largest = change > largest ? change : largest;
        field->state[node] = change > most * most ? w - most / sqrt(change) * step : w - step;
    }
    return largest;
}

double flow_advance(flow *field, const vec *from, double length)
{
    return sqrt(advance_nodes(field, (span){0, flow_nodes(field)}, from, length));
}

void flow_hold_symmetry(flow *field)
{
    if (field->mirror == NULL || field->space.condition.alpha != 0 || field->space.condition.fixed_lift)
        return;
    const vec reflect = {1, 1, -1, 1};
    for (int node = 0; node < flow_nodes(field); node++) {
        const vec mean = 0.5 * (field->state[node] + reflect * field->state[field->mirror[node]]);
        field->state[field->mirror[node]] = reflect * mean;
        field->state[node] = mean;
    }
}

foil_status flow_record(flow *field, flow_step step)
{
    step.residual = field->error;
    step.alpha = field->space.condition.alpha;
    step.values = field->values;
    buffer_append(&field->history, &step, sizeof step);
    if (field->history.failed)
        return context_out_of_memory(field->context);
    if (!field->quiet)
        context_progress(field->context, "iteration %d  residual %.1e  cl %.5f  cd %.6f",
                         flow_iterations(field), field->error, field->values.of[LOAD_LIFT],
                         field->values.of[LOAD_DRAG]);
    return context_check_stop(field->context);
}
