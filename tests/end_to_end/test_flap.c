/* What a user sees of a flap on a steady flow. */
#include "support/results.h"

#include <stdlib.h>
#include <string.h>

#define COARSE "--mach=0.05", "--set=mesh.level=coarse"

/* By thin-airfoil theory, with the hinge at x = (1 - cos t) / 2, a radian of flap gives the lift of
 * (pi - t + sin t) / pi radians of alpha, and a moment of -sin t (1 - cos t) / 2. */
static void a_thin_section_follows_thin_airfoil_theory(void **state)
{
    (void)state;
    const double t = acos(1 - 2 * 0.7), angle = 3 * M_PI / 180;
    EXPECT_EXIT(0, "solve", "--airfoil=naca0004", COARSE, "--alpha=1", "--out=pitched");
    EXPECT_EXIT(0, "solve", "--airfoil=naca0004", COARSE, "--flap=3", "--set=flow.hinge=0.7",
                "--out=flapped");
    assert_near(results_number("flapped", "flap"), 3, 0);
    assert_near(results_number("flapped", "cl") / (3 * results_number("pitched", "cl")),
                (M_PI - t + sin(t)) / M_PI, 0.01);
    assert_near(results_number("flapped", "cm") / angle, -0.5 * sin(t) * (1 - cos(t)), 0.03);
}

static void the_written_section_and_mesh_are_deflected(void **state)
{
    (void)state;
    EXPECT_EXIT(0, "solve", "--airfoil=naca2412", COARSE, "--flap=10", "--out=bent");
    const double lift = results_number("bent", "cl");
    char *rest;
    const double tail_x = strtod(strchr(results_text("bent", "airfoil.dat"), '\n'), &rest);
    assert_near(tail_x, 0.75 + 0.25 * cos(M_PI / 18), 0.003);
    assert_near(strtod(rest, NULL), -0.25 * sin(M_PI / 18), 0.003);
    EXPECT_EXIT(0, "solve", "--airfoil=bent/airfoil.dat", COARSE, "--out=again");
    assert_near(results_number("again", "cl"), lift, 0.015 * lift);
    EXPECT_EXIT(0, "mesh", "--airfoil=naca2412", COARSE, "--flap=10", "--out=meshed");
    assert_string_equal(results_text("meshed", "airfoil.dat"), results_text("bent", "airfoil.dat"));
    EXPECT_EXIT(0, "solve", "--set=mesh.file=meshed/mesh.su2", "--mach=0.05", "--out=imported");
    assert_near(results_number("imported", "cl"), lift, 1e-6);
}

static void inverse_design_at_a_deflected_flap_finds_the_undeflected_section(void **state)
{
    (void)state;
    EXPECT_EXIT(0, "inverse", "--airfoil=naca0012", COARSE, "--flap=8",
                "--set=inverse.target_airfoil=naca1412", "--set=shape={type: cst, count: 5}", UNCHECKED,
                "--out=inverse");
    assert_below(results_number("inverse", "shape_error"), 1e-3);
    char *rest;
    strtod(strchr(results_text("inverse", "airfoil.dat"), '\n'), &rest);
    assert_near(strtod(rest, NULL), 0, 0.002);
}

static void check_refuses_a_point_whose_flap_folds_the_mesh(void **state)
{
    (void)state;
    const process_result run =
        EXPECT_EXIT(2, "check", "--airfoil=naca0012", COARSE, "--set=mesh.deformation=inverse_distance",
                    "--set=flow={mach: 0.3, reynolds: 3e6, hinge: 0.3}", "--set=task=optimize",
                    "--set=optimize={minimize: cd, points: [{flap: 0}, {flap: 60}]}");
    assert_contains(run.err, "60 degrees folds the mesh");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_thin_section_follows_thin_airfoil_theory),
        cmocka_unit_test(the_written_section_and_mesh_are_deflected),
        cmocka_unit_test(inverse_design_at_a_deflected_flap_finds_the_undeflected_section),
        cmocka_unit_test(check_refuses_a_point_whose_flap_folds_the_mesh),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
