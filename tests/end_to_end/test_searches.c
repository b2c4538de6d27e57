/* Each way of posing a problem reaches the optimum that its plain form does, and is reported truly. */
#include "base/pool.h"
#include "support/results.h"

#include <string.h>

#define CHANNEL "--airfoil=bump10", "--mach=0.7", "--set=mesh.level=coarse", "--set=shape.count=3"
#define WING "--airfoil=naca0012", "--mach=0.5", "--set=mesh.level=coarse", "--set=shape.count=1"
#define LEAST_DRAG "optimize", UNCHECKED, "--set=optimize.minimize=cd"
#define LEAST_AREA "--set=optimize.constraints=[{function: area, min: 90%}]"

static double drag_share(const char *folder)
{
    return results_number(folder, "optimum.cd") / results_number(folder, "baseline.cd");
}

static void methods_without_an_adjoint_finish_their_report(void **state)
{
    (void)state;
    static const char *const methods[] = {"--set=gradient.method=direct",
                                          "--set=gradient.method=complex_step",
                                          "--set=gradient.method=finite_difference"};
    for (int i = 0; i < COUNT_OF(methods); i++) {
        EXPECT_EXIT(3, LEAST_DRAG, CHANNEL, methods[i], "--set=optimize.max_evaluations=2", "--out=exact");
        assert_below(drag_share("exact"), 0.8);
        assert_contains(results_text("exact", "report.html"), "moving the wall outward");
    }
}

static void equalities_may_repeat_and_suit_every_algorithm(void **state)
{
    (void)state;
    static const char *const algorithms[] = {"--set=optimize.algorithm=slsqp", "--set=optimize.algorithm=mma",
                                             "--set=optimize.algorithm=steepest_descent"};
    const char *repeats = "--set=optimize.constraints=[{function: area, min: 90%}, {function: area, equals: "
                          "90%}, {function: area, equals: 90%}]";
    for (int i = 0; i < COUNT_OF(algorithms); i++) {
        EXPECT_EXIT(0, LEAST_DRAG, CHANNEL, algorithms[i], "--out=again", repeats);
        assert_below(drag_share("again"), 0.05);
        assert_near(results_number("again", "optimum.area"), 0.9 * results_number("again", "baseline.area"),
                    1e-6);
    }
}

static void a_constraint_on_a_fixed_lift_is_redundant_or_contradictory(void **state)
{
    (void)state;
    EXPECT_EXIT(3, LEAST_DRAG, WING, "--mach=0.78", "--cl=0.3",
                "--set=optimize.constraints=[{function: cl, equals: baseline}]",
                "--set=optimize.max_evaluations=3", "--out=redundant");
    assert_summary_says("redundant", "status", "not_converged");
    assert_below(drag_share("redundant"), 0.85);
    const process_result run =
        EXPECT_EXIT(3, LEAST_DRAG, WING, "--cl=0.3", "--set=optimize.constraints=[{function: cl, min: 110%}]",
                    "--out=contradictory");
    assert_contains(run.err, "cl >= 0.33, cl fixed at 0.3");
    assert_near(results_number("contradictory", "evaluations"), 1, 0);
}

static void a_start_may_be_poor_or_far_from_the_baseline(void **state)
{
    (void)state;
    EXPECT_EXIT(0, LEAST_DRAG, CHANNEL, LEAST_AREA, "--set=gradient.method=discrete",
                "--set=shape.values=[0.01, 0.02, 0.01]", "--out=poor");
    assert_below(drag_share("poor"), 0.05);
    EXPECT_EXIT(0, LEAST_DRAG, CHANNEL, LEAST_AREA, "--set=shape.values=[0, 0.03, 0]", "--out=far");
    assert_below(drag_share("far"), 0.045);
}

static void each_side_of_the_bounds_has_its_own_multiplier(void **state)
{
    (void)state;
    EXPECT_EXIT(0, LEAST_DRAG, CHANNEL, "--set=shape={min: [-0.002, 0.001, -0.002], max: [0.1, 0.001, 0.1]}",
                "--out=tight");
    EXPECT_EXIT(0, LEAST_DRAG, CHANNEL, "--set=shape={min: [-0.003, 0.001, -0.003], max: [0.1, 0.001, 0.1]}",
                "--out=loose");
    const double slope =
        (results_number("tight", "optimum.cd") - results_number("loose", "optimum.cd")) / 0.001;
    assert_near(results_number("tight", "constraints.0.multiplier"), slope, 0.02 * slope);
    assert_near(results_number("tight", "constraints.1.multiplier"), 0, 0);
    assert_near(results_number("tight", "values.1"), 0.001, 2e-8);
}

