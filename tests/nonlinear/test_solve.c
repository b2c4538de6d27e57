/* The solvers on a system that is no flow, and whose solution is known: at each of a few nodes,
 * w^3 + w - p c = 0. The extra unknown is p, and its equation fixes the sum of the w. */
#include "linalg/field.h"
#include "nonlinear/solve.h"
#include "support/check.h"

enum { NODES = 6, ROOM = NODES + 1 };

typedef struct {
    pool memory;
    vec state[ROOM], residual[ROOM], step[ROOM], trial[ROOM], c[NODES], diagonal[NODES];
    double p, sum;
    linear_operator matrix;
    nonlinear_system system;
    int steps, rejected;
    double greatest_cfl, greatest_change_in_p, last_p;
} cubic;

static nonlinear_error measure(void *self)
{
    cubic *test = self;
    double miss = test->system.extra != NULL ? -test->sum : 0;
    for (int k = 0; k < NODES; k++) {
        const vec w = test->state[k];
        test->residual[k] = w * w * w + w - test->p * test->c[k];
        miss += test->system.extra != NULL ? vec_sum(w) : 0;
    }
    return (nonlinear_error){sqrt(field_dot(test->residual, test->residual, NODES)), miss};
}

static void apply(void *user, int vectors, const vec32 *x, vec32 *y)
{
    assert_int_equal(vectors, 1);
    for (int k = 0; k < NODES; k++)
        y[k] = VEC_TO_SINGLE(((cubic *)user)->diagonal[k]) * x[k];
}

static void leave_unchanged(void *user, int vectors, const vec32 *b, vec32 *x)
{
    (void)user;
    for (int k = 0; k < vectors * NODES; k++)
        x[k] = b[k];
}

static void multiply(void *user, const vec *x, vec *y)
{
    for (int k = 0; k < NODES; k++)
        y[k] = ((cubic *)user)->diagonal[k] * x[k];
}

static void invert(void *user, const vec *b, vec *x)
{
    for (int k = 0; k < NODES; k++)
        x[k] = b[k] / ((cubic *)user)->diagonal[k];
}

static foil_status linearise(void *self, double cfl, reuse_level reuse, const linear_operator **matrix)
{
    cubic *test = self;
    for (int k = 0; k < NODES && reuse != REUSE_JACOBIAN; k++)
        test->diagonal[k] = 3 * test->state[k] * test->state[k] + 1 + 1 / cfl;
    *matrix = &test->matrix;
    return FOIL_OK;
}

static double advance(void *self, const vec *from, double length)
{
    cubic *test = self;
    for (int k = 0; k < NODES; k++)
        test->state[k] = from[k] - length * test->step[k];
    return length * sqrt(field_dot(test->step, test->step, NODES) / (EQUATIONS * NODES));
}

static foil_status record(void *self, iteration_report report)
{
    cubic *test = self;
    test->steps++;
    test->rejected += !report.accepted;
    test->greatest_cfl = fmax(test->greatest_cfl, report.cfl);
    test->greatest_change_in_p = fmax(test->greatest_change_in_p, fabs(test->p - test->last_p));
    test->last_p = test->p;
    return FOIL_OK;
}

static double p_value(const void *self)
{
    return ((const cubic *)self)->p;
}

static void p_set(void *self, double p)
{
    ((cubic *)self)->p = p;
}

static double p_linearise(void *self, vec *column, vec *row)
{
    for (int k = 0; k < NODES; k++) {
        column[k] = -((cubic *)self)->c[k];
        row[k] = (vec){1, 1, 1, 1};
    }
    return 0;
}

static vec exact(int k)
{
    return (vec){0.1, 0.3, 0.5, 0.7} + 0.1 * k;
}

