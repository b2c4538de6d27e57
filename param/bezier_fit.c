#include "param/bezier_fit.h"

#include "linalg/dense.h"

/* Least squares alone gives a polygon that zigzags by whole chords at a high degree, since the curve hardly
 * feels such a zigzag. So the second differences of the control points are penalised too (Tikhonov
 * regularisation). Their weight starts where it barely affects the fit, and doubles until the polygon is
 * smooth. */
static const double LEAST_SMOOTHING = 1e-6;
enum { SMOOTHING_STEPS = 24 };

/* The normal equations for the inner control points. */
typedef struct {
    int size;
    point first, last;
    double matrix[BEZIER_MAX_POINTS * BEZIER_MAX_POINTS], x[BEZIER_MAX_POINTS], y[BEZIER_MAX_POINTS];
} normal_equations;

/* Asks that the sum of all control points, each times its factor, be `value`. */
static void add_condition(normal_equations *system, const double *factors, point value, double weight)
{
    value =
        point_along(point_along(value, -factors[0], system->first), -factors[system->size + 1], system->last);
    for (int i = 0; i < system->size; i++)
        dense_add(system->matrix + i * system->size, weight * factors[i + 1], factors + 1, i + 1);
    dense_add(system->x, weight * value.x, factors + 1, system->size);
    dense_add(system->y, weight * value.y, factors + 1, system->size);
}

/* All the Bernstein polynomials of degree count - 1, by their recurrence. */
static void fill_basis(int count, double t, double *basis)
{
    basis[0] = 1;
    for (int degree = 1; degree < count; degree++) {
        basis[degree] = 0;
        for (int i = degree; i > 0; i--)
            basis[i] = (1 - t) * basis[i] + t * basis[i - 1];
        basis[0] *= 1 - t;
    }
}

/* The lift is one more condition. It weighs as much as all the samples, and so is met almost exactly. */
static void add_samples(normal_equations *system, const bezier_sample *samples, int sample_count)
{
    const int count = system->size + 2;
    double basis[BEZIER_MAX_POINTS] = {0}, lift_factors[BEZIER_MAX_POINTS] = {0};
    point lift = {0, 0};
    for (const bezier_sample *sample = samples; sample < samples + sample_count; sample++) {
        fill_basis(count, sample->t, basis);
        add_condition(system, basis, sample->shift, sample->weight);
        dense_add(lift_factors, sample->lift, basis, count);
        lift = point_along(lift, sample->lift, sample->shift);
    }
    add_condition(system, lift_factors, lift, 1);
}

static void add_smoothing(normal_equations *system, double weight)
{
    for (int inner = 1; inner <= system->size; inner++) {
        double factors[BEZIER_MAX_POINTS] = {0};
        factors[inner - 1] = factors[inner + 1] = 1;
        factors[inner] = -2;
        add_condition(system, factors, (point){0, 0}, weight);
    }
}

static bezier_curve solve(normal_equations system, double smoothing, const bezier_curve *start)
{
    add_smoothing(&system, smoothing);
    dense_cholesky(system.matrix, system.size);
    for (int axis = 0; axis < 2; axis++) {
        dense_solve_lower(system.matrix, system.size, axis == 0 ? system.x : system.y);
        dense_solve_upper(system.matrix, system.size, axis == 0 ? system.x : system.y);
    }
    bezier_curve result = *start;
    for (int i = 0; i < system.size; i++)
        result.control[i + 1] = point_add(start->control[i + 1], (point){system.x[i], system.y[i]});
    result.control[0] = point_add(start->control[0], system.first);
    result.control[system.size + 1] = point_add(start->control[system.size + 1], system.last);
    return result;
}

bezier_curve bezier_fit(const bezier_curve *start, const bezier_sample *samples, int sample_count,
                        double turning)
{
    normal_equations system = {start->count - 2, samples[0].shift, .last = samples[sample_count - 1].shift};
    add_samples(&system, samples, sample_count);
    const double most_turning = bezier_excess_turning(start) + turning;
    bezier_curve result = *start;
    for (int step = 0; step < SMOOTHING_STEPS; step++) {
        result = solve(system, LEAST_SMOOTHING * pow(2, step), start);
        if (bezier_excess_turning(&result) <= most_turning)
            break;
    }
    return result;
}
