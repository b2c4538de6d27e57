#include "base/pool.h"
#include "foilsmith/foilsmith.h"
#include "support/check.h"
#include "support/process.h"

#include <signal.h>
#include <string.h>
#include <unistd.h>

#define FOILSMITH(...) PROCESS_RUN(FOIL_PROGRAM, __VA_ARGS__)

static void help_names_every_command(void **state)
{
    (void)state;
    const process_result help = FOILSMITH("solve", "--help");
    assert_int_equal(help.status, 0);
    for (int i = 0; foil_command_name(i) != NULL; i++)
        assert_contains(help.out, foil_command_purpose(i));
    const process_result version = FOILSMITH("--version");
    assert_contains(version.out, foil_version());
}

static void options_apply_after_the_file_from_left_to_right(void **state)
{
    (void)state;
    scratch_file("wing.yaml", "airfoil: naca0012\nflow: {mach: 0.3, alpha: 5}\n");
    const process_result run = FOILSMITH("check", "--mach=0.4", "wing.yaml", "--alpha", "-2", "--set",
                                         "flow={mach: 0.6}", "--airfoil", "naca2412");
    assert_int_equal(run.status, 0);
    assert_contains(run.out, "airfoil: naca2412\n");
    assert_contains(run.out, "mach: 0.6\n  alpha: -2\n");
    assert_int_not_equal(access(scratch_path("results/wing"), F_OK), 0);
}

static void mistakes_exit_with_2_and_a_cure(void **state)
{
    (void)state;
    static const struct {
        const char *message, *words[6];
    } mistakes[] = {
        {"the command is missing", {FOIL_PROGRAM}},
        {"Did you mean solve?", {FOIL_PROGRAM, "slove"}},
        {"Try foilsmith run a.yaml", {FOIL_PROGRAM, "a.yaml"}},
        {"Did you mean --mach?", {FOIL_PROGRAM, "solve", "--mahc", "1"}},
        {"--mach has no value", {FOIL_PROGRAM, "solve", "--mach", "--quiet"}},
        {"--quiet takes no value", {FOIL_PROGRAM, "solve", "--quiet=no"}},
        {"expected KEY=VALUE", {FOIL_PROGRAM, "solve", "--set", "flow.mach"}},
        {"from 1 to 1024", {FOIL_PROGRAM, "solve", "--threads", "2x"}},
        {"a second case file", {FOIL_PROGRAM, "solve", "a.yaml", "b.yaml"}},
        {"--a.yaml: cannot open the case file", {FOIL_PROGRAM, "solve", "--", "--a.yaml"}},
        {"flow.mach: \"0,8\" has a comma", {FOIL_PROGRAM, "solve", "--mach", "0,8"}},
        {"/it's: #1.dat", {FOIL_PROGRAM, "mesh", "--airfoil", "it's: #1.dat"}},
        {"there is no objective", {FOIL_PROGRAM, "optimise", "--airfoil=naca0012", "--mach=0.5"}},
    };
    for (int i = 0; i < COUNT_OF(mistakes); i++) {
        const process_result run = process_finish(process_start(mistakes[i].words, NULL));
        assert_contains(run.err, mistakes[i].message);
        assert_int_equal(run.status, 2);
        assert_string_equal(run.out, "");
    }
}

static void the_report_is_named_only_when_this_run_wrote_it(void **state)
{
    (void)state;
    scratch_file("grid.v2.yaml", "task: mesh\nairfoil: naca0012\nmesh: {level: coarse}\n");
    const process_result meshed = FOILSMITH("run", "grid.v2.yaml", "--quiet");
    assert_int_equal(meshed.status, 0);
    assert_contains(meshed.out, "Report: results/grid.v2/report.html\n");
    assert_string_equal(meshed.err, "");
    const process_result checked = FOILSMITH("run", "grid.v2.yaml", "--set", "task=check");
    assert_int_equal(checked.status, 0);
    assert_null(strstr(checked.out, "report.html"));
}

static void results_that_cannot_be_written_are_a_fault(void **state)
{
    (void)state;
    const process_result run = process_finish(
        process_start(PROCESS_WORDS(FOIL_PROGRAM, "check", "--airfoil", "naca0012"), "/dev/full"));
    assert_int_equal(run.status, 1);
    assert_contains(run.err, "cannot write to standard output");
}

static void a_signal_stops_a_run_with_130(void **state)
{
    (void)state;
    scratch_file("endless.yaml", "airfoil: naca0012\nmesh: {level: coarse}\nflow: {mach: 0.5}\n"
                                 "solver: {method: jacobi, tolerance: 1e-300, max_iterations: 1e7}\n");
    const pid_t process = process_start(PROCESS_WORDS(FOIL_PROGRAM, "solve", "endless.yaml"), NULL);
    process_await_text("\n");
    assert_int_equal(kill(process, SIGTERM), 0);
    assert_int_equal(process_finish(process).status, 130);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(help_names_every_command),
        cmocka_unit_test(options_apply_after_the_file_from_left_to_right),
        cmocka_unit_test(mistakes_exit_with_2_and_a_cure),
        cmocka_unit_test(the_report_is_named_only_when_this_run_wrote_it),
        cmocka_unit_test(results_that_cannot_be_written_are_a_fault),
        cmocka_unit_test(a_signal_stops_a_run_with_130),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
