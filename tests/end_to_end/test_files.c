/* What a run writes serves as the input of another, and users' text stays text. */
#include "base/buffer.h"
#include "support/results.h"

#include <stdlib.h>
#include <string.h>

#define COARSE "--set=mesh.level=coarse"

/* A NACA 0012 whose trailing edge has the thickness of the original formula, 0.00252. */
static void write_blunt_section(const char *name, const char *title)
{
    buffer text = {0};
    buffer_printf(&text, "%s\n", title);
    for (int i = 0; i <= 80; i++) {
        const double x = 0.5 + 0.5 * cos(M_PI * i / 40);
        const double y = 0.6 * (0.2969 * sqrt(x) + x * (-0.126 + x * (-0.3516 + x * (0.2843 - 0.1015 * x))));
        buffer_printf(&text, "%.7f %.7f\n", x, i <= 40 ? y : -y);
    }
    scratch_file(name, text.data);
    buffer_free(&text);
}

static double y_of_row(const char *row)
{
    char *rest;
    assert_near(strtod(row, &rest), 1, 1e-6);
    return strtod(rest, NULL);
}

static void the_written_case_repeats_the_run(void **state)
{
    (void)state;
    scratch_file("first.yaml", "task: solve\nairfoil: bump10\nflow.mach: 0.3\n");
    EXPECT_EXIT(0, "run", "first.yaml", COARSE, "--mach=0.55", "--set=shape={count: 1, values: 0.003}");
    EXPECT_EXIT(0, "run", "results/first/case.yaml", "--out=again");
    assert_string_equal(results_text("again", "surface.csv"), results_text("results/first", "surface.csv"));
    assert_string_equal(results_text("again", "case.yaml"), results_text("results/first", "case.yaml"));
}

static void a_case_written_by_any_command_can_be_run(void **state)
{
    (void)state;
    EXPECT_EXIT(0, "mesh", "--airfoil=bump10", COARSE, "--set=task=solve", "--out=direct");
    EXPECT_EXIT(0, "run", "direct/case.yaml", "--out=direct");
    assert_summary_says("direct", "command", "mesh");
}

static void assert_mesh_gives_same_loads(const char *airfoil, const char *alpha)
{
    EXPECT_EXIT(0, "mesh", airfoil, COARSE, "--out=grid");
    EXPECT_EXIT(0, "solve", airfoil, COARSE, "--mach=0.5", alpha, "--out=generated");
    EXPECT_EXIT(0, "solve", "--set=mesh.file=grid/mesh.su2", "--mach=0.5", alpha, "--out=imported");
    assert_near(results_number("imported", "cl"), results_number("generated", "cl"), 1e-8);
    assert_near(results_number("imported", "cd"), results_number("generated", "cd"), 1e-8);
    assert_near(results_number("imported", "cm"), results_number("generated", "cm"), 1e-8);
}

static void a_written_mesh_solves_to_the_same_loads(void **state)
{
    (void)state;
    assert_mesh_gives_same_loads("--airfoil=naca2412", "--alpha=2");
    assert_mesh_gives_same_loads("--airfoil=bump10", "--alpha=0");
}

static void a_blunt_trailing_edge_is_written_back(void **state)
{
    (void)state;
    write_blunt_section("blunt.dat", "Blunt");
    const process_result run = EXPECT_EXIT(0, "mesh", "--airfoil=blunt.dat", COARSE, "--out=blunt");
    assert_contains(run.err, "trailing edge");
    const char *text = results_text("blunt", "airfoil.dat"), *last = text + strlen(text) - 1;
    while (last[-1] != '\n')
        last--;
    assert_near(y_of_row(strchr(text, '\n')) - y_of_row(last), 0.00252, 1e-6);
}

static void a_title_stays_text(void **state)
{
    (void)state;
    write_blunt_section("<b>.dat", "</title><script>alert(\"1\")</script>");
    EXPECT_EXIT(0, "mesh", "--airfoil=<b>.dat", COARSE, "--out=titled");
    const char *page = results_text("titled", "report.html");
    assert_contains(page, "&lt;/title&gt;&lt;script&gt;");
    assert_null(strstr(page, "<script"));
    assert_null(strstr(page, "<b>.dat"));
    assert_near(results_number("titled", "format"), 1, 0);
}

static void only_the_files_that_a_command_writes_are_in_its_way(void **state)
{
    (void)state;
    EXPECT_EXIT(0, "mesh", "--airfoil=bump10", COARSE, "--out=shared");
    scratch_file("shared/polar.csv", "mine\n");
    EXPECT_EXIT(0, "solve", "--set=mesh.file=shared/mesh.su2", "--mach=0.5", "--out=shared");
    assert_true(results_exist("shared", "mesh.su2"));
    const process_result run =
        EXPECT_EXIT(2, "polar", "--airfoil=bump10", COARSE, "--set=polar.mach=0.5", "--out=shared");
    assert_contains(run.err, "shared/polar.csv: the run could replace this file");
    assert_string_equal(results_text("shared", "polar.csv"), "mine\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_written_case_repeats_the_run),
        cmocka_unit_test(a_case_written_by_any_command_can_be_run),
        cmocka_unit_test(a_written_mesh_solves_to_the_same_loads),
        cmocka_unit_test(a_blunt_trailing_edge_is_written_back),
        cmocka_unit_test(a_title_stays_text),
        cmocka_unit_test(only_the_files_that_a_command_writes_are_in_its_way),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
