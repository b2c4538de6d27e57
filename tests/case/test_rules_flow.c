#include "analysis/section_mesh.h"
#include "case/case.h"
#include "support/check.h"

#define FLOW "airfoil: naca0012\nflow: {mach: 0.5"
#define POINTS "}\noptimize:\n  minimize: cd\n  points:\n"

static foil_context *context;
static foil_case *job;

static int release(void **state)
{
    (void)state;
    foil_case_free(job);
    foil_context_free(context);
    job = NULL;
    context = NULL;
    return 0;
}

/* `later` is a second source, or NULL. */
static foil_status validated(const char *text, const char *later, command_kind command)
{
    release(NULL);
    context = foil_context_create();
    job = foil_case_create(context);
    assert_int_equal(foil_case_load(job, scratch_file("case.yaml", text)), FOIL_OK);
    if (later != NULL)
        assert_int_equal(foil_case_set(job, "", later), FOIL_OK);
    return case_validate(job, command);
}

static void expect_refusal(const char *text, command_kind command, const char *message)
{
    assert_int_equal(validated(text, NULL, command), FOIL_BAD_INPUT);
    assert_contains(context->message, message);
}

static void the_points_reynolds_numbers_select_rans_and_the_mesh(void **state)
{
    (void)state;
    const char *text = FLOW ", temperature: 220" POINTS "  - {reynolds: 2e6}\n  - {reynolds: 9e6}\n";
    assert_int_equal(validated(text, NULL, COMMAND_OPTIMIZE), FOIL_OK);
    assert_int_equal(job->flow.model, MODEL_RANS);
    assert_near(expected_boundary_layer(&job->flow).reynolds, 9e6, 0);
    assert_near(job->flow.least_reynolds, 2e6, 0);
    /* What the first validation filled in must not pass for the user's own. */
    assert_int_equal(case_validate(job, COMMAND_SOLVE), FOIL_BAD_INPUT);
    assert_contains(context->message, "rans flow needs a Reynolds number");
    assert_int_equal(validated(text, "flow: {reynolds: 3e6}", COMMAND_SOLVE), FOIL_OK);
    assert_near(expected_boundary_layer(&job->flow).reynolds, 3e6, 0);
}

static void a_point_without_a_reynolds_number_needs_the_flows(void **state)
{
    (void)state;
    const char *mixed = FLOW POINTS "  - {reynolds: 2e6}\n  - {alpha: 3}\n";
    expect_refusal(mixed, COMMAND_OPTIMIZE,
                   "case.yaml:7: optimize.points[1]: this point has no Reynolds number");
    assert_int_equal(validated(mixed, "flow: {reynolds: 5e6}", COMMAND_OPTIMIZE), FOIL_OK);
    assert_near(expected_boundary_layer(&job->flow).reynolds, 5e6, 0);
    expect_refusal(FLOW ", model: euler" POINTS "  - {reynolds: 2e6}\n", COMMAND_OPTIMIZE,
                   "Euler flow has no viscosity");
}

static void the_two_keys_of_the_hinge_agree(void **state)
{
    (void)state;
    assert_int_equal(validated(FLOW ", hinge: 0.6}\ntable: {flap: [0, 5]}", NULL, COMMAND_TABLE), FOIL_OK);
    assert_near(job->unsteady.joints.hinge, 0.6, 0);
    assert_int_equal(validated(FLOW "}\nmotion: {flap: {hinge: 0.8}}", NULL, COMMAND_SOLVE), FOIL_OK);
    assert_near(job->flow.hinge, 0.8, 0);
    const char *both = FLOW ", hinge: 0.6}\nmotion: {flap: {hinge: 0.8}}";
    expect_refusal(both, COMMAND_SOLVE, "flow.hinge: is 0.6, but motion.flap.hinge is 0.8");
    assert_int_equal(validated(both, "flow: {hinge: 0.7}", COMMAND_SOLVE), FOIL_OK);
    assert_true(job->flow.hinge == 0.7 && job->unsteady.joints.hinge == 0.7);
}

static void commands_that_cannot_take_the_flap_say_what_to_give(void **state)
{
    (void)state;
#define PITCHING "motion: {reduced_frequency: 0.1, pitch: {amplitude: 1}}\n"
    expect_refusal(FLOW ", flap: 5}\ntable: {alpha: [0, 1]}", COMMAND_TABLE, "give table.flap");
    expect_refusal(FLOW ", flap: 5}\n" PITCHING, COMMAND_UNSTEADY, "give motion.flap.mean");
    expect_refusal(FLOW ", flap: 5}\n" PITCHING, COMMAND_GRADIENT, "give motion.flap.mean");
    expect_refusal(FLOW ", flap: 5}\n", COMMAND_DERIVATIVES, "give motion.flap.mean");
    expect_refusal(PITCHING FLOW POINTS "  - {flap: free}\n", COMMAND_OPTIMIZE, "give motion.flap.mean");
    expect_refusal("airfoil: bump10\nflow: {mach: 0.5, flap: 5}", COMMAND_SOLVE, "a channel has no flap");
    assert_int_equal(validated(FLOW ", flap: 5}\n" PITCHING, NULL, COMMAND_SOLVE), FOIL_OK);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_points_reynolds_numbers_select_rans_and_the_mesh),
        cmocka_unit_test(a_point_without_a_reynolds_number_needs_the_flows),
        cmocka_unit_test(the_two_keys_of_the_hinge_agree),
        cmocka_unit_test(commands_that_cannot_take_the_flap_say_what_to_give),
    };
    return cmocka_run_group_tests(tests, NULL, release);
}
