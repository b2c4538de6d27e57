/* Bad input is refused before any flow is solved, and a result that cannot be trusted is marked. */
#include "base/pool.h"
#include "support/results.h"

#include <string.h>

#define CHANNEL "--airfoil=bump10", "--set=mesh.level=coarse", "--set=shape.count=2"
#define FLOW "task: solve\nflow.mach: 0.5\n"
#define DIAMOND_CELLS "NDIME= 2\nNELEM= 5\n9 0 4 5 1\n9 1 5 6 2\n9 2 6 7 3\n5 3 7 4\n5 3 4 0\n"
#define DIAMOND_NODES(east) "NPOIN= 8\n1 0\n0 0.5\n-1 0\n0 -0.5\n" east "\n0 2\n-4 0\n0 -2\n"
#define DIAMOND_MARKERS(inner)                                                                               \
    "NMARK= 2\nMARKER_TAG= " inner "\nMARKER_ELEMS= 4\n3 0 1\n3 2 1\n3 2 3\n3 3 0\n"                         \
    "MARKER_TAG= farfield\nMARKER_ELEMS= 4\n3 4 5\n3 5 6\n3 6 7\n3 7 4\n"

static void write_bad_inputs(void)
{
    scratch_file("folded.su2", DIAMOND_CELLS DIAMOND_NODES("4 2") DIAMOND_MARKERS("airfoil"));
    scratch_file("empty.su2", DIAMOND_CELLS DIAMOND_NODES("4 0") DIAMOND_MARKERS("outer"));
    scratch_file("crossed.dat",
                 "Crossed\n1 0\n0.85 -0.02\n0.7 -0.03\n0.5 0.02\n0.3 0.06\n0.1 0.045\n0.02 0.02\n0 0\n"
                 "0.02 -0.02\n0.1 -0.045\n0.3 -0.06\n0.5 -0.02\n0.7 0.03\n0.85 0.02\n1 0\n");
}

static void bad_input_leaves_earlier_results_untouched(void **state)
{
    (void)state;
    static const struct {
        const char *text, *place, *cause, *cure;
    } cases[] = {
        {FLOW "airfoil: naca0012\nflow.aplha: 2", "bad.yaml:4: flow.aplha", "unknown key",
         "Did you mean flow.alpha?"},
        {FLOW "flow.alpha: 100", "bad.yaml:3: flow.alpha", "out of range", "from -90 to 90"},
        {FLOW "airfoil: lost.dat", "bad.yaml:3: airfoil", "lost.dat: cannot open", "Check the path."},
        {FLOW "airfoil: crossed.dat", "bad.yaml:3: airfoil", "crossed.dat: the surfaces cross",
         "Correct the points"},
        {FLOW "mesh.file: folded.su2", "folded.su2:7:", "negative area", "Repair the mesh"},
        {FLOW "mesh.file: empty.su2", "bad.yaml:3: mesh.file", "has no wall", "mesh.wall"},
        {FLOW "airfoil: naca0012\nmesh.level: coarse\nshape: {count: 1, values: [-0.2, 0.2]}",
         "bad.yaml:5: shape.values", "cross", "Use smaller values."},
        {"task: inverse\nairfoil: bump10\nmesh.level: coarse\nflow.mach: 0.5\ninverse.target: lost.csv",
         "bad.yaml:5: inverse.target", "lost.csv: cannot open", "Check the path."},
    };
    write_bad_inputs();
    EXPECT_EXIT(0, "mesh", CHANNEL, "--out=kept");
    const char *summary = results_text("kept", "summary.json"), *job = results_text("kept", "case.yaml");
    for (int i = 0; i < COUNT_OF(cases); i++) {
        scratch_file("bad.yaml", cases[i].text);
        const process_result run = EXPECT_EXIT(2, "run", "bad.yaml", "--out=kept");
        assert_contains(run.err, cases[i].place);
        assert_contains(run.err, cases[i].cause);
        assert_contains(run.err, cases[i].cure);
        assert_ptr_equal(strchr(run.err, '\n') + 1,
                         run.err + strlen(run.err)); /* no progress came before it */
        assert_string_equal(run.out, "");
        assert_string_equal(results_text("kept", "summary.json"), summary);
        assert_string_equal(results_text("kept", "case.yaml"), job);
    }
    EXPECT_EXIT(2, "run", "bad.yaml", "--out=new/folder");
    assert_false(results_exist(".", "new"));
}

static void assert_marked(const char *folder, const char *status, const char *heading, const char *reason)
{
    assert_summary_says(folder, "status", status);
    assert_contains(results_text(folder, "summary.json"), reason);
    assert_contains(results_text(folder, "report.html"), heading);
    assert_contains(results_text(folder, "report.html"), reason);
}

static void contradictory_constraints_are_named(void **state)
{
    (void)state;
    const process_result run =
        EXPECT_EXIT(3, "optimize", CHANNEL, "--mach=0.5", "--set=optimize.minimize=cd", "--out=contradictory",
                    "--set=optimize.constraints=[{function: area, min: 110%}, {function: area, max: 90%}]");
    assert_contains(run.err, "area >= ");
    assert_marked("contradictory", "infeasible", "Constraints not met", "contradict each other");
    assert_near(results_number("contradictory", "evaluations"), 1, 0);
}

static void an_unreachable_constraint_is_marked(void **state)
{
    (void)state;
    EXPECT_EXIT(3, "optimize", CHANNEL, "--mach=0.5", "--set=shape={min: -0.002, max: 0.002}", "--out=far",
                "--set=optimize={minimize: cd, max_evaluations: 6, constraints: [{function: cl, min: 5}]}");
    assert_marked("far", "infeasible", "Constraints not met", "no design was found with cl");
    assert_near(results_number("far", "constraints.0.satisfied"), 0, 0);
}

static void an_unconverged_flow_is_marked(void **state)
{
    (void)state;
    static const char *const commands[] = {"solve", "gradient", "optimize"};
    for (int i = 0; i < COUNT_OF(commands); i++) {
        const process_result run = EXPECT_EXIT(3, commands[i], CHANNEL, "--mach=0.7", "--out=short",
                                               "--set=solver.max_iterations=1", "--set=optimize.minimize=cd");
        assert_contains(run.out, "not to be trusted");
        assert_marked("short", "not_converged", "Not converged", "did not converge");
        assert_true(results_exist("short", "surface.csv"));
    }
}

static void a_polar_goes_on_past_a_failed_point(void **state)
{
    (void)state;
    EXPECT_EXIT(3, "polar", "--airfoil=naca0012", "--set=mesh.level=coarse", "--mach=0.5",
                "--set=polar.cl=[0.2, 9, 0.3]", "--set=solver.max_iterations=16", "--out=sweep");
    assert_marked("sweep", "not_converged", "Not converged", "1 of the 3 points");
    const char *failed = strstr(results_text("sweep", "polar.csv"), ",not_converged,9,,,,0,NACA 0012\n");
    assert_non_null(failed);
    assert_contains(failed, ",converged,0.3,");
    assert_contains(results_text("sweep", "polar.csv"), "\n0.5,,,,,");
    assert_contains(results_text("sweep", "summary.json"), "\"cl\": null");
    assert_near(results_number("sweep", "points.2.cl"), 0.3, 1e-8);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bad_input_leaves_earlier_results_untouched),
        cmocka_unit_test(contradictory_constraints_are_named),
        cmocka_unit_test(an_unreachable_constraint_is_marked),
        cmocka_unit_test(an_unconverged_flow_is_marked),
        cmocka_unit_test(a_polar_goes_on_past_a_failed_point),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
