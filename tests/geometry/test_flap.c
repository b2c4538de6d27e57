#include "geometry/flap.h"
#include "support/check.h"

/* A wedge that is 0.1 thick at x = 0.5, with its middle line at y = 0.02. */
static const point corners[] = {{1, 0.02}, {0.5, 0.07}, {0, 0.02}, {0.5, -0.03}};
static const outline wedge = {corners, 4, 2, 0};

static point deflect(point at)
{
    const plain_flap flap = flap_of_outline(wedge, 0.7, 1);
    return point_add(at, flap_displacement(flap, 30, flap_share(flap, at), at));
}

static void the_hinge_lies_midway_between_the_surfaces(void **state)
{
    (void)state;
    const plain_flap flap = flap_of_outline(wedge, 0.7, 1);
    assert_near(flap.hinge.y, 0.02, 1e-15);
    assert_near(flap.bend_width, 0.06, 1e-15);
    assert_near(flap_of_outline(wedge, 0.95, 1).bend_width, 0.04, 1e-15);
}

static void only_what_lies_behind_the_hinge_turns(void **state)
{
    (void)state;
    const point points[] = {deflect((point){1, 0.02}), deflect((point){0.66, 0.054})};
    assert_near(points[0].x, 0.7 + 0.15 * sqrt(3), 1e-15);
    assert_near(points[0].y, 0.02 - 0.15, 1e-15);
    assert_true(points[1].x == 0.66 && points[1].y == 0.054);
}

static void the_inner_surface_does_not_double_back(void **state)
{
    (void)state;
    double reached = 0;
    for (int k = 0; k <= 500; k++) {
        const point lower = deflect((point){0.5 + 0.001 * k, -0.03 + 0.0001 * k});
        assert_true(lower.x > reached);
        reached = lower.x;
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_hinge_lies_midway_between_the_surfaces),
        cmocka_unit_test(only_what_lies_behind_the_hinge_turns),
        cmocka_unit_test(the_inner_surface_does_not_double_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
