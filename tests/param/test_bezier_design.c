/* The control points of a Bezier design, against the points that the shape's own modes give. */
#include "io/section_file.h"
#include "param/bezier_design.h"
#include "param/shaped_outline.h"
#include "support/check.h"

#include "foilsmith/foilsmith.h"

enum { POINTS = 201, DENSE = 600 };

typedef struct {
    bezier_design found;
    double distance; /* from the optimum's points to a dense polygon on its curves */
} trial;

static double distance_to_curves(polyline line, const bezier_pair *curves)
{
    point dense[2 * DENSE + 1];
    for (int k = 0; k <= DENSE; k++) {
        dense[DENSE - k] = bezier_point(&curves->surfaces[0], (double)k / DENSE);
        dense[DENSE + k] = bezier_point(&curves->surfaces[1], (double)k / DENSE);
    }
    return outline_distance((outline){line.points, .count = line.count},
                            (outline){dense, .count = 2 * DENSE + 1});
}

/* Moves a section by random values of up to 0.01, after roughening it by up to `noise`. */
static trial try_design(const char *name, const shape_settings *settings, double noise)
{
    foil_context *context = foil_context_create();
    section *airfoil;
    assert_int_equal(section_load(context, name, &airfoil), FOIL_OK);
    uint64_t seed = 7;
    double values[64];
    for (int k = 0; k < COUNT_OF(values); k++)
        values[k] = random_between(&seed, -0.01, 0.01);
    point points[POINTS + 1], before[POINTS], after[POINTS];
    const outline baseline = section_sample(airfoil, POINTS, points);
    for (int k = 1; k < baseline.count; k++)
        points[k].y += k != baseline.nose ? noise * random_between(&seed, -1, 1) : 0;
    pool memory = {0};
    shaped_outline shaped;
    assert_true(shaped_outline_init(&shaped, &memory, settings, baseline));
    section_reopen(airfoil, baseline, before);
    section_reopen(airfoil, shaped_outline_move(&shaped, values), after);
    const bezier_request request = {{before, NULL, POINTS, baseline.nose},
                                    {after, NULL, POINTS, baseline.nose},
                                    settings,
                                    values,
                                    section_given_curves(airfoil)};
    trial result;
    assert_true(bezier_design_find(&memory, &request, &result.found));
    result.distance = distance_to_curves(request.optimum, &result.found.optimum.curves);
    pool_free(&memory);
    section_free(airfoil);
    foil_context_free(context);
    return result;
}

/* A move of 0.01 then adds nothing to the error of the baseline's fit. */
static void the_variables_add_to_the_control_points(void **state)
{
    (void)state;
    static const shape_settings kinds[] = {{SHAPE_BEZIER, .count = 8},
                                           {SHAPE_BEZIER, 8, .move = MOVE_XY},
                                           {SHAPE_BEZIER, 8, .symmetric = true},
                                           {SHAPE_BEZIER, 8, .region = {.surface = SURFACE_UPPER}},
                                           {SHAPE_BEZIER, 8, .region = {.surface = SURFACE_LOWER}}};
    for (int k = 0; k < COUNT_OF(kinds); k++) {
        const trial result = try_design("naca0012", &kinds[k], 0);
        assert_true(result.found.exact);
        assert_near(result.distance, result.found.baseline.error, 3e-6);
        assert_below(result.distance, 1e-4);
    }
}

static void the_stated_error_is_the_distance_to_the_curves(void **state)
{
    (void)state;
    static const shape_settings whole = {SHAPE_BEZIER, .count = 6},
                                part = {SHAPE_BEZIER, 3, .region = {.from = 0.2, .to = 0.9}};
    for (int k = 0; k < 2; k++) {
        const trial result = try_design("rae2822", k == 0 ? &whole : &part, 0);
        assert_int_equal(result.found.exact, k == 0);
        assert_near(result.found.optimum.error, result.distance, 2e-6);
        assert_below(result.distance, k == 0 ? 1e-4 : 5e-4);
    }
}

static void noise_does_not_make_the_polygon_zigzag(void **state)
{
    (void)state;
    static const shape_settings settings = {SHAPE_BEZIER, .count = 4};
    const trial result = try_design("naca2412", &settings, 3e-4);
    assert_below(result.distance, 6e-4);
    const bezier_curve *upper = &result.found.baseline.curves.surfaces[0];
    int peaks = 0;
    for (int i = 1; i + 1 < upper->count; i++)
        peaks += upper->control[i].y > fmax(upper->control[i - 1].y, upper->control[i + 1].y);
    assert_int_equal(peaks, 1);
    assert_near(upper->control[1].x, upper->control[0].x, 0);
}

#define BLUNT_CURVES(chord)                                                                                  \
    "blunt\nTop Start\n0 0\n0 0.04\n0.25 0.1\n0.65 0.05\n" chord " 0.002\nTop End\n"                         \
    "Bottom Start\n0 0\n0 -0.03\n0.3 -0.04\n0.7 -0.01\n" chord " -0.002\nBottom End\n"

static void a_baseline_of_bezier_curves_keeps_them(void **state)
{
    (void)state;
    static const shape_settings settings = {SHAPE_BEZIER, .count = 3};
    const trial result = try_design(scratch_file("blunt.bez", BLUNT_CURVES("1")), &settings, 0);
    assert_true(result.found.given);
    assert_below(result.distance, 1e-4);
    /* The middle of a quartic is (1, 4, 6, 4, 1) / 16 of its control points. */
    const bezier_curve *upper = &result.found.baseline.curves.surfaces[0];
    assert_near(bezier_point(upper, 0.5).x, (6 * 0.25 + 4 * 0.65 + 1) / 16, 1e-12);
    assert_near(bezier_point(upper, 0.5).y, (4 * 0.04 + 6 * 0.1 + 4 * 0.05 + 0.002) / 16, 1e-12);
    assert_near(bezier_point(&result.found.optimum.curves.surfaces[1], 1).y, -0.002, 1e-9);

    const trial scaled = try_design(scratch_file("long.bez", BLUNT_CURVES("1.2")), &settings, 0);
    assert_false(scaled.found.given);
    assert_below(scaled.distance, 1e-4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_variables_add_to_the_control_points),
        cmocka_unit_test(the_stated_error_is_the_distance_to_the_curves),
        cmocka_unit_test(noise_does_not_make_the_polygon_zigzag),
        cmocka_unit_test(a_baseline_of_bezier_curves_keeps_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
