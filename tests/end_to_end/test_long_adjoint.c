/* A run says which gradient method and adjoint field it used, and shows those fields. */
#include "support/results.h"

#include <string.h>

#define COARSE "--airfoil=naca0012", "--set=mesh.level=coarse", "--set=shape.count=4"
#define TRANSONIC COARSE, "--mach=0.8", "--alpha=1.25"
#define CHANNEL "--airfoil=bump10", "--mach=0.5", "--set=mesh.level=coarse", "--set=shape.count=2", UNCHECKED
#define MOST_LIFT "--set=optimize={maximize: cl, constraints: [{function: area, max: 105%}]}"
#define UPWIND "--set=gradient.adjoint_scheme=roe_nonconservative"

static int count_of(const char *text, const char *word)
{
    int count = 0;
    for (; (text = strstr(text, word)) != NULL; text++)
        count++;
    return count;
}

static double gradient_error(const char *folder, const char *reference, const char *function)
{
    double difference = 0, size = 0;
    for (int k = 0; k < 8; k++) {
        char path[32];
        snprintf(path, sizeof path, "gradients.%s.%d", function, k);
        difference = hypot(difference, results_number(folder, path) - results_number(reference, path));
        size = hypot(size, results_number(reference, path));
    }
    return difference / size;
}

static void the_upwind_field_is_its_own_and_follows_a_shock(void **state)
{
    (void)state;
    assert_contains(EXPECT_EXIT(0, "gradient", TRANSONIC, UPWIND, "--out=own").out,
                    "E-SI formula on the continuous adjoint's field (roe_nonconservative)");
    EXPECT_EXIT(0, "gradient", TRANSONIC, "--set=gradient.method=discrete", "--out=exact");
    assert_below(gradient_error("own", "exact", "cl"), 0.02);
    assert_below(gradient_error("own", "exact", "cd"), 0.02);
    assert_summary_says("own", "cl", "continuous");
    assert_contains(results_text("own", "report.html"), "The continuous adjoint of cd, for the mass");
    assert_contains(results_text("exact", "report.html"), "The discrete adjoint of cd, for the mass");
    const char *own = results_text("own", "flow.vtu"), *exact = results_text("exact", "flow.vtu");
    assert_int_equal(count_of(own, "<VTKFile"), 1);
    assert_int_equal(count_of(own, "Name=\"adjoint_"), 9);
    assert_contains(own, "Name=\"mach\"");
    assert_string_not_equal(strstr(own, "adjoint_cl_momentum"), strstr(exact, "adjoint_cl_momentum"));
}

static void a_search_says_where_discrete_gradients_took_over(void **state)
{
    (void)state;
    const process_result run = EXPECT_EXIT(0, "optimize", CHANNEL, MOST_LIFT, "--out=polished");
    assert_contains(run.err, "goes on with the discrete adjoint's gradients");
    assert_contains(run.out, "E-SI formula on the discrete adjoint's field (consistent)");
    assert_contains(results_text("polished", "report.html"), "E-SI formula on the discrete adjoint");
    assert_above(results_number("polished", "gradient_methods.esi"), 0);
    assert_above(results_number("polished", "gradient_methods.discrete"), 0);
    assert_near(results_number("polished", "design_sources.0.first"), 2, 0);
}

static void without_a_polish_every_design_is_the_continuous_adjoints(void **state)
{
    (void)state;
    EXPECT_EXIT(0, "optimize", CHANNEL, UPWIND, MOST_LIFT, "--set=optimize.polish=false", "--out=alone");
    assert_null(strstr(results_text("alone", "summary.json"), "discrete"));
    assert_summary_says("alone", "field", "continuous");
    assert_near(results_number("alone", "design_sources.0.last"), results_number("alone", "evaluations"), 0);
}

static void gauss_newton_steps_are_put_down_to_direct_sensitivities(void **state)
{
    (void)state;
    const process_result run = EXPECT_EXIT(0, "inverse", COARSE, "--mach=0.5", UPWIND, UNCHECKED,
                                           "--set=inverse.target_airfoil=naca0011", "--out=fit");
    assert_contains(run.out, "came from direct sensitivities");
    assert_contains(run.err, "adjoint_scheme has no effect on the fit");
    const char *history = results_text("fit", "history.csv");
    assert_null(strstr(history, "esi"));
    assert_near(results_number("fit", "gradient_methods.direct"), count_of(history, ",direct\n"), 0);
}

static void a_scheme_with_no_effect_is_noted(void **state)
{
    (void)state;
    static const char *const causes[][2] = {
        {"--reynolds=1e6", "only steady Euler flow"},
        {"--set=gradient.method=direct", "gradient.method is direct"},
        {"--set=gradient.functions=[cd_wave, area]", "none of gradient.functions"},
        {"--set=task=optimize", "gradient.method is discrete"}};
    for (size_t k = 0; k < sizeof causes / sizeof *causes; k++)
        assert_contains(EXPECT_EXIT(0, "check", TRANSONIC, UPWIND, "--set=task=gradient",
                                    "--set=optimize.minimize=cd_wave", causes[k][0])
                            .err,
                        causes[k][1]);
    assert_null(strstr(EXPECT_EXIT(0, "check", TRANSONIC, UPWIND, "--set=task=gradient").err, "no effect"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_upwind_field_is_its_own_and_follows_a_shock),
        cmocka_unit_test(a_search_says_where_discrete_gradients_took_over),
        cmocka_unit_test(without_a_polish_every_design_is_the_continuous_adjoints),
        cmocka_unit_test(gauss_newton_steps_are_put_down_to_direct_sensitivities),
        cmocka_unit_test(a_scheme_with_no_effect_is_noted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
