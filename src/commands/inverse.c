#include "analysis/mismatch.h"
#include "commands/model_setup.h"
#include "commands/redesign.h"
#include "commands/solve.h"

/* A smoothed root-mean-square error in Cp above this is more than the difference between meshes explains. */
static const double close_fit = 0.01;

/* Reads the target's file, or meshes the airfoil whose pressure is the target. */
static foil_status load_target(const foil_case *job, int variables, model_setup *other,
                               pressure_target *target)
{
    if (*job->inverse.target_airfoil != '\0')
        return setup_named(job, "inverse.target_airfoil", job->inverse.target_airfoil, other);
    if (*job->inverse.target == '\0' || isnan(job->condition.mach))
        return FOIL_OK;
    const pressure_request request = {job->condition.mach, job->inverse.negate, variables,
                                      fmax(job->inverse.chord, 0), case_is_viscous(job)};
    const foil_status status = pressure_target_read(job->context, job->inverse.target, request, target);
    if (status == FOIL_OK)
        pressure_target_note_coverage(job->context, target);
    return blame_key(job, "inverse.target", status);
}

static foil_status solve_target(study *run, const model_setup *other, pressure_target *target)
{
    shape_settings shape = run->job->shape;
    shape.values.count = 0;
    analysis_request request = study_request(run);
    request.grid = other->grid;
    request.shape = &shape;
    design_analysis *analysis;
    foil_status status = analysis_create(run->context, &request, &analysis);
    if (status == FOIL_OK)
        status = analysis_solve(analysis, analysis->x);
    if (status == FOIL_OK)
        solve_check_faults(analysis, "the target airfoil's flow");
    if (status == FOIL_OK && !mismatch_take_target(analysis, target))
        status = context_out_of_memory(run->context);
    if (status == FOIL_OK)
        pressure_target_note_coverage(run->context, target);
    if (status == FOIL_NOT_CONVERGED)
        context_set_message(run->context, "for the target airfoil, %s", run->context->message);
    analysis_free(analysis);
    return status;
}

static void warn_of_poor_fit(study *run, double rms)
{
    const pressure_target *target = run->analysis->fit->target;
    const station_miss *misses = run->analysis->fit->misses;
    mismatch_measure(run->analysis, run->analysis->points);
    int worst = 0;
    for (int k = 1; k < target->count; k++)
        worst = run->analysis->fit->given[k] && fabs(misses[k].miss) > fabs(misses[worst].miss) ? k : worst;
    context_warn(run->context,
                 "the target was not matched: the best smooth fit misses it by %.3f in Cp (root mean "
                 "square), and by %.2f at x = %.3f on the %s surface. No section of this family, within "
                 "these constraints, has that pressure in "
                 "%s flow at this condition. More of shape.count may come closer.",
                 rms, fabs(misses[worst].miss), target->stations[worst].x,
                 target->stations[worst].upper ? "upper" : "lower",
                 run->analysis->model.can.viscous ? "viscous" : "inviscid");
}

/* In chords, with the other section laid on the design's nose and scaled to its chord. */
static double shape_distance(const flow_snapshot *design_flow, const mesh *other, point *points)
{
    const chord_line chord = design_flow->grid->chord;
    const outline wanted = mesh_outline(other, other->nodes, points);
    for (int k = 0; k < wanted.count; k++)
        points[k] = point_along(chord.nose, chord.along.x, points[k]);
    return outline_distance(design_flow->shape, wanted) / chord.along.x;
}

/* `other` is the mesh of the airfoil whose pressure is the target, or NULL for a target from a file. */
static foil_status fit_target(study *run, const mesh *other, const pressure_target *target)
{
    point *points = POOL_ARRAY(&run->memory, point, other != NULL ? other->wall_count : 0);
    if (run->memory.failed || !mismatch_init(run->analysis, target))
        return context_out_of_memory(run->context);
    redesign work = {.run = run, .result.target = target};
    const design_snapshot *after = &work.result.after;
    foil_status status = redesign_search(&work, run->job->inverse.algorithm);
    if (status == FOIL_OK && work.has_result) {
        if (sqrt(after->found.objective) > close_fit && run->status == RESULT_CONVERGED)
            warn_of_poor_fit(run, after->found.figures.cp_rms);
        const double shape_error = other != NULL ? shape_distance(after->flows, other, points) : NAN;
        report_inverse_gain(&run->out, &work.result, shape_error);
        status = redesign_show(&work);
    }
    optimiser_free(&work.search);
    run->analysis->fit = NULL;
    return status;
}

foil_status command_inverse(study *run)
{
    model_setup other = {0};
    pressure_target target = {0};
    foil_status status = redesign_prepare(run);
    if (status == FOIL_OK)
        status = load_target(run->job, run->analysis->variable_count, &other, &target);
    if (status == FOIL_OK && other.grid != NULL)
        status = solve_target(run, &other, &target);
    status = status == FOIL_OK ? fit_target(run, other.grid, &target) : study_mark_failure(run, status);
    pool_free(&target.memory);
    setup_free(&other);
    return status;
}

foil_status inverse_check_inputs(study *run)
{
    model_setup other = {0};
    pressure_target target = {0};
    const foil_status status = load_target(run->job, run->baseline.start.basis.count, &other, &target);
    pool_free(&target.memory);
    setup_free(&other);
    return status;
}
