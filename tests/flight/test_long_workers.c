/* Whole jobs on threads and on real MPI ranks. */
#include "support/launch.h"
#include "support/results.h"

#include <signal.h>
#include <string.h>

#define COARSE "--airfoil=naca0012", "--set=mesh.level=coarse"
#define TABLE "table", COARSE, "--set=table={mach: [0.5, 0.75], alpha: [-2, 0, 3], flap: [0, 5]}"
#define CHANNEL "--airfoil=bump10", "--set=mesh.level=coarse", "--set=shape.count=2"
#define POINTS "--set=optimize.points=[{mach: 0.6}, {mach: 0.65}, {mach: 0.7}]"
#define DESIGN "optimize", CHANNEL, POINTS, "--set=optimize={minimize: cd, max_evaluations: 3, checks: []}"
#define DIFFERENCES "gradient", CHANNEL, "--mach=0.5", "--set=gradient.method=finite_difference"

static int occurrences(const char *text, const char *part)
{
    int count = 0;
    for (; (text = strstr(text, part)) != NULL; text++)
        count++;
    return count;
}

static void a_job_that_is_stopped_and_then_killed_solves_no_point_twice(void **state)
{
    (void)state;
    assert_int_equal(LAUNCH(0, 1, TABLE, "--out=whole").status, 0);
    pid_t job = launch_start((launch_shape){0, 2}, PROCESS_WORDS(TABLE, "--out=broken"));
    assert_int_equal(launch_signal_after(job, "broken", 2, SIGINT).status, 130);
    assert_contains(results_text("broken", "table.csv"), "not_solved");
    assert_near(results_number("broken", "counts.converged"), launch_saved_points("broken"), 0);

    job = launch_start((launch_shape){0, 2}, PROCESS_WORDS(TABLE, "--resume", "--out=broken"));
    assert_int_equal(launch_signal_after(job, "broken", launch_saved_points("broken") + 2, SIGKILL).status,
                     -SIGKILL);
    const int saved = launch_saved_points("broken");
    assert_int_equal(LAUNCH(0, 1, TABLE, "--resume", "--out=broken").status, 0);
    assert_near(results_number("broken", "solves.solved"), 12 - saved, 0);
    assert_string_equal(results_text("broken", "table.csv"), results_text("whole", "table.csv"));
}

static void ranks_give_the_same_table_and_print_it_once(void **state)
{
    (void)state;
    if (!launch_has_mpi())
        skip();
    const process_result run = LAUNCH(3, 1, TABLE, "--out=ranks");
    assert_int_equal(run.status, 0);
    assert_int_equal(occurrences(run.out, "Report:"), 1);
    assert_near(results_number("ranks", "solves.workers"), 3, 0);
    assert_string_equal(results_text("ranks", "table.csv"), results_text("whole", "table.csv"));
}

/* The second point goes to rank 1, while rank 0 is busy with a march of minutes. */
static void an_error_on_one_rank_ends_the_job(void **state)
{
    (void)state;
    if (!launch_has_mpi())
        skip();
    const process_result run =
        LAUNCH(2, 1, "derivatives", COARSE, "--mach=0.5", "--set=unsteady={method: dual_time, periods: 5000}",
               "--set=derivatives.motions=[pitch, plunge]",
               "--set=motion={mesh: deforming, pitch.amplitude: 1, plunge.amplitude: 100}", "--out=folded");
    assert_int_equal(run.status, 2);
    assert_int_equal(occurrences(run.err, "foilsmith: "), 1);
    assert_contains(run.err, "fold");
}

static void designs_and_differences_do_not_depend_on_the_workers(void **state)
{
    (void)state;
    const int ranks = launch_has_mpi() ? 2 : 0, threads = launch_has_mpi() ? 1 : 2;
    const int status = LAUNCH(0, 1, DESIGN, "--out=alone").status;
    assert_int_equal(LAUNCH(0, 3, DESIGN, "--out=threads").status, status);
    assert_int_equal(LAUNCH(ranks, threads, DESIGN, "--out=shared").status, status);
    assert_string_equal(results_text("threads", "history.csv"), results_text("shared", "history.csv"));
    assert_near(results_number("shared", "optimum.cd"), results_number("alone", "optimum.cd"), 1e-6);

    assert_int_equal(LAUNCH(0, 1, DIFFERENCES, "--out=alone").status, 0);
    assert_int_equal(LAUNCH(ranks, threads, DIFFERENCES, "--out=shared").status, 0);
    assert_string_equal(results_text("alone", "gradients.csv"), results_text("shared", "gradients.csv"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_job_that_is_stopped_and_then_killed_solves_no_point_twice),
        cmocka_unit_test(ranks_give_the_same_table_and_print_it_once),
        cmocka_unit_test(an_error_on_one_rank_ends_the_job),
        cmocka_unit_test(designs_and_differences_do_not_depend_on_the_workers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
