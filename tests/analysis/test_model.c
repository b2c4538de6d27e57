#include "analysis/gradient.h"
#include "analysis/mismatch.h"
#include "support/check.h"
#include "support/flows.h"
#include "support/meshes.h"

#include <string.h>

static const flow_condition conditions[] = {{.mach = 0.5, .alpha = 2},
                                            {.mach = 0.6, .fixed_lift = true, .cl = 0.4}};

/* An analysis with all that it points to. */
typedef struct {
    foil_context *context;
    mesh *grid;
    shape_settings shape;
    flow_settings flow;
    design_analysis *analysis;
} fixture;

/* At as many of the conditions as are asked for, from `first` on. */
static design_analysis *open_fixture(fixture *test, flow_settings flow, analysis_request request, int first,
                                     int threads)
{
    *test = (fixture){foil_context_create(),
                      conformal_mesh((karman_trefftz){{-0.08, 0.04}, 12}, 32, 10),
                      {.type = SHAPE_HICKS_HENNE, .count = 1},
                      flow,
                      NULL};
    foil_context_set_threads(test->context, threads);
    test->flow.solver.tolerance = 1e-12;
    request.grid = test->grid;
    request.shape = &test->shape;
    request.flow = &test->flow;
    request.conditions = conditions + first;
    assert_int_equal(analysis_create(test->context, &request, &test->analysis), FOIL_OK);
    assert_int_equal(analysis_solve(test->analysis, test->analysis->x), FOIL_OK);
    return test->analysis;
}

static void close_fixture(fixture *test)
{
    analysis_free(test->analysis);
    mesh_free(test->grid);
    foil_context_free(test->context);
}

static void capabilities_follow_the_settings(void **state)
{
    (void)state;
    const flow_settings euler = {.model = MODEL_EULER}, laminar = {.model = MODEL_LAMINAR},
                        rans = {.model = MODEL_RANS};
    model_capabilities can = model_capabilities_of(&euler, false);
    assert_true(!can.viscous && !can.turbulent && can.continuous_adjoint && can.tangent);
    can = model_capabilities_of(&euler, true);
    assert_true(!can.viscous && !can.continuous_adjoint && !can.tangent);
    can = model_capabilities_of(&laminar, false);
    assert_true(can.viscous && !can.turbulent && !can.continuous_adjoint && can.tangent);
    assert_true(model_capabilities_of(&rans, false).turbulent);
}

static void check_outputs(flow_settings flow)
{
    fixture test;
    design_analysis *analysis = open_fixture(&test, flow, (analysis_request){.point_count = 1}, 0, 1);
    const analysis_model *model = &analysis->model;
    const solve_result *result = analysis_result(analysis, 0);
    int steps;
    const flow_step *history = analysis_history(analysis, &steps);
    assert_true(result->converged && steps == result->iterations &&
                history[steps - 1].residual == result->residual);
    wall_values wall;
    vtu_field arrays[MAX_FIELD_ARRAYS];
    const volume_field field = analysis_field(analysis, 0);
    assert_true(analysis_wall(analysis, 0, &analysis->memory, &wall));
    assert_int_equal(volume_field_arrays(&field, &analysis->memory, arrays), 5);
    assert_string_equal(arrays[3].name, "cp");
    for (int k = 0; k < test.grid->wall_count; k++) {
        assert_true(wall.cp[k] == model->does->wall_cp(model, &analysis->points[0].flow, k));
        assert_true(wall.cp[k] == arrays[3].scalars[test.grid->wall[k]]);
    }
    assert_true((wall.friction.cf != NULL) == model->can.viscous);
    assert_true((result->friction_drag > 0) == model->can.viscous);
    assert_true(wall.friction.cd_friction == result->friction_drag);
    close_fixture(&test);
}

static void the_wall_the_field_and_the_history_are_of_one_flow(void **state)
{
    (void)state;
    check_outputs(usual_flow_settings());
    check_outputs(viscous_flow_settings(MODEL_LAMINAR));
}

static void a_solve_depends_on_its_solution_and_on_no_earlier_solve(void **state)
{
    (void)state;
    fixture test;
    design_analysis *analysis =
        open_fixture(&test, usual_flow_settings(), (analysis_request){.point_count = 1}, 1, 1);
    solution *flow = &analysis->points[0].flow;
    solution start = solution_create(&analysis->memory, flow->length, conditions[1]);
    solution first = solution_create(&analysis->memory, flow->length, conditions[1]);
    solution_copy(&start, flow);
    assert_int_equal(analysis_solve(analysis, (double[]){0.003, 0}), FOIL_OK);
    solution_copy(&first, flow);
    assert_int_equal(analysis_solve(analysis, (double[]){-0.002, 0.004}), FOIL_OK);
    solution_copy(flow, &start);
    assert_int_equal(analysis_solve(analysis, (double[]){0.003, 0}), FOIL_OK);
    assert_memory_equal(flow->state, first.state, flow->length * sizeof(vec));
    close_fixture(&test);
}