static void the_multiplier_of_a_lift_target_is_that_of_its_miss(void **state)
{
    (void)state;
    EXPECT_EXIT(3, "optimize", WING, "--set=optimize.target.cl=0.9", "--set=shape.max=0.002", "--out=short");
    assert_summary_says("short", "status", "infeasible");
    const double slope =
        (results_number("short", "baseline.cl") - results_number("short", "optimum.cl")) / 0.002;
    assert_near(results_number("short", "constraints.0.multiplier"), slope, 0.002 * fabs(slope));
}

static void a_lift_target_is_not_met_by_the_mean_of_the_points(void **state)
{
    (void)state;
    EXPECT_EXIT(3, "optimize", WING, "--set=optimize={target: {cl: 0}, points: [{alpha: -1}, {alpha: 1}]}",
                "--set=shape={min: 0, max: 0}", "--out=mean");
    assert_summary_says("mean", "status", "infeasible");
    assert_near(results_number("mean", "optimum.cl"), 0, 1e-8);
}

static void a_point_that_was_never_solved_has_no_figures(void **state)
{
    (void)state;
    EXPECT_EXIT(3, LEAST_DRAG, CHANNEL, "--set=optimize.points=[{mach: 0.7}, {mach: 0.6}]",
                "--set=optimize.constraints=[{function: cd, max: baseline, point: 2}]",
                "--set=solver.max_iterations=1", "--out=none");
    assert_near(results_number("none", "failed_point"), 1, 0);
    assert_null(strstr(results_text("none", "summary.json"), "\"constraints\""));
}

static void nothing_turns_the_flow_in_a_channel(void **state)
{
    (void)state;
    static const char *const keys[] = {"--set=optimize.free_alpha=true", "--set=optimize.points=[{alpha: 3}]",
                                       "--set=polar.alpha=[0, 2]", "--set=polar.cl=[0.5]"};
    for (int i = 0; i < COUNT_OF(keys); i++)
        assert_contains(EXPECT_EXIT(2, "check", CHANNEL, keys[i]).err, "runs along it");
}

static void verify_allows_for_the_solver_settings(void **state)
{
    (void)state;
    EXPECT_EXIT(0, "verify", CHANNEL, "--mach=0.5", "--set=shape.count=1", "--set=solver.tolerance=1e-3",
                "--out=rough");
    assert_below(results_number("rough", "errors.discrete.cd"), 1e-6);
    EXPECT_EXIT(0, "verify", WING, "--alpha=1", "--set=solver.jacobian=numerical",
                "--set=gradient.functions=cd", "--out=numerical");
    assert_below(results_number("numerical", "errors.complex_step.cd"), 2e-6);
}

static void verify_allows_for_a_weak_shock_on_a_coarse_mesh(void **state)
{
    (void)state;
    const process_result run =
        EXPECT_EXIT(0, "verify", WING, "--mach=0.68", "--alpha=2", "--set=shape.peaks=[0.05]",
                    "--set=gradient.functions=cd", "--out=weak");
    assert_contains(run.out, "not judged on drag");
    assert_below(results_number("weak", "errors.discrete.cd"), 1e-6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(methods_without_an_adjoint_finish_their_report),
        cmocka_unit_test(equalities_may_repeat_and_suit_every_algorithm),
        cmocka_unit_test(a_constraint_on_a_fixed_lift_is_redundant_or_contradictory),
        cmocka_unit_test(a_start_may_be_poor_or_far_from_the_baseline),
        cmocka_unit_test(each_side_of_the_bounds_has_its_own_multiplier),
        cmocka_unit_test(the_multiplier_of_a_lift_target_is_that_of_its_miss),
        cmocka_unit_test(a_lift_target_is_not_met_by_the_mean_of_the_points),
        cmocka_unit_test(a_point_that_was_never_solved_has_no_figures),
        cmocka_unit_test(nothing_turns_the_flow_in_a_channel),
        cmocka_unit_test(verify_allows_for_the_solver_settings),
        cmocka_unit_test(verify_allows_for_a_weak_shock_on_a_coarse_mesh),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
