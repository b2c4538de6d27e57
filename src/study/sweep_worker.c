#include "study/sweep_worker.h"

#include "mesh/mesh_parcel.h"
#include "optim/analysis.h"

#include <stddef.h>

/* The values of a case's keys lie together, between what belongs to the process that read it. */
enum { KEYS_START = offsetof(foil_case, format), KEYS_SIZE = offsetof(foil_case, memory) - KEYS_START };

typedef struct {
    foil_case job;
    mesh *grid;
    analysis *model; /* at the case's shape */
} workshop;

void sweep_worker_pack(const foil_case *job, const mesh *grid, buffer *setup)
{
    buffer_append(setup, (const char *)job + KEYS_START, KEYS_SIZE);
    mesh_pack(grid, setup);
}

static foil_status open_workshop(void *state, foil_context *context, parcel setup)
{
    workshop *shop = state;
    foil_case *job = &shop->job;
    job->context = context;
    parcel_take(&setup, (char *)job + KEYS_START, KEYS_SIZE);
    shop->grid = mesh_unpack(&setup);
    if (shop->grid == NULL)
        return context_out_of_memory(context);
    const analysis_request request = {.grid = shop->grid,
                                      .shape = &job->shape,
                                      .flow = &job->flow,
                                      .point_count = 1,
                                      .conditions = &job->condition};
    const foil_status status = analysis_create(context, &request, &shop->model);
    if (status != FOIL_OK)
        return status;
    shop->model->field->quiet = true;
    return design_move(&shop->model->shape, shop->model->x);
}

static void close_workshop(void *state)
{
    workshop *shop = state;
    analysis_free(shop->model);
    mesh_free(shop->grid);
}

/* So that a chain owes nothing to those that this worker happened to take before it. */
static void start_chain(workshop *shop)
{
    shop->model->points[0].solved = false;
    analysis_forget_turns(shop->model);
}

static foil_status solve_steady(analysis *model, flow_condition condition, steady_answer *answer)
{
    const foil_status status = analysis_solve_at(model, 0, condition);
    const flow *field = model->field;
    *answer =
        (steady_answer){field->space.condition.alpha, field->values, flow_iterations(field), field->error};
    return status;
}

static foil_status answer_polar(workshop *shop, const void *question, void *answer)
{
    const polar_question *asked = question;
    return solve_steady(shop->model,
                        (flow_condition){asked->mach, asked->alpha, !isnan(asked->cl), asked->cl}, answer);
}

static foil_status (*const solvers[])(workshop *, const void *, void *) = {[POINT_POLAR] = answer_polar};

static foil_status answer_next(workshop *shop, parcel *task, pool *scratch, buffer *reply)
{
    question_head head;
    parcel_take(task, &head, sizeof head);
    void *question = pool_allocate(scratch, 1, head.size),
         *answer = pool_allocate(scratch, 1, head.answer_size);
    if (scratch->failed)
        return context_out_of_memory(shop->job.context);
    parcel_take(task, question, head.size);
    const double start = clock_seconds();
    const foil_status status = solvers[head.kind](shop, question, answer);
    buffer_append(reply, &(answer_head){head.index, status, clock_seconds() - start}, sizeof(answer_head));
    buffer_append(reply, answer, head.answer_size);
    return status == FOIL_NOT_CONVERGED ? FOIL_OK : status;
}

static foil_status solve_chain(void *state, parcel task, worker *self)
{
    start_chain(state);
    foil_status status = FOIL_OK;
    while (status == FOIL_OK && task.left > 0) {
        pool scratch = {0};
        buffer reply = {0};
        status = answer_next(state, &task, &scratch, &reply);
        if (status == FOIL_OK)
            status = worker_reply(self, &reply);
        buffer_free(&reply);
        pool_free(&scratch);
    }
    return status;
}

const worker_kind sweep_worker = {"sweep", sizeof(workshop), open_workshop, solve_chain, close_workshop};
