/* The functions beyond the loads: their gradients by every exact method, and how they relate to each other.
 */
#include "analysis/gradient.h"
#include "physics/gas.h"
#include "support/analyses.h"
#include "support/check.h"
#include "support/fields.h"
#include "support/flows.h"
#include "support/meshes.h"

#include <string.h>

static const function of_flow[] = {{FUNCTION_WAVE_DRAG, .at = NAN},    {FUNCTION_PRESSURE_DRAG, .at = NAN},
                                   {FUNCTION_HINGE_MOMENT, .at = NAN}, {FUNCTION_GREATEST_MACH, .at = NAN},
                                   {FUNCTION_ALPHA, .at = NAN},        {FUNCTION_SEPARATION, .at = NAN},
                                   {FUNCTION_FRICTION_DRAG, .at = NAN}};
enum { INVISCID_COUNT = 5 };

static const function of_shape[] = {{FUNCTION_CAMBER, .at = NAN},
                                    {FUNCTION_CAMBER, .at = 0.7},
                                    {FUNCTION_CURVATURE, .at = NAN},
                                    {FUNCTION_CURVATURE, .at = 0.4, .surface = SURFACE_LOWER},
                                    {FUNCTION_CURVATURE, .at = NAN, 0.3, 0.9, SURFACE_UPPER},
                                    {FUNCTION_AREA, .at = NAN, 0.15, 0.6}};

static const shape_settings bumps = {.type = SHAPE_HICKS_HENNE, .count = 1};
static const flow_condition transonic = {.mach = 0.8, .alpha = 2};

/* What the request leaves out is filled in. */
static design_analysis *solve(analysis_fixture *run, flow_model model, int threads, analysis_request request)
{
    flow_settings flow = viscous_flow_settings(model);
    flow.reynolds = model == MODEL_EULER ? NAN : 1e6;
    request.shape = request.shape != NULL ? request.shape : &bumps;
    request.point_count = request.point_count > 0 ? request.point_count : 1;
    return fixture_solve(run, conformal_mesh((karman_trefftz){{-0.08, 0.04}, 12}, 40, 14), flow, request,
                         threads);
}

/* A gradient of zero would agree with anything, and gives an error of NaN. */
static void check_exact_methods(design_analysis *analysis, const function *list, int count)
{
    static const gradient_method methods[] = {GRADIENT_DISCRETE, GRADIENT_DIRECT};
    const int size = analysis->variable_count;
    const double *differences = gradients_of(analysis, list, count, GRADIENT_FINITE_DIFFERENCE);
    for (int m = 0; m < COUNT_OF(methods); m++) {
        const double *found = gradients_of(analysis, list, count, methods[m]);
        for (int k = 0; k < count; k++) {
            const double error = relative_error(&found[k * size], &differences[k * size], size);
            if (!(error < 1e-5))
                fail_msg("method %d is off by %.1e for %s", methods[m], error,
                         function_kind_name(list[k].kind));
        }
    }
}

static double value_of(const design_analysis *analysis, function_kind kind)
{
    return function_value(analysis, function_of(kind, 0));
}

static void gradients_are_exact_in_inviscid_flow(void **state)
{
    (void)state;
    analysis_fixture run;
    design_analysis *analysis =
        solve(&run, MODEL_EULER, 1, (analysis_request){.conditions = &transonic, .free_alpha = true});
    assert_above(value_of(analysis, FUNCTION_WAVE_DRAG), 0.5 * value_of(analysis, FUNCTION_CD));
    check_exact_methods(analysis, of_flow, INVISCID_COUNT);
    fixture_free(&run);
}

static void gradients_are_exact_in_turbulent_flow_at_fixed_lift_with_a_free_flap(void **state)
{
    (void)state;
    const flow_condition fixed = {.mach = 0.82, .fixed_lift = true, .cl = 0.3, .flap = 2, .free_flap = true};
    analysis_fixture run;
    design_analysis *analysis =
        solve(&run, MODEL_RANS, 1, (analysis_request){.conditions = &fixed, .free_flaps = true});
    assert_int_equal(analysis->variable_count, 3);
    assert_above(value_of(analysis, FUNCTION_WAVE_DRAG), 1e-4);
    assert_near(value_of(analysis, FUNCTION_PRESSURE_DRAG) + value_of(analysis, FUNCTION_FRICTION_DRAG),
                value_of(analysis, FUNCTION_CD), 1e-15);
    check_exact_methods(analysis, of_flow, COUNT_OF(of_flow));
    fixture_free(&run);
}

static void gradients_are_exact_on_workers(void **state)
{
    (void)state;
    const flow_condition conditions[] = {{.mach = 0.78, .alpha = 2, .flap = 3}, transonic};
    const function list[] = {function_of(FUNCTION_WAVE_DRAG, 0), function_of(FUNCTION_HINGE_MOMENT, 0),
                             function_of(FUNCTION_GREATEST_MACH, 1), function_of(FUNCTION_WAVE_DRAG, 1)};
    analysis_fixture run;
    check_exact_methods(
        solve(&run, MODEL_EULER, 2, (analysis_request){.point_count = 2, .conditions = conditions}), list,
        COUNT_OF(list));
    fixture_free(&run);
}

