#include "report/bezier.h"

#include "io/bezier_file.h"

enum { DRAWN_STEPS = 100 };

static void put_section(report *out, const char *stage, const bezier_section *fitted)
{
    report_put_number(out, fitted->error, "bezier.%s.error", stage);
    for (int side = 0; side < 2; side++) {
        const bezier_curve *line = &fitted->curves.surfaces[side];
        json_t *points = json_array();
        for (const point *control = line->control; control < line->control + line->count; control++)
            if (json_array_append_new(points, summary_numbers((double[]){control->x, control->y}, 2)) != 0)
                out->failed = true;
        report_put(out, points, "bezier.%s.%s", stage, side == 0 ? "upper" : "lower");
    }
}

static void put_summary(report *out, const bezier_result *result)
{
    put_section(out, "baseline", &result->design.baseline);
    put_section(out, "optimum", &result->design.optimum);
    report_put(out, json_boolean(result->design.exact), "bezier.exact");
    report_put_number(out, result->design.camber, "bezier.camber");
    report_put_number(out, result->check.flows.figures.cl, "bezier.cl");
    report_put_number(out, result->check.flows.figures.cd, "bezier.cd");
    report_put_number(out, result->check.lift_miss, "bezier.lift_miss");
    report_put(out, json_boolean(result->check.verdict == BEZIER_STANDS), "bezier.stands");
}

static void say_fit(report *out, const bezier_result *result, design_figures optimum)
{
    const bezier_design *found = &result->design;
    const design_figures flow = result->check.flows.figures;
    report_say(out,
               "Bezier curves of %d and %d control points %s the baseline within %.1e chords, and the "
               "optimum within %.1e.",
               found->baseline.curves.surfaces[0].count, found->baseline.curves.surfaces[1].count,
               found->given ? "from its file give" : "fit", found->baseline.error, found->optimum.error);
    if (found->camber != 0)
        report_say(out, "That includes a camber of %+.1e chords, which gives the curves the optimum's lift.",
                   found->camber);
    if (!isnan(flow.cl))
        report_say(
            out,
            "On a new mesh, airfoil.bez gives cl %.4f and %.1f counts, against the optimum's %.4f and %.1f.",
            flow.cl, 1e4 * flow.cd, optimum.cl, 1e4 * optimum.cd);
    page_add_paragraph(
        &out->page,
        found->exact
            ? "The optimum's control points are the baseline's plus the design variables, raised to the "
              "curves' degree."
            : "The optimum's control points are the baseline's plus a fit to the design's displacement.");
}

/* Adds both curves, or their polygons, to a series as one line in Selig order. */
static void trace(report *out, const bezier_pair *curves, bool polygon, plot_series *series)
{
    for (int side = 0; side < 2; side++) {
        const bezier_curve *line = &curves->surfaces[side];
        const int last = polygon ? line->count - 1 : DRAWN_STEPS;
        for (int k = side; k <= last; k++) {
            const int i = side == 0 ? last - k : k;
            const point at = polygon ? line->control[i] : bezier_point(line, (double)i / last);
            report_add_point(out, series, at.x, at.y);
        }
    }
}

static void add_figures(report *out, const bezier_design *found)
{
    plot before = {.x = {.label = "x"},
                   .y = {.label = "y"},
                   .series = {{"control polygon", .style = PLOT_LINE_AND_DOTS, .color = PLOT_GREY},
                              {"baseline", .color = PLOT_BLACK}}};
    plot after = {.x = {.label = "x"},
                  .y = {.label = "y"},
                  .series = {[1] = {"control polygon", .style = PLOT_LINE_AND_DOTS, .color = PLOT_RED},
                             {"optimum", .color = PLOT_BLUE}}};
    trace(out, &found->baseline.curves, true, &before.series[0]);
    trace(out, &found->baseline.curves, false, &before.series[1]);
    trace(out, &found->optimum.curves, true, &after.series[1]);
    trace(out, &found->optimum.curves, false, &after.series[2]);
    after.series[0] = before.series[0];
    after.series[0].name = "baseline's polygon";
    after.series[0].style = PLOT_BASELINE;
    interval range = {0, 0};
    for (int k = 0; k < before.series[0].count; k++) {
        interval_include(&range, before.series[0].points[k].y);
        interval_include(&range, after.series[1].points[k].y);
    }
    before.y.range = after.y.range = interval_padded(range, 0.1);
    page_begin_row(&out->page);
    page_add_plot(&out->page, &before,
                  "The baseline's Bezier curves and their control points, with y magnified.");
    page_add_plot(&out->page, &after, "The optimum's curves and control points, on the same axes.");
}

void report_bezier(report *out, const char *title, const bezier_result *result, design_figures optimum)
{
    page_add_heading(&out->page, "The control points");
    put_summary(out, result);
    say_fit(out, result, optimum);
    add_figures(out, &result->design);
    if (result->check.verdict != BEZIER_INVALID)
        bezier_file_write(title, &result->design.optimum.curves, folder_file(out->folder, "airfoil.bez"));
}
