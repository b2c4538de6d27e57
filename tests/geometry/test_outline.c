#include "geometry/outline_ends.h"
#include "support/check.h"

enum { COUNT = 256 };

/* An ellipse of chord 1, sheared so that its thickness stays and its surfaces differ. */
static outline ellipse(double thickness, double shear, point *points)
{
    for (int i = 0; i < COUNT; i++) {
        const double angle = 2 * M_PI * i / COUNT, x = 0.5 + 0.5 * cos(angle);
        points[i] = (point){x, 0.5 * thickness * sin(angle) + shear * x};
    }
    return (outline){points, COUNT, COUNT / 2};
}

static void an_ellipse_has_its_known_measures(void **state)
{
    (void)state;
    point points[COUNT];
    const outline shape = ellipse(0.2, 0.1, points);
    assert_near(outline_area(shape, NULL), 0.5 * COUNT * 0.5 * 0.1 * sin(2 * M_PI / COUNT), 1e-14);
    assert_near(outline_thickness_at(shape, 0.8, NULL), 0.2 * 0.8, 3e-5);
    assert_near(outline_thickness_at(shape, 1.1, NULL), 0, 0);
    assert_near(outline_thickness_at(shape, -0.1, NULL), 0, 0);
    assert_near(outline_max_thickness(shape, NULL), 0.2, 2e-5);
}

static void an_ellipse_has_its_known_ends(void **state)
{
    (void)state;
    point points[COUNT];
    const outline shape = ellipse(0.2, 0, points);
    assert_near(outline_nose_radius(shape, NULL), 0.1 * 0.1 / 0.5, 2e-4);
    assert_near(outline_tail_angle(shape, NULL), 2 * atan(0.2 * sqrt(0.02 * 0.98) / 0.02) * 180 / M_PI, 0.1);
}

/* The two ends stay, as they do in every shape family. */
static void gradients_of_the_ends_match_central_differences(void **state)
{
    (void)state;
    double (*const measures[])(outline, point *) = {outline_nose_radius, outline_tail_angle};
    uint64_t seed = 5;
    for (int trial = 0; trial < 20; trial++) {
        point points[COUNT], ahead[COUNT], behind[COUNT], gradient[COUNT];
        measures[trial % 2](ellipse(0.15, 0.01 * trial, points), gradient);
        double expected = 0;
        for (int i = 0; i < COUNT; i++) {
            const double size = i % (COUNT / 2) > 0 ? 1e-9 : 0, x = random_between(&seed, -size, size);
            const point move = {x, random_between(&seed, -size, size)};
            ahead[i] = point_add(points[i], move);
            behind[i] = point_subtract(points[i], move);
            expected += 2 * point_dot(gradient[i], move);
        }
        assert_near(measures[trial % 2]((outline){ahead, COUNT, COUNT / 2}, NULL) -
                        measures[trial % 2]((outline){behind, COUNT, COUNT / 2}, NULL),
                    expected, 1e-4 * fabs(expected));
    }
}

static double thickness_near_tail(outline shape, point *gradient)
{
    return outline_thickness_at(shape, 0.83, gradient);
}

static void gradients_match_central_differences(void **state)
{
    (void)state;
    double (*const measures[])(outline, point *) = {outline_area, thickness_near_tail, outline_max_thickness};
    uint64_t seed = 3;
    for (int trial = 0; trial < 30; trial++) {
        point points[COUNT], ahead[COUNT], behind[COUNT], gradient[COUNT];
        const outline shape = ellipse(0.15, 0, points);
        const double skew = random_between(&seed, -0.9, 0.9), step = 1e-8;
        for (int i = 0; i < COUNT; i++)
            points[i] =
                (point){points[i].x + random_between(&seed, 0, 2e-5), points[i].y * (1 + skew * points[i].x)};
        measures[trial % 3](shape, gradient);
        double slope = 0;
        for (int i = 0; i < COUNT; i++) {
            const point direction = {random_between(&seed, -1, 1), random_between(&seed, -1, 1)};
            ahead[i] = point_along(points[i], step, direction);
            behind[i] = point_along(points[i], -step, direction);
            slope += point_dot(gradient[i], direction);
        }
        const double rise = measures[trial % 3]((outline){ahead, COUNT, shape.nose}, NULL) -
                            measures[trial % 3]((outline){behind, COUNT, shape.nose}, NULL);
        assert_near(rise / (2 * step), slope, 1e-6);
    }
}

/* The peak passes ten corners of the polygon; a maximum over corners would jump by 0.01 at each. */
static void the_gradient_of_the_greatest_thickness_is_continuous(void **state)
{
    (void)state;
    double previous = 0;
    for (int step = 0; step <= 600; step++) {
        point points[COUNT], gradient[COUNT];
        const outline shape = ellipse(0.1, 0, points);
        for (int i = 0; i < COUNT; i++)
            points[i].y *= 1 + 1e-3 * step * (points[i].x - 0.5);
        outline_max_thickness(shape, gradient);
        double centre = 0;
        for (int i = 0; i < COUNT / 2; i++)
            centre += gradient[i].y * points[i].x;
        assert_near(centre, step == 0 ? 0.5 : previous, 5e-4);
        previous = centre;
    }
    assert_above(previous, 0.62);
}

static bool any_pair_crosses(const point *p, int count)
{
    for (int i = 0; i < count; i++) {
        for (int j = i + 2; j < count - (i == 0); j++) {
            const point a = point_subtract(p[i + 1], p[i]), b = point_subtract(p[(j + 1) % count], p[j]);
            const point between = point_subtract(p[j], p[i]);
            const double s = point_cross(between, b) / point_cross(a, b),
                         t = point_cross(between, a) / point_cross(a, b);
            if (s > 0 && s < 1 && t > 0 && t < 1)
                return true;
        }
    }
    return false;
}

static void crossings_agree_with_a_search_of_all_pairs(void **state)
{
    (void)state;
    enum { CORNERS = 14, TRIALS = 4000 };
    uint64_t seed = 11;
    int crossed = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        point p[CORNERS];
        for (int i = 0; i < CORNERS; i++)
            p[i] = (point){cos(2 * M_PI * i / CORNERS) + random_between(&seed, -0.45, 0.45),
                           sin(2 * M_PI * i / CORNERS) + random_between(&seed, -0.45, 0.45)};
        const bool expected = any_pair_crosses(p, CORNERS);
        assert_int_equal(outline_crosses((outline){p, CORNERS, 0}, NULL), expected);
        crossed += expected;
    }
    assert_in_range(crossed, TRIALS / 10, TRIALS - TRIALS / 10);
}

static void a_crossing_at_a_corner_is_found(void **state)
{
    (void)state;
    const point bow[] = {{4, 0}, {3, -1}, {2, 0}, {1, 1}, {0, 0}, {1, -1}, {2, 0}, {3, 1}};
    point where;
    assert_true(outline_crosses((outline){bow, 8, 4}, &where));
    assert_near(point_distance(where, (point){2, 0}), 0, 1e-15);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_ellipse_has_its_known_measures),
        cmocka_unit_test(an_ellipse_has_its_known_ends),
        cmocka_unit_test(gradients_of_the_ends_match_central_differences),
        cmocka_unit_test(gradients_match_central_differences),
        cmocka_unit_test(the_gradient_of_the_greatest_thickness_is_continuous),
        cmocka_unit_test(crossings_agree_with_a_search_of_all_pairs),
        cmocka_unit_test(a_crossing_at_a_corner_is_found),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
