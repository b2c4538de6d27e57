/* Operating points that each have a Reynolds number and a flap angle of their own. */
#include "analysis/gradient.h"
#include "analysis/mismatch.h"
#include "support/analyses.h"
#include "support/check.h"
#include "support/fields.h"
#include "support/flows.h"
#include "support/meshes.h"

static const shape_settings bumps = {.type = SHAPE_HICKS_HENNE, .count = 1};

static const flow_condition viscous_points[] = {
    {.mach = 0.4, .alpha = 2, .reynolds = 100, .flap = 8, .free_flap = true},
    {.mach = 0.5, .fixed_lift = true, .cl = 0.1, .reynolds = 400, .flap = -4, .free_flap = true}};

static const function of_two_points[] = {{FUNCTION_CL, 0, .at = NAN},
                                         {FUNCTION_CL_OVER_CD, 0, .at = NAN},
                                         {FUNCTION_CD, 0, .at = NAN},
                                         {FUNCTION_CD, 1, .at = NAN},
                                         {FUNCTION_CM, 1, .at = NAN},
                                         {FUNCTION_LEAST_CP, 1, .at = NAN},
                                         {FUNCTION_HINGE_MOMENT, 0, .at = NAN},
                                         {FUNCTION_HINGE_MOMENT, 1, .at = NAN},
                                         {FUNCTION_FRICTION_DRAG, 0, .at = NAN},
                                         {FUNCTION_ALPHA, 1, .at = NAN}};

static design_analysis *open_fixture(analysis_fixture *test, flow_settings flow, analysis_request request,
                                     int threads)
{
    return fixture_solve(test, conformal_mesh((karman_trefftz){{-0.08, 0.04}, 12}, 32, 10), flow, request,
                         threads);
}

static design_analysis *open_viscous_points(analysis_fixture *test, flow_model model, int threads)
{
    const analysis_request request = {.shape = &bumps,
                                      .point_count = 2,
                                      .conditions = viscous_points,
                                      .free_alpha = true,
                                      .free_flaps = true};
    return open_fixture(test, viscous_flow_settings(model), request, threads);
}

/* A derivative per degree is far smaller than one per chord, so each point's flap is judged on its own. */
static void check_against_differences(design_analysis *analysis, const function *list, int count)
{
    const gradient_method methods[] = {GRADIENT_DISCRETE, GRADIENT_DIRECT, GRADIENT_COMPLEX_STEP};
    const int size = analysis->variable_count;
    const double *truth = gradients_of(analysis, list, count, GRADIENT_FINITE_DIFFERENCE);
    for (const gradient_method *method = methods; method < methods + COUNT_OF(methods); method++) {
        const double *found = gradients_of(analysis, list, count, *method);
        for (int k = 0; k < count; k++) {
            assert_below(relative_error(&found[k * size], &truth[k * size], size), 1e-5);
            const int flap = analysis->points[list[k].index].flap_variable;
            if (flap >= 0)
                assert_below(relative_error(&found[k * size + flap], &truth[k * size + flap], 1), 1e-5);
        }
    }
}

static void gradients_are_exact_at_two_reynolds_numbers_with_free_flaps(void **state)
{
    (void)state;
    for (flow_model model = MODEL_LAMINAR; model <= MODEL_RANS; model++) {
        analysis_fixture test;
        design_analysis *analysis = open_viscous_points(&test, model, 1);
        assert_int_equal(analysis->points[0].alpha_variable, 2);
        assert_int_equal(analysis->points[0].flap_variable, 3);
        assert_int_equal(analysis->points[1].flap_variable, 4);
        check_against_differences(analysis, of_two_points, COUNT_OF(of_two_points));
        fixture_free(&test);
    }
}

static void gradients_are_exact_for_a_wall_that_also_moves_along_the_chord(void **state)
{
    (void)state;
    static const shape_settings shape = {.type = SHAPE_BEZIER, .count = 2, .move = MOVE_XY};
    static pressure_station stations[] = {{0.05, -0.6, true, .weight = 1}, {0.7, -0.9, true, .weight = 1},
                                          {0.85, -0.1, true, .weight = 1}, {0.1, 0.2, false, .weight = 1},
                                          {0.72, 0.1, false, .weight = 1}, {0.9, 0.2, false, .weight = 1}};
    static const pressure_target target = {.count = COUNT_OF(stations), .stations = stations};
    const flow_condition deflected = {.mach = 0.4, .flap = 12};
    const function list[] = {
        {FUNCTION_CL, 0, .at = NAN}, {FUNCTION_MISMATCH, 0, .at = NAN}, {FUNCTION_THICKNESS, 0, .at = 0.85}};
    analysis_fixture test;
    design_analysis *analysis =
        open_fixture(&test, usual_flow_settings(),
                     (analysis_request){.shape = &shape, .point_count = 1, .conditions = &deflected}, 1);
    assert_true(mismatch_init(analysis, &target));
    check_against_differences(analysis, list, COUNT_OF(list));
    fixture_free(&test);
}

