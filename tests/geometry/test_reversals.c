#include "geometry/ordinate.h"
#include "geometry/reversals.h"
#include "support/check.h"

enum { POINTS = 200, NOSE = POINTS / 2 };

/* An ellipse of chord 2 whose upper surface has so many half waves on it. */
static outline wavy_ellipse(point *points, int half_waves, double height)
{
    for (int k = 0; k < POINTS; k++) {
        const double x = 0.5 + 0.5 * cos(M_PI * k / NOSE);
        const double wave = k < NOSE ? height * sin(half_waves * M_PI * x) : 0;
        points[k] = (point){3 + 2 * x, 2 * (0.01 * sin(M_PI * k / NOSE) + wave)};
    }
    return (outline){points, POINTS, NOSE};
}

static void the_convexity_is_the_second_derivative_on_a_chord_of_one(void **state)
{
    (void)state;
    point points[POINTS];
    const outline shape = wavy_ellipse(points, 3, 0.004);
    for (int station = 5; station < CONVEXITY_STATIONS - 5; station++) {
        const double x = convexity_station(station), of_ellipse = 0.005 * pow(x * (1 - x), -1.5);
        assert_near(outline_convexity(shape, false, station, 0, NULL), of_ellipse, 0.01 * of_ellipse);
        assert_near(outline_convexity(shape, true, station, 0, NULL),
                    of_ellipse + 0.004 * 9 * M_PI * M_PI * sin(3 * M_PI * x), 0.003);
    }
}

static void each_wave_that_is_not_flat_counts(void **state)
{
    (void)state;
    point points[POINTS];
    for (int half_waves = 3; half_waves <= 9; half_waves += 2) {
        const double unit = 1 / pow(half_waves * M_PI, 2); /* the height that gives a convexity of 1 */
        assert_int_equal(outline_reversals(wavy_ellipse(points, half_waves, unit), true), half_waves - 1);
        assert_int_equal(outline_reversals(wavy_ellipse(points, half_waves, unit), false), 0);
        assert_int_equal(outline_reversals(wavy_ellipse(points, half_waves, 0.12 * unit), true), 0);
    }
}

static void an_ordinate_has_the_gradient_of_its_differences(void **state)
{
    (void)state;
    point points[POINTS], direction[POINTS] = {{0}}, moved[2][POINTS];
    const outline shape = wavy_ellipse(points, 3, 0.004);
    uint64_t seed = 5;
    for (int k = 0; k < POINTS; k++) {
        direction[k] =
            (point){k % NOSE != 0 ? random_between(&seed, -1, 1) : 0, random_between(&seed, -1, 1)};
        moved[0][k] = point_along(points[k], -1e-8, direction[k]);
        moved[1][k] = point_along(points[k], 1e-8, direction[k]);
    }
    for (int trial = 0; trial < 40; trial++) {
        const double x = pow(random_between(&seed, 0.01, 1), 2);
        point gradient[POINTS] = {{0}};
        outline_ordinate(shape, trial % 2, x, 1, gradient);
        double rate = 0, height[2];
        for (int k = 0; k < POINTS; k++)
            rate += point_dot(gradient[k], direction[k]);
        for (int side = 0; side < 2; side++)
            height[side] = outline_ordinate((outline){moved[side], POINTS, NOSE}, trial % 2, x, 0, NULL);
        assert_near(rate, (height[1] - height[0]) / 2e-8, 1e-6);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_convexity_is_the_second_derivative_on_a_chord_of_one),
        cmocka_unit_test(each_wave_that_is_not_flat_counts),
        cmocka_unit_test(an_ordinate_has_the_gradient_of_its_differences),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
