#include "report/redesign_points.h"

#include "analysis/mismatch.h"
#include "optim/design_points.h"
#include "report/flow.h"
#include "report/redesign_captions.h"

static bool has_flap(const redesign_result *result)
{
    for (int index = 0; index < result->search->analysis->point_count; index++) {
        const flow_condition at = result->after.found.points[index].condition;
        if (at.flap != 0 || at.free_flap)
            return true;
    }
    return false;
}

/* `wall` is NULL for a flow of which only the loads were kept. */
static json_t *flow_summary(report *out, const solve_result *flow, const wall_friction *wall, bool with_flap)
{
    report part = {.summary = json_object()};
    report_put_number(&part, flow->condition.alpha, "alpha");
    report_put_number(&part, flow->values.of[LOAD_LIFT], "cl");
    report_put_number(&part, flow->values.of[LOAD_DRAG], "cd");
    report_put_number(&part, flow->values.of[LOAD_MOMENT], "cm");
    if (with_flap)
        report_put_number(&part, flow->converged ? flow->condition.flap : NAN, "flap");
    if (wall != NULL && wall->cf != NULL)
        report_friction_keys(&part, wall, "");
    out->failed |= part.failed;
    return part.summary;
}

static void put_point(report *out, const redesign_result *result, int index, bool with_flap)
{
    const problem *task = &result->search->task;
    const operating_point *at = &task->analysis->points[index];
    const solve_result *after = &result->after.found.points[index];
    const char *name = design_point_name(task->settings, at->centre);
    json_t *entry = json_pack("{s:f, s:f}", "mach", after->condition.mach, "weight", at->weight);
    if (*name != '\0')
        report_set(out, entry, "name", summary_text(name));
    if (at->centre != index)
        report_set(out, entry, "band_of", json_integer(at->centre + 1));
    if (after->condition.reynolds > 0)
        report_set(out, entry, "reynolds", summary_number(after->condition.reynolds));
    report_set(out, entry, "baseline",
               flow_summary(out, &result->before.found.points[index],
                            &result->before.flows[index].wall.friction, with_flap));
    report_set(out, entry, "optimum",
               flow_summary(out, after, &result->after.flows[index].wall.friction, with_flap));
    report_set(out, entry, "recheck",
               flow_summary(out, &result->optimum.recheck.points[index], NULL, with_flap));
    if (check_is_judged(result->refined.outcome)) {
        report_set(out, entry, "refined.baseline",
                   flow_summary(out, &result->refined.baseline.points[index], NULL, with_flap));
        report_set(out, entry, "refined.optimum",
                   flow_summary(out, &result->refined.optimum.points[index], NULL, with_flap));
    }
    report_append(out, entry, "points");
}

/* The end of a band stands under its centre, with no name of its own. */
static void add_label(table *sheet, const problem *task, int index)
{
    const int centre = task->analysis->points[index].centre;
    const char *name = design_point_name(task->settings, centre);
    table_add_text(sheet, "%s",
                   centre != index ? "  band"
                   : *name != '\0' ? name
                                   : FORMATTED("%d", index + 1));
}

/* Fills the points in reading order, which has each centre followed by the ends of its band. */
static void order_points(const design_analysis *analysis, int order[MAX_POINTS])
{
    for (int centre = 0, count = 0; centre < design_point_count(analysis); centre++)
        for (int index = centre; index < analysis->point_count; index++)
            if (analysis->points[index].centre == centre)
                order[count++] = index;
}

static void add_loads(table *sheet, const redesign_result *result, int index, bool with_flap)
{
    const design_analysis *analysis = result->search->analysis;
    const solve_result *after = &result->after.found.points[index];
    const double *load = after->values.of;
    add_label(sheet, &result->search->task, index);
    TABLE_ADD(sheet, after->condition.mach);
    if (analysis->model.can.viscous)
        table_add_text(sheet, "%s", REYNOLDS_TEXT(after->condition.reynolds));
    if (with_flap)
        TABLE_ADD(sheet, after->condition.flap);
    TABLE_ADD(sheet, analysis->points[index].weight, after->condition.alpha, load[LOAD_LIFT],
              load[LOAD_MOMENT], result->before.found.points[index].values.of[LOAD_DRAG], load[LOAD_DRAG]);
    table_add_if_known(sheet, result->optimum.recheck.points[index].values.of[LOAD_DRAG]);
    if (check_is_judged(result->refined.outcome))
        TABLE_ADD(sheet, result->refined.optimum.points[index].values.of[LOAD_DRAG]);
}

static void show_loads(report *out, const redesign_result *result, const int *order, bool with_flap)
{
    const design_analysis *analysis = result->search->analysis;
    table sheet = table_create(analysis->model.can.viscous ? "point, mach %g, reynolds" : "point, mach %g");
    if (with_flap)
        table_add_columns(&sheet, "flap %.2f");
    table_add_columns(&sheet,
                      "weight %.3f, alpha %.3f, cl %.4f, cm %.4f, cd before %.6f, cd %.6f, recheck %.6f");
    if (check_is_judged(result->refined.outcome))
        table_add_columns(&sheet, "finer mesh %.6f");
    for (int k = 0; k < analysis->point_count; k++)
        add_loads(&sheet, result, order[k], with_flap);
    report_show_table(out, &sheet);
}

static void add_separation(table *sheet, const wall_friction *wall, bool upper)
{
    const shear_turn *first = NULL, *last = NULL;
    for (const shear_turn *turn = wall->turns; turn < wall->turns + wall->turn_count; turn++)
        if (turn->upper == upper) {
            first = first == NULL && turn->separates ? turn : first;
            last = turn;
        }
    if (first == NULL)
        table_add_text(sheet, "attached");
    else if (last->separates)
        table_add_text(sheet, "%.3f to the tail", first->at.x);
    else
        table_add_text(sheet, "%.3f to %.3f", first->at.x, last->at.x);
}

