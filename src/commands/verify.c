#include "commands/gradient.h"
#include "commands/solve.h"
#include "optim/progress.h"
#include "report/gradients.h"

/* Takes only the functions that the trial's method covers, and gives the others gradients of NaN. */
static foil_status take_covered(study *run, const gradient_trial *trial)
{
    const gradient_table *all = &trial->gradients;
    gradient_table covered = gradient_table_of_case(run);
    if (run->memory.failed)
        return context_out_of_memory(run->context);
    covered.count = 0;
    for (int f = 0; f < all->count; f++)
        if (gradient_trial_covers(trial, f))
            covered.functions[covered.count++] = all->functions[f];
    const foil_status status = gradient_take(run, trial->settings, &covered);
    for (int f = 0, taken = 0; f < all->count; taken += gradient_trial_covers(trial, f++))
        for (int k = 0; k < all->variables; k++)
            gradient_row(all, f)[k] =
                status == FOIL_OK && gradient_trial_covers(trial, f) ? gradient_row(&covered, taken)[k] : NAN;
    return status;
}

/* A method that does not converge gets gradients of NaN, unless it is the reference for the others. */
static foil_status run_trial(study *run, const gradient_check *check, gradient_trial *trial)
{
    snprintf(trial->name, sizeof trial->name, "%s%s%s",
             case_choice_name("gradient.method", trial->settings.method), trial->other_scheme ? "_" : "",
             trial->other_scheme ? case_choice_name("gradient.adjoint_scheme", trial->settings.scheme_kind)
                                 : "");
    trial->gradients = gradient_table_of_case(run);
    if (run->memory.failed)
        return context_out_of_memory(run->context);
    const double start = clock_seconds();
    const foil_status status = take_covered(run, trial);
    trial->seconds = clock_seconds() - start;
    if (status != FOIL_OK && (status != FOIL_NOT_CONVERGED || trial == check->trials))
        return status;
    gradient_check_judge(check, trial);
    return FOIL_OK;
}

static foil_status compare_methods(study *run, const flow_snapshot *flow)
{
    const bool coarse_mesh = *run->job->mesh.file == '\0' && run->job->mesh.level == LEVEL_COARSE;
    const gradient_table scratch = gradient_table_of_case(run);
    gradient_check check;
    foil_status status = gradient_check_begin(&check, run->analysis, run->job->gradient, flow, coarse_mesh);
    for (int t = 0; t < check.count && status == FOIL_OK; t++)
        status = run_trial(run, &check, &check.trials[t]);
    if (status != FOIL_OK)
        return status;
    for (const gradient_trial *trial = check.trials + 1; trial < check.trials + check.count; trial++)
        if (trial->verdict == TRIAL_FAILED)
            study_mark(run, RESULT_FAILED, "the %s gradient of %s is off by %.2g, where %g is allowed.",
                       trial->name, function_kind_name(scratch.functions[trial->failed_function].kind),
                       trial->error[trial->failed_function], trial->allowed);
    report_gradient_check(&run->out, &check);
    step_errors by_step;
    status = gradient_check_steps(&check, &scratch, &by_step);
    if (status == FOIL_OK)
        report_step_errors(&run->out, &scratch, &by_step);
    return status;
}

foil_status command_verify(study *run)
{
    return solve_and_then(run, compare_methods);
}
