/* An optimiser can exploit a deformed mesh, and in transonic flow a warm start can hold a solution that no
 * cold start finds. Solving the optimum afresh shows both. */
#include "study/redesign.h"
#include "study/subject.h"

static foil_status solve_afresh(redesign *work, const subject *fresh)
{
    study *run = work->run;
    const analysis *model = run->model;
    flow_condition conditions[MAX_POINTS];
    double weights[MAX_POINTS];
    for (int index = 0; index < model->point_count; index++) {
        conditions[index] = model->points[index].condition;
        weights[index] = model->points[index].weight;
    }
    shape_settings shape = run->job->shape;
    shape.values.count = 0;
    const analysis_request request = {fresh->grid != NULL ? fresh->grid : run->baseline.grid,
                                      &shape,
                                      &run->job->flow,
                                      model->point_count,
                                      conditions,
                                      weights,
                                      false};
    analysis *check;
    foil_status status = analysis_create(run->context, &request, &check);
    if (status != FOIL_OK)
        return status;
    check->field->quiet = true;
    status = analysis_solve(check, fresh->grid != NULL ? check->x : model->x);
    if (status == FOIL_OK)
        work->recheck = figures_measure(check);
    study_put(run, json_integer(request.grid->node_count), "recheck.nodes");
    analysis_free(check);
    return status;
}

static void compare(const redesign *work)
{
    const design_figures was = work->optimum, now = work->recheck;
    const double drag_margin = fmax(3e-4, 0.05 * fmax(fabs(was.cd), fabs(was.cd - work->baseline.cd)));
    const bool agrees = fabs(now.cl - was.cl) <= 0.02 && fabs(now.cd - was.cd) <= drag_margin;
    study_put(work->run, json_boolean(agrees), "recheck.agrees");
    if (!agrees)
        context_warn(work->run->context,
                     "the recheck disagrees with the optimum: cl %.4f against %.4f, and %.1f counts against "
                     "%.1f. The design "
                     "leans on its mesh, or its flow is not unique. Trust the recheck, and try a finer "
                     "mesh.level or several optimize.points.",
                     now.cl, was.cl, 1e4 * now.cd, 1e4 * was.cd);
}

foil_status redesign_recheck(redesign *work)
{
    study *run = work->run;
    const foil_case *job = run->job;
    context_progress(run->context, "rechecking the optimum from uniform flow");
    subject fresh = {0};
    const mesh_level level = (int)job->recheck_level >= 0 ? job->recheck_level : job->mesh.level;
    foil_status status = run->baseline.airfoil != NULL
                             ? subject_of_outline(run->context, run->model->shape.wall, level, &fresh)
                             : FOIL_OK;
    if (status == FOIL_OK)
        status = solve_afresh(work, &fresh);
    subject_free(&fresh);
    if (status == FOIL_OK)
        compare(work);
    if (status != FOIL_BAD_INPUT && status != FOIL_NOT_CONVERGED)
        return study_absorb(run, status);
    study_mark(run, RESULT_NOT_CONVERGED, "the optimum could not be rechecked: %s", run->context->message);
    return FOIL_OK;
}
