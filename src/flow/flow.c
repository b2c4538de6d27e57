#include "flow/flow.h"

#include "flow/update.h"
#include "mesh/agglomerate.h"

#include <stdlib.h>

enum { COARSEST_NODES = 1500, SMOOTHER_FILL = 1, COARSEST_FILL = 3, KRYLOV_VECTORS = 60 };

/* `workspace` is the finest level's, which the others borrow; NULL for the finest itself. */
static flow *create_level(foil_context *context, const dual *volumes, const flow_settings *settings,
                          krylov *workspace);

static bool add_coarser_level(flow *field, const flow_settings *settings, krylov *workspace)
{
    const dual *volumes = field->space.volumes;
    field->coarse_volumes = dual_agglomerate(volumes, settings->model != MODEL_EULER, field->parent);
    field->coarser = field->coarse_volumes != NULL
                         ? create_level(field->context, field->coarse_volumes, settings, workspace)
                         : NULL;
    if (field->coarser == NULL)
        return false;
    field->coarser->quiet = true;
    /* Merged volumes are too ragged for the little dissipation that viscous flow is given. */
    field->coarser->space.numerics = settings->numerics;
    return true;
}

static bool colour_columns(flow *field)
{
    field->colour = POOL_ARRAY(&field->memory, int, flow_nodes(field));
    const graph *pattern = jacobian_reach(&field->jacobian, &field->space);
    field->colour_count = field->colour != NULL ? graph_colour_columns(pattern, field->colour) : 0;
    return field->colour_count > 0;
}

static bool prepare_marching(flow *field)
{
    pool *memory = &field->memory;
    field->stiffness = POOL_ARRAY(memory, vec, flow_length(field));
    field->narrow_work = POOL_ARRAY(memory, vec32, 3 * flow_length(field));
    ilu_pattern *pattern = POOL_ARRAY(memory, ilu_pattern, 1);
    if (!memory->failed &&
        ilu_pattern_init(pattern, memory, &field->jacobian.compact.pattern, -1, field->space.parts))
        field->diagonal = ilu_create(memory, pattern, field->space.equations, false);
    return field->diagonal != NULL;
}

/* The levels of the multigrid are those of the coarser flows, in their own storage. */
static bool add_linear_solver(flow *field, krylov *workspace)
{
    const flow *coarser = field->coarser;
    const flow_jacobian *jacobian = &field->jacobian;
    const int threads = context_threads(field->context);
    const multigrid_level level = {&jacobian->compact.pattern, coarser != NULL ? coarser->plan : NULL,
                                   field->parent, field->coarser != NULL ? SMOOTHER_FILL : COARSEST_FILL,
                                   threads};
    field->plan = multigrid_plan_create(&field->memory, level);
    if (field->plan != NULL)
        field->preconditioner = multigrid_create(&field->memory, field->plan, &jacobian->compact,
                                                 coarser != NULL ? coarser->preconditioner : NULL);
    if (field->preconditioner == NULL)
        return false;
    field->linear = linear_solver_create((linear_system){
        &jacobian->narrow, &jacobian->compact, &jacobian->exact, field->preconditioner, workspace,
        field->solver.linear == LINEAR_GCR ? KRYLOV_GCR : KRYLOV_GMRES,
        field->solver.preconditioner == PRECONDITIONER_ILU ? field->solver.ilu_weight : NAN, threads});
    return field->linear != NULL;
}

static bool build_level(flow *field, const dual *volumes, const flow_settings *settings, krylov *workspace)
{
    pool *memory = &field->memory;
    if (!discretisation_init(&field->space, memory, volumes, settings, context_threads(field->context)))
        return false;
    vec **const fields[] = {&field->state, &field->residual, &field->step, &field->trial, &field->by_alpha};
    for (int k = 0; k < COUNT_OF(fields); k++)
        *fields[k] = POOL_ARRAY(memory, vec, flow_length(field));
    if (workspace == NULL)
        workspace =
            krylov_create(memory, (size_t)MOST_FIELDS * EQUATIONS * flow_length(field), KRYLOV_VECTORS);
    field->parent = POOL_ARRAY(memory, int, volumes->node_count);
    if (memory->failed)
        return false;
    /* The coarser levels have their own memory, and take about as long to set up as this one's patterns. */
    bool done[2];
    const int parts = field->space.parts > 1 ? 2 : 1;
    FOR_EACH_PART(part, parts)
    {
        if (part == 0)
            done[0] = jacobian_init(&field->jacobian, memory, &field->space);
        if (part == parts - 1)
            done[1] = volumes->node_count <= COARSEST_NODES || add_coarser_level(field, settings, workspace);
    }
    if (!done[0] || !done[1])
        return false;
    if (settings->solver.jacobian == JACOBIAN_NUMERICAL && !colour_columns(field))
        return false;
    return (settings->solver.method == METHOD_NEWTON || prepare_marching(field)) &&
           add_linear_solver(field, workspace);
}

static flow *create_level(foil_context *context, const dual *volumes, const flow_settings *settings,
                          krylov *workspace)
{
    flow *field = calloc(1, sizeof *field);
    if (field == NULL)
        return NULL;
    field->context = context;
    field->solver = settings->solver;
    if (build_level(field, volumes, settings, workspace))
        return field;
    flow_free(field);
    return NULL;
}

foil_status flow_create(foil_context *context, const dual *volumes, const flow_settings *settings,
                        flow **result)
{
    const double start = clock_seconds();
    *result = create_level(context, volumes, settings, NULL);
    context_spend(context, PHASE_SET_UP, start);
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
    const double start = clock_seconds();
    residual_evaluate(&field->space, field->state, field->residual);
    field->error = residual_norm(&field->space, field->residual) / field->reference;
    field->values = loads_integrate(&field->space, field->state);
    if (field->space.condition.fixed_lift)
        field->error = hypot(field->error, 0.1 * (field->values.of[LOAD_LIFT] - field->space.condition.cl));
    context_spend(field->context, PHASE_RESIDUAL, start);
}

double flow_advance(flow *field, const vec *from, double length)
{
    return state_advance(&field->space, from, field->step, length, field->state);
}

void flow_hold_symmetry(flow *field)
{
    if (field->mirror != NULL && field->space.condition.alpha == 0 && !field->space.condition.fixed_lift)
        state_make_symmetric(&field->space, field->mirror, field->state);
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
