/* The checks of an optimum and the mesh study, against separate runs of `solve` on what they wrote. */
#include "base/pool.h"
#include "foilsmith/foilsmith.h"
#include "support/results.h"

#include <string.h>

#define COARSE "--set=mesh.level=coarse"
#define TRANSONIC "--airfoil=naca0012", "--mach=0.8", "--alpha=1.25", COARSE
#define LEAST_DRAG "--set=optimize.minimize=cd"
#define HELD "--set=optimize.constraints=[{function: cl, min: baseline}, {function: area, min: baseline}]"
#define CHANNEL "--airfoil=bump10", COARSE, "--set=shape.count=2", LEAST_DRAG

static void assert_banner(const char *folder, const char *colour, const char *text)
{
    const char *banner = strstr(results_text(folder, "report.html"), "<div class=\"status ");
    assert_non_null(banner);
    assert_memory_equal(banner + strlen("<div class=\"status "), colour, strlen(colour));
    const char *found = strstr(banner, text);
    assert_true(found != NULL && found < strstr(banner, "</div>"));
}

/* A free search at one point leans on the coarse mesh, and on that very point. */
static void a_design_that_does_not_hold_says_so(void **state)
{
    (void)state;
    const process_result run =
        EXPECT_EXIT(0, "optimize", TRANSONIC, LEAST_DRAG, HELD, "--set=shape.fair=false", "--out=tuned");
    assert_summary_says("tuned", "status", "converged");
    assert_summary_says("tuned", "verdict", "failed");
    assert_contains(run.out, "The design does not hold on a finer mesh.");
    assert_contains(run.err, "`flow.cl`");
    assert_banner("tuned", "caution", "does not hold");
    assert_true(results_number("tuned", "refined.holds") == 0);
    assert_near(results_number("tuned", "refined.constraints.0.bound"),
                results_number("tuned", "refined.baseline.cl"), 0);

    EXPECT_EXIT(0, "solve", "--airfoil=tuned/airfoil.dat", "--mach=0.8", "--alpha=1.25", "--out=finer");
    assert_near(results_number("tuned", "refined.nodes"), results_number("finer", "mesh.nodes"), 0);
    assert_near(results_number("tuned", "refined.optimum.cl"), results_number("finer", "cl"), 3e-4);
    assert_near(results_number("tuned", "refined.optimum.cd"), results_number("finer", "cd"), 2e-5);
    assert_below(results_number("finer", "cl"), results_number("tuned", "refined.baseline.cl") - 0.01);

    EXPECT_EXIT(0, "solve", "--airfoil=tuned/airfoil.dat", "--mach=0.82", "--alpha=1.25", COARSE,
                "--out=faster");
    assert_near(results_number("tuned", "off_design.sweeps.0.optimum.5.cd"), results_number("faster", "cd"),
                2e-5);
}

static void the_cure_for_a_knife_edge_at_a_free_alpha_is_a_band_of_alpha(void **state)
{
    (void)state;
    const process_result run =
        EXPECT_EXIT(0, "optimize", "--airfoil=naca0012", "--mach=0.75", "--alpha=2", COARSE, LEAST_DRAG, HELD,
                    "--set=optimize.free_alpha=true", "--set=optimize.checks=[off_design]");
    assert_contains(run.err, "`optimize.robust: {alpha: 0.");
    assert_null(strstr(run.err, "{cl:"));
}

static void a_shock_free_section_is_left_alone_whichever_drag_is_named(void **state)
{
    (void)state;
    static const char *const drags[] = {"optimize.minimize=cd_pressure", "optimize.minimize=cd_wave + cd"};
    for (int k = 0; k < COUNT_OF(drags); k++) {
        const process_result run = EXPECT_EXIT(0, "optimize", "--airfoil=naca0012", "--mach=0.5", COARSE,
                                               "--set", drags[k], "--out=alone");
        assert_contains(run.err, "left as it is");
        assert_near(results_number("alone", "evaluations"), 1, 0);
    }
}

static void a_robust_point_without_a_width_is_noted(void **state)
{
    (void)state;
    const process_result run = EXPECT_EXIT(0, "check", TRANSONIC, LEAST_DRAG, "--set=task=optimize",
                                           "--set=optimize.points=[{robust: true}]");
    assert_contains(run.err, "widens nothing");
}

