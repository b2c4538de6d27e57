/* Searches whose objectives and constraints are formulas, ranges or bands. */
#include "support/results.h"
#include "support/stopping.h"

#define CHANNEL                                                                                              \
    "optimize", UNCHECKED, "--airfoil=bump10", "--mach=0.7", "--set=mesh.level=coarse", "--set=shape.count=3"
#define WING                                                                                                 \
    "optimize", UNCHECKED, "--airfoil=naca0012", "--mach=0.5", "--set=mesh.level=coarse",                    \
        "--set=shape.count=3"

/* Powers of two leave even the round-off as it was. */
static void scaling_a_problem_scales_only_its_multiplier(void **state)
{
    (void)state;
    EXPECT_EXIT(0, CHANNEL, "--set=optimize.minimize=cd",
                "--set=optimize.constraints=[{function: area, min: 90%}]", "--out=plain");
    EXPECT_EXIT(0, CHANNEL, "--set=optimize.minimize=8192 * cd",
                "--set=optimize.constraints=[{function: 64 * area, min: 90%}]", "--out=scaled");
    assert_near(results_number("scaled", "evaluations"), results_number("plain", "evaluations"), 0);
    assert_near(results_number("scaled", "optimum.cd"), results_number("plain", "optimum.cd"), 1e-12);
    assert_summary_says("scaled", "function", "64 * area");
    const double multiplier = results_number("plain", "constraints.0.multiplier");
    assert_above(fabs(multiplier), 1e-6);
    assert_near(results_number("scaled", "constraints.0.multiplier") / multiplier, 8192.0 / 64, 1e-6);
}

/* At the symmetric baseline cm^2 has no slope. */
static void a_constraint_may_start_without_a_slope(void **state)
{
    (void)state;
    EXPECT_EXIT(0, WING, "--set=shape.count=1", "--set=optimize.maximize=cl",
                "--set=optimize.constraints=[{function: cm^2, max: 1e-4}]", "--out=level");
    assert_near(results_number("level", "optimum.cm"), -0.01, 3e-5);
    assert_above(results_number("level", "optimum.cl"), 0.05);
}

static void a_design_at_which_a_formula_is_undefined_is_a_failed_step(void **state)
{
    (void)state;
    EXPECT_EXIT(0, WING, "--set=optimize.minimize=sqrt(area - 0.081)", "--out=root");
    assert_contains(results_text("root", "history.csv"), "rejected_formula");
    assert_near(results_number("root", "optimum.area"), 0.08105, 0.00005);
    assert_contains(EXPECT_EXIT(2, WING, "--set=optimize.minimize=log(cl - 1)", "--out=log").err,
                    "for the baseline, \"log(cl - 1)\" has no finite value or slope, with cl = ");
    assert_contains(EXPECT_EXIT(2, WING, "--set=optimize.minimize=sqrt(area - 0.081)",
                                "--set=shape.values=[0, -0.004, 0, 0, 0.004, 0]", "--out=start")
                        .err,
                    "for the design in shape.values");
}

static void a_range_holds_between_its_ends(void **state)
{
    (void)state;
    const char *ranges = "--set=optimize.constraints=[{function: thickness, min: 0.08, from: 0.15, to: 0.6}, "
                         "{function: thickness, min: 10%, from: 0}]";
    const process_result run = EXPECT_EXIT(0, WING, "--set=optimize.minimize=area", ranges, "--out=box");
    assert_contains(run.err, "thickness at 0.6: ");
    assert_near(results_number("box", "constraints.0.value"), 0.08, 2e-6);
    assert_true(results_number("box", "constraints.1.at") > 0 &&
                results_number("box", "constraints.1.at") < 1);
    assert_below(results_number("box", "optimum.area"), 0.9 * results_number("box", "baseline.area"));
}

static void the_advice_to_give_up_fairness_works(void **state)
{
    (void)state;
    const char *waist =
        "--set=optimize.constraints=[{function: thickness(0.5) - thickness(0.35), max: -0.04}, "
        "{function: thickness, min: 0.1, at: 0.65}]";
    assert_contains(EXPECT_EXIT(3, WING, "--set=optimize.minimize=area", waist, "--out=fair").err,
                    "`shape.fair: false`");
    EXPECT_EXIT(0, WING, "--set=optimize.minimize=area", waist, "--set=shape.fair=false", "--out=wavy");
}

static void a_robust_search_on_formulas_resumes_unchanged(void **state)
{
    (void)state;
    assert_stops_change_nothing(
        "task: optimize\nairfoil: bump10\nmesh.level: coarse\nshape.count: 2\n"
        "optimize:\n  minimize: fast.cd + 1e-3 * sqrt(area - 0.062)\n  checks: []\n  tolerance: 0.2\n"
        "  points: [{name: fast, mach: 0.66}]\n  robust: {mach: 0.01}\n"
        "  constraints: [{function: cl / area, min: 90%}]\n",
        4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(scaling_a_problem_scales_only_its_multiplier),
        cmocka_unit_test(a_constraint_may_start_without_a_slope),
        cmocka_unit_test(a_design_at_which_a_formula_is_undefined_is_a_failed_step),
        cmocka_unit_test(a_range_holds_between_its_ends),
        cmocka_unit_test(the_advice_to_give_up_fairness_works),
        cmocka_unit_test(a_robust_search_on_formulas_resumes_unchanged),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
