#include "nonlinear/step_control.h"
#include "support/check.h"

/* Offers full steps that each multiply the error by `growth`, and returns the error when one is refused. */
static double climb(step_control *control, double growth)
{
    for (int steps = 0; steps < 50 && step_control_accepts(control, growth * control->error); steps++)
        step_control_advance(control, &(newton_step){.length = 1}, growth * control->error);
    return control->error;
}

static void a_run_of_small_rises_cannot_lift_the_ceiling_on_the_error(void **state)
{
    (void)state;
    const double starts[] = {1e-3, 1e-2, 0.2}, growth = 1.5;
    for (int turbulent = 0; turbulent < 2; turbulent++)
        for (int k = 0; k < COUNT_OF(starts); k++) {
            step_control control = {
                .cfl = 3e3, .turbulent = turbulent, .error = starts[k], .least_error = starts[k]};
            const double ceiling = ERROR_GROWTH * fmax(HARMLESS_ERROR, starts[k]),
                         reached = climb(&control, growth);
            assert_below(reached, ceiling);
            assert_below(ceiling, growth * reached);
            assert_true(step_control_accepts(&control, 0.99 * reached));
            assert_false(step_control_accepts(&control, NAN));
        }
}

static void short_steps_may_follow_the_flow_uphill(void **state)
{
    (void)state;
    step_control control = {.cfl = 1, .error = 0.01, .least_error = 0.01};
    assert_below(10 * HARMLESS_ERROR, climb(&control, 1.1));
    assert_false(step_control_accepts(&control, 1.1 * ERROR_GROWTH * control.error));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_run_of_small_rises_cannot_lift_the_ceiling_on_the_error),
        cmocka_unit_test(short_steps_may_follow_the_flow_uphill),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
