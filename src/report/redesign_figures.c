#include "optim/progress.h"
#include "report/flow.h"
#include "report/gradients.h"
#include "report/redesign.h"

enum { MOST_CONSTRAINTS_PLOTTED = 2 };

static void add_pressure(report *out, const flow_snapshot *before, const flow_snapshot *after,
                         const pressure_target *target)
{
    plot figure = pressure_plot(before, after);
    if (target != NULL) {
        /* The optimum is drawn last, over the target's rings. */
        figure.series[2] = figure.series[1];
        figure.series[1] = (plot_series){"target", .style = PLOT_RINGS, .color = PLOT_RED};
        for (int k = 0; k < target->count; k++)
            report_add_point(out, &figure.series[1], chord_point(after->grid->chord, target->stations[k].x).x,
                             target->stations[k].cp);
    }
    page_add_plot(&out->page, &figure, "Pressure at Mach %g, alpha %.3g.", after->condition.mach,
                  after->condition.alpha);
    report_friction_plot(out, before, after);
}

static void add_shapes(report *out, outline before, outline after)
{
    plot figure = {.x = {.label = "x"},
                   .y = {.label = "y"},
                   .series = {{"baseline", .points = before.points, .count = before.count, .closed = true,
                               .style = PLOT_BASELINE},
                              {"optimum", .points = after.points, .count = after.count, .closed = true,
                               .color = PLOT_BLUE}}};
    page_add_plot(&out->page, &figure, "The section, with y magnified.");
    figure.equal_scales = true;
    page_add_plot(&out->page, &figure, "The section to scale.");
}

static void add_contours(report *out, const flow_snapshot *before, const flow_snapshot *after)
{
    field_plot first = mach_contours((mesh_view){.grid = before->grid, .nodes = before->nodes}, before->mach);
    field_plot last = mach_contours((mesh_view){.grid = after->grid, .nodes = after->nodes}, after->mach);
    field_plot_share_range(&first, &last);
    page_add_plot(&out->page, &first, "Mach number round the baseline.");
    page_add_plot(&out->page, &last, "Mach number round the new section.");
}

/* Plots the function of one constraint, or the objective when `row` is NULL. Accepted steps are joined. */
static void add_history(report *out, const redesign_result *result, const constraint *row)
{
    enum { ACCEPTED, TRIAL, CHOSEN };
    const design_history *history = &result->search->history;
    const problem *task = &result->search->task;
    const bool falls_far =
        result->after.found.objective > 0 && result->before.found.objective > 10 * result->after.found.objective;
    const char *name =
        row != NULL ? function_kind_name(task->functions[row->function].kind) : problem_objective_name(task);
    plot figure = {.x = {.label = "Evaluation", .integer = true},
                   .y = {.label = name, .log = row == NULL && falls_far},
                   .series = {{"accepted", .style = PLOT_LINE_AND_DOTS},
                              {"trial", .style = PLOT_RINGS},
                              {"result", .style = PLOT_DOTS, .color = PLOT_BLACK}},
                   .reference = {row != NULL ? "bound" : NULL, row != NULL ? row->bound : 0}};
    point chosen = {NAN, NAN};
    for (int number = 0; number < history->count; number++) {
        const evaluation *entry = design_history_entry(history, number);
        const double value =
            row != NULL ? entry->values[row->function] : problem_shown_objective(task, entry->objective);
        if (entry == result->optimum.choice)
            chosen = (point){number + 1, value};
        if (entry->outcome == OUTCOME_SOLVED)
            report_add_point(out, &figure.series[entry->accepted ? ACCEPTED : TRIAL], number + 1, value);
    }
    report_add_point(out, &figure.series[CHOSEN], chosen.x, chosen.y);
    page_add_plot(&out->page, &figure, "%s during the search.",
                  row != NULL ? "A constraint" : "The objective");
}

void report_redesign_figures(report *out, const redesign_result *result)
{
    const problem *task = &result->search->task;
    const flow_snapshot *before = result->before.flows, *after = result->after.flows;
    page_add_heading(&out->page, "Shape and flow");
    for (int index = 0; index < task->analysis->point_count; index++)
        add_pressure(out, &before[index], &after[index], result->target);
    add_shapes(out, before->shape, after->shape);
    if (result->sensitivity != NULL)
        report_sensitivity_plot(out, task->analysis->shape.wall, task->functions[0].kind,
                                result->sensitivity);
    add_contours(out, before, after);
    page_add_heading(&out->page, "The search");
    add_history(out, result, NULL);
    for (int k = 0, shown = 0; k < task->constraint_count && shown < MOST_CONSTRAINTS_PLOTTED; k++)
        if (function_needs_flow(task->functions[task->constraints[k].function].kind)) {
            add_history(out, result, &task->constraints[k]);
            shown++;
        }
    page_add_plot(&out->page, (&(mesh_view){.grid = after->grid, .nodes = after->nodes}),
                  "The deformed mesh.");
}
