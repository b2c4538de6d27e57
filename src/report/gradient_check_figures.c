#include "report/gradient_check_figures.h"

#include "optim/progress.h"

enum { CURVES_PER_PLOT = PLOT_MAX_SERIES / 2, LONGEST_LEGEND = 32 };

static const char *row_name(const gradient_check *check, int row, char name[LABEL_SIZE])
{
    buffer text = {0};
    gradient_check_describe(check, row, &text);
    format_label(name, "%s", buffer_text(&text));
    buffer_free(&text);
    return name;
}

static bool is_of_first_point(const gradient_check *check, int row)
{
    return row < check->listed && check->rows[row].of.index == 0 && !check->rows[row].given;
}

/* Whether the row is the objective, or stands for one of the case's own constraints. */
static bool is_of_case(const gradient_check *check, int row)
{
    for (const checked_part *part = check->parts; part < check->parts + check->part_count; part++)
        if (part->row == row)
            return !check->rows[row].given && (part->first == NULL || part->first->source >= 0);
    return false;
}

/* The exact methods would lie on top of each other, so the discrete adjoint stands for them all. */
static void add_comparison_plot(report *out, const gradient_check *check, int row)
{
    char name[LABEL_SIZE];
    const int reference = check->asked.full ? TRIAL_DIFFERENCES : TRIAL_DISCRETE;
    plot figure = {.x = {.label = "Variable", .integer = true}, .y = {.label = "Derivative"}};
    for (int t = 0, shown = 0; t < check->trial_count; t++) {
        const gradient_trial *trial = &check->trials[t];
        const gradient_method method = trial->settings.method;
        const bool compared = (method == GRADIENT_ESI || method == GRADIENT_SI) &&
                              trial->outcomes[row].taken &&
                              trial->settings.scheme_kind <= ADJOINT_ROE_NONCONSERVATIVE;
        if (compared || t == TRIAL_DISCRETE ||
            (t == TRIAL_DIFFERENCES && (check->asked.full || row < check->listed)))
            figure.series[shown++] = (plot_series){trial->name, .y = trial_gradient(check, trial, row),
                                                   .count = check->asked.analysis->variable_count,
                                                   .style = t == reference           ? PLOT_RINGS
                                                            : t == TRIAL_DIFFERENCES ? PLOT_DOTS
                                                            : method == GRADIENT_SI  ? PLOT_DASHED
                                                                                     : PLOT_LINE};
    }
    page_add_plot(&out->page, &figure,
                  "The gradient of %s, with the variables in the order of gradients.csv.",
                  row_name(check, row, name));
}

/* Plots of a curve for each of many rows, with a few on each. */
typedef struct {
    plot figure;
    const char *caption;
    int count;
    char names[CURVES_PER_PLOT][LABEL_SIZE];
} curve_plots;

static void flush_curves(report *out, curve_plots *plots)
{
    for (int k = plots->count; k < CURVES_PER_PLOT; k++)
        plots->figure.series[k].count = 0;
    if (plots->count > 0)
        page_add_plot(&out->page, &plots->figure, "%s", plots->caption);
    plots->count = 0;
}

static void add_curve(report *out, curve_plots *plots, const char *name, plot_series curve)
{
    curve.name = format_label(plots->names[plots->count], "%.*s", LONGEST_LEGEND, name);
    curve.style = PLOT_LINE_AND_DOTS;
    plots->figure.series[plots->count++] = curve;
    if (plots->count == CURVES_PER_PLOT)
        flush_curves(out, plots);
}

static void add_taylor_plots(report *out, const gradient_check *check)
{
    curve_plots plots = {
        {.x = {.label = "Step, chords", .log = true}, .y = {.label = "Taylor remainder", .log = true}},
        .caption = "What the discrete adjoint's gradient fails to predict, along random directions. With a "
                   "right gradient it falls at second order, as the grey line does, and with a wrong one at "
                   "first order."};
    plot_series *guide = &plots.figure.series[CURVES_PER_PLOT];
    *guide = (plot_series){"second order", .style = PLOT_BASELINE};
    for (int s = 0; s < TAYLOR_STEPS; s++)
        report_add_point(out, guide, check->taylor_steps[s], check->taylor_steps[s] * check->taylor_steps[s]);
    for (int row = 0; row < check->row_count; row++)
        if (!isnan(check->rows[row].order) &&
            (check->asked.has_objective ? is_of_case(check, row) : is_of_first_point(check, row)))
            add_curve(
                out, &plots, row_name(check, row, (char[LABEL_SIZE]){0}),
                (plot_series){.x = check->taylor_steps, check->rows[row].remainders, .count = TAYLOR_STEPS});
    flush_curves(out, &plots);
}

static void add_step_plots(report *out, const gradient_check *check)
{
    curve_plots plots = {
        {.x = {.label = "Step, chords", .log = true}, .y = {.label = "Relative error", .log = true}},
        .caption = "Central differences of one variable against the discrete adjoint: round-off on the left, "
                   "truncation on the right."};
    for (int row = 0; row < check->listed; row++)
        if (is_of_first_point(check, row))
            add_curve(out, &plots, row_name(check, row, (char[LABEL_SIZE]){0}),
                      (plot_series){.x = check->sweep_steps, check->rows[row].sweep, .count = SWEEP_STEPS});
    flush_curves(out, &plots);
}

void report_gradient_check_figures(report *out, const gradient_check *check)
{
    page_add_heading(&out->page, "Steps");
    add_taylor_plots(out, check);
    add_step_plots(out, check);
    page_add_heading(&out->page, "Gradients");
    if (check->asked.has_objective)
        add_comparison_plot(out, check, check->row_count - 1);
    for (int row = 0; row < check->listed; row++)
        if (is_of_first_point(check, row))
            add_comparison_plot(out, check, row);
}

static void add_file_rows(table *sheet, const gradient_check *check, int row, const char *name)
{
    for (int k = 0; k < check->asked.analysis->variable_count; k++) {
        buffer variable = {0};
        function_describe(check->asked.analysis, function_of(FUNCTION_VARIABLE, k), &variable);
        table_add_text(sheet, "%s", name);
        table_add_text(sheet, "%s", buffer_text(&variable));
        for (int t = 0; t < check->trial_count; t++)
            table_add_if_known(sheet, trial_gradient(check, &check->trials[t], row)[k]);
        buffer_free(&variable);
    }
}

/* The first point's functions go by their bare names, so that a reader finds them whatever the case is. */
void report_gradient_check_file(report *out, const gradient_check *check)
{
    table sheet = table_create("function,variable");
    for (int t = 0; t < check->trial_count; t++)
        table_add_columns(&sheet, check->trials[t].name);
    char name[LABEL_SIZE];
    for (int row = 0; row < check->listed; row++)
        if (!check->rows[row].given)
            add_file_rows(&sheet, check, row,
                          is_of_first_point(check, row) ? function_kind_name(check->rows[row].of.kind)
                                                        : row_name(check, row, name));
    for (const checked_part *part = check->parts; part < check->parts + check->part_count; part++)
        if (is_of_case(check, part->row))
            add_file_rows(&sheet, check, part->row,
                          part->first == NULL ? "objective"
                                              : FORMATTED("constraint %d: %s", part->first->source + 1,
                                                          row_name(check, part->row, name)));
    report_write_table(out, "gradients.csv", &sheet);
}
