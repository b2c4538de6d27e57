#include "unsteady/unsteady.h"

#include "unsteady/response.h"

static foil_status solve_by_method(const unsteady_task *task, chronicle *story)
{
    if (task->path == NULL)
        return solve_shedding(task, story);
    switch (task->numerics->method) {
    case TIME_LINEAR_FREQUENCY:
        return solve_linear(task, story);
    case TIME_CHEBYSHEV:
        return solve_chebyshev(task, story);
    case TIME_DUAL:
        return solve_dual_time(task, story);
    default:
        return task->path->periodic ? solve_periodic(task, story) : solve_dual_time(task, story);
    }
}

foil_status unsteady_solve(const unsteady_task *task, chronicle *story)
{
    const int equations = task->setup->flow->model == MODEL_RANS ? MOST_EQUATIONS : EQUATIONS;
    const int length = field_length(task->setup->grid->node_count, equations);
    const foil_status status = chronicle_init(story, task->setup, length, task->with_fields)
                                   ? solve_by_method(task, story)
                                   : FOIL_FAULT;
    return chronicle_failed(story) ? context_out_of_memory(task->context) : status;
}

foil_status response_find(foil_context *context, const unsteady_setup *setup,
                          const unsteady_settings *numerics, const motion *path, load_response *response)
{
    chronicle story = {0};
    const foil_status status =
        unsteady_solve(&(unsteady_task){context, setup, numerics, path, false, NULL}, &story);
    for (int kind = 0; status == FOIL_OK && kind < LOAD_KINDS; kind++) {
        response->mean.of[kind] = chronicle_mean(&story, kind);
        response->in_phase.of[kind] = chronicle_harmonic(&story, 1, kind).in_phase;
        response->quadrature.of[kind] = chronicle_harmonic(&story, 1, kind).quadrature;
    }
    response->disturbance_growth = story.disturbance_growth;
    response->drift = story.drift;
    chronicle_free(&story);
    return status;
}
