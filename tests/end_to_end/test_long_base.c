/* Turbulent flow round a section with a blunt trailing edge, from the file to the recheck of a design. */
#include "support/results.h"

#include <stdio.h>
#include <string.h>

#define CASE "--airfoil=blunt.dat", "--mach=0.3", "--alpha=2", "--reynolds=3e6", "--set=mesh.level=coarse"

/* The NACA 0012 with its usual last coefficient, which leaves a gap of 0.00252. */
static void write_blunt_section(void)
{
    enum { SIDE = 60 };
    FILE *file = fopen(scratch_path("blunt.dat"), "w");
    assert_non_null(file);
    for (int k = -SIDE; k <= SIDE; k++) {
        const double x = 0.5 - 0.5 * cos(M_PI * k / SIDE);
        const double half = 0.6 * (0.2969 * sqrt(x) - x * (0.126 + x * (0.3516 - x * (0.2843 - 0.1015 * x))));
        fprintf(file, "%.9f %.9f\n", x, copysign(half, -k));
    }
    fclose(file);
}

static void a_design_keeps_its_base(void **state)
{
    (void)state;
    write_blunt_section();
    EXPECT_EXIT(0, "optimize", CASE, UNCHECKED, "--set=shape={type: cst, count: 3}",
                "--set=optimize.target.cl=0.26", "--out=design");
    assert_near(results_number("design", "recheck.cl"), 0.26, 0.002);
    assert_near(results_number("design", "recheck.cd"), results_number("design", "optimum.cd"), 1e-5);
    assert_near(results_number("design", "recheck.cd_friction"),
                results_number("design", "optimum.cd_friction"), 1e-5);
    assert_near(results_number("design", "optimum.y_plus"), 0.75, 0.25);
    assert_above(results_number("design", "optimum.recirculation_length"), 0);
    assert_contains(results_text("design", "flow.vtu"), "eddy_viscosity_ratio");
    const char *section = results_text("design", "airfoil.dat");
    assert_contains(section, ")\n 1.000000000000  0.001260000000\n");
    assert_string_equal(strstr(section, " 1.000000000000 -"), " 1.000000000000 -0.001260000000\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_design_keeps_its_base)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
