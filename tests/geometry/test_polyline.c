#include "geometry/polyline.h"
#include "support/check.h"

enum { NODES = 48, POINTS = 101 };

static pool memory;

static polyline through(outline wall, int corners)
{
    polyline line;
    assert_true(polyline_through_wall(&memory, wall, POINTS, &line));
    assert_int_equal(line.count, POINTS);
    for (int k = 1; k < line.count - 1; k++)
        corners -= line.corner[k];
    assert_int_equal(corners, 0);
    assert_near(point_distance(line.points[line.nose], wall.points[wall.nose]), 0, 0);
    return line;
}

/* The polygon's own sides lie up to 1e-3 inside the circle. */
static void a_round_wall_stays_round(void **state)
{
    (void)state;
    point nodes[NODES];
    for (int k = 0; k < NODES; k++)
        nodes[k] = (point){0.5 + 0.5 * cos(2 * M_PI * k / NODES), 0.5 * sin(2 * M_PI * k / NODES)};
    const polyline line = through((outline){nodes, NODES, NODES / 2}, 0);
    for (int k = 0; k < POINTS; k++)
        assert_near(point_distance(line.points[k], (point){0.5, 0}), 0.5,
                    line.points[k].x < 0.9 ? 5e-6 : 5e-4);
}

static void a_diamond_keeps_its_corners_and_its_flats(void **state)
{
    (void)state;
    point nodes[NODES];
    for (int k = 0; k < NODES; k++) {
        const double x = fabs(1 - 2.0 * k / NODES);
        nodes[k] = (point){x, (2 * k < NODES ? 0.05 : -0.05) * fmin(x, 1 - x)};
    }
    const polyline line = through((outline){nodes, NODES, NODES / 2}, 3);
    for (int k = 0; k < POINTS; k++)
        assert_near(fabs(line.points[k].y), 0.05 * fmin(line.points[k].x, 1 - line.points[k].x), 1e-14);
}

static void an_open_wall_is_closed_by_one_straight_side(void **state)
{
    (void)state;
    point nodes[NODES], room[POINTS + 1];
    for (int k = 0; k < NODES; k++) {
        const double x = 1 - k / (NODES - 1.0);
        nodes[k] = (point){x, 0.1 * sin(M_PI * x)};
    }
    const polyline line = through((outline){nodes, NODES, NODES - 1}, 1);
    assert_true(outline_is_open(polyline_outline(line, room)));
    for (int k = 0; k < POINTS; k++)
        assert_near(line.points[k].y, 0.1 * sin(M_PI * line.points[k].x), 2e-6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_round_wall_stays_round),
        cmocka_unit_test(a_diamond_keeps_its_corners_and_its_flats),
        cmocka_unit_test(an_open_wall_is_closed_by_one_straight_side),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    pool_free(&memory);
    return failures;
}
