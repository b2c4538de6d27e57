#include "io/checkpoint.h"
#include "support/results.h"
#include "support/stopping.h"

#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#define CHANNEL "airfoil: bump10\nmesh.level: coarse\nshape.count: 3\n"
#define GOAL                                                                                                 \
    "task: optimize\noptimize.minimize: cd\n"                                                                \
    "optimize.constraints: [{function: area, min: 95%}, {function: cl, min: 90%}]\n"
#define DRAG CHANNEL GOAL "flow.mach: 0.7\n"
#define AT_MOST(count) "optimize.max_evaluations: " #count "\n"

static void stop_after(int designs, const char *folder, const char *text)
{
    assert_int_equal(stopping_run((stopping_plan){folder, text, .designs = designs}).status,
                     FOIL_INTERRUPTED);
}

static stopping_outcome resume(const char *folder, const char *text)
{
    return stopping_run((stopping_plan){folder, text, .resume = true});
}

static void assert_refused(const char *folder, const char *text, const char *cause)
{
    const char *summary = results_text(folder, "summary.json");
    const stopping_outcome run = resume(folder, text);
    assert_contains(run.message, cause);
    assert_contains(run.message, "without --resume");
    assert_int_equal(run.status, FOIL_BAD_INPUT);
    assert_string_equal(results_text(folder, "summary.json"), summary);
}

static void stops_change_nothing(void **state)
{
    (void)state;
    assert_stops_change_nothing(DRAG AT_MOST(7), 2);
}

static void an_interrupted_run_writes_its_best_design(void **state)
{
    (void)state;
    stop_after(3, "best", DRAG);
    assert_summary_says("best", "status", "interrupted");
    assert_below(results_number("best", "optimum.cd"), 0.7 * results_number("best", "baseline.cd"));
    assert_contains(results_text("best", "report.html"), "Continue with --resume.");

    const stopping_outcome more =
        stopping_run((stopping_plan){"best", DRAG, true, .threads = 2, .designs = 1});
    assert_string_equal(more.notes, "resuming after design 3.\n");
    assert_near(results_number("best", "evaluations"), 4, 0);
}

static void a_larger_budget_goes_on_from_the_best_design(void **state)
{
    (void)state;
    assert_int_equal(resume("budget", DRAG AT_MOST(2)).status, FOIL_NOT_CONVERGED);
    assert_contains(results_text("budget", "summary.json"), "there is no checkpoint");
    const double first = results_number("budget", "optimum.cd");
    assert_refused("budget", DRAG AT_MOST(1), "optimize.max_evaluations is 2");
    assert_int_equal(stopping_run((stopping_plan){"budget", DRAG AT_MOST(5), true, .designs = 1}).designs, 1);
    assert_int_equal(resume("budget", DRAG AT_MOST(5)).designs, 2);
    assert_below(results_number("budget", "optimum.cd"), 0.7 * first);
}

static void gauss_newton_starts_anew_from_the_best_design(void **state)
{
    (void)state;
    static const char text[] = CHANNEL "task: inverse\nflow.mach: 0.5\ninverse.target_airfoil: bump9\n";
    assert_int_equal(stopping_run((stopping_plan){"fit", text}).status, FOIL_OK);
    const double unbroken = results_number("fit", "cp_rms.optimum");
    stop_after(2, "fit", text);
    const stopping_outcome rest = resume("fit", text);
    assert_contains(rest.notes, "starts anew from design 2");
    assert_int_equal(rest.status, FOIL_OK);
    assert_near(results_number("fit", "evaluations"), 2 + rest.designs, 0);
    assert_near(results_number("fit", "cp_rms.optimum"), unbroken, 0.01 * unbroken);
}

static void another_case_or_a_changed_input_is_refused(void **state)
{
    (void)state;
    static const char text[] = GOAL "mesh.file: grid/mesh.su2\nflow.mach: 0.5\n";
    EXPECT_EXIT(0, "mesh", "--airfoil=bump10", "--set=mesh.level=coarse", "--out=grid");
    stop_after(1, "other", text);
    assert_refused("other", GOAL "mesh.file: grid/mesh.su2\nflow.mach: 0.6\n",
                   "it has \"mach: 0.5\" where this run has \"mach: 0.6\"");
    EXPECT_EXIT(0, "mesh", "--airfoil=bump9", "--set=mesh.level=coarse", "--out=grid");
    assert_refused("other", text, "/grid/mesh.su2\" where");
}

