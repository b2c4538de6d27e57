#include "linalg/gmres.h"

#include <math.h>
#include <string.h>

enum { RESTART = 60, LANES = 16, CHUNK = 1024 };

struct gmres {
    int rows, parts;
    size_t stride; /* floats in a basis vector, padded with zeros to whole chunks */
    float *basis;
    vec32 *unweighted, *direction;
    double hessenberg[RESTART][RESTART + 1]; /* by column, and rotated to upper triangular as it grows */
    double cosine[RESTART], sine[RESTART], projected[RESTART + 1];
    double partial[MAX_PARTS][RESTART + 4];
};

gmres *gmres_create(pool *memory, int rows, int parts)
{
    gmres *solver = POOL_ARRAY(memory, gmres, 1);
    if (solver == NULL)
        return NULL;
    solver->rows = rows;
    solver->parts = parts;
    solver->stride = ((size_t)rows * EQUATIONS + CHUNK - 1) / CHUNK * CHUNK;
    solver->basis = POOL_ARRAY(memory, float, solver->stride *(RESTART + 1));
    solver->unweighted = POOL_ARRAY(memory, vec32, rows);
    solver->direction = POOL_ARRAY(memory, vec32, rows);
    return memory->failed ? NULL : solver;
}

static float *basis_vector(const gmres *solver, int index)
{
    return solver->basis + solver->stride * index;
}

static span chunks_of(const gmres *solver, int part)
{
    return span_part((int)(solver->stride / CHUNK), part, solver->parts);
}

static span rows_of(const gmres *solver, int part)
{
    const span chunks = chunks_of(solver, part);
    const int end = chunks.end * (CHUNK / EQUATIONS);
    return (span){chunks.begin * (CHUNK / EQUATIONS), end < solver->rows ? end : solver->rows};
}

static double total(const gmres *solver, int index)
{
    double sum = 0;
    for (int part = 0; part < solver->parts; part++)
        sum += solver->partial[part][index];
    return sum;
}

INLINE double chunk_dot(const float *restrict a, const float *restrict b)
{
    float lanes[4 * LANES] = {0};
    for (int k = 0; k < CHUNK; k += 4 * LANES)
        for (int lane = 0; lane < 4 * LANES; lane++)
            lanes[lane] += a[k + lane] * b[k + lane];
    for (int width = 2 * LANES; width >= 4; width /= 2)
        for (int lane = 0; lane < width; lane++)
            lanes[lane] += lanes[lane + width];
    return (double)((lanes[0] + lanes[2]) + (lanes[1] + lanes[3]));
}

/* Weights basis vector `count`, and takes its dot product with those before it. */
VECTORISED static void project(gmres *solver, const double *weight, int count, int part)
{
    float *latest = basis_vector(solver, count);
    const span rows = rows_of(solver, part), chunks = chunks_of(solver, part);
    for (int row = rows.begin; row < rows.end; row++)
        ((vec32 *)latest)[row] *= (float)weight[row];
    double *dots = solver->partial[part];
    memset(dots, 0, count * sizeof *dots);
    for (size_t at = (size_t)chunks.begin * CHUNK; at < (size_t)chunks.end * CHUNK; at += CHUNK)
        for (int k = 0; k < count; k++)
            dots[k] += chunk_dot(basis_vector(solver, k) + at, latest + at);
}

/* Subtracts a combination of the first `count` basis vectors from the next, and takes its squared norm. */
VECTORISED static void subtract(gmres *solver, const double *coefficient, int count, int part)
{
    const span chunks = chunks_of(solver, part);
    double square = 0;
    for (size_t at = (size_t)chunks.begin * CHUNK; at < (size_t)chunks.end * CHUNK; at += CHUNK) {
        float *restrict latest = basis_vector(solver, count) + at;
        for (int k = 0; k < count; k++) {
            const float *restrict earlier = basis_vector(solver, k) + at;
            const float factor = (float)coefficient[k];
            for (int i = 0; i < CHUNK; i++)
                latest[i] -= factor * earlier[i];
        }
        square += chunk_dot(latest, latest);
    }
    solver->partial[part][0] = square;
}

