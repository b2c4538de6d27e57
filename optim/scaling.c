#include "optim/scaling.h"

#include "linalg/dense.h"

/* A step of 1 tilts the wall by about this many radians, or changes alpha by this many degrees. Either one
 * changes a transonic flow clearly, yet leaves the last flow a good start for Newton's method. */
static const double unit_slope = 0.01, unit_alpha = 0.3;
/* Waves shorter than this, in the angle of a cosine spacing, count for more than their slope. That keeps the
 * steps from wrinkling the wall at the foot of a shock. The floor under it serves at the nose and tail. */
static const double bending_length = 0.15;

/* Modes that overlap, as Bernstein polynomials do, can cancel at large amplitudes and zigzag. So in a fair
 * search, variables of this root mean square count as a step of 1 too, whatever they do to the wall. It is
 * about three times the displacement of such a step. */
static const double unit_variable = 0.01;

/* Samples whose sum of squares is the measure of one mode: for each side of the wall its slope, and for each
 * node the change in slope. */
static void sample_mode(outline wall, const point *mode, point *samples)
{
    point last_slope = {0};
    double last_length = 0;
    for (int k = 0; k < wall.count; k++) {
        const int next = (k + 1) % wall.count;
        const double length = point_distance(wall.points[k], wall.points[next]);
        const point slope = point_scale(1 / length, point_subtract(mode[next], mode[k]));
        const double angle = cosine_angle(outline_chord_fraction(wall, k)),
                     mean = 0.5 * (length + last_length);
        const double wave = bending_length * fmax(0.5 * sin(angle), 0.05);
        samples[2 * k] = point_scale(sqrt(length), slope);
        samples[2 * k + 1] = point_scale(k > 0 ? wave / sqrt(mean) : 0, point_subtract(slope, last_slope));
        last_slope = slope;
        last_length = length;
    }
}

bool scaling_init(scaling *metric, pool *memory, const design_analysis *analysis)
{
    const shape_basis *basis = &analysis->shape.basis;
    const int count = analysis->variable_count, width = 2 * basis->wall_count;
    pool scratch = {0};
    point *samples = POOL_ARRAY(&scratch, point, (size_t)basis->count * width);
    *metric = (scaling){count, POOL_ARRAY(memory, double, (size_t)count *count)};
    const bool done = samples != NULL && metric->factor != NULL;
    double trace = 0;
    for (int i = 0; done && i < basis->count; i++) {
        sample_mode(analysis->shape.wall, shape_mode(basis, i), samples + (size_t)i * width);
        for (int j = 0; j <= i; j++)
            metric->factor[i * count + j] =
                dense_dot(&samples[(size_t)i * width].x, &samples[(size_t)j * width].x, 2 * width) /
                (unit_slope * unit_slope);
        trace += metric->factor[i * count + i];
    }
    const double by_size = basis->settings->fair ? 1 / (basis->count * unit_variable * unit_variable) : 0;
    /* Modes that nearly repeat each other could otherwise cancel at huge amplitudes, and a mode that no node
     * feels could take any value. */
    for (int i = 0; done && i < count; i++) {
        double *diagonal = &metric->factor[i * count + i];
        *diagonal = i < basis->count ? *diagonal * (1 + 1e-5) + 1e-8 * trace / basis->count + by_size
                                     : 1 / (unit_alpha * unit_alpha);
    }
    if (done)
        dense_cholesky(metric->factor, count);
    pool_free(&scratch);
    return done;
}

void scaling_step(const scaling *metric, double *step)
{
    dense_solve_upper(metric->factor, metric->count, step);
}

void scaling_gradient(const scaling *metric, double *gradient)
{
    dense_solve_lower(metric->factor, metric->count, gradient);
}

double scaling_distance(const scaling *metric, const double *a, const double *b)
{
    double squares = 0;
    for (int j = 0; j < metric->count; j++) {
        double z = 0;
        for (int i = j; i < metric->count; i++)
            z += metric->factor[i * metric->count + j] * (a[i] - b[i]);
        squares += z * z;
    }
    return sqrt(squares);
}