static void a_failed_solve_reports_its_outcome_and_keeps_the_last_flow(void **state)
{
    (void)state;
    fixture test;
    design_analysis *analysis =
        open_fixture(&test, usual_flow_settings(), (analysis_request){.point_count = 1}, 0, 1);
    const double cp = function_value(analysis, function_of(FUNCTION_LEAST_CP, 0));
    solve_result reached;
    const flow_condition impossible = {.mach = 0.5, .fixed_lift = true, .cl = 50};
    assert_int_equal(analysis_solve_at(analysis, 0, impossible, &reached), FOIL_NOT_CONVERGED);
    assert_true(!reached.converged && reached.condition.cl == 50 && reached.iterations > 0);
    assert_true(analysis_result(analysis, 0)->converged &&
                analysis_result(analysis, 0)->condition.alpha == 2);
    assert_true(function_value(analysis, function_of(FUNCTION_LEAST_CP, 0)) == cp);
    close_fixture(&test);
}

static void workers_give_the_gradients_of_one_thread(void **state)
{
    (void)state;
    static const function functions[] = {{FUNCTION_CD, 0, .at = NAN}, {FUNCTION_LEAST_CP, 1, .at = NAN}};
    static const gradient_method methods[] = {GRADIENT_DISCRETE, GRADIENT_DIRECT, GRADIENT_FINITE_DIFFERENCE};
    enum { METHODS = COUNT_OF(methods), ENTRIES = 2 * 3 };
    double gradients[2][METHODS][ENTRIES];
    for (int threads = 1; threads <= 2; threads++) {
        fixture test;
        design_analysis *analysis =
            open_fixture(&test, usual_flow_settings(),
                         (analysis_request){.point_count = 2, .free_alpha = true}, 0, threads);
        assert_true((analysis->workers != NULL) == (worker_pool_capacity(test.context) > 1));
        for (int k = 0; k < METHODS; k++) {
            const gradient_request request = {{methods[k], .step = 1e-6}, 1e-12, functions, .count = 2};
            assert_int_equal(analysis_gradients(analysis, &request, gradients[threads - 1][k]), FOIL_OK);
        }
        close_fixture(&test);
    }
    for (int k = 0; k < METHODS; k++)
        for (int entry = 0; entry < ENTRIES; entry++)
            assert_near(gradients[1][k][entry], gradients[0][0][entry], 1e-6);
}

static void check_mismatch_jacobian(int condition)
{
    static pressure_station stations[] = {{0.1, -0.6, true, .weight = 1},
                                          {0.11, -0.1, true, .weight = 1},
                                          {0.89, 0.2, false, .weight = 1},
                                          {0.9, 0.2, false, .weight = 1}};
    enum { STATIONS = COUNT_OF(stations) };
    const double step = 1e-6;
    fixture test;
    design_analysis *analysis = open_fixture(
        &test, usual_flow_settings(), (analysis_request){.point_count = 1, .free_alpha = true}, condition, 1);
    assert_true(mismatch_init(analysis, &(pressure_target){.count = STATIONS, .stations = stations}));
    assert_int_equal(analysis->fit->target.count, STATIONS);
    double columns[3][STATIONS], centre[3];
    memcpy(centre, analysis->x, analysis->variable_count * sizeof *centre);
    assert_int_equal(mismatch_jacobian(analysis, 1e-10, analysis->variable_count, columns[0]), FOIL_OK);
    for (int variable = 0; variable < analysis->variable_count; variable++) {
        double slope[STATIONS] = {0};
        for (int side = -1; side <= 1; side += 2) {
            analysis->x[variable] = centre[variable] + side * step;
            assert_int_equal(analysis_solve(analysis, analysis->x), FOIL_OK);
            mismatch_rms(analysis, analysis->points, NULL);
            for (int k = 0; k < STATIONS; k++)
                slope[k] += side * analysis->fit->misses[k].miss / (2 * step);
        }
        analysis->x[variable] = centre[variable];
        for (int k = 0; k < STATIONS; k++)
            assert_near(columns[variable][k], slope[k], 1e-4);
    }
    close_fixture(&test);
}

static void the_jacobian_of_the_misses_matches_differences_at_free_alpha_and_fixed_lift(void **state)
{
    (void)state;
    check_mismatch_jacobian(0);
    check_mismatch_jacobian(1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(capabilities_follow_the_settings),
        cmocka_unit_test(the_wall_the_field_and_the_history_are_of_one_flow),
        cmocka_unit_test(a_solve_depends_on_its_solution_and_on_no_earlier_solve),
        cmocka_unit_test(a_failed_solve_reports_its_outcome_and_keeps_the_last_flow),
        cmocka_unit_test(workers_give_the_gradients_of_one_thread),
        cmocka_unit_test(the_jacobian_of_the_misses_matches_differences_at_free_alpha_and_fixed_lift),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