/* Lift rises ever faster with Mach number, so its mean over this band lies well above the centre's. */
static void a_lift_target_is_reported_at_the_centre_of_its_band(void **state)
{
    (void)state;
    const process_result run = EXPECT_EXIT(
        0, "optimize", "--airfoil=naca0012", "--mach=0.4", COARSE, UNCHECKED, "--set=shape.count=1",
        "--set=optimize={target: {cl: 0.1}, robust: {mach: 0.2}}", "--out=band");
    assert_contains(run.out, "to 0.1000, for a target of 0.1");
    assert_above(results_number("band", "optimum.cl"), 0.101);
}

static void a_channel_has_no_finer_mesh_and_each_point_has_its_recheck(void **state)
{
    (void)state;
    const process_result run =
        EXPECT_EXIT(0, "optimize", CHANNEL, "--set=optimize.constraints=[{function: area, min: 90%}]",
                    "--set=optimize.points=[{name: slow, mach: 0.68}, {mach: 0.7}]", "--out=channel");
    assert_contains(run.err, "not checked on a finer mesh");
    assert_summary_says("channel", "verdict", "incomplete");
    assert_contains(results_text("channel", "summary.json"), "\"holds\": null");
    assert_contains(results_text("channel", "report.html"), "Pressure at slow (Mach 0.68");
    assert_near(results_number("channel", "points.0.recheck.cd"),
                results_number("channel", "points.0.optimum.cd"), 1e-8);
    assert_near(results_number("channel", "points.1.recheck.cd"),
                results_number("channel", "points.1.optimum.cd"), 1e-8);
}

static bool stop_in_the_checks(foil_event event, const char *text, void *user)
{
    bool *stopped = user;
    *stopped |= event == FOIL_EVENT_PROGRESS && strncmp(text, "checking", 8) == 0;
    return !*stopped;
}

static void an_interrupt_in_the_checks_keeps_the_design_and_may_resume_without_them(void **state)
{
    (void)state;
    const char *path = scratch_file("lift.yaml", "task: optimize\nairfoil: naca0012\nmesh.level: coarse\n"
                                                 "flow.mach: 0.3\nshape.count: 1\noptimize.target.cl: 0.05");
    bool stopped = false;
    foil_context *context = foil_context_create();
    foil_context_set_listener(context, stop_in_the_checks, &stopped);
    foil_case *job = foil_case_create(context);
    foil_result *result;
    assert_int_equal(foil_case_load(job, path), FOIL_OK);
    assert_int_equal(foil_run(job, "run", scratch_path("lift"), &result), FOIL_INTERRUPTED);
    foil_result_free(result);
    foil_case_free(job);
    foil_context_free(context);
    assert_summary_says("lift", "verdict", "incomplete");
    assert_near(results_number("lift", "optimum.cl"), 0.05, 1e-3);
    const double designs = results_number("lift", "evaluations");

    EXPECT_EXIT(0, "run", path, UNCHECKED, "--resume", "--out=lift");
    assert_near(results_number("lift", "resumed_after"), designs, 0);
    assert_summary_says("lift", "verdict", "not_checked");
    assert_contains(results_text("lift", "case.yaml"), "checks: []");
}

/* Subsonic inviscid flow has no drag. */
static void a_mesh_study_brackets_the_exact_drag(void **state)
{
    (void)state;
    EXPECT_EXIT(0, "solve", "--airfoil=naca0012", "--mach=0.5", "--set=mesh.study=true", "--out=study");
    assert_near(results_number("study", "extrapolated.cd"), 0, results_number("study", "uncertainty.cd"));
    assert_below(results_number("study", "uncertainty.cd"), 3e-4);
    assert_near(results_number("study", "study.levels.1.cd"), results_number("study", "cd"), 0);
    assert_true(results_number("study", "study.converges") == 1);
    assert_contains(EXPECT_EXIT(0, "mesh", "--airfoil=naca0012", COARSE, "--set=mesh.study=true").err,
                    "only `solve` obeys mesh.study");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_design_that_does_not_hold_says_so),
        cmocka_unit_test(the_cure_for_a_knife_edge_at_a_free_alpha_is_a_band_of_alpha),
        cmocka_unit_test(a_shock_free_section_is_left_alone_whichever_drag_is_named),
        cmocka_unit_test(a_robust_point_without_a_width_is_noted),
        cmocka_unit_test(a_lift_target_is_reported_at_the_centre_of_its_band),
        cmocka_unit_test(a_channel_has_no_finer_mesh_and_each_point_has_its_recheck),
        cmocka_unit_test(an_interrupt_in_the_checks_keeps_the_design_and_may_resume_without_them),
        cmocka_unit_test(a_mesh_study_brackets_the_exact_drag),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
