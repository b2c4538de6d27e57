#include "commands/redesign_checks.h"

#include "optim/progress.h"

static const char *level_name(mesh_level level)
{
    return case_choice_name("mesh.level", level);
}

static bool has_supersonic_flow(const redesign_result *result)
{
    for (int index = 0; index < result->search->analysis->point_count; index++)
        if (result->after.flows[index].wall.greatest_mach > 1)
            return true;
    return false;
}

/* A shock-free flow is the most sensitive to the mesh, and a band of Mach numbers keeps a search from it. */
static const char *refined_cure(const redesign_result *result, char text[LABEL_SIZE])
{
    const bool transonic = result->target == NULL && has_supersonic_flow(result);
    return format_label(text, "%s on the finer mesh, with `mesh.level: %s`.",
                        transonic ? "Design for a band, with `optimize.robust: {mach: 0.01}`, or" : "Design",
                        level_name(result->refined.level));
}

static void warn_of_broken_constraint(foil_context *context, const redesign_result *result)
{
    const problem *task = &result->search->task;
    const refined_check *check = &result->refined;
    const constraint *row = check->broken;
    const bool on_lift = task->functions[row->function].kind == FUNCTION_CL;
    buffer text = {0};
    constraint_describe(task, row, &text);
    context_warn(context,
                 "the design does not hold %s on the %s mesh: it has %.4g there, and a miss of %.2g is "
                 "allowed. %s%s",
                 buffer_text(&text), level_name(check->level), check->optimum.values[row->function],
                 refined_allowance(task, row),
                 on_lift ? "Fix the lift with `flow.cl` in place of the constraint, so that alpha follows it. " : "",
                 refined_cure(result, (char[LABEL_SIZE]){0}));
    buffer_free(&text);
}

static void warn_of_lost_gain(foil_context *context, const redesign_result *result)
{
    const problem *task = &result->search->task;
    const refined_check *check = &result->refined;
    const bool within_error = check->claimed_gain <= check->mesh_error;
    context_warn(context,
                 "the design does not hold its gain on the %s mesh: %s goes from %.4g to %.4g there, against "
                 "%.4g to %.4g in the search.%s %s",
                 level_name(check->level), problem_objective_name(task),
                 problem_shown_objective(task, check->baseline.objective),
                 problem_shown_objective(task, check->optimum.objective),
                 problem_shown_objective(task, result->before.found.objective),
                 problem_shown_objective(task, result->after.found.objective),
                 within_error ? " The gain is within the mesh's error." : "",
                 refined_cure(result, (char[LABEL_SIZE]){0}));
}

static void explain_refined(foil_context *context, const redesign_result *result)
{
    const refined_check *check = &result->refined;
    if (check->outcome == CHECK_INCOMPLETE) {
        context_warn(context, "the design is not checked on the %s mesh: %s", level_name(check->level),
                     context->message);
        return;
    }
    if (check->broken != NULL)
        warn_of_broken_constraint(context, result);
    if (!check->keeps_gain)
        warn_of_lost_gain(context, result);
    else if (check->claimed_gain > 0 && check->gain < check->mesh_error)
        context_note(context,
                     "the gain of %.2g in %s is within the mesh's error: the baseline's own value moves by "
                     "%.2g on the %s mesh. The gain holds there, as both designs share most of that error.",
                     check->gain, problem_objective_name(&result->search->task), check->mesh_error,
                     level_name(check->level));
}

static foil_status check_refined(study *run, redesign_result *result)
{
    const foil_case *job = run->job;
    if (run->baseline.airfoil == NULL || job->mesh.level == LEVEL_FINER) {
        context_note(run->context, "the design is not checked on a finer mesh, as %s.",
                     *job->mesh.file != '\0'         ? "none can be made from mesh.file"
                     : run->baseline.airfoil == NULL ? "a new shape of a channel cannot be meshed"
                                                     : "mesh.level is already the finest");
        result->refined.outcome = CHECK_INCOMPLETE;
        return FOIL_OK;
    }
    const refined_request request = {&result->search->task, run->baseline.airfoil, result->target,
                                     job->mesh.level + 1,   &result->before.found, &result->after.found};
    const foil_status status = refined_check_run(&request, &run->memory, &result->refined);
    if (status == FOIL_OK)
        explain_refined(run->context, result);
    return status;
}

/* There is nothing to check when the result is the baseline itself, or does not meet its constraints. */
foil_status redesign_check(study *run, redesign_result *result)
{
    if (run->status == RESULT_INTERRUPTED || run->status == RESULT_INFEASIBLE ||
        result->optimum.choice->number == 0)
        return FOIL_OK;
    const foil_status status =
        choices_hold(&run->job->checks, CHECK_REFINED) ? check_refined(run, result) : FOIL_OK;
    return study_mark_failure(run, status);
}
