#include "optim/bezier_check.h"

/* The notes on closing a trailing edge would repeat the baseline's, so they go to a context of their own. */
static foil_status make_section(foil_context *context, const bezier_pair *curves, bool keep_base,
                                section **result)
{
    const int nose = BEZIER_SECTION_STEPS;
    coordinates list = {.count = 2 * nose + 1};
    list.points = POOL_ARRAY(&list.memory, point, list.count);
    for (int k = 0; list.points != NULL && k <= nose; k++) {
        list.points[nose - k] = bezier_point(&curves->surfaces[0], (double)k / nose);
        list.points[nose + k] = bezier_point(&curves->surfaces[1], (double)k / nose);
    }
    foil_context *quiet = list.points != NULL ? foil_context_create() : NULL;
    const foil_status status = quiet != NULL ? section_create(quiet, "airfoil.bez", &list, keep_base, result)
                                             : context_out_of_memory(context);
    if (quiet != NULL && status != FOIL_OK)
        context_set_message(context, "%s", quiet->message);
    foil_context_free(quiet);
    pool_free(&list.memory);
    return status;
}

/* At a fixed lift, another angle of attack would hide the miss. */
static foil_status solve_flows(const design_analysis *analysis, const section *airfoil, design_recheck *flows)
{
    context_progress(analysis->context, "solving the flow round the Bezier curves");
    flow_condition conditions[MAX_POINTS];
    for (int index = 0; index < analysis->point_count; index++) {
        conditions[index] = analysis_result(analysis, index)->condition;
        conditions[index].fixed_lift = false;
    }
    const remesh_request request = {analysis, airfoil, flows->level, .point_count = analysis->point_count,
                                    .conditions = conditions};
    remeshed_design fresh = {0};
    const foil_status status = remeshed_design_solve(&fresh, &request);
    if (status == FOIL_OK)
        flows->figures = figures_measure(fresh.analysis);
    for (int index = 0; status == FOIL_OK && index < analysis->point_count; index++)
        flows->points[index] = *analysis_result(fresh.analysis, index);
    remeshed_design_free(&fresh);
    return status;
}

static void judge_flows(const design_analysis *analysis, const design_recheck *recheck, bezier_check *result)
{
    double from_recheck = 0;
    result->lift_miss = 0;
    for (int index = 0; index < analysis->point_count; index++) {
        const double lift = result->flows.points[index].values.of[LOAD_LIFT];
        const double miss = lift - analysis_result(analysis, index)->values.of[LOAD_LIFT];
        result->lift_miss = fabs(miss) > fabs(result->lift_miss) ? miss : result->lift_miss;
        from_recheck = fmax(from_recheck, fabs(lift - recheck->points[index].values.of[LOAD_LIFT]));
    }
    const bool holds_lift = fabs(result->lift_miss) <= BEZIER_MOST_LIFT_MISS;
    if (result->verdict != BEZIER_STANDS || (holds_lift && recheck_agrees(analysis, &result->flows)))
        return;
    result->verdict = BEZIER_OTHER_FLOW;
    result->mesh_to_blame =
        recheck->level == result->flows.level && !isnan(recheck->figures.cl) &&
        (!recheck_agrees(analysis, recheck) || from_recheck < 0.5 * fabs(result->lift_miss));
}

foil_status bezier_check_run(const bezier_reference *reference, const bezier_section *curves,
                             bezier_check *result)
{
    const design_analysis *analysis = reference->analysis;
    const design_recheck *recheck = reference->recheck;
    *result = (bezier_check){curves->error <= BEZIER_MOST_ERROR ? BEZIER_STANDS : BEZIER_TOO_FAR,
                             {.level = reference->level},
                             .lift_miss = NAN};
    recheck_forget(&result->flows);
    section *airfoil = NULL;
    foil_status status =
        make_section(analysis->context, &curves->curves, analysis->shape.wall.base > 0, &airfoil);
    if (status == FOIL_OK && recheck != NULL && recheck->airfoil != NULL) {
        result->flows.baseline_cd = recheck->baseline_cd;
        status = solve_flows(analysis, airfoil, &result->flows);
        if (status == FOIL_OK)
            judge_flows(analysis, recheck, result);
    }
    const bool unusable = status == FOIL_BAD_INPUT || status == FOIL_NOT_CONVERGED;
    if (unusable)
        result->verdict = airfoil == NULL ? BEZIER_INVALID : BEZIER_UNSOLVED;
    section_free(airfoil);
    return unusable ? FOIL_OK : status;
}
