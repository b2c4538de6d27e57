#include "geometry/naca.h"
#include "geometry/section.h"
#include "support/check.h"

static section *load(const char *name)
{
    foil_context context = {0};
    section *airfoil;
    assert_int_equal(section_load(&context, name, &airfoil), FOIL_OK);
    assert_null(context.notes.data);
    return airfoil;
}

static double naca0012_ordinate(double x)
{
    return 0.6 * (0.2969 * sqrt(x) - 0.1260 * x - 0.3516 * x * x + 0.2843 * pow(x, 3) - 0.1036 * pow(x, 4));
}

static void naca0012_follows_its_formula(void **state)
{
    section *airfoil = load("naca0012");
    uint64_t seed = 1;
    for (int i = 0; i < 500; i++) {
        const point p = section_point(airfoil, random_between(&seed, 0, section_nose(airfoil) - 1e-3));
        assert_near(p.y, naca0012_ordinate(p.x), 1e-8);
    }
    assert_near(1 / section_curvature(airfoil, section_nose(airfoil)), 1.1019 * 0.12 * 0.12, 1e-4);
    section_free(airfoil);
}

static void symmetric_sections_are_symmetric_in_their_parameter(void **state)
{
    static const char *const names[] = {"naca0012", "naca0003", "NACA 64A010"};
    for (size_t k = 0; k < sizeof names / sizeof *names; k++) {
        section *airfoil = load(names[k]);
        const double length = section_length(airfoil);
        assert_near(section_nose(airfoil), length / 2, 1e-13);
        for (int i = 0; i <= 100; i++) {
            const point upper = section_point(airfoil, length * i / 200);
            const point lower = section_point(airfoil, length - length * i / 200);
            assert_near(point_distance(upper, (point){lower.x, -lower.y}), 0, i == 0 ? 0 : 1e-13);
        }
        section_free(airfoil);
    }
}

static void the_nose_is_farthest_from_the_trailing_edge(void **state)
{
    section *airfoil = load("NACA 6409");
    const point edge = section_point(airfoil, 0);
    const double nose = section_nose(airfoil), chord = point_distance(section_point(airfoil, nose), edge);
    assert_above(chord, 1);
    for (int i = -100; i <= 100; i++)
        assert_below(point_distance(section_point(airfoil, nose + 1e-5 * i), edge), chord);
    section_free(airfoil);
}

static void names_are_read_however_they_are_spelled(void **state)
{
    static const char *const names[][2] = {
        {"naca2412", "NACA 2412"}, {"NACA 2412", "NACA 2412"}, {"NACA-23012", "NACA 23012"}};
    for (size_t k = 0; k < sizeof names / sizeof *names; k++) {
        section *airfoil = load(names[k][0]);
        assert_string_equal(section_name(airfoil), names[k][1]);
        section_free(airfoil);
    }
    assert_false(section_is_built_in("naca2412.dat"));
    assert_false(section_is_built_in("naca/2412"));
}

static void mistyped_codes_get_their_reason(void **state)
{
    static const char *const cases[][2] = {{"naca241", "4 or 5 digits"},
                                           {"naca2400", "no thickness"},
                                           {"naca2012", "second digit"},
                                           {"naca64212", "second and third digits"}};
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        foil_context context = {0};
        section *airfoil;
        assert_int_equal(section_load(&context, cases[k][0], &airfoil), FOIL_BAD_INPUT);
        assert_contains(context.message, cases[k][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(naca0012_follows_its_formula),
        cmocka_unit_test(symmetric_sections_are_symmetric_in_their_parameter),
        cmocka_unit_test(the_nose_is_farthest_from_the_trailing_edge),
        cmocka_unit_test(names_are_read_however_they_are_spelled),
        cmocka_unit_test(mistyped_codes_get_their_reason),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
