/* What a user gets from a design with the Bezier family. */
#include "support/results.h"

#include <stdio.h>
#include <string.h>

#define COARSE "--set=mesh.level=coarse"
#define BEZIER "--set=shape={type: bezier, count: 4}", COARSE, UNCHECKED

static void the_file_gives_the_optimum_and_can_be_designed_again(void **state)
{
    (void)state;
    EXPECT_EXIT(0, "optimize", "--airfoil=naca2412", "--mach=0.3", BEZIER, "--set=optimize.target.cl=0.4",
                "--out=first");
    assert_near(results_number("first", "bezier.stands"), 1, 0);
    assert_contains(results_text("first", "airfoil.bez"), "(redesigned)\nTop Start\n");
    assert_contains(results_text("first", "airfoil.bez"), "\nTop End\nBottom Start\n");
    assert_contains(results_text("first", "report.html"), "control polygon");
    EXPECT_EXIT(0, "optimize", "--airfoil=first/airfoil.bez", "--mach=0.3", BEZIER,
                "--set=optimize.target.cl=0.45", "--out=second");
    assert_near(results_number("second", "baseline.cl"), 0.4, 0.005);
    assert_near(results_number("second", "baseline.cl"), results_number("first", "bezier.cl"), 1e-5);
    assert_near(results_number("second", "bezier.exact"), 1, 0);
    assert_near(results_number("second", "bezier.baseline.upper.3.1"),
                results_number("first", "bezier.optimum.upper.3.1"), 1e-9);
}

/* A symmetric section with a bump on top that is 0.005 high and about 0.06 long. */
static const char *bumped_section(void)
{
    char text[8192] = "bumped\n";
    for (int k = 0; k <= 160; k++) {
        const double angle = M_PI * k / 80, x = 0.5 + 0.5 * cos(angle);
        const double bump = k < 80 ? 0.005 * exp(-pow((x - 0.5) / 0.03, 2)) : 0;
        snprintf(text + strlen(text), sizeof text - strlen(text), "%.6f %.6f\n", x,
                 0.08 * sin(angle) * sqrt(1 - x) + bump);
    }
    return scratch_file("bumped.dat", text);
}

static void a_poor_fit_is_said_to_be_one(void **state)
{
    (void)state;
    const process_result run = EXPECT_EXIT(0, "optimize", "--airfoil", bumped_section(), "--mach=0.3", BEZIER,
                                           "--set=optimize.target.cl=0.05", "--out=poor");
    assert_contains(run.err, "too poor a fit");
    assert_contains(run.err, "at x = 0.5");
    assert_near(results_number("poor", "bezier.stands"), 0, 0);
}

static void a_transonic_fit_is_trimmed_to_the_lift(void **state)
{
    (void)state;
    const process_result run =
        EXPECT_EXIT(3, "optimize", "--airfoil", bumped_section(), "--mach=0.75", "--alpha=1", BEZIER,
                    "--set=optimize={minimize: cd, max_evaluations: 1}", "--out=trimmed");
    assert_contains(run.out, "includes a camber");
    EXPECT_EXIT(0, "solve", "--airfoil=trimmed/airfoil.bez", "--mach=0.75", "--alpha=1", COARSE,
                "--out=read");
    assert_near(results_number("read", "cl"), results_number("trimmed", "optimum.cl"), 0.002);
}

static void another_family_leaves_a_file_of_that_name_alone(void **state)
{
    (void)state;
    scratch_file("airfoil.bez", "mine");
    EXPECT_EXIT(0, "optimize", "--airfoil=naca0012", "--mach=0.3", COARSE, UNCHECKED,
                "--set=optimize.target.cl=0.02", "--out=.");
    assert_string_equal(results_text(".", "airfoil.bez"), "mine");
    EXPECT_EXIT(2, "optimize", "--airfoil=naca0012", "--mach=0.3", BEZIER, "--set=optimize.target.cl=0.02",
                "--out=.");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_file_gives_the_optimum_and_can_be_designed_again),
        cmocka_unit_test(a_poor_fit_is_said_to_be_one),
        cmocka_unit_test(a_transonic_fit_is_trimmed_to_the_lift),
        cmocka_unit_test(another_family_leaves_a_file_of_that_name_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
