/* `verify` checks the problem that a case poses, and fails when one of its derivatives is wrong. */
#include "foilsmith/foilsmith.h"
#include "optim/problem.h"
#include "support/results.h"

#include <string.h>

#define CHANNEL_PROBLEM                                                                                      \
    "{airfoil: bump10, mesh.level: coarse, flow.mach: 0.7, shape.count: 3, gradient.functions: cl,"          \
    " optimize: {minimize: cd, constraints: [{function: cl, min: baseline}, {function: area, min: 90%},"     \
    " {function: cm / area, max: baseline}]}}"
#define WING "--airfoil=naca0012", "--set=mesh.level=coarse", "--set=shape.count=1"

/* The constraint whose derivative by `wrong_variable` is made 1% too great, or -1. */
static int wrong_constraint = -1, wrong_variable;

/* The linker's option --wrap sends the library's calls of problem_gradients through the second of these. */
typedef foil_status gradient_call(const problem *, design_analysis *, gradient_settings, double,
                                  const double *, double *);
gradient_call true_gradients __asm__("__real_problem_gradients");
gradient_call corrupted_gradients __asm__("__wrap_problem_gradients");

foil_status corrupted_gradients(const problem *task, design_analysis *analysis, gradient_settings method,
                                double tolerance, const double *values, double *gradients)
{
    const foil_status status = true_gradients(task, analysis, method, tolerance, values, gradients);
    if (wrong_constraint >= 0)
        gradients[task->constraints[wrong_constraint].function * analysis->variable_count + wrong_variable] *=
            1.01;
    return status;
}

static foil_status verify_channel(const char *depth, const char *folder)
{
    foil_context *context = foil_context_create();
    foil_case *job = foil_case_create(context);
    foil_result *result;
    assert_int_equal(foil_case_set(job, "", CHANNEL_PROBLEM), FOIL_OK);
    assert_int_equal(foil_case_set(job, "gradient.verify", depth), FOIL_OK);
    const foil_status status = foil_run(job, "verify", scratch_path(folder), &result);
    foil_result_free(result);
    foil_case_free(job);
    foil_context_free(context);
    return status;
}

static void one_percent_in_one_derivative_of_one_constraint_fails(void **state)
{
    (void)state;
    static const char *const reasons[] = {"the discrete gradient of cl is off",
                                          "the discrete gradient of area is off",
                                          "the discrete gradient of cm / area is off"};
    for (wrong_constraint = 0; wrong_constraint < COUNT_OF(reasons); wrong_constraint++) {
        wrong_variable = wrong_constraint;
        assert_int_equal(verify_channel(wrong_constraint == 1 ? "full" : "quick", "wrong"),
                         FOIL_NOT_CONVERGED);
        assert_summary_says("wrong", "status", "failed");
        assert_contains(results_text("wrong", "summary.json"), reasons[wrong_constraint]);
        assert_contains(results_text("wrong", "report.html"), "<strong>Failed</strong>");
    }
    wrong_constraint = -1;
    assert_below(results_number("wrong", "constraints.0.errors.discrete"), 1e-6);
    assert_below(results_number("wrong", "constraints.2.taylor_order"), 1.9);
}

static void a_quick_check_gives_the_errors_of_a_full_one(void **state)
{
    (void)state;
    wrong_constraint = -1;
    assert_int_equal(verify_channel("quick", "quick"), FOIL_OK);
    assert_int_equal(verify_channel("full", "full"), FOIL_OK);
    assert_contains(results_text("quick", "report.html"), "<strong>Passed</strong>");
    assert_near(results_number("quick", "errors.esi.cl"), results_number("full", "errors.esi.cl"), 1e-6);
    assert_near(results_number("quick", "objective.errors.esi"),
                results_number("full", "objective.errors.esi"), 1e-6);
    assert_below(results_number("quick", "errors.direct.cl"), 1e-6);
    assert_below(results_number("full", "errors.direct.cl"), 1e-6);
    assert_near(results_number("quick", "objective.taylor_order"), 2, 0.05);
}

/* At this step the truncation error alone would fail the discrete adjoint. */
static void a_step_that_is_too_long_is_told_from_a_fault(void **state)
{
    (void)state;
    EXPECT_EXIT(0, "verify", WING, "--mach=0.8", "--alpha=1.25", "--set=gradient.functions=cd",
                "--set=gradient.step=1e-4", "--out=long");
    assert_near(results_number("long", "step_sweep.steps.6"), 1e-4, 1e-12);
    assert_above(results_number("long", "step_sweep.errors.cd.6"), 1e-5);
}

/* The section is symmetric, so abs(camber(0.5)) is at its corner. */
static void every_point_angle_and_formula_is_checked(void **state)
{
    (void)state;
    const char *file = scratch_file("points.yaml", "task: optimize\n"
                                                   "gradient.functions: [cl, cd]\n"
                                                   "optimize:\n"
                                                   "  maximize: high.cl - 10 * low.cm^2\n"
                                                   "  free_alpha: true\n"
                                                   "  points:\n"
                                                   "    - {name: low, mach: 0.5, cl: 0.3}\n"
                                                   "    - {name: high, mach: 0.55, alpha: 2, flap: free}\n"
                                                   "  constraints:\n"
                                                   "    - {function: high.alpha - low.alpha, max: 3}\n"
                                                   "    - {function: abs(camber(0.5)), max: 0.01}\n");
    const process_result run = EXPECT_EXIT(0, "verify", file, WING, "--out=points");
    assert_contains(results_text("points", "gradients.csv"), "objective,alpha_2,");
    assert_contains(results_text("points", "gradients.csv"), "cl at high,flap_2,");
    assert_null(strstr(results_text("points", "gradients.csv"), "\ncl,"));
    assert_below(results_number("points", "points.1.errors.discrete.cl"), 1e-6);
    assert_below(results_number("points", "objective.errors.discrete"), 1e-6);
    assert_below(results_number("points", "constraints.0.errors.discrete"), 1e-6);
    assert_below(results_number("points", "constraints.1.errors.discrete"), 1e-6);
    assert_above(results_number("points", "errors.esi.cd"), 0.05);
    assert_contains(run.out, "That does not cover the esi gradient of cd");
    assert_contains(results_text("points", "report.html"), "status caution");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_percent_in_one_derivative_of_one_constraint_fails),
        cmocka_unit_test(a_quick_check_gives_the_errors_of_a_full_one),
        cmocka_unit_test(a_step_that_is_too_long_is_told_from_a_fault),
        cmocka_unit_test(every_point_angle_and_formula_is_checked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
