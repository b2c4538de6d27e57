/* The `unsteady` command, and the commands of design with a motion, as a user runs them. */
#include "io/mesh_file.h"
#include "support/meshes.h"
#include "support/results.h"
#include "unsteady/footprint.h"

#include <string.h>

#define PITCHING "flow: {mach: 0.5, alpha: 1}\nmotion: {reduced_frequency: 0.2, pitch: {amplitude: 2}}\n"

static int write_cases(void **state)
{
    (void)state;
    mesh *grid = conformal_mesh((karman_trefftz){{-0.07, 0}, 10}, 30, 10);
    buffer text = {0};
    mesh_write_su2(grid, grid->nodes, &text);
    scratch_file("small.su2", text.data);
    buffer_free(&text);
    mesh_free(grid);
    scratch_file("pitching.yaml",
                 "mesh: {file: small.su2}\n" PITCHING "unsteady: {instants: 5}\nshape: {count: 2}\n");
    scratch_file("ramp.csv", "time,pitch\n0,0\n2,1\n400,1\n");
    scratch_file("back.csv", "time,pitch\n0,0\n2,1\n1,1\n");
    return 0;
}

static void a_period_leaves_loops_harmonics_and_a_series(void **state)
{
    (void)state;
    EXPECT_EXIT(0, "unsteady", "pitching.yaml", "--out=period");
    assert_near(results_number("period", "harmonics.cl.mean"), 0.14, 0.02);
    assert_near(results_number("period", "harmonics.cl.amplitude.0"), 0.19, 0.03);
    assert_contains(results_text("period", "loads.csv"),
                    "time,alpha,pitch,plunge,flap,cl,cd,cm,solved\n0,1,0,0,0,");
    assert_contains(results_text("period", "harmonics.csv"),
                    "x,y,cp_mean,cp_amplitude_1,cp_phase_1,cp_amplitude_2");
    assert_contains(results_text("period", "flow.pvd"), "file=\"flow_04.vtu\"");
    assert_contains(results_text("period", "report.html"), "Lift round the cycle");
    assert_true(results_exist("period", "flow_04.vtu") && results_exist("period", "surface.csv"));

    assert_contains(
        EXPECT_EXIT(0, "unsteady", "pitching.yaml", "--set=unsteady.instants=3", "--out=period").err,
        "highest harmonic");
    assert_false(results_exist("period", "flow_04.vtu"));
}

static void a_table_is_the_motion_that_it_lists(void **state)
{
    (void)state;
    buffer text = {0};
    buffer_puts(&text, "alpha;time\n");
    for (int row = 0; row <= 40; row++)
        buffer_printf(&text, "%.12f;%.12f\n", 1 + 2 * sin(2 * M_PI * row / 40), M_PI / 0.2 * row / 40);
    scratch_file("sine.csv", text.data);
    buffer_free(&text);
    EXPECT_EXIT(0, "unsteady", "pitching.yaml", "--out=formula");
    EXPECT_EXIT(0, "unsteady", "pitching.yaml", "--set=motion={table: sine.csv, pitch: {amplitude: 0}}",
                "--set=unsteady.method=time_spectral", "--out=listed");
    assert_near(results_number("listed", "harmonics.cl.phase.0"),
                results_number("formula", "harmonics.cl.phase.0"), 1e-6);

    EXPECT_EXIT(0, "unsteady", "pitching.yaml", "--set=motion={table: ramp.csv, pitch: {amplitude: 0}}",
                "--out=ramp");
    EXPECT_EXIT(0, "solve", "pitching.yaml", "--alpha=2", "--out=held");
    assert_near(results_number("ramp", "cl"), results_number("held", "cl"), 5e-4);
}

