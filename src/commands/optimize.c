#include "commands/motion_check.h"
#include "commands/redesign.h"
#include "optim/progress.h"

/* A lift target counts as met within this, unless drag is weighed against it. */
static const double lift_margin = 1e-3;

/* The error is a root mean square over the points, whose mean lift could meet the target when none does. */
static void judge_lift_target(study *run, const problem *task, const design_values *found)
{
    const double error = problem_shown_objective(task, found->objective);
    if (run->status == RESULT_CONVERGED && task->settings->drag_weight == 0 && error > lift_margin)
        study_mark(run, RESULT_INFEASIBLE,
                   "the lift target of %g was not reached: the nearest design misses it by %.4f. Relax the "
                   "constraints, or free alpha.%s",
                   task->settings->target_cl, error, problem_fairness_advice(task, found->values));
}

foil_status command_optimize(study *run)
{
    redesign work = {.run = run};
    foil_status status = study_announce_motion(run);
    if (status == FOIL_OK)
        status = redesign_prepare(run);
    if (status == FOIL_OK)
        status = redesign_search(&work, run->job->optimize.algorithm);
    if (status == FOIL_OK && work.has_result) {
        if (work.search.task.goal == GOAL_TARGET)
            judge_lift_target(run, &work.search.task, &work.result.after.found);
        report_optimisation_gain(&run->out, &work.result);
        status = redesign_show(&work);
    }
    optimiser_free(&work.search);
    return status;
}
