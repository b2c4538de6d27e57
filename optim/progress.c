#include "optim/progress.h"

enum { MOST_SHOWN = 3 }; /* more constraints would not fit on a line */

const char *problem_objective_name(const problem *task)
{
    if (task->goal == GOAL_TARGET)
        return "miss in cl";
    return task->objective == FUNCTION_MISMATCH ? "smoothed miss in Cp" : function_kind_name(task->objective);
}

static void describe_variable(const design_analysis *analysis, int variable, buffer *text)
{
    const int points = design_point_count(analysis);
    if (variable < analysis->shape.basis.count)
        shape_variable_name(&analysis->shape.basis, variable, text);
    for (int index = 0; index < points; index++) {
        const operating_point *at = &analysis->points[index];
        if (at->alpha_variable == variable || at->flap_variable == variable)
            buffer_printf(text, points > 1 ? "%s_%d" : "%s", at->flap_variable == variable ? "flap" : "alpha",
                          index + 1);
    }
}

void function_describe(const design_analysis *analysis, function of, buffer *text)
{
    if (of.kind == FUNCTION_VARIABLE)
        describe_variable(analysis, of.index, text);
    else
        buffer_puts(text, function_kind_name(of.kind));
    if (!isnan(of.at))
        buffer_printf(text, " at %.4g", of.at);
}

void constraint_describe_function(const problem *task, const constraint *row, buffer *text)
{
    const function of = task->functions[row->function];
    function_describe(task->analysis, of, text);
    buffer place = {0};
    if (function_needs_flow(of.kind))
        design_point_describe(task->settings, task->analysis, of.index, &place);
    if (place.length > 0)
        buffer_printf(text, " at %s", buffer_text(&place));
    buffer_free(&place);
}

void constraint_describe(const problem *task, const constraint *row, buffer *text)
{
    if (row->source == SOURCE_FAIR) {
        buffer_puts(text, "no ");
        fairness_describe(task->analysis->fair, task->functions[row->function].index, text);
        return;
    }
    constraint_describe_function(task, row, text);
    const char *relation = row->side > 0 ? "<=" : ">=";
    buffer_printf(text, " %s %.5g", row->equality ? "=" : relation, row->bound);
}

/* Adds the objective and, for each constraint of the case, the side or station nearest to being broken. */
static void put_values(const problem *task, const evaluation *entry, buffer *line)
{
    buffer_printf(line, "%s %.6f", problem_objective_name(task),
                  problem_shown_objective(task, entry->objective));
    for (int source = 0; source < task->settings->constraint_count && source < MOST_SHOWN; source++) {
        const constraint *nearest = NULL;
        for (const constraint *row = task->constraints; row < task->constraints + task->constraint_count;
             row++)
            if (row->source == source && (nearest == NULL || constraint_excess(row, entry->values) >
                                                                 constraint_excess(nearest, entry->values)))
                nearest = row;
        if (nearest == NULL)
            continue;
        const double value = entry->values[nearest->function];
        buffer_puts(line, "  ");
        constraint_describe_function(task, nearest, line);
        buffer_printf(line, ": %.5f (%+.0e)", value, value - nearest->bound);
    }
}

void progress_show(const problem *task, const evaluation *entry)
{
    buffer line = {0};
    buffer_printf(&line, "design %d  ", entry->number + 1);
    if (entry->outcome != OUTCOME_SOLVED)
        buffer_puts(&line, entry->outcome == OUTCOME_NO_FLOW ? "rejected: its flow did not converge"
                                                             : "rejected: the step is too long");
    else
        put_values(task, entry, &line);
    context_progress(task->analysis->context, "%s", buffer_text(&line));
    buffer_free(&line);
}
