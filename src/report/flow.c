#include "report/flow.h"

#include "analysis/function.h"
enum { MOST_POINTS_NAMED = 8 };

void report_field(report *out, const volume_field *field, const char *file)
{
    pool scratch = {0};
    vtu_field arrays[MAX_FIELD_ARRAYS];
    const int count = volume_field_arrays(field, &scratch, arrays);
    out->failed |= count == 0;
    if (count > 0)
        vtu_write(field->grid, field->space.volumes->position, arrays, count, folder_file(out->folder, file));
    pool_free(&scratch);
}

void report_flow_files(report *out, const flow_snapshot *flow, const volume_field *field)
{
    const double *cf = flow->wall.friction.cf;
    table sheet = table_create(cf != NULL ? "x,y,cp,mach,cf" : "x,y,cp,mach");
    for (int k = 0; k < flow->wall.count; k++) {
        const int node = mesh_surface_node(flow->grid, k);
        TABLE_ADD(&sheet, flow->wall.x[k], flow->nodes[node].y, flow->wall.cp[k], flow->mach[node]);
        if (cf != NULL)
            TABLE_ADD(&sheet, cf[k]);
    }
    report_write_table(out, "surface.csv", &sheet);
    report_field(out, field, "flow.vtu");
}

void report_friction_keys(report *out, const wall_friction *wall, const char *prefix)
{
    report_put_number(out, wall->y_plus, "%sy_plus", prefix);
    report_put_number(out, wall->recirculation, "%srecirculation_length", prefix);
    for (int separates = 1; separates >= 0; separates--) {
        json_t *list = json_array();
        for (const shear_turn *turn = wall->turns; turn < wall->turns + wall->turn_count; turn++)
            if (turn->separates == separates)
                out->failed |=
                    json_array_append_new(
                        list, json_pack("{s:s, s:o, s:o}", "surface", turn->upper ? "upper" : "lower", "x",
                                        summary_number(turn->at.x), "y", summary_number(turn->at.y))) != 0;
        report_put(out, list, "%s%s", prefix, separates ? "separation" : "reattachment");
    }
}

static void describe_surface(const wall_friction *wall, bool upper, buffer *text)
{
    buffer_printf(text, "\nOn the %s surface it", upper ? "upper" : "lower");
    int found = 0;
    for (const shear_turn *turn = wall->turns; turn < wall->turns + wall->turn_count; turn++)
        if (turn->upper == upper && found++ < MOST_POINTS_NAMED)
            buffer_printf(text, "%s %s at x = %.3f", found > 1 ? "," : "",
                          turn->separates ? "separates" : "reattaches", turn->at.x);
    buffer_puts(text, found == 0 ? " stays attached." : found > MOST_POINTS_NAMED ? ", and so on." : ".");
}

void report_boundary_layer(report *out, const wall_friction *wall, bool turbulent, const char *whose)
{
    buffer surfaces = {0};
    describe_surface(wall, true, &surfaces);
    describe_surface(wall, false, &surfaces);
    report_say(out, "%s boundary layer is %s, with a y+ of up to %.2f.%s", whose,
               turbulent ? "fully turbulent" : "laminar", wall->y_plus,
               wall->turn_count == 0 ? "\nIt stays attached." : buffer_text(&surfaces));
    out->failed |= surfaces.failed;
    buffer_free(&surfaces);
}

/* A quantity along the wall. `before_y` is read only when there is a flow before. */
static plot wall_comparison(const flow_snapshot *before, const double *before_y, const flow_snapshot *after,
                            const double *after_y)
{
    plot figure = {.x = {.label = "x"}};
    if (before != NULL)
        figure.series[0] = (plot_series){"baseline", before->wall.x, before_y, .count = before->wall.count,
                                         .style = PLOT_BASELINE};
    figure.series[1] = (plot_series){before != NULL ? "optimum" : NULL, after->wall.x, after_y,
                                     .count = after->wall.count, .color = PLOT_BLUE};
    return figure;
}

plot pressure_plot(const flow_snapshot *before, const flow_snapshot *after)
{
    plot figure = wall_comparison(before, before != NULL ? before->wall.cp : NULL, after, after->wall.cp);
    figure.y = (axis){.label = "C_{p}", .reversed = true};
    figure.reference.label = "sonic";
    figure.reference.value = critical_pressure_coefficient(after->condition);
    return figure;
}

/* The peak at the nose would flatten the rest, so the axis ends at three times the greatest friction behind
 * the first tenth of the chord. */
static axis friction_axis(const flow_snapshot *flow)
{
    double low = 0, high = 0, peak = 0;
    for (int k = 0; k < flow->wall.count; k++) {
        const double cf = flow->wall.friction.cf[k];
        low = fmin(low, cf);
        peak = fmax(peak, cf);
        if (outline_chord_fraction(flow->shape, (flow->shape.base + k) % flow->shape.count) > 0.1)
            high = fmax(high, fabs(cf));
    }
    if (peak <= 3 * high)
        return (axis){.label = "C_{f}"};
    return (axis){.label = "C_{f}", .range = {fmax(low, -3 * high) - 0.1 * high, 3 * high}};
}

plot friction_plot(const flow_snapshot *before, const flow_snapshot *after)
{
    plot figure = wall_comparison(before, before != NULL ? before->wall.friction.cf : NULL, after,
                                  after->wall.friction.cf);
    figure.y = friction_axis(after);
    figure.reference.label = "no friction";
    return figure;
}

