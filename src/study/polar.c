/* A sweep in which each flow starts from the last good one. */
#include "study/picture.h"
#include "study/subject.h"

#include <stdio.h>

enum { MACH, ALPHA, CL, CD, CM, ITERATIONS, RESIDUAL, COLUMNS };

typedef struct {
    int rows, each; /* Mach numbers, and points at each */
    int done, failures;
    double *column[COLUMNS];
    bool *good;
} sweep;

static flow_condition condition_at(const foil_case *job, const sweep *points, int index)
{
    flow_condition condition = job->condition;
    if (job->polar.mach.count > 0)
        condition.mach = job->polar.mach.value[index / points->each];
    if (job->polar.alpha.count > 0)
        condition =
            (flow_condition){.mach = condition.mach, .alpha = job->polar.alpha.value[index % points->each]};
    if (job->polar.cl.count > 0)
        condition = (flow_condition){condition.mach, 0, true, job->polar.cl.value[index % points->each]};
    return condition;
}

static foil_status solve_next(study *run, sweep *points)
{
    const int index = points->done;
    const flow_condition condition = condition_at(run->job, points, index);
    context_progress(run->context, "point %d of %d  Mach %g  %s %g", index + 1, points->rows * points->each,
                     condition.mach, condition.fixed_lift ? "cl" : "alpha",
                     condition.fixed_lift ? condition.cl : condition.alpha);
    const foil_status status = analysis_solve_at(run->model, 0, condition);
    if (status != FOIL_OK && status != FOIL_NOT_CONVERGED)
        return status;
    const flow *field = run->model->field;
    const double row[COLUMNS] = {condition.mach,
                                 field->space.condition.alpha,
                                 field->values.of[LOAD_LIFT],
                                 field->values.of[LOAD_DRAG],
                                 field->values.of[LOAD_MOMENT],
                                 flow_iterations(field),
                                 field->error};
    for (int k = 0; k < COLUMNS; k++)
        points->column[k][index] = row[k];
    points->good[points->done++] = status == FOIL_OK;
    points->failures += status != FOIL_OK;
    return FOIL_OK;
}

static void tell_points(study *run, const sweep *points)
{
    static const table_column columns[] = {{"mach", "%g", NULL},       {"alpha", "%.3f", NULL},
                                           {"cl", "%.5f", NULL},       {"cd", "%.6f", NULL},
                                           {"cm", "%.5f", NULL},       {"iterations", "%.0f", NULL},
                                           {"residual", "%.1e", NULL}, {"status", NULL, NULL}};
    table sheet = {0};
    table_add_columns(&sheet, columns, COUNT_OF(columns));
    study_put(run, json_array(), "points");
    for (int index = 0; index < points->done; index++) {
        const char *status = points->good[index] ? "converged" : "not_converged";
        json_t *entry = json_object();
        for (int k = 0; k < COLUMNS; k++) {
            const double value = points->column[k][index];
            table_add_number(&sheet, value);
            run->failed |=
                !summary_set(entry, columns[k].name,
                             k == ITERATIONS ? json_integer((json_int_t)value) : summary_number(value));
        }
        table_add_text(&sheet, "%s", status);
        run->failed |= !summary_set(entry, "status", summary_text(status));
        study_append(run, entry, "points");
    }
    table_write_csv(&sheet, folder_file(run->folder, "polar.csv"));
    report_add_heading(&run->page, "Points");
    study_show_table(run, &sheet);
}

/* One curve for each Mach number, or one in all when that is what is swept. Failed points leave gaps. */
static void add_figure(study *run, const sweep *points, int x, int y, const char *caption)
{
    static const char *const labels[] = {"Mach number", "Alpha, degrees", "c_{l}", "c_{d}", "c_{m}"};
    const int length = points->each > 1 ? points->each : points->rows;
    double *shown = study_numbers(run, points->done);
    for (int index = 0; shown != NULL && index < points->done; index++)
        shown[index] = points->good[index] ? points->column[y][index] : NAN;
    plot figure = {.x = {.label = labels[x]}, .y = {.label = labels[y]}};
    char names[PLOT_MAX_SERIES][KEY_SIZE];
    for (int curve = 0; shown != NULL && curve < PLOT_MAX_SERIES && curve * length < points->done; curve++) {
        const int first = curve * length;
        snprintf(names[curve], KEY_SIZE, "M %g", points->column[MACH][first]);
        figure.series[curve] =
            (plot_series){points->each > 1 ? names[curve] : NULL, points->column[x] + first, shown + first,
                          .count = points->done - first < length ? points->done - first : length,
                          .style = PLOT_LINE_AND_DOTS};
    }
    report_add_plot(&run->page, caption, &figure);
}

static void add_figures(study *run, const sweep *points)
{
    const bool by_mach = points->each == 1;
    const int along = by_mach ? MACH : ALPHA;
    add_figure(run, points, along, by_mach && condition_at(run->job, points, 0).fixed_lift ? ALPHA : CL,
               "Lift.");
    add_figure(run, points, by_mach ? MACH : CD, by_mach ? CD : CL,
               "Drag, which in inviscid flow is wave drag alone.");
    add_figure(run, points, along, CM, "Moment about the quarter chord.");
}

foil_status study_polar(study *run)
{
    const foil_case *job = run->job;
    const int across = job->polar.alpha.count + job->polar.cl.count;
    sweep points = {.rows = job->polar.mach.count > 0 ? job->polar.mach.count : 1,
                    .each = across > 0 ? across : 1};
    const int count = points.rows * points.each;
    for (int k = 0; k < COLUMNS; k++)
        points.column[k] = study_numbers(run, count);
    points.good = POOL_ARRAY(&run->memory, bool, count);
    const analysis_request request = study_request(run);
    foil_status status = run->memory.failed ? context_out_of_memory(run->context)
                                            : analysis_create(run->context, &request, &run->model);
    if (status == FOIL_OK)
        status = study_move_to_start(run, &run->model->shape);
    if (status != FOIL_OK)
        return status;
    run->model->field->quiet = true;
    while (status == FOIL_OK && points.done < count)
        status = solve_next(run, &points);
    if (points.failures > 0)
        study_mark(run, RESULT_NOT_CONVERGED,
                   "%d of the %d points did not converge, and are marked so. They may have no steady flow.",
                   points.failures, count);
    status = study_absorb(run, status);
    add_figures(run, &points);
    tell_points(run, &points);
    picture_write_section(run, run->model->shape.nodes);
    return status;
}
