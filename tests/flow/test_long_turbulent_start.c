/* Turbulent flow near the stall, from no earlier flow. In the wind tunnel the NACA 0012 stalls at a lift of
 * about 1.6 and an angle of about 16 degrees, at this Reynolds number. */
#include "support/check.h"
#include "support/results.h"

#include <stdio.h>

#define SLOW_FLOW                                                                                            \
    "solve", "--airfoil=naca0012", "--mach=0.2", "--reynolds=6e6", "--set=mesh.level=coarse",                \
        "--set=solver.tolerance=1e-6"

static void a_lift_near_the_greatest_is_found_below_the_stall(void **state)
{
    (void)state;
    EXPECT_EXIT(0, SLOW_FLOW, "--cl=-1.5", "--out=by_lift");
    assert_near(results_number("by_lift", "alpha"), -14.5, 1);
    assert_below(results_number("by_lift", "iterations"), 40);
    char alpha[64];
    snprintf(alpha, sizeof alpha, "--alpha=%.6f", results_number("by_lift", "alpha"));
    EXPECT_EXIT(0, SLOW_FLOW, alpha, "--out=by_alpha");
    assert_near(results_number("by_alpha", "cl"), -1.5, 1e-3);
}

static void a_lift_far_beyond_the_greatest_fails_soon_and_at_the_stall(void **state)
{
    (void)state;
    EXPECT_EXIT(3, SLOW_FLOW, "--cl=2.5", "--out=beyond");
    assert_near(results_number("beyond", "alpha"), 19, 4);
    assert_below(results_number("beyond", "iterations"), 80);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_lift_near_the_greatest_is_found_below_the_stall),
        cmocka_unit_test(a_lift_far_beyond_the_greatest_fails_soon_and_at_the_stall),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
