/* What a user sees of the functions beyond the loads. */
#include "support/results.h"
#include "support/stopping.h"

#define CHANNEL "--airfoil=bump10", "--mach=0.7", "--set=mesh.level=coarse", "--set=shape.count=2"

static void gradient_gives_each_value_and_names_each_method(void **state)
{
    (void)state;
    const process_result run =
        EXPECT_EXIT(0, "gradient", CHANNEL, "--set=gradient.functions=[cd, cd_wave, camber]", "--out=slopes");
    assert_contains(run.out, "no formula for cd_wave");
    assert_summary_says("slopes", "cd", "esi");
    assert_summary_says("slopes", "cd_wave", "discrete");
    const double drag = results_number("slopes", "cd");
    assert_near(results_number("slopes", "functions.cd"), drag, 0);
    assert_near(results_number("slopes", "functions.cd_wave"), results_number("slopes", "cd_wave"), 0);
    assert_near(results_number("slopes", "cd_wave"), drag, 0.15 * drag);
}

static void a_function_that_the_flow_cannot_give_is_refused(void **state)
{
    (void)state;
    assert_contains(EXPECT_EXIT(2, "gradient", CHANNEL, "--set=gradient.functions=[cd_friction]").err,
                    "cd_friction needs viscous flow");
    assert_contains(EXPECT_EXIT(2, "optimize", CHANNEL, "--set=optimize.minimize=separation").err,
                    "flow.reynolds");
    assert_contains(EXPECT_EXIT(2, "optimize", CHANNEL, "--set=optimize.minimize=cd_wave",
                                "--set=flow.model=laminar", "--set=flow.reynolds=500")
                        .err,
                    "laminar");
    assert_contains(EXPECT_EXIT(2, "gradient", "--airfoil=naca0012", "--mach=0.5",
                                "--set=motion={reduced_frequency: 0.1, pitch: {amplitude: 1}}",
                                "--set=gradient.functions=[hinge_moment]")
                        .err,
                    "hinge_moment needs steady flow");
}

/* The adjoints of wave drag and the Mach number must be in the checkpoint for this to repeat every bit. */
static void a_search_on_wave_drag_resumes_exactly(void **state)
{
    (void)state;
    assert_stops_change_nothing("task: optimize\nairfoil: bump10\nmesh.level: coarse\nshape.count: 3\n"
                                "flow.mach: 0.7\noptimize.minimize: cd_wave\noptimize.max_evaluations: 4\n"
                                "optimize.checks: []\noptimize.constraints: [{function: area, min: 95%}, "
                                "{function: max_mach, max: baseline}]\n",
                                2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gradient_gives_each_value_and_names_each_method),
        cmocka_unit_test(a_function_that_the_flow_cannot_give_is_refused),
        cmocka_unit_test(a_search_on_wave_drag_resumes_exactly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
