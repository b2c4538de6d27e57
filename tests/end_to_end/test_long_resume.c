/* Transonic searches magnify any difference in a warm start, so they show one that a checkpoint leaves out.
 */
#include "support/results.h"
#include "support/stopping.h"

#define DRAG "task: optimize\nmesh.level: coarse\noptimize.minimize: cd\n"

static void stops_change_nothing_in_the_main_job(void **state)
{
    (void)state;
    assert_stops_change_nothing(DRAG
                                "airfoil: naca0012\nflow: {mach: 0.8, alpha: 1.25}\noptimize.constraints: "
                                "[{function: cl, min: baseline}, {function: area, min: baseline}]",
                                6);
    assert_below(results_number("broken", "optimum.cd"), 0.2 * results_number("broken", "baseline.cd"));
}

static void stops_change_nothing_at_several_points(void **state)
{
    (void)state;
    assert_stops_change_nothing(DRAG "airfoil: rae2822\nshape.count: 4\noptimize.algorithm: mma\n"
                                     "optimize.max_evaluations: 5\noptimize.free_alpha: true\n"
                                     "optimize.points: [{mach: 0.73, cl: 0.7}, {mach: 0.75, alpha: 1}]",
                                2);
    assert_near(results_number("broken", "points.0.optimum.cl"), 0.7, 1e-8);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stops_change_nothing_in_the_main_job),
        cmocka_unit_test(stops_change_nothing_at_several_points),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