static void flip_byte(const char *path, long place)
{
    FILE *file = fopen(path, "r+b");
    assert_non_null(file);
    fseek(file, place, SEEK_SET);
    const int byte = getc(file);
    fseek(file, place, SEEK_SET);
    putc(byte ^ 1, file);
    assert_int_equal(fclose(file), 0);
}

/* Moves a recorded design by one bit, as another build of the optimiser might have. */
static void nudge_design(const char *name, double value)
{
    buffer bytes = {0};
    FILE *file = fopen(scratch_path(name), "rb");
    assert_non_null(file);
    char chunk[4096];
    do
        buffer_append(&bytes, chunk, fread(chunk, 1, sizeof chunk, file));
    while (!feof(file) && !ferror(file));
    fclose(file);
    size_t place = 0;
    for (; memcmp(bytes.data + place, (const char *)&value, sizeof value) != 0; place++)
        assert_true(place + sizeof value < bytes.length);
    memcpy(bytes.data + place, &(double){nextafter(value, 1)}, sizeof value);
    checkpoint_seal(&bytes);
    scratch_bytes(name, bytes.data, bytes.length);
    buffer_free(&bytes);
}

static void a_replay_that_diverges_goes_on_from_the_best_design(void **state)
{
    (void)state;
    stop_after(2, "diverged", DRAG);
    const double reached = results_number("diverged", "optimum.cd");
    nudge_design("diverged/foilsmith.checkpoint", results_number("diverged", "values.0"));
    const stopping_plan plan = {"diverged", DRAG, true, .designs = 1};
    assert_contains(stopping_run(plan).notes, "starts anew from design 2");
    assert_string_equal(stopping_run(plan).notes, "resuming after design 3.\n");
    assert_near(results_number("diverged", "evaluations"), 4, 0);
    assert_below(results_number("diverged", "optimum.cd"), 0.9 * reached);
}

static void a_damaged_checkpoint_is_refused(void **state)
{
    (void)state;
    stop_after(1, "damaged", DRAG);
    const char *path = scratch_path("damaged/foilsmith.checkpoint");
    flip_byte(path, 5000);
    assert_refused("damaged", DRAG, "is damaged");
    flip_byte(path, 5000);
    flip_byte(path, 25);
    assert_refused("damaged", DRAG, "another version");
    flip_byte(path, 25);
    static const off_t lengths[] = {1 << 30, 4000, 0};
    for (size_t i = 0; i < sizeof lengths / sizeof *lengths; i++) {
        assert_int_equal(truncate(path, lengths[i]), 0);
        assert_refused("damaged", DRAG, "is damaged");
    }
}

static void a_full_disk_leaves_the_last_checkpoint(void **state)
{
    (void)state;
    stop_after(2, "full", DRAG);
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){1 << 14, usual.rlim_max});
    const process_result run = PROCESS_RUN(FOIL_PROGRAM, "run", "stopped.yaml", "--out=full", "--resume");
    setrlimit(RLIMIT_FSIZE, &usual);
    assert_int_equal(run.status, 1);
    assert_contains(run.err, "Make room, then continue with --resume.");
    assert_contains(stopping_run((stopping_plan){"full", DRAG, true, .designs = 1}).notes, "after design 2.");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stops_change_nothing),
        cmocka_unit_test(an_interrupted_run_writes_its_best_design),
        cmocka_unit_test(a_larger_budget_goes_on_from_the_best_design),
        cmocka_unit_test(gauss_newton_starts_anew_from_the_best_design),
        cmocka_unit_test(another_case_or_a_changed_input_is_refused),
        cmocka_unit_test(a_replay_that_diverges_goes_on_from_the_best_design),
        cmocka_unit_test(a_damaged_checkpoint_is_refused),
        cmocka_unit_test(a_full_disk_leaves_the_last_checkpoint),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
