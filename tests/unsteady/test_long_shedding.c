#include "support/results.h"

#include <signal.h>

#define CYLINDER "run", (FOIL_SOURCE_DIR "/configs/cylinder_shedding.yaml"), "--set=mesh.level=coarse"

/* Williamson measured 0.1919, and Henderson found a mean drag of 1.336. The coarse mesh is good to 3%. */
static void the_frequency_is_found_across_an_interruption(void **state)
{
    (void)state;
    const pid_t process =
        process_start(PROCESS_WORDS(FOIL_PROGRAM, CYLINDER, "--threads=1", "--out=wake"), NULL);
    process_await_text("seeking the frequency");
    kill(process, SIGINT);
    assert_int_equal(process_finish(process).status, 130);
    assert_contains(EXPECT_EXIT(0, CYLINDER, "--resume", "--out=wake").err, "resuming");
    assert_near(results_number("wake", "strouhal"), 0.1919, 0.006);
    assert_near(results_number("wake", "harmonics.cd.mean"), 1.336, 0.04);
    assert_near(results_number("wake", "harmonics.cl.phase.0"), 0, 1e-9);
}

static void a_wake_that_settles_has_no_frequency(void **state)
{
    (void)state;
    assert_contains(EXPECT_EXIT(3, CYLINDER, "--reynolds=20", "--out=still").err,
                    "does not oscillate by itself");
    assert_true(results_exist("still", "loads.csv"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_frequency_is_found_across_an_interruption),
                                       cmocka_unit_test(a_wake_that_settles_has_no_frequency)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
