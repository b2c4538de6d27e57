#include "report/gradients.h"

#include "optim/progress.h"

static const char *function_name(const gradient_table *gradients, int index)
{
    return function_kind_name(gradients->functions[index].kind);
}

static void add_function_columns(table *sheet, const gradient_table *gradients, const char *format)
{
    for (int f = 0; f < gradients->count; f++)
        table_add_columns(sheet, FORMATTED("%s %s", function_name(gradients, f), format));
}

void report_variables(report *out, const design_analysis *analysis)
{
    for (int variable = 0; variable < analysis->variable_count; variable++) {
        buffer name = {0};
        function_describe(analysis, function_of(FUNCTION_VARIABLE, variable), &name);
        report_append(out, summary_text(buffer_text(&name)), "variables");
        buffer_free(&name);
    }
}

/* Takes the name from the list that report_variables made. */
static void add_variable_name(const report *out, table *sheet, int variable)
{
    const char *name =
        json_string_value(json_array_get(json_object_get(out->summary, "variables"), variable));
    table_add_text(sheet, "%s", name != NULL ? name : "");
}

void report_gradients(report *out, const design_analysis *analysis, const gradient_table *gradients,
                      const double *values, double seconds)
{
    for (int f = 0; f < gradients->count; f++)
        report_put_number(out, values[f], "functions.%s", function_name(gradients, f));
    report_put_number(out, seconds, "gradient_seconds");
    report_variables(out, analysis);
    for (int f = 0; f < gradients->count; f++)
        report_put(out, summary_numbers(gradient_row(gradients, f), gradients->variables), "gradients.%s",
                   function_name(gradients, f));
    table sheet = table_create("variable");
    add_function_columns(&sheet, gradients, "%.6f");
    for (int variable = 0; variable < gradients->variables; variable++) {
        add_variable_name(out, &sheet, variable);
        for (int f = 0; f < gradients->count; f++)
            TABLE_ADD(&sheet, gradient_row(gradients, f)[variable]);
    }
    page_add_heading(&out->page, "Gradients");
    table_write_csv(&sheet, folder_file(out->folder, "gradients.csv"));
    report_show_table(out, &sheet);
}

void report_sensitivity_plot(report *out, outline wall, const char *name, const double *map)
{
    page_add_plot(&out->page, (&(wall_plot){wall, map, "raises it", "lowers it"}),
                  "What moving the wall outward does to %s.", name);
}

void report_sensitivities(report *out, outline wall, const gradient_table *maps)
{
    page_add_heading(&out->page, "Surface sensitivity");
    for (int f = 0; f < maps->count; f++)
        report_sensitivity_plot(out, wall, function_name(maps, f), gradient_row(maps, f));
    table sheet = table_create("x,y,nx,ny,length");
    add_function_columns(&sheet, maps, "%g");
    for (int k = 0; k < wall.count; k++) {
        const point normal = outline_normal(wall, k);
        const double length = point_length(normal);
        TABLE_ADD(&sheet, wall.points[k].x, wall.points[k].y, normal.x / length, normal.y / length, length);
        for (int f = 0; f < maps->count; f++)
            TABLE_ADD(&sheet, gradient_row(maps, f)[k]);
    }
    report_write_table(out, "sensitivity.csv", &sheet);
}