static void continuous_adjoints_follow_a_free_flap(void **state)
{
    (void)state;
    const flow_condition deflected = {.mach = 0.4, .flap = 5, .free_flap = true};
    const function lift = {FUNCTION_CL, 0, .at = NAN};
    analysis_fixture test;
    design_analysis *analysis = open_fixture(
        &test, usual_flow_settings(),
        (analysis_request){.shape = &bumps, .point_count = 1, .conditions = &deflected, .free_flaps = true},
        1);
    const double *exact = gradients_of(analysis, &lift, 1, GRADIENT_DISCRETE);
    const double *esi = gradients_of(analysis, &lift, 1, GRADIENT_ESI);
    assert_below(relative_error(gradients_of(analysis, &lift, 1, GRADIENT_FI), esi, 3), 1e-8);
    assert_near(esi[2], exact[2], 0.05 * exact[2]);
    fixture_free(&test);
}

/* Alone, the point takes its Reynolds number from the settings, and its flap is not a variable. */
static void a_point_has_the_flow_that_it_would_have_alone(void **state)
{
    (void)state;
    analysis_fixture both, alone;
    open_viscous_points(&both, MODEL_LAMINAR, 1);
    for (int index = 0; index < 2; index++) {
        flow_settings flow = viscous_flow_settings(MODEL_LAMINAR);
        flow_condition condition = viscous_points[index];
        flow.reynolds = condition.reynolds;
        condition.reynolds = 0;
        open_fixture(&alone, flow,
                     (analysis_request){.shape = &bumps, .point_count = 1, .conditions = &condition}, 1);
        assert_int_equal(alone.analysis->variable_count, 2);
        for (load_kind kind = 0; kind < LOAD_KINDS; kind++)
            assert_near(analysis_result(both.analysis, index)->values.of[kind],
                        analysis_result(alone.analysis, 0)->values.of[kind], 1e-10);
        const int tail = both.grid->wall[0];
        assert_near(analysis_field(both.analysis, index).space.volumes->position[tail].y,
                    analysis_field(alone.analysis, 0).space.volumes->position[tail].y, 1e-15);
        fixture_free(&alone);
    }
    fixture_free(&both);
}

static void workers_give_the_same_flows_and_gradients(void **state)
{
    (void)state;
    const int count = COUNT_OF(of_two_points);
    analysis_fixture tests[2];
    const double *gradients[2];
    for (int k = 0; k < 2; k++) {
        design_analysis *analysis = open_viscous_points(&tests[k], MODEL_LAMINAR, k + 1);
        assert_int_equal(analysis_solve(analysis, (double[]){0.002, -0.001, 1, 11, -2}), FOIL_OK);
        assert_near(analysis_result(analysis, 1)->condition.flap, -2, 0);
        assert_near(analysis_result(analysis, 1)->condition.reynolds, 400, 0);
        gradients[k] = gradients_of(analysis, of_two_points, count, GRADIENT_DISCRETE);
    }
    assert_non_null(tests[1].analysis->workers);
    assert_memory_equal(gradients[0], gradients[1], sizeof(double) * 5 * count);
    fixture_free(&tests[0]);
    fixture_free(&tests[1]);
}

static void a_flap_that_folds_the_mesh_is_refused_before_any_flow(void **state)
{
    (void)state;
    analysis_fixture test;
    design_analysis *analysis = open_viscous_points(&test, MODEL_LAMINAR, 1);
    assert_int_equal(analysis_solve(analysis, (double[]){0, 0, 2, 0, 170}), FOIL_BAD_INPUT);
    assert_contains(test.context->message, "a flap deflection of 170 degrees folds the mesh");
    assert_int_equal(analysis->model.flow_solves, 2);
    fixture_free(&test);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gradients_are_exact_at_two_reynolds_numbers_with_free_flaps),
        cmocka_unit_test(gradients_are_exact_for_a_wall_that_also_moves_along_the_chord),
        cmocka_unit_test(continuous_adjoints_follow_a_free_flap),
        cmocka_unit_test(a_point_has_the_flow_that_it_would_have_alone),
        cmocka_unit_test(workers_give_the_same_flows_and_gradients),
        cmocka_unit_test(a_flap_that_folds_the_mesh_is_refused_before_any_flow),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