static void gradients_of_the_shape_are_exact_where_points_move_both_ways(void **state)
{
    (void)state;
    static const shape_settings shape = {.type = SHAPE_BEZIER, .count = 2, .move = MOVE_XY};
    analysis_fixture run;
    design_analysis *analysis =
        solve(&run, MODEL_EULER, 1,
              (analysis_request){.shape = &shape, .conditions = &(flow_condition){.mach = 0.5}});
    check_exact_methods(analysis, of_shape, COUNT_OF(of_shape));
    fixture_free(&run);
}

static void a_continuous_method_leaves_wave_drag_to_the_discrete_adjoint(void **state)
{
    (void)state;
    const flow_condition fixed = {.mach = 0.8, .fixed_lift = true, .cl = 0.6};
    const function list[] = {function_of(FUNCTION_CD, 0), function_of(FUNCTION_WAVE_DRAG, 0)};
    analysis_fixture run;
    design_analysis *analysis = solve(&run, MODEL_EULER, 1, (analysis_request){.conditions = &fixed});
    const double *mixed = gradients_of(analysis, list, 2, GRADIENT_ESI);
    assert_below(relative_error(mixed, gradients_of(analysis, list, 1, GRADIENT_ESI), 2), 1e-9);
    assert_below(relative_error(mixed + 2, gradients_of(analysis, list + 1, 1, GRADIENT_DISCRETE), 2), 1e-9);
    for (int kind = FUNCTION_CM; kind < ADJOINT_FUNCTIONS; kind++) {
        assert_true((analysis->points[0].flow.psi[kind] != NULL) == (kind == FUNCTION_WAVE_DRAG));
        assert_true((analysis->points[0].derivatives[kind].row != NULL) == (kind == FUNCTION_WAVE_DRAG));
    }
    fixture_free(&run);
}

static void subsonic_flow_has_no_wave_drag_and_pressure_gives_the_mach_number(void **state)
{
    (void)state;
    analysis_fixture run;
    design_analysis *analysis =
        solve(&run, MODEL_EULER, 1, (analysis_request){.conditions = &(flow_condition){.mach = 0.5}});
    assert_true(value_of(analysis, FUNCTION_WAVE_DRAG) == 0);
    /* By NACA Report 1135, the pressure is 0.84302 of the total at Mach 0.5, and 0.41238 of it at Mach 1.2.
     */
    analysis->points[0].flow.state[run.grid->wall[7]][PRESSURE] = FREE_STREAM_PRESSURE * 0.41238 / 0.84302;
    assert_near(value_of(analysis, FUNCTION_GREATEST_MACH), 1.2, 1e-4);
    fixture_free(&run);
}

static void a_range_becomes_stations_on_each_surface(void **state)
{
    (void)state;
    const design shape = {.wall = {.count = 10, .nose = 5}};
    function stations[MAX_STATIONS];
    assert_int_equal(
        function_stations(&shape, (function){FUNCTION_THICKNESS, .at = NAN, 0.15, 0.6}, stations), 19);
    assert_true(stations[0].at == 0.15 && stations[18].at == 0.6);
    assert_int_equal(function_stations(&shape, (function){FUNCTION_AREA, .at = NAN, 0.15, 0.6}, stations), 1);
    assert_true(stations[0].to == 0.6);
    assert_int_equal(function_stations(&shape, (function){FUNCTION_CURVATURE, .at = NAN, 0, 1}, stations),
                     MAX_STATIONS);
    assert_true(stations[0].surface == SURFACE_UPPER && stations[MAX_STATIONS - 1].surface == SURFACE_LOWER);
    assert_int_equal(function_stations(&shape,
                                       (function){FUNCTION_CURVATURE, .at = 0.5, .surface = SURFACE_LOWER},
                                       stations),
                     1);
}

static void every_kind_has_its_traits(void **state)
{
    (void)state;
    for (function_kind kind = 0; kind < FUNCTION_KINDS; kind++) {
        assert_non_null(function_kind_name(kind));
        assert_true(function_needs_flow(kind) == ((int)kind < FLOW_FUNCTIONS));
    }
    assert_int_equal(function_kind_named("cd_wave + 1", strlen("cd_wave")), FUNCTION_WAVE_DRAG);
    assert_int_equal(function_kind_named("cd_wave", 3), FUNCTION_NONE);
    assert_int_equal(function_kind_named("variable", strlen("variable")), FUNCTION_NONE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gradients_are_exact_in_inviscid_flow),
        cmocka_unit_test(gradients_are_exact_in_turbulent_flow_at_fixed_lift_with_a_free_flap),
        cmocka_unit_test(gradients_are_exact_on_workers),
        cmocka_unit_test(gradients_of_the_shape_are_exact_where_points_move_both_ways),
        cmocka_unit_test(a_continuous_method_leaves_wave_drag_to_the_discrete_adjoint),
        cmocka_unit_test(subsonic_flow_has_no_wave_drag_and_pressure_gives_the_mach_number),
        cmocka_unit_test(a_range_becomes_stations_on_each_surface),
        cmocka_unit_test(every_kind_has_its_traits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
