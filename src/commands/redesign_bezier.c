#include "commands/redesign_bezier.h"

#include "analysis/smooth_section.h"
#include "report/bezier.h"

enum { SAMPLES = 401 };

static foil_status find_curves(const study *run, const design_recheck *recheck, bezier_result *result)
{
    const section *airfoil = run->baseline.airfoil;
    const shape_settings *shape = &run->job->shape;
    const section_design before = {airfoil, run->baseline.grid, shape, .values = (double[MAX_VARIABLES]){0}};
    const section_design after = {airfoil, run->baseline.grid, shape, .values = run->analysis->x};
    const bezier_reference reference = {run->analysis, recheck, run->job->mesh.level};
    bezier_request request = {.settings = shape,
                              .values = after.values,
                              .given = airfoil != NULL ? section_given_curves(airfoil) : NULL};
    pool scratch = {0};
    const bool sampled = smooth_section_sample(&scratch, &before, SAMPLES, &request.baseline) &&
                         smooth_section_sample(&scratch, &after, SAMPLES, &request.optimum);
    const foil_status status = sampled ? bezier_trim_run(&scratch, &request, &reference, result)
                                       : context_out_of_memory(run->context);
    pool_free(&scratch);
    return status;
}

static void warn_of_other_flow(foil_context *context, const bezier_result *result, design_figures found)
{
    context_warn(
        context,
        "airfoil.bez does not give the design's flow: its lift is %+.4f out, and it has %.1f counts "
        "against %.1f. %s",
        result->check.lift_miss, 1e4 * result->check.flows.figures.cd, 1e4 * found.cd,
        result->check.mesh_to_blame
            ? "The recheck is out too, so the cause is the mesh and not the curves. Try a finer mesh.level."
            : "The flow is too sensitive for the curves to stand for the design. Use airfoil.dat.");
}

static void explain_check(foil_context *context, const bezier_result *result, design_figures found)
{
    const bezier_section *optimum = &result->design.optimum;
    if (result->check.verdict == BEZIER_INVALID)
        context_warn(
            context,
            "airfoil.bez is not written, as the Bezier curves cross or make no section. Use airfoil.dat.");
    else if (result->check.verdict == BEZIER_TOO_FAR)
        context_warn(
            context,
            "airfoil.bez is too poor a fit to stand for the design: it is %.1e chords away at x = %.2f. "
            "A smooth polygon cannot follow a kink, a wave or noise there. Use airfoil.dat.",
            optimum->error, optimum->error_at);
    else if (result->check.verdict == BEZIER_UNSOLVED)
        context_warn(context,
                     "airfoil.bez may not stand for the design, as its flow could not be found. Use "
                     "airfoil.dat. The cause: %s",
                     context->message);
    else if (result->check.verdict == BEZIER_OTHER_FLOW)
        warn_of_other_flow(context, result, found);
}

foil_status redesign_show_bezier(study *run, const redesign_result *result)
{
    if (outline_is_open(run->analysis->shape.wall)) {
        context_note(run->context, "airfoil.bez is not written, as it needs a section with two surfaces.");
        return FOIL_OK;
    }
    const design_recheck *recheck = run->status != RESULT_INTERRUPTED ? &result->optimum.recheck : NULL;
    bezier_result curves = {0};
    const foil_status status = study_mark_failure(run, find_curves(run, recheck, &curves));
    if (status != FOIL_OK)
        return status;
    explain_check(run->context, &curves, result->after.found.figures);
    report_bezier(&run->out, FORMATTED("%s (redesigned)", run->baseline.name), &curves,
                  result->after.found.figures);
    return FOIL_OK;
}
