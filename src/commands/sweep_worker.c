#include "commands/sweep_worker.h"

#include "analysis/analysis.h"
#include "mesh/mesh_message.h"
#include "unsteady/mesh_motion.h"

#include <stddef.h>
#include <string.h>

/* The values of a case's keys lie together in foil_case, with no pointers among them, so they are sent as
 * bytes. */
enum { KEYS_START = offsetof(foil_case, format), KEYS_SIZE = offsetof(foil_case, memory) - KEYS_START };

typedef struct {
    foil_case job;
    mesh *grid;
    design_analysis *analysis; /* at the case's shape */
    mesh_motion *mover;        /* made when it is first needed */
    double flap;               /* the angle at which the analysis's control volumes stand */
    lfd_cache linear;
} sweep_solver;

void sweep_worker_pack(const foil_case *job, const mesh *grid, buffer *setup)
{
    buffer_append(setup, (const char *)job + KEYS_START, KEYS_SIZE);
    mesh_pack(grid, setup);
}

static foil_status open_worker(void *state, foil_context *context, message setup)
{
    sweep_solver *solver = state;
    foil_case *job = &solver->job;
    job->context = context;
    message_take(&setup, (char *)job + KEYS_START, KEYS_SIZE);
    solver->grid = mesh_unpack(&setup);
    if (solver->grid == NULL)
        return context_out_of_memory(context);
    const analysis_request request = {.grid = solver->grid,
                                      .shape = &job->shape,
                                      .flow = &job->flow,
                                      .point_count = 1,
                                      .conditions = &job->condition,
                                      .quiet = true};
    const foil_status status = analysis_create(context, &request, &solver->analysis);
    return status == FOIL_OK ? design_move(&solver->analysis->shape, solver->analysis->x) : status;
}

static void close_worker(void *state)
{
    sweep_solver *solver = state;
    lfd_cache_free(&solver->linear);
    mesh_motion_free(solver->mover);
    analysis_free(solver->analysis);
    mesh_free(solver->grid);
}

static foil_status set_flap(sweep_solver *solver, double flap)
{
    const foil_case *job = &solver->job;
    design *shape = &solver->analysis->shape;
    if (flap == solver->flap)
        return FOIL_OK;
    foil_status status = solver->mover != NULL
                             ? FOIL_OK
                             : mesh_motion_create(job->context, solver->grid, job->unsteady.joints,
                                                  job->shape.deformation, &solver->mover);
    if (status == FOIL_OK)
        status = mesh_motion_place(solver->mover, shape->nodes, (pose){.of[FREEDOM_FLAP] = flap},
                                   shape->node_work);
    if (status != FOIL_OK)
        return status;
    design_deflect(shape, flap != 0 ? shape->node_work : NULL);
    solver->flap = flap;
    return FOIL_OK;
}

static foil_status solve_steady(design_analysis *analysis, flow_condition condition, steady_result *result,
                                inviscid_faults *faults)
{
    solve_result reached;
    const foil_status status = analysis_solve_at(analysis, 0, condition, &reached);
    *result = (steady_result){reached.condition.alpha, reached.values,        reached.iterations,
                              reached.residual,        reached.friction_drag, NAN};
    if (status != FOIL_OK)
        return status;
    *faults = analysis_faults(analysis, 0);
    return analysis_disturbance_growth(analysis, 0, &result->disturbance_growth);
}

static foil_status solve_march(const foil_case *job, unsteady_setup setup, const march_request *request,
                               flight_sample *result, inviscid_faults *faults)
{
    memcpy(result, request->sample, request->count * sizeof *result);
    unsteady_settings numerics = job->unsteady;
    numerics.method = request->method;
    return flight_through_flow(job->context, (manoeuvre){result, request->count, 0}, request->frame, setup,
                               &numerics, faults);
}

static foil_status solve_point(sweep_solver *solver, point_kind kind, const void *request, void *result,
                               inviscid_faults *faults)
{
    const foil_case *job = &solver->job;
    if (kind == POINT_POLAR) {
        const polar_request *at = request;
        const flow_condition condition = {at->mach, at->alpha, !isnan(at->cl), at->cl, .flap = job->condition.flap};
        return solve_steady(solver->analysis, condition, result, faults);
    }
    if (kind == POINT_STEADY) {
        const flight_condition *at = request;
        const foil_status status = set_flap(solver, at->of[AXIS_FLAP]);
        const flow_condition condition = {.mach = at->of[AXIS_MACH], .alpha = at->of[AXIS_ALPHA]};
        return status == FOIL_OK ? solve_steady(solver->analysis, condition, result, faults) : status;
    }
    const unsteady_setup setup = {solver->grid,
                                  solver->analysis->shape.nodes,
                                  &job->flow,
                                  .joints = job->unsteady.joints,
                                  .deformation = job->shape.deformation,
                                  .quiet = true};
    if (kind == POINT_OSCILLATION)
        return derivatives_find(job->context, setup, &job->unsteady, request, &solver->linear, result,
                                faults);
    return solve_march(job, setup, request, result, faults);
}

static foil_status solve_next_point(sweep_solver *solver, message *task, pool *scratch, buffer *reply)
{
    request_header header;
    message_take(task, &header, sizeof header);
    void *request = pool_allocate(scratch, 1, header.size),
         *result = pool_allocate(scratch, 1, header.result_size);
    if (scratch->failed)
        return context_out_of_memory(solver->job.context);
    message_take(task, request, header.size);
    const double start = clock_seconds();
    inviscid_faults faults = {0};
    const foil_status status = solve_point(solver, header.kind, request, result, &faults);
    buffer_append(reply, &(result_header){header.index, status, clock_seconds() - start, faults},
                  sizeof(result_header));
    buffer_append(reply, result, header.result_size);
    return status == FOIL_NOT_CONVERGED ? FOIL_OK : status;
}

static foil_status solve_chain(void *state, message task, worker *self)
{
    /* Every flow is forgotten, so that the results do not depend on which chains this worker took before. */
    sweep_solver *solver = state;
    analysis_forget_flows(solver->analysis);
    lfd_cache_free(&solver->linear);
    foil_status status = FOIL_OK;
    while (status == FOIL_OK && task.left > 0) {
        pool scratch = {0};
        buffer reply = {0};
        status = solve_next_point(solver, &task, &scratch, &reply);
        if (status == FOIL_OK)
            status = worker_reply(self, &reply);
        buffer_free(&reply);
        pool_free(&scratch);
    }
    return status;
}

const worker_kind sweep_worker = {"sweep", sizeof(sweep_solver), open_worker, solve_chain, close_worker};
