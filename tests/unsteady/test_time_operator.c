#include "linalg/dense.h"
#include "support/check.h"
#include "unsteady/time_operator.h"

#include <gsl/gsl_linalg.h>

static double rate_of(const time_operator *rule, int instant, const double *values)
{
    return dense_dot(time_operator_row(rule, instant), values, rule->count);
}

static double value_at(const time_operator *rule, double time, const double *values)
{
    double share[64];
    time_operator_interpolate(rule, time, share);
    return dense_dot(share, values, rule->count);
}

static void fourier_differentiates_every_harmonic_that_it_resolves(void **state)
{
    (void)state;
    for (int count = 3; count <= 32; count++) {
        pool memory = {0};
        time_operator rule;
        assert_true(time_operator_init(&rule, &memory, OPERATOR_FOURIER, count));
        time_operator_fourier(&rule, 0.3, 5);
        for (int harmonic = 0; 2 * harmonic < count; harmonic++) {
            const double omega = 2 * M_PI * harmonic / 5;
            double values[32];
            for (int n = 0; n < count; n++)
                values[n] = sin(omega * rule.time[n] + 0.7);
            for (int n = 0; n < count; n++)
                assert_near(rate_of(&rule, n, values), omega * cos(omega * rule.time[n] + 0.7), 1e-12);
            assert_near(value_at(&rule, 1.234, values), sin(omega * 1.234 + 0.7), 1e-13);
        }
        pool_free(&memory);
    }
}

static void assert_differentiates_polynomials(const time_operator *rule, double tolerance)
{
    for (int power = 0; power < rule->count; power++) {
        double values[32];
        for (int n = 0; n < rule->count; n++)
            values[n] = pow(rule->time[n] / 3, power);
        for (int n = 0; n < rule->count; n++)
            assert_near(rate_of(rule, n, values), power / 3.0 * pow(rule->time[n] / 3, power - 1), tolerance);
        assert_near(value_at(rule, 2.6, values), pow(2.6 / 3, power), tolerance);
    }
}

static void chebyshev_and_bdf2_differentiate_every_polynomial_that_they_resolve(void **state)
{
    (void)state;
    pool memory = {0};
    time_operator rule;
    for (int count = 3; count <= 25; count++) {
        assert_true(time_operator_init(&rule, &memory, OPERATOR_CHEBYSHEV, count));
        time_operator_chebyshev(&rule, 0.5, 2.5);
        assert_differentiates_polynomials(&rule, 1e-12);
    }
    assert_true(time_operator_init(&rule, &memory, OPERATOR_BACKWARD, 3));
    time_operator_backward(&rule, 3, 0.3, 0.5);
    assert_differentiates_polynomials(&rule, 1e-14);
    pool_free(&memory);
}

/* Burgers' equation u_t + u u_x = nu u_xx, on Chebyshev points in x so that only time is in error. */
enum { POINTS = 28 };
static const double nu = 0.05;

/* A front that moves at speed 1. */
static double front(double x, double t)
{
    return 1 - 0.2 * tanh(0.1 * (x - 0.2 - t) / nu);
}

/* By Cole and Hopf, u = -2 nu phi_x / phi, where phi is a wave of period 1 that decays as it diffuses. */
static double wave(double x, double t)
{
    const double k = sqrt(M_PI / nu), size = 0.3 * exp(-k * x), angle = 2 * M_PI * t - k * x;
    return -2 * nu * k * size * (sin(angle) - cos(angle)) / (1 + size * cos(angle));
}

typedef struct {
    const time_operator *rule;
    time_operator space;
    double (*exact)(double x, double t);
    gsl_matrix *jacobian;
    gsl_vector *u, *residual;
} burgers;

static void add_equation(burgers *problem, int n, int i)
{
    const double *along = time_operator_row(&problem->space, i), *u = problem->u->data + n * POINTS;
    const int row = n * POINTS + i;
    double *by = gsl_matrix_ptr(problem->jacobian, row, 0), *residual = problem->residual->data + row;
    if (i == 0 || i == POINTS - 1 || n < problem->rule->known) {
        by[row] = 1;
        *residual = u[i] - problem->exact(problem->space.time[i], problem->rule->time[n]);
        return;
    }
    *residual = u[i] * dense_dot(along, u, POINTS);
    by[row] = dense_dot(along, u, POINTS);
    for (int j = 0; j < POINTS; j++) {
        const double *next = time_operator_row(&problem->space, j);
        *residual -= nu * along[j] * dense_dot(next, u, POINTS);
        by[n * POINTS + j] += u[i] * along[j];
        dense_add(by + n * POINTS, -nu * along[j], next, POINTS);
    }
    for (int j = 0; j < problem->rule->count; j++) {
        *residual += time_operator_row(problem->rule, n)[j] * problem->u->data[j * POINTS + i];
        by[j * POINTS + i] += time_operator_row(problem->rule, n)[j];
    }
}

/* The greatest error of Newton's method from a constant. */
static double burgers_error(operator_kind kind, int count)
{
    pool memory = {0};
    time_operator rule;
    const size_t size = (size_t)count * POINTS;
    burgers problem = {&rule, .exact = kind == OPERATOR_FOURIER ? wave : front, gsl_matrix_alloc(size, size),
                       gsl_vector_alloc(size), gsl_vector_alloc(size)};
    gsl_permutation *order = gsl_permutation_alloc(size);
    assert_true(time_operator_init(&rule, &memory, kind, count));
    assert_true(time_operator_init(&problem.space, &memory, OPERATOR_CHEBYSHEV, POINTS));
    time_operator_chebyshev(&problem.space, 0, 1);
    (kind == OPERATOR_FOURIER ? time_operator_fourier : time_operator_chebyshev)(&rule, 0, 1);
    gsl_vector_set_all(problem.u, problem.exact(0.5, 0.5));
    for (int step = 0, sign; step < 6; step++) {
        gsl_matrix_set_zero(problem.jacobian);
        for (size_t row = 0; row < size; row++)
            add_equation(&problem, (int)row / POINTS, (int)row % POINTS);
        gsl_linalg_LU_decomp(problem.jacobian, order, &sign);
        gsl_linalg_LU_svx(problem.jacobian, order, problem.residual);
        gsl_vector_sub(problem.u, problem.residual);
    }
    double error = 0;
    for (size_t row = 0; row < size; row++)
        error = fmax(error, fabs(problem.u->data[row] -
                                 problem.exact(problem.space.time[row % POINTS], rule.time[row / POINTS])));
    gsl_permutation_free(order);
    gsl_matrix_free(problem.jacobian);
    gsl_vector_free(problem.u);
    gsl_vector_free(problem.residual);
    pool_free(&memory);
    return error;
}

/* Each four more instants gain a like factor, which no fixed order does. */
static void burgers_converges_spectrally(void **state)
{
    (void)state;
    for (operator_kind kind = OPERATOR_FOURIER; kind <= OPERATOR_CHEBYSHEV; kind++) {
        double before = 1;
        for (int count = 5; count <= 17; count += 4) {
            const double error = burgers_error(kind, count);
            print_message("%s, %d instants: %.1e\n", kind == OPERATOR_FOURIER ? "Fourier" : "Chebyshev",
                          count, error);
            assert_below(error, before / 20);
            before = error;
        }
        assert_below(before, 1e-7);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fourier_differentiates_every_harmonic_that_it_resolves),
        cmocka_unit_test(chebyshev_and_bdf2_differentiate_every_polynomial_that_they_resolve),
        cmocka_unit_test(burgers_converges_spectrally)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
