#include "analysis/grid_convergence.h"
#include "support/check.h"

static const double exact = 7, noise = 1e-9;

/* The errors are a h^p + b h^(p + 1), on spacings of 4, 2 and 1. */
static grid_estimate estimate_of(double order, double a, double b)
{
    double values[STUDY_LEVELS];
    for (int level = 0; level < STUDY_LEVELS; level++) {
        const double spacing = 4 >> level;
        values[level] = exact + (a + b * spacing) * pow(spacing, order);
    }
    return grid_convergence_estimate(values, 2, noise);
}

static void an_error_of_the_formal_order_is_removed(void **state)
{
    (void)state;
    const grid_estimate found = estimate_of(2, -0.01, 0);
    assert_int_equal(found.kind, CONVERGENCE_MONOTONE);
    assert_near(found.order, 2, 1e-10);
    assert_near(found.extrapolated, exact, 1e-12);
    assert_near(found.uncertainty, 1.25 * 0.01, 1e-12);
}

static void the_error_bar_holds_the_limit_at_other_orders(void **state)
{
    (void)state;
    for (int tenths = 3; tenths <= 40; tenths++)
        for (int mixed = 0; mixed <= 2; mixed++) {
            const grid_estimate found = estimate_of(0.1 * tenths, 0.01, 0.001 * mixed);
            assert_int_equal(found.kind, CONVERGENCE_MONOTONE);
            assert_near(found.extrapolated, exact, found.uncertainty);
        }
}

static void two_fine_values_that_agree_by_chance_do_not_close_the_bar(void **state)
{
    (void)state;
    for (int tenths = 15; tenths <= 34; tenths++) {
        const grid_estimate found = estimate_of(1, -0.001 * tenths, 0.01);
        assert_near(found.extrapolated, exact, found.uncertainty + 1e-12);
    }
}

static void levels_that_do_not_converge_are_not_extrapolated(void **state)
{
    (void)state;
    const grid_estimate swings = grid_convergence_estimate((double[]){8, 6.5, 7.1}, 2, noise),
                        grows = grid_convergence_estimate((double[]){7, 7.1, 7.4}, 2, noise),
                        stays = grid_convergence_estimate((double[]){1e-13, -1e-12, 1e-11}, 2, noise);
    assert_int_equal(swings.kind, CONVERGENCE_OSCILLATORY);
    assert_near(swings.extrapolated, 7.1, 0);
    assert_above(swings.uncertainty, 0.6);
    assert_int_equal(grows.kind, CONVERGENCE_DIVERGENT);
    assert_near(grows.extrapolated, 7.4, 0);
    assert_near(grows.uncertainty, 1.2, 1e-12);
    assert_int_equal(stays.kind, CONVERGENCE_UNCHANGED);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_error_of_the_formal_order_is_removed),
        cmocka_unit_test(the_error_bar_holds_the_limit_at_other_orders),
        cmocka_unit_test(two_fine_values_that_agree_by_chance_do_not_close_the_bar),
        cmocka_unit_test(levels_that_do_not_converge_are_not_extrapolated),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
