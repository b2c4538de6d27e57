#include "commands/motion_check.h"
#include "commands/redesign.h"
#include "commands/solve.h"
#include "report/gradient_check.h"

static void name_trials(gradient_check *check)
{
    for (gradient_trial *trial = check->trials; trial < check->trials + check->trial_count; trial++)
        snprintf(trial->name, sizeof trial->name, "%s%s%s",
                 case_choice_name("gradient.method", trial->settings.method), trial->other_scheme ? "_" : "",
                 trial->other_scheme
                     ? case_choice_name("gradient.adjoint_scheme", trial->settings.scheme_kind)
                     : "");
}

static void mark_failures(study *run, const gradient_check *check)
{
    for (const gradient_trial *trial = check->trials; trial < check->trials + check->trial_count; trial++) {
        const int row = gradient_check_failed_row(check, trial);
        if (row < 0)
            continue;
        buffer name = {0};
        gradient_check_describe(check, row, &name);
        study_mark(run, RESULT_FAILED, "the %s gradient of %s is off by %.2g, where %.2g is allowed.",
                   trial->name, buffer_text(&name), trial->outcomes[row].error, trial->outcomes[row].allowed);
        buffer_free(&name);
    }
}

static foil_status check_gradients(study *run, const problem *task)
{
    const foil_case *job = run->job;
    const bool is_inverse = case_posed_task(job, run->command) == COMMAND_INVERSE;
    const gradient_check_request request = {run->analysis,
                                            task,
                                            .has_objective = is_inverse || case_has_objective(job),
                                            .functions = &job->functions,
                                            .settings = job->gradient,
                                            .full = job->verification == VERIFY_FULL,
                                            .coarse_mesh =
                                                *job->mesh.file == '\0' && job->mesh.level == LEVEL_COARSE};
    gradient_check check;
    foil_status status = gradient_check_begin(&check, &run->memory, &request);
    if (status != FOIL_OK)
        return status;
    name_trials(&check);
    status = gradient_check_take(&check);
    if (status == FOIL_OK)
        status = gradient_check_take_differences(&check);
    if (status != FOIL_OK)
        return status;
    gradient_check_judge(&check);
    mark_failures(run, &check);
    report_gradient_check(&run->out, &check, run->status == RESULT_CONVERGED);
    return FOIL_OK;
}

static foil_status check_functions(study *run, const flow_snapshot *flow)
{
    (void)flow;
    return check_gradients(run, NULL);
}

/* A search poses its problem on the baseline's wall, wherever it starts. */
static foil_status check_problem(study *run, const flow_snapshot *flow)
{
    (void)flow;
    problem task;
    design_move_wall(&run->analysis->shape, (double[MAX_VARIABLES]){0});
    if (!problem_init(&task, &run->memory, &run->job->optimize, run->analysis))
        return context_out_of_memory(run->context);
    return check_gradients(run, &task);
}

foil_status command_verify(study *run)
{
    if (case_posed_task(run->job, run->command) == COMMAND_VERIFY)
        return solve_and_then(run, check_functions);
    foil_status status = study_announce_motion(run);
    if (status == FOIL_OK)
        status = redesign_prepare(run);
    return status == FOIL_OK ? solve_first_point_and_then(run, check_problem)
                             : study_mark_failure(run, status);
}
