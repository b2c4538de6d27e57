#include "report/mesh_study.h"

#include "case/case.h"

const char *const study_quantity_names[] = {"cl", "cd", "cm", "alpha"};

static const char *const convergence_names[] = {[CONVERGENCE_MONOTONE] = "monotone",
                                                [CONVERGENCE_UNCHANGED] = "unchanged",
                                                [CONVERGENCE_OSCILLATORY] = "oscillatory",
                                                [CONVERGENCE_DIVERGENT] = "divergent"};

static const char *level_name(const mesh_study *result, int level)
{
    return case_choice_name("mesh.level", (int)result->coarsest + level);
}

static void put_levels(report *out, const mesh_study *result)
{
    json_t *list = json_array();
    for (int level = 0; level < STUDY_LEVELS; level++) {
        json_t *entry =
            json_pack("{s:s, s:i}", "level", level_name(result, level), "nodes", result->nodes[level]);
        for (int k = 0; k < result->quantity_count; k++)
            report_set(out, entry, study_quantity_names[k], summary_number(result->values[k][level]));
        out->failed |= json_array_append_new(list, entry) != 0;
    }
    report_put(out, list, "study.levels");
}

static void add_quantity(report *out, const mesh_study *result, int k, table *sheet)
{
    static const char *const formats[STUDY_QUANTITIES] = {"%.5f", "%.6f", "%.5f", "%.4f"};
    const grid_estimate *estimate = &result->estimates[k];
    const char *name = study_quantity_names[k];
    table_add_text(sheet, "%s", name);
    for (int level = 0; level < STUDY_LEVELS; level++)
        table_add_number_as(sheet, formats[k], result->values[k][level]);
    table_add_number_as(sheet, formats[k], estimate->extrapolated);
    table_add_number_as(sheet, formats[k], estimate->uncertainty);
    table_add_if_known(sheet, estimate->order);
    table_add_text(sheet, "%s", convergence_names[estimate->kind]);
    report_put_number(out, estimate->extrapolated, "extrapolated.%s", name);
    report_put_number(out, estimate->uncertainty, "uncertainty.%s", name);
    report_put_number(out, estimate->order, "study.order.%s", name);
    report_put(out, summary_text(convergence_names[estimate->kind]), "study.convergence.%s", name);
}

static void add_figure(report *out, const mesh_study *result, load_kind load)
{
    const double scale = load == LOAD_DRAG ? 1e4 : 1;
    const grid_estimate *estimate = &result->estimates[load];
    plot figure = {.x = {.label = "Spacing, over that of the finest mesh"},
                   .y = {.label = load == LOAD_DRAG ? "Drag, counts" : load_labels[load]},
                   .series = {{"solved", .style = PLOT_LINE_AND_DOTS, .color = PLOT_BLUE},
                              {"extrapolated", .style = PLOT_DOTS, .color = PLOT_RED},
                              {"error bar", .color = PLOT_RED}}};
    for (int level = 0; level < STUDY_LEVELS; level++)
        report_add_point(out, &figure.series[0], 1 << (STUDY_LEVELS - 1 - level),
                         scale * result->values[load][level]);
    report_add_point(out, &figure.series[1], 0, scale * estimate->extrapolated);
    for (int side = -1; side <= 1; side += 2)
        report_add_point(out, &figure.series[2], 0,
                         scale * (estimate->extrapolated + side * estimate->uncertainty));
    page_add_plot(&out->page, &figure, "%s as the mesh is refined.", load_titles[load]);
}

void report_mesh_study(report *out, const mesh_study *result)
{
    table sheet = table_create("");
    for (int level = 0; level < STUDY_LEVELS; level++)
        table_add_columns(&sheet, FORMATTED("%s %%g", level_name(result, level)));
    table_add_columns(&sheet, "extrapolated %g, uncertainty %g, order %.2f, convergence");
    for (int k = 0; k < result->quantity_count; k++)
        add_quantity(out, result, k, &sheet);
    report_put(out, json_boolean(result->converges), "study.converges");
    put_levels(out, result);
    page_add_heading(&out->page, "Mesh study");
    report_show_table(out, &sheet);
    const grid_estimate *drag = &result->estimates[LOAD_DRAG];
    page_add_headline(&out->page, "Extrapolated drag", "%.1f", 1e4 * drag->extrapolated,
                      FORMATTED("counts, within %.1f", 1e4 * drag->uncertainty));
    if (!result->converges) {
        buffer_puts(&out->text, "\nThe three levels do not converge.\n");
        page_add_verdict(&out->page, true, "The loads do not settle as the mesh is refined.");
    }
    add_figure(out, result, LOAD_DRAG);
    add_figure(out, result, result->quantity_count > STUDY_ALPHA ? LOAD_MOMENT : LOAD_LIFT);
}
