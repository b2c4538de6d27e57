/* Iterative refinement. Corrections come from GMRES in single precision, or from the exact factors, and the
 * residual that each starts from is taken in double precision, so the final accuracy is full. */
#include "linalg/linear_solver.h"

#include "linalg/field.h"
#include "linalg/gmres.h"

#include <math.h>
#include <stdlib.h>

/* What single precision lets one cycle of GMRES gain. */
static const double cycle_gain = 1e-4;

struct linear_solver {
    pool memory;
    const block_matrix *exact, *compact;
    int rows, parts;
    narrow_matrix narrow;
    multigrid *preconditioner;
    gmres *krylov;
    sparse_lu *factors;
    bool factored;
    vec *residual, *correction;
};

linear_solver *linear_solver_create(const block_matrix *exact, const block_matrix *compact,
                                    const coarsening *coarser, int threads)
{
    linear_solver *solver = calloc(1, sizeof *solver);
    if (solver == NULL)
        return NULL;
    pool *memory = &solver->memory;
    solver->exact = exact;
    solver->compact = compact;
    solver->rows = exact->pattern.count;
    solver->parts = parts_for(solver->rows, threads);
    solver->residual = POOL_ARRAY(memory, vec, solver->rows);
    solver->correction = POOL_ARRAY(memory, vec, solver->rows);
    solver->preconditioner = multigrid_create(memory, &compact->pattern, coarser, threads);
    solver->krylov = gmres_create(memory, solver->rows, solver->parts);
    if (narrow_matrix_init(&solver->narrow, memory, &exact->pattern) && solver->preconditioner != NULL &&
        !memory->failed)
        return solver;
    linear_solver_free(solver);
    return NULL;
}

void linear_solver_free(linear_solver *solver)
{
    if (solver == NULL)
        return;
    sparse_lu_free(solver->factors);
    pool_free(&solver->memory);
    free(solver);
}

void linear_solver_approximate(linear_solver *solver)
{
    solver->factored = false;
    narrow_matrix_copy(&solver->narrow, solver->exact, solver->parts);
    multigrid_factor(solver->preconditioner, solver->compact);
}

lu_status linear_solver_factor(linear_solver *solver)
{
    if (solver->factors == NULL)
        solver->factors = sparse_lu_create(&solver->exact->pattern, EQUATIONS);
    const lu_status status = solver->factors != NULL
                                 ? sparse_lu_factor(solver->factors, (const double *)solver->exact->value)
                                 : LU_OUT_OF_MEMORY;
    solver->factored = status == LU_FACTORED;
    return status;
}

static double update_residual(linear_solver *solver, const double *weight, const vec *b, const vec *x)
{
    FOR_EACH_PART(part, solver->parts)
    {
        const span rows = span_part(solver->rows, part, solver->parts);
        block_matrix_apply(solver->exact, rows, x, solver->residual);
        for (int row = rows.begin; row < rows.end; row++)
            solver->residual[row] = b[row] - solver->residual[row];
    }
    return field_norm(solver->residual, weight, solver->rows);
}

/* Adds to x a correction that should cut `residual`, whose norm is given, by `gain`. */
static gmres_outcome correct(linear_solver *solver, linear_goal goal, const vec *residual, double norm,
                             double gain, vec *x)
{
    if (!solver->factored) {
        const gmres_problem problem = {&solver->narrow, solver->preconditioner, goal.weight,
                                       fmax(gain, cycle_gain), goal.max_iterations};
        return gmres_cycle(solver->krylov, &problem, residual, norm, x);
    }
    sparse_lu_solve(solver->factors, (const double *)residual, (double *)solver->correction);
    field_add(x, 1, solver->correction, solver->rows);
    return (gmres_outcome){1, 0};
}

linear_outcome linear_solver_solve(linear_solver *solver, linear_goal goal, const vec *b, vec *x)
{
    const double size = field_norm(b, goal.weight, solver->rows), enough = goal.tolerance * size;
    if (goal.rough || size == 0)
        field_fill(x, (vec){0}, solver->rows);
    if (size == 0)
        return (linear_outcome){0};
    int iterations = 0;
    double norm = goal.rough ? size : update_residual(solver, goal.weight, b, x), before = INFINITY;
    while (norm > enough && norm < 0.95 * before && goal.max_iterations > 0) {
        const vec *residual = goal.rough && iterations == 0 ? b : solver->residual;
        const gmres_outcome cycle =
            correct(solver, goal, residual, norm, (goal.rough ? 1 : 0.8) * enough / norm, x);
        iterations += cycle.iterations;
        goal.max_iterations -= cycle.iterations;
        before = norm;
        norm *= cycle.gain;
        /* Few iterations are a sign of a sound preconditioner, and so of an estimate that can be believed. */
        if (!(goal.rough && norm <= enough && cycle.iterations < 25))
            norm = update_residual(solver, goal.weight, b, x);
    }
    return (linear_outcome){iterations, norm / size};
}
