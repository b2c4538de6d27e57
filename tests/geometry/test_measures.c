/* Camber, curvature and the area of a range, on outlines whose answers are known. */
#include "geometry/camber.h"
#include "geometry/curvature.h"
#include "support/check.h"

enum { COUNT = 128 };

/* An ellipse 0.2 thick about the line y = shear x + camber 27/4 x (1 - x)^2, whose peak is at x = 1/3. */
static outline section(double camber, double shear, point *points)
{
    for (int i = 0; i < COUNT; i++) {
        const double angle = 2 * M_PI * i / COUNT, x = 0.5 + 0.5 * cos(angle);
        points[i] = (point){x, 0.1 * sin(angle) + shear * x + camber * 6.75 * x * (1 - x) * (1 - x)};
    }
    return (outline){points, COUNT, COUNT / 2};
}

static void camber_is_measured_from_the_chord_line_with_its_sign(void **state)
{
    (void)state;
    point points[COUNT];
    assert_near(outline_max_camber(section(0.04, 0.05, points), NULL), 0.04, 1e-6);
    assert_near(outline_camber_at(section(0.04, 0.05, points), 0.5, NULL), 0.04 * 6.75 / 8, 1e-6);
    assert_near(outline_max_camber(section(-0.01, 0, points), NULL), -0.01, 1e-6);
    assert_near(outline_max_camber(section(0, 0.05, points), NULL), 0, 1e-7);
}

static void camber_has_a_derivative_on_a_symmetric_section(void **state)
{
    (void)state;
    point points[COUNT], unit[COUNT], gradient[COUNT] = {{0}};
    section(1, 0, unit);
    outline_max_camber(section(0, 0, points), gradient);
    double slope = 0;
    for (int i = 0; i < COUNT; i++)
        slope += gradient[i].y * (unit[i].y - points[i].y);
    assert_above(slope, 0.5);
    assert_near(outline_max_camber(section(1e-6, 0, points), NULL), 1e-6 * slope, 1e-12);
}

static void an_ellipse_has_its_known_curvature(void **state)
{
    (void)state;
    point points[COUNT];
    const outline shape = section(0, 0, points);
    for (int k = 1; k < 20; k++) {
        const double x = 0.05 * k, t = cosine_angle(x);
        const double expected = 0.5 * 0.1 / pow(hypot(0.5 * sin(t), 0.1 * cos(t)), 3);
        assert_near(outline_curvature_at(shape, true, x, 0, NULL), expected, 0.01 * expected);
        assert_near(outline_curvature_at(shape, false, x, 0, NULL), expected, 0.01 * expected);
    }
}

/* At x = 1/3 the camber line has a second derivative of -13.5 times its camber. */
static void a_hollow_surface_has_negative_curvature(void **state)
{
    (void)state;
    point points[COUNT];
    const double of_ellipse = 0.1 * 4 / pow(8.0 / 9, 1.5), slope = 0.1 * 2 / sqrt(8);
    assert_near(outline_curvature_at(section(0.08, 0, points), false, 1.0 / 3, 0, NULL),
                (of_ellipse - 13.5 * 0.08) / pow(1 + slope * slope, 1.5), 0.005);
}

static void the_areas_of_ranges_add_up(void **state)
{
    (void)state;
    point points[COUNT];
    const outline shape = section(0.04, 0.05, points);
    const double t = cosine_angle(0.3), front = outline_area_between(shape, 0, 0.3, NULL);
    assert_near(front, 0.05 * (t - sin(t) * cos(t)), 5e-5);
    assert_near(front + outline_area_between(shape, 0.3, 1, NULL), outline_area(shape, NULL), 1e-15);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(camber_is_measured_from_the_chord_line_with_its_sign),
        cmocka_unit_test(camber_has_a_derivative_on_a_symmetric_section),
        cmocka_unit_test(an_ellipse_has_its_known_curvature),
        cmocka_unit_test(a_hollow_surface_has_negative_curvature),
        cmocka_unit_test(the_areas_of_ranges_add_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