static void a_motion_between_the_instants_is_flagged(void **state)
{
    (void)state;
    scratch_file("spike.csv", "time,pitch\n0,0\n1,0\n1.2,3\n1.4,0\n100,0\n");
    static const char *const cures[][2] = {
        {"--set=unsteady.method=dual_time", "Raise unsteady.steps_per_period"},
        {"--set=unsteady.method=time_spectral", "Raise unsteady.instants"},
        {"--set=unsteady.method=chebyshev", "Raise unsteady.windows"}};
    for (int k = 0; k < COUNT_OF(cures); k++) {
        const char *said = EXPECT_EXIT(0, "check", "pitching.yaml", "--set=task=unsteady", cures[k][0],
                                       "--set=motion={table: spike.csv, pitch: {amplitude: 0}}")
                               .err;
        assert_contains(said, "miss parts of the motion by 100%");
        assert_contains(said, cures[k][1]);
        assert_null(strstr(EXPECT_EXIT(0, "check", "pitching.yaml", "--set=task=unsteady", cures[k][0],
                                       "--set=motion={table: sine.csv, pitch: {amplitude: 0}}")
                               .err,
                           "miss"));
    }
}

static void harmonics_of_a_transient_are_flagged(void **state)
{
    (void)state;
    for (int k = 0; k < 2; k++) {
        const char *command = k == 0 ? "unsteady" : "derivatives",
                   *march = "--set=unsteady={method: dual_time, steps_per_period: 8}";
        assert_contains(
            EXPECT_EXIT(0, command, "pitching.yaml", march, "--set=unsteady.periods=1", "--out=early").err,
            "the only period");
        assert_contains(
            EXPECT_EXIT(0, command, "pitching.yaml", march, "--set=unsteady.periods=2", "--out=early").err,
            "not yet periodic");
    }
}

static void a_flap_that_would_stay_level_is_not_passed_over(void **state)
{
    (void)state;
    scratch_file("still.yaml", "mesh: {file: small.su2}\nflow: {mach: 0.5}\nmotion: {flap: {mean: 5}}\n");
    assert_contains(EXPECT_EXIT(2, "gradient", "still.yaml", "--out=still").err,
                    "still.yaml:3: motion.flap.mean");
    assert_contains(EXPECT_EXIT(0, "solve", "still.yaml", "--out=still").err, "motion.flap.mean is left out");
}

static void bad_input_is_refused_with_its_cause(void **state)
{
    (void)state;
    static const char *const faults[][2] = {
        {"--set=unsteady.instants=2", "from 3 to"},
        {"--set=motion.reduced_frequency=0", "above 0"},
        {"--set=motion={table: back.csv, pitch: {amplitude: 0}}", "back.csv:4: the times must rise"},
        {"--set=motion.table=ramp.csv", "already gives the whole motion"},
        {"--set=motion={table: ramp.csv, pitch: {amplitude: 0}}", "one whole period"},
        {"--set=motion.flap.amplitude=150", "folds the mesh"},
    };
    for (int k = 0; k < COUNT_OF(faults); k++)
        assert_contains(EXPECT_EXIT(2, "unsteady", "pitching.yaml", "--set=unsteady.method=time_spectral",
                                    faults[k][0], "--out=refused")
                            .err,
                        faults[k][1]);
    assert_contains(EXPECT_EXIT(2, "check", "pitching.yaml", "--set=motion.flap.mean=150").err,
                    "folds the mesh");
    assert_contains(EXPECT_EXIT(2, "gradient", "pitching.yaml", "--set=unsteady.method=lfd").err,
                    "only time_spectral");
    assert_contains(EXPECT_EXIT(2, "unsteady", "--airfoil=naca0012", "--mach=0.5").err, "motion: missing");
    assert_false(results_exist("refused", "summary.json"));
}

static void a_case_too_large_is_refused_with_its_estimate(void **state)
{
    (void)state;
    foil_context *context = foil_context_create();
    const mesh huge = {.node_count = 1000000000, .cell_count = 1000000000};
    const double bytes = footprint_bytes(&huge, &(flow_settings){0}, COUPLING_NEWTON, MAX_INSTANTS, 0);
    assert_int_equal(footprint_check(context, bytes), FOIL_BAD_INPUT);
    assert_contains(foil_context_message(context), "GB of memory");
    foil_context_free(context);
}

