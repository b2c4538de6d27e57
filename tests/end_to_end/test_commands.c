/* Each command writes the files and the keys that users' scripts depend on. */
#include "support/results.h"

#include <dirent.h>

#define NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})
#define FLOW_FILES "surface.csv", "flow.vtu", "history.csv"
#define FLOW_KEYS "cl", "cd", "cm", "alpha", "iterations", "residual"
#define FIGURES_OF(name) name ".cl", name ".cd", name ".cm", name ".alpha", name ".area", name ".thickness"
#define DESIGN_FILES FLOW_FILES, "mesh.su2", "foilsmith.checkpoint"
#define DESIGN_KEYS                                                                                          \
    FIGURES_OF("baseline"), FIGURES_OF("optimum"), "values.1", "evaluations", "recheck.cl", "recheck.cd",    \
        "recheck.cm"
#define CHANNEL "--airfoil=bump10", "--mach=0.5", "--set=mesh.level=coarse", "--set=shape.count=2"

static int count_visible_files(const char *folder)
{
    DIR *listing = opendir(scratch_path(folder));
    assert_non_null(listing);
    int count = 0;
    for (const struct dirent *entry; (entry = readdir(listing)) != NULL;)
        count += *entry->d_name != '.';
    closedir(listing);
    return count;
}

/* The folder has the command's name, and holds those files and the ones that every command writes. */
static void assert_outputs(const char *command, const char *const *files, const char *const *keys)
{
    assert_summary_says(command, "command", command);
    assert_summary_says(command, "status", "converged");
    assert_near(results_number(command, "format"), 1, 0);
    assert_above(results_number(command, "seconds"), 0);
    assert_above(results_number(command, "mesh.nodes"), 100);
    assert_contains(results_text(command, "report.html"), "</html>");
    assert_contains(results_text(command, "case.yaml"), "level: coarse");
    assert_true(results_exist(command, "airfoil.dat"));
    assert_true(results_exist(command, "airfoil.step"));
    int count = 5;
    for (; *files != NULL; files++, count++)
        assert_true(results_exist(command, *files));
    assert_int_equal(count_visible_files(command), count);
    for (; *keys != NULL; keys++)
        assert_true(isfinite(results_number(command, *keys)));
}

static void solve_gives_loads_and_a_surface(void **state)
{
    (void)state;
    const process_result run = EXPECT_EXIT(0, "solve", "--airfoil=naca2412", "--mach=0.5", "--cl=0.6",
                                           "--set=mesh.level=coarse", "--out=solve");
    assert_outputs("solve", NAMES(FLOW_FILES), NAMES(FLOW_KEYS));
    assert_contains(run.out, "cl         0.60000\n");
    assert_near(results_number("solve", "alpha"), 2.015, 0.005);
    assert_below(results_number("solve", "residual"), 1e-10);
    assert_contains(results_text("solve", "surface.csv"), "x,y,cp,mach\n1,");
}

static void mesh_gives_a_mesh_and_its_quality(void **state)
{
    (void)state;
    EXPECT_EXIT(0, "mesh", "--airfoil=rae2822", "--set=mesh.level=coarse", "--out=mesh");
    assert_outputs("mesh", NAMES("mesh.su2"), NAMES("mesh.min_angle", "mesh.wall_nodes"));
}

static void gradient_gives_a_list_for_each_function(void **state)
{
    (void)state;
    EXPECT_EXIT(0, "gradient", CHANNEL, "--out=gradient");
    assert_outputs("gradient", NAMES(FLOW_FILES, "gradients.csv", "sensitivity.csv"),
                   NAMES(FLOW_KEYS, "gradients.cl.1", "gradients.cd.1", "gradients.cm.1"));
    assert_contains(results_text("gradient", "summary.json"), "\"variables\": [");
}

static void verify_gives_the_error_of_each_method(void **state)
{
    (void)state;
    EXPECT_EXIT(0, "verify", CHANNEL, "--set=gradient.functions=cl", "--out=verify");
    assert_outputs("verify", NAMES(FLOW_FILES, "gradients.csv"), NAMES("errors.esi.cl", "errors.si.cl"));
    assert_below(results_number("verify", "errors.discrete.cl"), 1e-7);
}

static void jacobian_gives_its_sweep(void **state)
{
    (void)state;
    EXPECT_EXIT(0, "jacobian", CHANNEL, "--set=numerics.order=1", "--set=gradient.functions=cl",
                "--out=jacobian");
    assert_outputs("jacobian", NAMES(FLOW_FILES, "jacobian.csv"), NAMES(FLOW_KEYS, "colours"));
}

static void polar_gives_each_point(void **state)
{
    (void)state;
    EXPECT_EXIT(0, "polar", CHANNEL, "--set=polar.mach=[0.4, 0.42]", "--out=polar");
    assert_outputs("polar", NAMES("polar.csv"),
                   NAMES("points.1.alpha", "points.1.cl", "points.1.cd", "points.1.cm"));
    assert_near(results_number("polar", "points.1.mach"), 0.42, 0);
}

static void optimize_gives_before_and_after(void **state)
{
    (void)state;
    EXPECT_EXIT(0, "optimise", CHANNEL, "--mach=0.7", "--out=optimize",
                "--set=optimize={minimize: cd, constraints: [{function: area, min: 90%}]}");
    assert_outputs("optimize", NAMES(DESIGN_FILES), NAMES(DESIGN_KEYS));
    assert_below(results_number("optimize", "optimum.cd"), 0.65 * results_number("optimize", "baseline.cd"));
    assert_summary_says("optimize", "function", "area");
    assert_near(results_number("optimize", "constraints.0.satisfied"), 1, 0);
    assert_near(results_number("optimize", "constraints.0.value"),
                0.9 * results_number("optimize", "baseline.area"), 1e-6);
    assert_contains(results_text("optimize", "history.csv"), "\n1,1,accepted,");
}

static void inverse_recovers_a_design_from_our_own_surface_file(void **state)
{
    (void)state;
    scratch_file("wing.yaml",
                 "airfoil: naca0012\nmesh.level: coarse\nflow: {mach: 0.4, alpha: 1}\nshape.count: 1");
    EXPECT_EXIT(0, "solve", "wing.yaml", "--set=shape.values=[0.006, 0.003]", "--out=target");
    EXPECT_EXIT(0, "inverse", "wing.yaml", "--set=inverse.target=target/surface.csv", "--out=inverse");
    assert_outputs("inverse", NAMES(DESIGN_FILES), NAMES(DESIGN_KEYS));
    assert_below(results_number("inverse", "cp_rms.optimum"),
                 0.001 * results_number("inverse", "cp_rms.baseline"));
    assert_near(results_number("inverse", "values.0"), 0.006, 2e-6);
    assert_near(results_number("inverse", "values.1"), 0.003, 2e-6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(solve_gives_loads_and_a_surface),
        cmocka_unit_test(mesh_gives_a_mesh_and_its_quality),
        cmocka_unit_test(gradient_gives_a_list_for_each_function),
        cmocka_unit_test(verify_gives_the_error_of_each_method),
        cmocka_unit_test(jacobian_gives_its_sweep),
        cmocka_unit_test(polar_gives_each_point),
        cmocka_unit_test(optimize_gives_before_and_after),
        cmocka_unit_test(inverse_recovers_a_design_from_our_own_surface_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
