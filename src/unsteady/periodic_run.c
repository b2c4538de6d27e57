#include "unsteady/periodic_run.h"

void periodic_run_carry(transfer *walk, periodic_run *run)
{
    moving_flow *moving = &run->cycle.moving;
    moving_flow_carry(walk, moving);
    carry(walk, &moving->field->condition.alpha, sizeof(double));
    carry(walk, &moving->rule.duration, sizeof(double));
    chronicle_carry(walk, run->story);
}

static foil_status observe(void *user, const solver_step *step)
{
    periodic_run *run = user;
    const unsteady_task *task = run->task;
    buffer_append(&run->story->steps, step, sizeof *step);
    if (!task->setup->quiet)
        context_progress(task->context, "iteration %d  residual %.1e  mean cl %.5f  mean cd %.6f",
                         chronicle_step_count(run->story), step->residual, step->values.of[LOAD_LIFT],
                         step->values.of[LOAD_DRAG]);
    return keeper_offer(task->store, context_check_stop(task->context), run->walk, run->whole);
}

foil_status periodic_run_solve(periodic_run *run, periodic_start start)
{
    run->cycle.observe = observe;
    run->cycle.user = run;
    const int earlier = chronicle_step_count(run->story);
    if (earlier > 0)
        run->cycle.held_cfl = ((const solver_step *)run->story->steps.data)[earlier - 1].cfl;
    const foil_status status = periodic_solve(&run->cycle, start, run->task->setup->flow->solver.tolerance);
    if (status == FOIL_OK && chronicle_step_count(run->story) == 0)
        buffer_append(&run->story->steps,
                      &(solver_step){NAN, run->cycle.outcome.residual, .accepted = 1,
                                     .values = run->cycle.outcome.values},
                      sizeof(solver_step));
    if (chronicle_step_count(run->story) > 0)
        periodic_tell(&run->cycle, run->story);
    return status;
}

static void carry_alone(transfer *walk, void *run)
{
    periodic_run_carry(walk, run);
}

foil_status solve_periodic(const unsteady_task *task, chronicle *story)
{
    periodic_run run = {.task = task, .story = story, .walk = carry_alone, .whole = &run};
    const bool resumed = keeper_resumes(task->store);
    foil_status status = periodic_init(&run.cycle, task->context, task->setup, task->numerics, task->path);
    if (status == FOIL_OK && resumed)
        status = keeper_restore(task->store, carry_alone, &run);
    if (status == FOIL_OK)
        status = periodic_place(&run.cycle, run.cycle.moving.field->condition);
    if (status == FOIL_OK && !resumed && !task->setup->quiet)
        context_progress(task->context, "starting %d instants on the coarser meshes",
                         task->numerics->instants);
    if (status == FOIL_OK)
        status = periodic_run_solve(&run, resumed ? START_HELD : START_COLD);
    moving_flow_free(&run.cycle.moving);
    return status;
}