/* The solution is `exact` when p is `p`. The state starts from zero. */
static void set_up(cubic *test, double p)
{
    static const nonlinear_methods methods = {measure, linearise, advance, .record = record};
    *test = (cubic){.p = p};
    for (int k = 0; k < NODES; k++) {
        test->c[k] = (exact(k) * exact(k) * exact(k) + exact(k)) / p;
        test->sum += vec_sum(exact(k));
    }
    test->matrix = (linear_operator){
        .length = NODES,
        .single = {.apply = apply, .precondition = leave_unchanged, .user = test, .parts = 1},
        .multiply = multiply,
        .workspace = krylov_create(&test->memory, (size_t)EQUATIONS * ROOM, 40)};
    assert_true(linear_operator_allocate(&test->matrix, &test->memory, ROOM));
    linear_operator_weigh(&test->matrix, 0, NULL, NODES, EQUATIONS);
    test->system = (nonlinear_system){&methods,
                                      test,
                                      foil_context_create(),
                                      .length = NODES,
                                      .state = test->state,
                                      .residual = test->residual,
                                      .step = test->step,
                                      .trial = test->trial,
                                      .scale = 1};
}

static void tear_down(cubic *test)
{
    foil_context_free(test->system.context);
    pool_free(&test->memory);
}

static void assert_exact(const cubic *test)
{
    for (int k = 0; k < NODES; k++)
        for (int i = 0; i < EQUATIONS; i++)
            assert_near(test->state[k][i], exact(k)[i], 1e-11);
}

static void newton_keeps_to_its_plan_and_finds_the_root(void **state)
{
    (void)state;
    cubic test;
    set_up(&test, 1);
    solve_plan plan = {.tolerance = 1e-12, .cfl = 10, .greatest_cfl = 20, .max_steps = 3};
    assert_int_equal(nonlinear_solve(&test.system, plan), FOIL_NOT_CONVERGED);
    assert_int_equal(test.steps, 3);
    assert_below(test.greatest_cfl, 20);
    assert_int_equal(nonlinear_solve(&test.system, (solve_plan){.tolerance = 1e-12, .cfl = 1e3}), FOIL_OK);
    assert_exact(&test);
    assert_below(test.steps, 10);
    tear_down(&test);
}

static void a_border_finds_the_extra_unknown_in_limited_steps(void **state)
{
    (void)state;
    static const extra_unknown p = {p_value, p_set, p_linearise, .greatest_step = 0.5};
    for (int factored = 0; factored < 2; factored++) {
        cubic test;
        set_up(&test, 3);
        test.p = 0;
        test.system.extra = &p;
        test.matrix.invert = factored ? invert : NULL;
        assert_int_equal(nonlinear_solve(&test.system, (solve_plan){.tolerance = 1e-12, .cfl = 1e3}),
                         FOIL_OK);
        assert_exact(&test);
        assert_near(test.p, 3, 1e-11);
        assert_near(test.greatest_change_in_p, 0.5, 1e-12);
        assert_below(test.steps, 14);
        tear_down(&test);
    }
}

/* A miss cannot shrink while the extra unknown is held, so it must not keep the CFL number too low to move
 * it. */
static void a_cautious_solve_moves_the_extra_unknown_however_far_it_misses(void **state)
{
    (void)state;
    static const extra_unknown p = {p_value, p_set, p_linearise, .greatest_step = 0.5, .least_cfl = 20};
    cubic test;
    set_up(&test, 3);
    for (int k = 0; k < NODES; k++)
        test.state[k] = exact(k);
    test.p = 1;
    test.system.extra = &p;
    assert_int_equal(
        nonlinear_solve(&test.system, (solve_plan){.tolerance = 1e-12, .cfl = 1, .caution = 0.2}), FOIL_OK);
    assert_near(test.p, 3, 1e-11);
    tear_down(&test);
}

/* From zero, the first full step overshoots a hundredfold, and the cube of that is no better at any try. */
static void a_bad_step_is_rejected_and_ends_a_warm_start(void **state)
{
    (void)state;
    cubic test;
    set_up(&test, 1);
    test.p = 1000;
    assert_int_equal(nonlinear_solve_warm(&test.system, (solve_plan){.tolerance = 1e-9}), FOIL_NOT_CONVERGED);
    assert_int_equal(test.steps, 1);
    assert_int_equal(test.rejected, 1);
    assert_near(field_dot(test.state, test.state, NODES), 0, 0);
    tear_down(&test);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(newton_keeps_to_its_plan_and_finds_the_root),
        cmocka_unit_test(a_border_finds_the_extra_unknown_in_limited_steps),
        cmocka_unit_test(a_cautious_solve_moves_the_extra_unknown_however_far_it_misses),
        cmocka_unit_test(a_bad_step_is_rejected_and_ends_a_warm_start),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
