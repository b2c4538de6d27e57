#include "param/family.h"
#include "param/shape.h"
#include "support/check.h"
#include "support/meshes.h"

enum { POINTS = 40, NOSE = POINTS / 2 };

/* An ellipse whose chord is neither 1 nor from the origin. */
static outline ellipse(point *points)
{
    for (int k = 0; k < POINTS; k++)
        points[k] = (point){3 + cos(M_PI * k / NOSE), 0.1 * sin(M_PI * k / NOSE)};
    return (outline){points, POINTS, NOSE};
}

static double height(const shape_family *family, int index, double x)
{
    static const shape_settings four = {.count = 4, .peaks = {4, {0.05, 0.3, 0.5, 0.85}}};
    return family->mode(&four, index, x).y;
}

static void families_have_their_formulas(void **state)
{
    (void)state;
    for (int k = 1; k < 20; k++) {
        const double x = k / 20.0, t = sqrt(x), rest = 1 - x, theta = acos(1 - 2 * x);
        assert_near(height(&hicks_henne_family, 1, x), pow(sin(M_PI * pow(x, log(0.5) / log(0.3))), 3),
                    1e-14);
        assert_near(height(&bezier_family, 1, x), 10 * x * pow(1 - t, 3), 1e-13);
        assert_near(height(&cst_family, 0, x), t * pow(rest, 4), 1e-13);
        assert_near(height(&cst_family, 2, x), t * rest * 3 * x * x * rest, 1e-13);
        assert_near(height(&wagner_family, 0, x), (theta + 2 * sqrt(x * rest)) / M_PI - x, 1e-14);
        assert_near(height(&wagner_family, 2, x), (sin(3 * theta) / 3 + sin(2 * theta) / 2) / M_PI, 1e-14);
        assert_near(height(&legendre_family, 0, x), pow(rest, 3) * t, 1e-14);
        assert_near(height(&legendre_family, 3, x), pow(rest, 3) * x * (12 + x * (20 * x - 30)), 1e-14);
        assert_near(height(&patched_family, 2, x), 4 * x * rest, 1e-14);
        /* Hermite's two tangent functions, at the parameter u = x. */
        assert_near(height(&ferguson_family, 0, x * x * (2 - x)), x - 2 * x * x + x * x * x, 1e-12);
        assert_near(height(&ferguson_family, 2, x * x * (2 - x)), x * x * x - x * x, 1e-12);
    }
}

static void every_mode_fades_at_both_ends(void **state)
{
    (void)state;
    const shape_family *const families[] = {&hicks_henne_family, &bezier_family,   &cst_family,
                                            &wagner_family,      &legendre_family, &patched_family,
                                            &ferguson_family,    &bspline_family};
    for (int k = 0; k < 4 * COUNT_OF(families); k++) {
        assert_near(height(families[k / 4], k % 4, 1e-13), 0, 1e-5);
        assert_near(height(families[k / 4], k % 4, 1 - 1e-13), 0, 1e-10);
    }
}

static void bumps_peak_where_asked_with_a_continuous_curvature(void **state)
{
    (void)state;
    const double peaks[] = {0.05, 0.3, 0.5, 0.85}, step = 1e-6;
    for (int k = 0; k < 8; k++) {
        const shape_family *family = k < 4 ? &hicks_henne_family : &patched_family;
        const double peak = peaks[k % 4];
        assert_near(height(family, k % 4, peak), 1, 1e-15);
        assert_near((1 - height(family, k % 4, peak - step)) / (1 - height(family, k % 4, peak + step)), 1,
                    0.02);
    }
}

/* Away from the ends each is the uniform cubic B-spline, and with two control points they are Bernstein's. */
static void b_splines_are_local_and_have_their_formulas(void **state)
{
    (void)state;
    static const shape_settings nine = {.count = 9}, two = {.count = 2}, one = {.count = 1};
    for (int k = 1; k < 80; k++) {
        const double u = k / 80.0, x = u * u * (2 - u), away = fabs(8 * u - 4);
        const double uniform = (pow(fmax(2 - away, 0), 3) - 4 * pow(fmax(1 - away, 0), 3)) / 6;
        assert_near(bspline_family.mode(&nine, 4, x).y, uniform, 1e-12);
        assert_near(bspline_family.mode(&two, 1, x).y, 3 * u * u * (1 - u), 1e-12);
        assert_near(bspline_family.mode(&one, 0, x).y, 2 * u * (1 - u), 1e-12);
    }
}

static void edge_modes_follow_the_bumps_and_leave_them_as_they_are(void **state)
{
    (void)state;
    static const shape_settings plain = {.count = 2}, extended = {.count = 2, .edge_modes = true};
    pool memory = {0};
    point points[POINTS];
    shape_basis bumps, all;
    assert_true(shape_init(&bumps, &memory, &plain, ellipse(points)));
    assert_true(shape_init(&all, &memory, &extended, ellipse(points)));
    assert_memory_equal(bumps.modes, all.modes, sizeof(point) * bumps.count * POINTS);
    buffer names = {0};
    for (int k = 0; k < all.count; k++)
        shape_variable_name(&all, k, &names);
    assert_string_equal(buffer_text(&names),
                        "upper_1upper_2lower_1lower_2upper_noseupper_tail_slope"
                        "upper_tail_curvaturelower_noselower_tail_slopelower_tail_curvature");
    assert_near(hicks_henne_family.edge_mode(1, 0.75).y, 1, 1e-14);
    buffer_free(&names);
    pool_free(&memory);
}

