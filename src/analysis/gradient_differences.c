#include "analysis/gradient_differences.h"

#include "analysis/point_worker.h"

typedef struct {
    design_analysis *analysis;
    const gradient_request *request;
    double *gradients;
    point_task *tasks; /* each is both sides of one variable at one point */
    int sides_done;
} differencing;

/* A step in an angle is a hundred times longer, as a degree changes the flow about as much as a hundredth of
 * a chord. The tolerance of 0 converges each flow to round-off. */
static point_task difference_task(const differencing *work, int variable, int index, solution *centre)
{
    operating_point *at = &work->analysis->points[index];
    const double step =
        work->request->settings.step * (variable < work->analysis->shape.basis.count ? 1 : 100);
    return (point_task){TASK_CENTRAL_DIFFERENCE,
                        &at->flow,
                        at->flow.result.condition,
                        .centre = centre,
                        .variable = variable,
                        .step = step,
                        .moves_alpha = variable == at->alpha_variable,
                        .moves_flap = variable == at->flap_variable};
}

/* A worker has moved only its own mesh, so this one is moved alike, which cannot fail where that did not. The
 * functions that need no flow go with the first point. */
static void record_side(void *user, int task, int side)
{
    differencing *work = user;
    design_analysis *analysis = work->analysis;
    const int variable = work->tasks[task].variable;
    const double centre = analysis->x[variable], step = work->tasks[task].step;
    analysis->x[variable] += side * step;
    (void)design_move(&analysis->shape, analysis->x);
    for (int k = 0; k < work->request->count; k++) {
        const function of = work->request->functions[k];
        if (task % analysis->point_count != (function_needs_flow(of.kind) ? of.index : 0))
            continue;
        double *entry = &work->gradients[(size_t)k * analysis->variable_count + variable];
        *entry =
            side > 0 ? function_value(analysis, of) : (*entry - function_value(analysis, of)) / (2 * step);
    }
    analysis->x[variable] = centre;
    context_progress(analysis->context, "finite differences: variable %d of %d, step %g",
                     work->sides_done++ / (2 * analysis->point_count) + 1, analysis->variable_count,
                     work->request->settings.step);
}

static foil_status take_differences(differencing *work, int count, solution *centres)
{
    design_analysis *analysis = work->analysis;
    const int points = analysis->point_count;
    for (int index = 0; index < points; index++)
        solution_copy(&centres[index], &analysis->points[index].flow);
    for (int k = 0; k < count; k++)
        work->tasks[k] = difference_task(work, k / points, k % points, &centres[k % points]);
    const bool quiet = analysis->model.quiet;
    worker_pool *workers = NULL; /* not the analysis's own, since more of them can be kept busy */
    analysis->model.quiet = true;
    const point_batch batch = {analysis->x, work->tasks, count, count, record_side, work};
    const foil_status status = point_batch_run(&analysis->model, &workers, &batch);
    analysis->model.quiet = quiet;
    worker_pool_free(workers);
    for (int index = 0; index < points; index++)
        solution_copy(&analysis->points[index].flow, &centres[index]);
    const foil_status returned = design_move(&analysis->shape, analysis->x);
    return status == FOIL_OK ? returned : status;
}

foil_status gradients_by_differences(design_analysis *analysis, const gradient_request *request,
                                     double *gradients)
{
    const int count = analysis->variable_count * analysis->point_count;
    pool scratch = {0};
    differencing work = {analysis, request, .tasks = POOL_ARRAY(&scratch, point_task, count)};
    work.gradients = gradients;
    solution centres[MAX_POINTS];
    for (int index = 0; index < analysis->point_count; index++)
        centres[index] = solution_create(&scratch, analysis->model.length, analysis->points[index].condition);
    const foil_status status =
        scratch.failed ? context_out_of_memory(analysis->context) : take_differences(&work, count, centres);
    pool_free(&scratch);
    return status;
}
