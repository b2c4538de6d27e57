/* Fair shapes, regions and the end of a search, judged from the files that a run writes. */
#include "base/pool.h"
#include "base/text_format.h"
#include "geometry/reversals.h"
#include "support/results.h"

#include <stdlib.h>
#include <string.h>

enum { POINTS = 201 };

#define FLOW "--airfoil=naca0012", "--set=mesh.level=coarse", "--mach=0.78", "--cl=0.4"
#define SEARCH                                                                                               \
    "optimize", FLOW, UNCHECKED,                                                                             \
        "--set=optimize={minimize: cd, constraints: [{function: area, min: baseline}]}"

/* The section has a sharp trailing edge, so its last point repeats its first. */
static outline read_section(const char *folder, point *points)
{
    char *next = strchr(results_text(folder, "airfoil.dat"), '\n');
    for (int k = 0; k < POINTS; k++) {
        points[k].x = strtod(next, &next);
        points[k].y = strtod(next, &next);
    }
    return (outline){points, POINTS - 1, POINTS / 2};
}

static double greatest_move(const char *folder, const char *other, double from, double to)
{
    point a[POINTS], b[POINTS];
    read_section(folder, a);
    read_section(other, b);
    double most = 0;
    for (int k = 0; k < POINTS; k++)
        if (b[k].x >= from && b[k].x <= to)
            most = fmax(most, point_distance(a[k], b[k]));
    return most;
}

static double greatest_value(const char *folder, int count)
{
    double most = 0;
    for (int k = 0; k < count; k++)
        most = fmax(most, fabs(results_number(folder, FORMATTED("values.%d", k))));
    return most;
}

static int mesh_baseline(void **state)
{
    (void)state;
    EXPECT_EXIT(0, "mesh", FLOW, "--out=baseline");
    return 0;
}

/* Aft camber has a convexity of about 1, and a kink several times that. */
static double tail_convexity(outline shape)
{
    double most = 0;
    for (int k = 2 * (CONVEXITY_STATIONS - 4); k < 2 * CONVEXITY_STATIONS; k++)
        most = fmax(most, fabs(outline_convexity(shape, k % 2, k / 2, 0, NULL)));
    return most;
}

static void the_default_is_fair_and_its_values_give_the_same_section(void **state)
{
    (void)state;
    point points[POINTS];
    EXPECT_EXIT(0, SEARCH, "--out=fair");
    const outline shape = read_section("fair", points);
    assert_below(fmax(outline_reversals(shape, true), outline_reversals(shape, false)), 1);
    assert_below(tail_convexity(shape), 2.5);
    assert_below(results_number("fair", "optimum.cd"), 0.08 * results_number("fair", "baseline.cd"));
    buffer values = {0};
    for (int k = 0; k < 30; k++)
        buffer_printf(&values, "%s%.17g", k == 0 ? "--set=shape.values=[" : ",",
                      results_number("fair", FORMATTED("values.%d", k)));
    buffer_puts(&values, "]");
    EXPECT_EXIT(0, "mesh", FLOW, buffer_text(&values), "--out=again");
    assert_below(greatest_move("again", "fair", 0, 1), 1e-11);
    buffer_free(&values);
}

static void bezier_variables_are_of_the_size_of_their_change(void **state)
{
    (void)state;
    EXPECT_EXIT(0, SEARCH, "--set=shape.type=bezier", "--out=small");
    EXPECT_EXIT(0, SEARCH, "--set=shape={type: bezier, fair: false}", "--out=zigzag");
    assert_below(greatest_value("small", 24), 4 * greatest_move("small", "baseline", 0, 1));
    assert_above(greatest_value("zigzag", 24), 10 * greatest_move("zigzag", "baseline", 0, 1));
}

/* Its modes lie closer than the mesh's nodes, and could ripple between those at no cost in drag. */
static void a_short_region_stays_fair(void **state)
{
    (void)state;
    EXPECT_EXIT(0, SEARCH, "--set=shape.region={surface: upper, from: 0.5, to: 0.6}", "--out=short");
    assert_near(results_number("short", "reversals.upper"), 0, 1);
}

static void the_wall_outside_a_region_stays(void **state)
{
    (void)state;
    EXPECT_EXIT(0, SEARCH, "--set=shape={type: bspline, region: {from: 0.1, to: 0.8}}", "--out=region");
    assert_near(greatest_move("region", "baseline", 0, 0.1) + greatest_move("region", "baseline", 0.8, 1), 0,
                0);
    assert_above(greatest_move("region", "baseline", 0.1, 0.8), 1e-3);
    assert_below(results_number("region", "optimum.cd"), 0.9 * results_number("region", "baseline.cd"));
    assert_contains(EXPECT_EXIT(2, SEARCH, "--set=shape.region={from: 0.6, to: 0.3}").err, "shape.region.to");
    assert_contains(EXPECT_EXIT(2, SEARCH, "--set=shape={symmetric: true, region: {surface: upper}}").err,
                    "moves both surfaces");
}

static void a_section_with_no_shock_is_not_tuned_to_its_mesh(void **state)
{
    (void)state;
    assert_contains(EXPECT_EXIT(0, SEARCH, "--mach=0.5", "--out=subsonic").err, "no shock");
    assert_near(greatest_move("subsonic", "baseline", 0, 1), 0, 0);
}

static void a_search_is_resumed_as_fair_as_it_began(void **state)
{
    (void)state;
    EXPECT_EXIT(3, SEARCH, "--set=shape.fair=false", "--set=optimize.max_evaluations=2", "--out=begun");
    assert_contains(EXPECT_EXIT(2, SEARCH, "--set=shape.fair=true", "--out=begun", "--resume").err,
                    "a fair search");
    assert_contains(EXPECT_EXIT(3, SEARCH, "--set=optimize.max_evaluations=3", "--out=begun", "--resume").err,
                    "goes on without it");
    assert_near(results_number("begun", "resumed_after"), 2, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_default_is_fair_and_its_values_give_the_same_section),
        cmocka_unit_test(bezier_variables_are_of_the_size_of_their_change),
        cmocka_unit_test(a_short_region_stays_fair),
        cmocka_unit_test(the_wall_outside_a_region_stays),
        cmocka_unit_test(a_section_with_no_shock_is_not_tuned_to_its_mesh),
        cmocka_unit_test(a_search_is_resumed_as_fair_as_it_began),
    };
    return cmocka_run_group_tests(tests, mesh_baseline, NULL);
}
