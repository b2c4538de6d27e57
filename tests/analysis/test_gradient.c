#include "analysis/gradient.h"
#include "analysis/mismatch.h"
#include "support/check.h"
#include "support/fields.h"
#include "support/flows.h"
#include "support/meshes.h"

static const function functions[] = {
    {FUNCTION_CL, 0, .at = NAN},         {FUNCTION_CD, 0, .at = NAN},
    {FUNCTION_CM, 0, .at = NAN},         {FUNCTION_LEAST_CP, 0, .at = NAN},
    {FUNCTION_MISMATCH, 0, .at = NAN},   {FUNCTION_CL_OVER_CD, 0, .at = NAN},
    {FUNCTION_AREA, 0, .at = NAN},       {FUNCTION_THICKNESS, 0, .at = NAN},
    {FUNCTION_THICKNESS, 0, .at = 0.7},  {FUNCTION_NOSE_RADIUS, 0, .at = NAN},
    {FUNCTION_TAIL_ANGLE, 0, .at = NAN}, {FUNCTION_VARIABLE, 1, .at = NAN},
};
static const karman_trefftz airfoil = {{-0.08, 0.04}, 12};
static const flow_condition cruise = {.mach = 0.7, .alpha = 1.5};

static pressure_station stations[] = {{0.05, -0.6, true, .weight = 1}, {0.3, -0.9, true, .weight = 1},
                                      {0.8, -0.1, true, .weight = 1},  {0.1, 0.2, false, .weight = 1},
                                      {0.55, 0.1, false, .weight = 1}, {0.9, 0.2, false, .weight = 1}};
static const pressure_target target = {.count = COUNT_OF(stations), .stations = stations};

/* Solved away from the baseline, where the mesh is deformed. What the request leaves out is filled in. */
static design_analysis *solved(mesh *grid, analysis_request request)
{
    static flow_settings settings;
    settings = usual_flow_settings();
    settings.solver.tolerance = 1e-12;
    request.grid = grid;
    request.flow = &settings;
    request.point_count = request.point_count > 0 ? request.point_count : 1;
    foil_context *context = foil_context_create();
    foil_context_set_threads(context, 1);
    design_analysis *analysis;
    assert_int_equal(analysis_create(context, &request, &analysis), FOIL_OK);
    assert_true(mismatch_init(analysis, &target));
    uint64_t seed = 2;
    for (int k = 0; k < analysis->shape.basis.count; k++)
        analysis->x[k] = random_between(&seed, -0.004, 0.004);
    assert_int_equal(analysis_solve(analysis, analysis->x), FOIL_OK);
    return analysis;
}

static void release(design_analysis *analysis, mesh *grid)
{
    foil_context *context = analysis->context;
    analysis_free(analysis);
    foil_context_free(context);
    mesh_free(grid);
}

static const double *gradients_of(design_analysis *analysis, const function *list, int count,
                                  gradient_method method, adjoint_scheme flow)
{
    double *gradients = POOL_ARRAY(&analysis->memory, double, count * analysis->variable_count);
    const gradient_request request = {
        .settings = {method, flow, 1e-6}, .tolerance = 1e-12, .functions = list, .count = count};
    analysis_forget_adjoints(analysis);
    assert_int_equal(analysis_gradients(analysis, &request, gradients), FOIL_OK);
    return gradients;
}

static void check_methods_agree(design_analysis *analysis, const function *list, int count)
{
    const gradient_method methods[] = {GRADIENT_DIRECT, GRADIENT_COMPLEX_STEP, GRADIENT_FINITE_DIFFERENCE,
                                       GRADIENT_FI};
    const int size = analysis->variable_count;
    const double *discrete = gradients_of(analysis, list, count, GRADIENT_DISCRETE, ADJOINT_CONSISTENT);
    const double *esi = gradients_of(analysis, list, count, GRADIENT_ESI, ADJOINT_CONSISTENT);
    for (const gradient_method *method = methods; method < methods + COUNT_OF(methods); method++) {
        const double *found = gradients_of(analysis, list, count, *method, ADJOINT_CONSISTENT);
        const double *expected = *method == GRADIENT_FI ? esi : discrete;
        for (int k = 0; k < count; k++) {
            const double error = relative_error(&found[k * size], &expected[k * size], size);
            if (!(error < (*method == GRADIENT_FINITE_DIFFERENCE ? 1e-5 : 1e-8)))
                fail_msg("method %d is off by %.1e for function %d", *method, error, list[k].kind);
        }
    }
}

static void methods_agree_with_alpha_free(void **state)
{
    (void)state;
    static const shape_settings shape = {.type = SHAPE_HICKS_HENNE, .count = 2};
    mesh *grid = conformal_mesh(airfoil, 32, 10);
    design_analysis *analysis =
        solved(grid, (analysis_request){.shape = &shape, .conditions = &cruise, .free_alpha = true});
    assert_int_equal(analysis->variable_count, 5);
    check_methods_agree(analysis, functions, COUNT_OF(functions));
    release(analysis, grid);
}