static void add_friction_plot(report *out, const flow_snapshot *flow)
{
    if (flow->wall.friction.cf == NULL)
        return;
    const plot figure = friction_plot(NULL, flow);
    page_add_plot(&out->page, &figure, "Skin friction, which is negative where the flow is reversed.");
}

field_plot mach_contours(mesh_view view, const double *mach)
{
    return (field_plot){.view = view, .values = mach, .label = "Mach number", .emphasis = {"sonic", 1}};
}

static void add_headlines(html_page *page, const solve_result *solved, const wall_friction *wall,
                          double reynolds)
{
    page_add_headline(page, "Mach number", "%g", solved->condition.mach, NULL);
    page_add_headline(page, "Alpha, degrees", "%.3f", solved->condition.alpha, NULL);
    if (solved->condition.flap != 0)
        page_add_headline(page, "Flap, degrees", "%g", solved->condition.flap, NULL);
    page_add_headline(page, "Lift, cl", "%.4f", solved->values.of[LOAD_LIFT], NULL);
    page_add_headline(page, "Drag, counts", "%.1f", 1e4 * solved->values.of[LOAD_DRAG], NULL);
    page_add_headline(page, "Moment, cm", "%.4f", solved->values.of[LOAD_MOMENT], NULL);
    if (wall->cf == NULL)
        return;
    page_add_headline(page, "Reynolds number", "%.3g", reynolds, NULL);
    page_add_headline(page, "Pressure, counts", "%.1f", 1e4 * wall->cd_pressure, NULL);
    page_add_headline(page, "Friction, counts", "%.1f", 1e4 * wall->cd_friction, NULL);
}

static void add_loads(report *out, const solve_result *solved, const wall_friction *wall, double cd_wave)
{
    const double reynolds = solved->condition.reynolds;
    const bool viscous = wall->cf != NULL;
    const int width = viscous ? 13 : 11;
    buffer_puts(&out->text, "\n");
    report_line(out, width, "mach", "%g", solved->condition.mach);
    if (viscous)
        report_line(out, width, "reynolds", "%g", reynolds);
    else
        report_put(out, json_null(), "reynolds");
    report_line(out, width, "alpha", "%.4f", solved->condition.alpha);
    if (solved->condition.flap != 0)
        report_line(out, width, "flap", "%g", solved->condition.flap);
    report_line(out, width, "cl", "%.5f", solved->values.of[LOAD_LIFT]);
    report_line(out, width, "cd", "%.6f", solved->values.of[LOAD_DRAG]);
    if (viscous) {
        report_line(out, width, "cd_pressure", "%.6f", wall->cd_pressure);
        report_line(out, width, "cd_friction", "%.6f", wall->cd_friction);
    }
    if (cd_wave > 0)
        report_line(out, width, "cd_wave", "%.6f", cd_wave);
    else if (cd_wave == 0)
        report_put_number(out, 0, "cd_wave");
    report_line(out, width, "cm", "%.5f", solved->values.of[LOAD_MOMENT]);
    report_line(out, width, "residual", "%.1e", solved->residual);
    report_line(out, width, "iterations", "%.0f", solved->iterations);
    add_headlines(&out->page, solved, wall, reynolds);
    if (cd_wave > 0)
        page_add_headline(&out->page, "Wave drag, counts", "%.1f", 1e4 * cd_wave, NULL);
}

void report_steady_flow(report *out, const design_analysis *analysis, const flow_snapshot *flow)
{
    const volume_field field = analysis_field(analysis, 0);
    const wall_friction *wall = &flow->wall.friction;
    add_loads(out, analysis_result(analysis, 0), wall,
              function_value(analysis, function_of(FUNCTION_WAVE_DRAG, 0)));
    if (wall->cf != NULL) {
        report_friction_keys(out, wall, "");
        report_boundary_layer(out, wall, analysis->model.can.turbulent, "The");
    }
    report_flow_files(out, flow, &field);
    int count;
    const flow_step *steps = analysis_history(analysis, &count);
    table sheet = table_create("iteration,accepted,residual,cl,cd,cm,alpha,cfl,linear_iterations");
    for (int k = 0; k < count; k++) {
        TABLE_ADD(&sheet, k + 1, steps[k].accepted, steps[k].residual);
        table_add_numbers(&sheet, steps[k].values.of, LOAD_KINDS);
        TABLE_ADD(&sheet, steps[k].alpha, steps[k].cfl, steps[k].linear_iterations);
    }
    report_write_table(out, "history.csv", &sheet);
}

void report_steady_figures(report *out, const flow_snapshot *flow)
{
    const mesh_view view = {.grid = flow->grid, .nodes = flow->nodes};
    const plot pressure = pressure_plot(NULL, flow);
    const field_plot contours = mach_contours(view, flow->mach);
    page_add_heading(&out->page, "The flow");
    page_add_plot(&out->page, &pressure, "Pressure on the wall.");
    add_friction_plot(out, flow);
    page_add_plot(&out->page, &contours, "Mach number.");
    page_add_plot(&out->page, &view, "The mesh.");
}

void report_steady_convergence(report *out, const design_analysis *analysis)
{
    int count;
    const flow_step *steps = analysis_history(analysis, &count);
    plot_series residuals = {0};
    for (int k = 0; k < count; k++)
        report_add_point(out, &residuals, k + 1, steps[k].residual);
    report_residuals(out, residuals, "Iteration", "Convergence on the final mesh.");
}