static bool stop_in_time(foil_event event, const char *text, void *polls)
{
    (void)text;
    return event != FOIL_EVENT_POLL || --*(int *)polls > 0;
}

/* Returns how often it was stopped. */
static int run_with_stops(const char *method, const char *folder, int polls)
{
    foil_context *context = foil_context_create();
    foil_context_set_threads(context, 1);
    foil_case *job = foil_case_create(context);
    assert_int_equal(foil_case_load(job, scratch_path("pitching.yaml")), FOIL_OK);
    assert_int_equal(foil_case_set(job, "unsteady", method), FOIL_OK);
    foil_status status = FOIL_INTERRUPTED;
    int runs = 0;
    for (; status == FOIL_INTERRUPTED && runs < 30; runs++) {
        int left = polls;
        foil_result *result;
        foil_context_set_listener(context, stop_in_time, &left);
        status = (runs > 0 ? foil_resume : foil_run)(job, "unsteady", scratch_path(folder), &result);
        foil_result_free(result);
    }
    assert_int_equal(status, FOIL_OK);
    foil_case_free(job);
    foil_context_free(context);
    return runs - 1;
}

static void a_run_that_is_stopped_and_resumed_ends_as_an_unbroken_one(void **state)
{
    (void)state;
    const struct {
        const char *method;
        int polls;
    } plans[] = {{"{method: time_spectral}", 9},
                 {"{method: dual_time, steps_per_period: 12, periods: 2}", 37},
                 {"{method: chebyshev, periods: 2}", 37}};
    for (int k = 0; k < COUNT_OF(plans); k++) {
        assert_int_equal(run_with_stops(plans[k].method, "whole", 1000000), 0);
        assert_above(run_with_stops(plans[k].method, "broken", plans[k].polls), 1);
        assert_near(results_number("broken", "harmonics.cl.amplitude.0"),
                    results_number("whole", "harmonics.cl.amplitude.0"), 1e-9);
        assert_near(results_number("broken", "harmonics.cd.mean"),
                    results_number("whole", "harmonics.cd.mean"), 1e-9);
    }
    assert_contains(EXPECT_EXIT(2, "unsteady", "pitching.yaml", "--resume", "--out=broken").err,
                    "another case");
}

static void design_works_on_the_mean_loads(void **state)
{
    (void)state;
    EXPECT_EXIT(0, "unsteady", "pitching.yaml", "--set=unsteady.instants=3", "--out=mean");
    EXPECT_EXIT(0, "verify", "pitching.yaml", "--set=unsteady.instants=3", "--threads=2",
                "--set=optimize.free_alpha=true", "--out=verified");
    assert_near(results_number("verified", "cd"), results_number("mean", "harmonics.cd.mean"), 1e-9);
    assert_below(results_number("verified", "errors.discrete.cd"), 1e-6);
    EXPECT_EXIT(0, "optimize", "pitching.yaml", "--set=unsteady.instants=3", "--set=optimize.target.cl=0.2",
                UNCHECKED, "--out=lifted");
    assert_near(results_number("lifted", "recheck.cl"), 0.2, 1e-5);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_period_leaves_loops_harmonics_and_a_series),
        cmocka_unit_test(a_table_is_the_motion_that_it_lists),
        cmocka_unit_test(a_motion_between_the_instants_is_flagged),
        cmocka_unit_test(harmonics_of_a_transient_are_flagged),
        cmocka_unit_test(a_flap_that_would_stay_level_is_not_passed_over),
        cmocka_unit_test(bad_input_is_refused_with_its_cause),
        cmocka_unit_test(a_case_too_large_is_refused_with_its_estimate),
        cmocka_unit_test(a_run_that_is_stopped_and_resumed_ends_as_an_unbroken_one),
        cmocka_unit_test(design_works_on_the_mean_loads)};
    return cmocka_run_group_tests(tests, write_cases, NULL);
}
