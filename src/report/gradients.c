#include "report/gradients.h"

#include "optim/progress.h"

enum { CURVES_PER_PLOT = PLOT_MAX_SERIES / 2 };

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

/* Says which functions a continuous method leaves to the discrete adjoint, and what then becomes of them. */
static void say_which_lack_formulas(report *out, const gradient_table *gradients, const char *outcome)
{
    buffer names = {0};
    for (int f = 0; f < gradients->count; f++)
        if (!function_properties[gradients->functions[f].kind].continuous)
            buffer_printf(&names, "%s%s", names.length > 0 ? ", " : "", function_name(gradients, f));
    if (names.length > 0)
        report_say(out, "The continuous adjoints have no formula for %s, %s.", buffer_text(&names), outcome);
    buffer_free(&names);
}

void report_gradient_methods(report *out, const gradient_table *gradients, gradient_method asked,
                             const char *asked_name)
{
    for (int f = 0; f < gradients->count; f++) {
        const bool as_asked = gradient_method_for(asked, &gradients->functions[f], 1) == asked;
        report_put(out, summary_text(as_asked ? asked_name : "discrete"), "methods.%s",
                   function_name(gradients, f));
    }
    if (gradient_is_continuous(asked))
        say_which_lack_formulas(out, gradients, "so the discrete adjoint is used there");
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

static void add_errors(report *out, const gradient_check *check)
{
    static const char *const verdicts[] = {
        [TRIAL_NOT_JUDGED] = "not judged", [TRIAL_PASSED] = "passed", [TRIAL_FAILED] = "FAILED"};
    const gradient_table *truth = &check->trials[0].gradients;
    table sheet = table_create("Method");
    add_function_columns(&sheet, truth, "%.1e");
    table_add_columns(&sheet, "Seconds %.2f, Verdict");
    for (const gradient_trial *trial = check->trials; trial < check->trials + check->count; trial++) {
        const bool reference = trial == check->trials;
        table_add_text(&sheet, "%s", trial->name);
        for (int f = 0; f < truth->count; f++) {
            if (reference || !gradient_trial_covers(trial, f)) {
                table_add_text(&sheet, "%s", "");
                continue;
            }
            TABLE_ADD(&sheet, trial->error[f]);
            report_put_number(out, trial->error[f], "errors.%s.%s", trial->name, function_name(truth, f));
        }
        TABLE_ADD(&sheet, trial->seconds);
        table_add_text(&sheet, "%s", reference ? "reference" : verdicts[trial->verdict]);
        report_put_number(out, trial->seconds, "method_seconds.%s", trial->name);
    }
    page_add_heading(&out->page, "Errors");
    report_say(out,
               "Each error is the 2-norm of the difference from central differences, over their 2-norm.");
    report_show_table(out, &sheet);
    if (check->analysis->model.can.continuous_adjoint)
        say_which_lack_formulas(out, truth, "so only the exact methods are shown there");
    for (int f = 0; f < truth->count && check->spurious_drag && check->analysis->model.can.continuous_adjoint;
         f++)
        if (truth->functions[f].kind == FUNCTION_CD)
            report_say(out, "This flow has no shock to speak of, so its drag is discretisation error. Only "
                            "the exact methods can differentiate that, and the continuous adjoints are not "
                            "judged on drag.");
}

/* The exact methods would lie on top of each other, so the discrete adjoint stands for them all. */
static void add_comparison_plot(report *out, const gradient_check *check, int f)
{
    const char *name = function_name(&check->trials[0].gradients, f);
    plot figure = {.x = {.label = "Variable", .integer = true}, .y = {.label = name}};
    for (int t = 0, shown = 0; t < check->count; t++) {
        const gradient_trial *trial = &check->trials[t];
        const gradient_method method = trial->settings.method;
        if (t < 2 || ((method == GRADIENT_ESI || method == GRADIENT_SI) && gradient_trial_covers(trial, f) &&
                      trial->settings.scheme_kind <= ADJOINT_ROE_NONCONSERVATIVE))
            figure.series[shown++] = (plot_series){trial->name, .y = gradient_row(&trial->gradients, f),
                                                   .count = trial->gradients.variables,
                                                   .style = t == 0                  ? PLOT_RINGS
                                                            : method == GRADIENT_SI ? PLOT_DASHED
                                                                                    : PLOT_LINE};
    }
    page_add_plot(&out->page, &figure, "The gradient of %s: upper surface, then lower, nose to tail.", name);
}

void report_gradient_check(report *out, const gradient_check *check)
{
    const gradient_table *truth = &check->trials[0].gradients;
    report_variables(out, check->analysis);
    add_errors(out, check);
    table sheet = table_create("function,variable");
    for (int t = 0; t < check->count; t++)
        table_add_columns(&sheet, check->trials[t].name);
    page_add_heading(&out->page, "Gradients");
    for (int f = 0; f < truth->count; f++) {
        for (int k = 0; k < truth->variables; k++) {
            table_add_text(&sheet, "%s", function_name(truth, f));
            add_variable_name(out, &sheet, k);
            for (int t = 0; t < check->count; t++)
                table_add_if_known(&sheet, gradient_row(&check->trials[t].gradients, f)[k]);
        }
        add_comparison_plot(out, check, f);
    }
    report_write_table(out, "gradients.csv", &sheet);
}

static void add_step_plot(report *out, const gradient_table *gradients, const step_errors *found, int first)
{
    plot figure = {.x = {.label = "Step, chords", .log = true},
                   .y = {.label = "Relative error", .log = true}};
    for (int f = first; f < gradients->count && f < first + CURVES_PER_PLOT; f++)
        figure.series[f - first] = (plot_series){function_name(gradients, f), found->step, found->error[f],
                                                 .count = TRIED_STEPS, .style = PLOT_LINE_AND_DOTS};
    page_add_plot(&out->page, &figure,
                  "Central differences of one variable against the discrete adjoint: round-off on the "
                  "left, truncation on the right.");
}

void report_step_errors(report *out, const gradient_table *gradients, const step_errors *found)
{
    report_put(out, json_integer(found->variable), "step_sweep.variable");
    report_put(out, summary_numbers(found->step, TRIED_STEPS), "step_sweep.steps");
    for (int f = 0; f < gradients->count; f++)
        report_put(out, summary_numbers(found->error[f], TRIED_STEPS), "step_sweep.errors.%s",
                   function_name(gradients, f));
    for (int first = 0; first < gradients->count; first += CURVES_PER_PLOT)
        add_step_plot(out, gradients, found, first);
}
