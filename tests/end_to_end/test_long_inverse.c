/* Inverse design on the targets that users bring, and the miss as a function of an optimisation. */
#include "support/results.h"

#include <string.h>

#define WING "--airfoil=naca2412", "--set=mesh.level=coarse", "--mach=0.4", "--alpha=2"

static void a_sections_own_pressure_changes_nothing(void **state)
{
    (void)state;
    EXPECT_EXIT(0, "solve", WING, "--out=own");
    EXPECT_EXIT(0, "inverse", WING, "--set=inverse.target=own/surface.csv", "--out=same");
    assert_near(results_number("same", "evaluations"), 1, 0);
    assert_below(results_number("same", "cp_rms.optimum"), 1e-6);
}

/* The target is the section's own pressure at a degree more. Bumps can tilt the section, and CST cannot. */
static void a_miss_of_incidence_is_found_and_its_cure_works(void **state)
{
    (void)state;
    const char *target = "--set=inverse.target=steeper/surface.csv",
               *cst = "--set=shape={type: cst, count: 2}";
    EXPECT_EXIT(0, "solve", WING, "--set=flow.alpha=3", "--out=steeper");
    EXPECT_EXIT(0, "inverse", WING, UNCHECKED, target, cst, "--out=pinned");
    const char *summary = results_text("pinned", "summary.json");
    assert_contains(summary, "one of incidence: the target suits an alpha near 3.0");
    assert_null(strstr(summary, "shape.fair: false"));
    EXPECT_EXIT(0, "inverse", WING, UNCHECKED, target, cst, "--set=optimize.free_alpha=true", "--out=freed");
    assert_near(results_number("freed", "optimum.alpha"), 3, 0.01);
    EXPECT_EXIT(0, "inverse", WING, UNCHECKED, target, "--set=shape.count=1", "--out=tilted");
    assert_near(results_number("tilted", "values.8"), M_PI / 180, 1e-3);
}

static void a_drawn_target_follows_its_weights_and_holds_the_rest(void **state)
{
    (void)state;
    scratch_file("drawn.csv", "side,x,cp,weight\nupper,0.3,-0.8,1\nupper,0.4,-0.7,1\nupper,0.5,-0.6,1\n"
                              "upper,0.55,-0.4,0\n");
    EXPECT_EXIT(0, "inverse", WING, UNCHECKED, "--set=inverse.target=drawn.csv", "--out=drawn");
    assert_below(results_number("drawn", "cp_rms.optimum"), 0.2 * results_number("drawn", "cp_rms.baseline"));
    assert_near(results_number("drawn", "optimum.leading_edge_radius"),
                results_number("drawn", "baseline.leading_edge_radius"), 0.003);
    assert_below(results_number("drawn", "reversals.upper"), 2);
}

static void the_miss_is_a_function_with_an_exact_gradient(void **state)
{
    (void)state;
    scratch_file("roof.csv", "side,x,cp\nupper,0.1,-0.8\nupper,0.2,-0.8\nupper,0.3,-0.75\n");
    scratch_file("roof.yaml",
                 "shape: {type: cst, count: 2}\ngradient.functions: [cp_rms]\noptimize: {maximize: cl, "
                 "checks: [], constraints: [{function: 10 * cp_rms, max: 0.5}, {function: cm, min: -0.06}]}");
    assert_contains(EXPECT_EXIT(2, "optimize", "roof.yaml", WING).err, "cp_rms needs a target pressure");
    EXPECT_EXIT(0, "verify", "roof.yaml", WING, "--set=inverse.target=roof.csv", "--out=verified");
    assert_below(results_number("verified", "errors.discrete.cp_rms"), 1e-5);
    EXPECT_EXIT(0, "optimize", "roof.yaml", WING, "--set=inverse.target=roof.csv", "--out=roof");
    assert_near(results_number("roof", "constraints.0.value"), 0.5, 0.01);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sections_own_pressure_changes_nothing),
        cmocka_unit_test(a_miss_of_incidence_is_found_and_its_cure_works),
        cmocka_unit_test(a_drawn_target_follows_its_weights_and_holds_the_rest),
        cmocka_unit_test(the_miss_is_a_function_with_an_exact_gradient)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