static void show_boundary_layers(report *out, const redesign_result *result, const int *order)
{
    const design_analysis *analysis = result->search->analysis;
    table sheet = table_create("point, mach %g, cl %.3f, upper before, upper, lower before, lower, y+ %.2f");
    for (const int *index = order; index < order + analysis->point_count; index++) {
        const flow_snapshot *before = &result->before.flows[*index], *after = &result->after.flows[*index];
        add_label(&sheet, &result->search->task, *index);
        TABLE_ADD(&sheet, after->condition.mach, after->values.of[LOAD_LIFT]);
        for (int upper = 1; upper >= 0; upper--) {
            add_separation(&sheet, &before->wall.friction, upper);
            add_separation(&sheet, &after->wall.friction, upper);
        }
        TABLE_ADD(&sheet, after->wall.friction.y_plus);
    }
    report_say(out, "The boundary layer is %s. On each surface it is separated within these values of x:",
               analysis->model.can.turbulent ? "fully turbulent" : "laminar");
    report_show_table(out, &sheet);
}

void report_design_points(report *out, const redesign_result *result)
{
    const design_analysis *analysis = result->search->analysis;
    const bool with_flap = has_flap(result);
    if (analysis->model.can.viscous) {
        report_friction_keys(out, &result->before.flows->wall.friction, "baseline.");
        report_friction_keys(out, &result->after.flows->wall.friction, "optimum.");
    }
    if (analysis->point_count == 1) {
        if (analysis->model.can.viscous)
            report_boundary_layer(out, &result->after.flows->wall.friction, analysis->model.can.turbulent,
                                  "The optimum's");
        return;
    }
    int order[MAX_POINTS] = {0};
    order_points(analysis, order);
    for (int index = 0; index < analysis->point_count; index++)
        put_point(out, result, index, with_flap);
    page_add_heading(&out->page, "The operating points");
    show_loads(out, result, order, with_flap);
    if (analysis->model.can.viscous)
        show_boundary_layers(out, result, order);
}

static bool is_fitted(const problem *task, int index)
{
    for (const function *of = task->functions; of < task->functions + task->analysed_count; of++)
        if ((of->kind == FUNCTION_MISMATCH || of->kind == FUNCTION_CP_RMS) && of->index == index)
            return true;
    return false;
}

static void plot_pressure(report *out, const redesign_result *result, int index)
{
    const flow_snapshot *after = &result->after.flows[index];
    const pressure_fit *fit = result->search->analysis->fit;
    plot figure = pressure_plot(&result->before.flows[index], after);
    if (fit != NULL && is_fitted(&result->search->task, index)) {
        /* The optimum is drawn last, over the target's rings. */
        figure.series[2] = figure.series[1];
        figure.series[1] = (plot_series){"target", .style = PLOT_RINGS, .color = PLOT_RED};
        const pressure_station *stations = fit->target.stations;
        for (const pressure_station *at = stations; at < stations + fit->target.count; at++)
            if (at->kind == STATION_GIVEN)
                report_add_point(out, &figure.series[1], chord_point(after->grid->chord, at->x).x, at->cp);
    }
    page_add_plot(&out->page, &figure, "Pressure at %s.", POINT_CAPTION(result, index));
}

/* One figure holds the optimum's pressure, or its friction, at every member of a band. */
static void plot_band(report *out, const redesign_result *result, int centre, bool friction)
{
    static const plot_color colors[BAND_MEMBERS] = {PLOT_BLUE, PLOT_GREEN, PLOT_RED, PLOT_SKY, PLOT_ORANGE};
    const flow_snapshot *flows = result->after.flows;
    plot figure = friction ? friction_plot(NULL, &flows[centre]) : pressure_plot(NULL, &flows[centre]);
    char names[BAND_MEMBERS][LABEL_SIZE];
    for (band_member member = BAND_CENTRE; member < BAND_MEMBERS; member++) {
        const flow_snapshot *flow = &flows[design_point_in_band(result->search->analysis, centre, member)];
        const flow_condition at = flow->condition;
        const bool by_mach = member == BAND_LOW_MACH || member == BAND_HIGH_MACH;
        const char *name = member == BAND_CENTRE ? "centre"
                           : by_mach             ? format_label(names[member], "M %.4g", at.mach)
                           : at.fixed_lift       ? format_label(names[member], "cl %.3g", at.cl)
                                                 : format_label(names[member], "alpha %.3g", at.alpha);
        const bool exists = member == BAND_CENTRE || flow != &flows[centre];
        figure.series[member] =
            (plot_series){name, flow->wall.x, friction ? flow->wall.friction.cf : flow->wall.cp,
                          .count = exists ? flow->wall.count : 0, .color = colors[member]};
    }
    page_add_plot(&out->page, &figure, "The optimum's %s across the band round that point.",
                  friction ? "skin friction" : "pressure");
}

/* Each point has a row or two of its own, unless it has only the one figure. */
void report_design_point_figures(report *out, const redesign_result *result)
{
    const design_analysis *analysis = result->search->analysis;
    const bool viscous = analysis->model.can.viscous;
    const bool banded = design_point_count(analysis) < analysis->point_count;
    for (int centre = 0; centre < design_point_count(analysis); centre++) {
        plot_pressure(out, result, centre);
        if (viscous) {
            const plot friction = friction_plot(&result->before.flows[centre], &result->after.flows[centre]);
            page_add_plot(&out->page, &friction,
                          "Skin friction there, which is negative where the flow is reversed.");
        }
        if (banded)
            plot_band(out, result, centre, false);
        if (banded && viscous)
            plot_band(out, result, centre, true);
    }
}