static void methods_agree_at_fixed_lift_with_points_that_move_both_ways(void **state)
{
    (void)state;
    static const shape_settings shape = {
        .type = SHAPE_BEZIER, .count = 2, .move = MOVE_XY, .deformation = DEFORM_INVERSE_DISTANCE};
    const flow_condition fixed = {.mach = 0.7, .fixed_lift = true, .cl = 0.5};
    mesh *grid = conformal_mesh(airfoil, 32, 10);
    design_analysis *analysis = solved(grid, (analysis_request){.shape = &shape, .conditions = &fixed});
    check_methods_agree(analysis, functions + 1, COUNT_OF(functions) - 1);
    const double *lift = gradients_of(analysis, functions, 1, GRADIENT_DISCRETE, ADJOINT_CONSISTENT);
    for (int k = 0; k < analysis->variable_count; k++)
        assert_near(lift[k], 0, 1e-14);
    release(analysis, grid);
}

static void methods_agree_over_two_points_of_a_symmetric_shape(void **state)
{
    (void)state;
    static const shape_settings shape = {.type = SHAPE_FERGUSON, .count = 3, .symmetric = true};
    const flow_condition conditions[] = {{.mach = 0.5, .fixed_lift = true, .cl = 0.3}, cruise};
    const function list[] = {
        {FUNCTION_CD, 0, .at = NAN}, {FUNCTION_CD, 1, .at = NAN}, {FUNCTION_CL, 1, .at = NAN}};
    mesh *grid = conformal_mesh((karman_trefftz){{-0.08, 0}, 12}, 48, 14);
    design_analysis *analysis = solved(
        grid,
        (analysis_request){.shape = &shape, .point_count = 2, .conditions = conditions, .free_alpha = true});
    assert_int_equal(analysis->variable_count, 4);
    check_methods_agree(analysis, list, COUNT_OF(list));
    release(analysis, grid);
}

static void methods_agree_on_an_open_wall(void **state)
{
    (void)state;
    static const shape_settings shape = {.type = SHAPE_CST, .count = 3};
    const flow_condition along = {.mach = 0.6};
    mesh *grid = bump_mesh();
    design_analysis *analysis = solved(grid, (analysis_request){.shape = &shape, .conditions = &along});
    check_methods_agree(analysis, functions, 4);
    check_methods_agree(analysis, functions + 6, 3);
    release(analysis, grid);
}

static void continuous_adjoints_come_near_the_discrete_gradient_of_lift(void **state)
{
    (void)state;
    static const shape_settings shape = {.type = SHAPE_HICKS_HENNE, .count = 4};
    const flow_condition subsonic = {.mach = 0.5, .alpha = 2};
    const struct {
        gradient_method method;
        adjoint_scheme flow;
        double limit;
    } trials[] = {{GRADIENT_ESI, ADJOINT_CONSISTENT, 0.03},
                  {GRADIENT_ESI, ADJOINT_ROE_NONCONSERVATIVE, 0.1},
                  {GRADIENT_SI, ADJOINT_ROE_NONCONSERVATIVE, 0.3}};
    mesh *grid = conformal_mesh(airfoil, 64, 18);
    design_analysis *analysis = solved(grid, (analysis_request){.shape = &shape, .conditions = &subsonic});
    const double *exact = gradients_of(analysis, functions, 1, GRADIENT_DISCRETE, ADJOINT_CONSISTENT);
    for (int k = 0; k < COUNT_OF(trials); k++) {
        const double *found = gradients_of(analysis, functions, 1, trials[k].method, trials[k].flow);
        assert_below(relative_error(found, exact, analysis->variable_count), trials[k].limit);
    }
    release(analysis, grid);
}

static void crossed_surfaces_are_refused_before_any_flow(void **state)
{
    (void)state;
    static const shape_settings shape = {.type = SHAPE_HICKS_HENNE, .count = 1};
    mesh *grid = conformal_mesh(airfoil, 32, 10);
    design_analysis *analysis = solved(grid, (analysis_request){.shape = &shape, .conditions = &cruise});
    assert_int_equal(analysis_solve(analysis, (double[]){-0.1, 0.1}), FOIL_BAD_INPUT);
    assert_contains(analysis->context->message, "cross");
    assert_int_equal(analysis->model.flow_solves, 1);
    release(analysis, grid);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(methods_agree_with_alpha_free),
        cmocka_unit_test(methods_agree_at_fixed_lift_with_points_that_move_both_ways),
        cmocka_unit_test(methods_agree_over_two_points_of_a_symmetric_shape),
        cmocka_unit_test(methods_agree_on_an_open_wall),
        cmocka_unit_test(continuous_adjoints_come_near_the_discrete_gradient_of_lift),
        cmocka_unit_test(crossed_surfaces_are_refused_before_any_flow),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