/* Scales a basis vector, and leaves it without the weights in `unweighted`. */
VECTORISED static void normalise(gmres *solver, const double *weight, int index, double factor, int part)
{
    vec32 *vector = (vec32 *)basis_vector(solver, index);
    const span rows = rows_of(solver, part);
    for (int row = rows.begin; row < rows.end; row++) {
        vector[row] *= (float)factor;
        solver->unweighted[row] = vector[row] / (float)weight[row];
    }
}

/* Givens rotations keep the least-squares problem triangular. Returns the norm of its residual. */
static double rotate(gmres *solver, int index)
{
    double *column = solver->hessenberg[index];
    for (int k = 0; k < index; k++) {
        const double upper = solver->cosine[k] * column[k] + solver->sine[k] * column[k + 1];
        column[k + 1] = solver->cosine[k] * column[k + 1] - solver->sine[k] * column[k];
        column[k] = upper;
    }
    const double length = hypot(column[index], column[index + 1]);
    solver->cosine[index] = column[index] / length;
    solver->sine[index] = column[index + 1] / length;
    column[index] = length;
    solver->projected[index + 1] = -solver->sine[index] * solver->projected[index];
    solver->projected[index] *= solver->cosine[index];
    return fabs(solver->projected[index + 1]);
}

/* One Arnoldi step by classical Gram-Schmidt. `scale` makes a unit vector of the one it starts from, and
 * then of the one it adds. */
static double extend(gmres *solver, const gmres_problem *problem, int index, double *scale)
{
    double *column = solver->hessenberg[index];
    FOR_EACH_PART(part, solver->parts)
    normalise(solver, problem->weight, index, *scale, part);
    multigrid_cycle(problem->preconditioner, solver->unweighted, solver->direction);
    FOR_EACH_PART(part, solver->parts)
    {
        narrow_matrix_apply(problem->matrix, rows_of(solver, part), solver->direction,
                            (vec32 *)basis_vector(solver, index + 1));
        project(solver, problem->weight, index + 1, part);
    }
    for (int k = 0; k <= index; k++)
        column[k] = total(solver, k);
    FOR_EACH_PART(part, solver->parts)
    subtract(solver, column, index + 1, part);
    column[index + 1] = sqrt(total(solver, 0));
    *scale = 1 / column[index + 1];
    return rotate(solver, index);
}

static void update_solution(gmres *solver, const gmres_problem *problem, int count, double norm, vec *x)
{
    double *y = solver->projected;
    for (int k = count - 1; k >= 0; k--) {
        y[k] /= solver->hessenberg[k][k];
        for (int above = 0; above < k; above++)
            y[above] -= solver->hessenberg[k][above] * y[k];
    }
    memset(basis_vector(solver, count), 0, solver->stride * sizeof(float));
    FOR_EACH_PART(part, solver->parts)
    {
        subtract(solver, y, count, part);
        normalise(solver, problem->weight, count, -1, part);
    }
    multigrid_cycle(problem->preconditioner, solver->unweighted, solver->direction);
    for (int row = 0; row < solver->rows; row++)
        x[row] += norm * VEC_WIDEN(solver->direction[row]);
}

gmres_outcome gmres_cycle(gmres *solver, const gmres_problem *problem, const vec *residual, double norm,
                          vec *x)
{
    vec32 *first = (vec32 *)basis_vector(solver, 0);
    for (int row = 0; row < solver->rows; row++)
        first[row] = VEC_NARROW(problem->weight[row] / norm * residual[row]);
    solver->projected[0] = 1;
    double scale = 1;
    gmres_outcome outcome = {0, 1};
    while (outcome.iterations < RESTART && outcome.iterations < problem->max_iterations &&
           outcome.gain > problem->gain)
        outcome.gain = extend(solver, problem, outcome.iterations++, &scale);
    update_solution(solver, problem, outcome.iterations, norm, x);
    return outcome;
}