/* The greatest displacement of the lower surface at a station, over the variables. */
static double greatest_mode(const shape_settings *settings, double x)
{
    const point points[] = {{1, 0}, {x, 0.1}, {0, 0}, {x, -0.1}};
    pool memory = {0};
    shape_basis basis;
    assert_true(shape_init(&basis, &memory, settings, (outline){points, 4, 2}));
    double most = 0;
    for (int variable = 0; variable < basis.count; variable++) {
        assert_near(point_length(shape_mode(&basis, variable)[1]), 0, 0);
        most = fmax(most, point_length(shape_mode(&basis, variable)[3]));
    }
    pool_free(&memory);
    return most;
}

/* A continuous curvature needs the displacement to vanish faster than the square of the distance. */
static void a_region_blends_into_a_wall_that_stays(void **state)
{
    (void)state;
    for (shape_kind kind = 0; kind <= SHAPE_BSPLINE; kind++) {
        const shape_settings settings = {
            .type = kind, .count = 6, .region = {SURFACE_LOWER, 0.2, 0.7}, .edge_modes = true};
        assert_above(greatest_mode(&settings, 0.45), 0.05);
        for (int inward = -1; inward <= 1; inward += 2) {
            const double end = inward > 0 ? 0.2 : 0.7;
            assert_near(greatest_mode(&settings, end - inward * 1e-9), 0, 0);
            assert_below(greatest_mode(&settings, end + inward * 1e-4),
                         2e-3 * greatest_mode(&settings, end + inward * 1e-3));
        }
    }
}

static void each_variable_moves_one_surface_or_mirrors_itself(void **state)
{
    (void)state;
    pool memory = {0};
    point points[POINTS];
    for (shape_kind kind = 0; kind <= SHAPE_BSPLINE; kind++) {
        const shape_settings apart = {.type = kind, .count = 5, .move = MOVE_XY};
        const shape_settings symmetric = {.type = kind, .count = 5, .move = MOVE_XY, .symmetric = true};
        shape_basis both, mirrored;
        assert_true(shape_init(&both, &memory, &apart, ellipse(points)));
        assert_true(shape_init(&mirrored, &memory, &symmetric, ellipse(points)));
        assert_int_equal(both.count, 2 * mirrored.count);
        for (int variable = 0; variable < mirrored.count; variable++) {
            const point *upper = shape_mode(&both, variable), *twin = shape_mode(&mirrored, variable);
            const point *lower = shape_mode(&both, mirrored.count + variable);
            assert_above(points_dot(upper, upper, POINTS), 1e-4);
            assert_near(point_length(twin[0]) + point_length(twin[NOSE]), 0, 0);
            for (int k = 1; k < NOSE; k++) {
                assert_near(point_length(upper[POINTS - k]) + point_length(lower[k]), 0, 0);
                assert_below(point_distance(lower[POINTS - k], upper[k]), 1e-12);
                assert_below(point_distance(twin[k], upper[k]), 0);
                assert_below(point_distance(twin[POINTS - k], (point){upper[k].x, -upper[k].y}), 1e-12);
            }
        }
    }
    pool_free(&memory);
}

static void the_reverse_is_the_transpose_and_variables_have_names(void **state)
{
    (void)state;
    static const shape_settings settings = {.type = SHAPE_BEZIER, .count = 2, .move = MOVE_XY};
    const double values[] = {3, -1, 4, 1, -5, 9, 2, -6};
    pool memory = {0};
    point points[POINTS], moved[POINTS];
    shape_basis basis;
    assert_true(shape_init(&basis, &memory, &settings, ellipse(points)));
    const point *by_wall = random_points(&memory, POINTS, 1, &(uint64_t){1});
    double gradient[8], sum = 0;
    buffer names = {0};
    shape_displace(&basis, values, moved);
    shape_reverse(&basis, by_wall, gradient);
    for (int k = 0; k < 8; k++) {
        sum += gradient[k] * values[k];
        shape_variable_name(&basis, k, &names);
    }
    assert_near(sum, points_dot(by_wall, moved, POINTS), 1e-12);
    assert_contains(buffer_text(&names), "upper_x1upper_y1upper_x2upper_y2lower_x1");
    buffer_free(&names);
    pool_free(&memory);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(families_have_their_formulas),
        cmocka_unit_test(every_mode_fades_at_both_ends),
        cmocka_unit_test(bumps_peak_where_asked_with_a_continuous_curvature),
        cmocka_unit_test(b_splines_are_local_and_have_their_formulas),
        cmocka_unit_test(edge_modes_follow_the_bumps_and_leave_them_as_they_are),
        cmocka_unit_test(a_region_blends_into_a_wall_that_stays),
        cmocka_unit_test(each_variable_moves_one_surface_or_mirrors_itself),
        cmocka_unit_test(the_reverse_is_the_transpose_and_variables_have_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
