/* Lawson and Hanson's active-set method on the dual, whose unknowns are the multipliers: with
 * d = -g - sum lambda_i a_i, each active constraint has c_i + a_i . d = softness lambda_i. */
#include "optim/projection.h"

#include "base/pool.h"
#include "linalg/dense.h"

#include <math.h>
#include <string.h>

static const double softness = 1e-10;

typedef struct {
    const projection *problem;
    int count, most;
    int *active;
    double *gram, *wanted, *multipliers;
} active_set;

static const double *normal_of(const projection *problem, int row)
{
    return problem->normals + (size_t)row * problem->size;
}

static void form_step(const active_set *set, double *step)
{
    const projection *problem = set->problem;
    for (int k = 0; k < problem->size; k++)
        step[k] = problem->gradient != NULL ? -problem->gradient[k] : 0;
    for (int k = 0; k < set->count; k++)
        dense_add(step, -set->multipliers[set->active[k]], normal_of(problem, set->active[k]), problem->size);
}

static int worst_row(const active_set *set, const double *step)
{
    const projection *problem = set->problem;
    int worst = -1;
    double most = 1e-9 * (1 + dense_norm(step, problem->size));
    for (int row = 0; row < problem->count; row++) {
        const double value = problem->values[row] + dense_dot(normal_of(problem, row), step, problem->size);
        const double violation = problem->equality[row] ? fabs(value) : value;
        if (set->multipliers[row] == 0 && violation > most) {
            most = violation;
            worst = row;
        }
    }
    return worst;
}

static void solve_active(active_set *set)
{
    const projection *problem = set->problem;
    for (int i = 0; i < set->count; i++) {
        const double *normal = normal_of(problem, set->active[i]);
        for (int j = 0; j <= i; j++)
            set->gram[i * set->count + j] =
                dense_dot(normal, normal_of(problem, set->active[j]), problem->size) +
                (i == j ? softness : 0);
        set->wanted[i] =
            problem->values[set->active[i]] -
            (problem->gradient != NULL ? dense_dot(normal, problem->gradient, problem->size) : 0);
    }
    dense_cholesky(set->gram, set->count);
    dense_solve_lower(set->gram, set->count, set->wanted);
    dense_solve_upper(set->gram, set->count, set->wanted);
}

/* Moves the multipliers towards those that meet the active set, as far as none turns negative. Drops the
 * constraint that stops them, and says whether there was one. */
static bool advance(active_set *set)
{
    solve_active(set);
    int blocking = -1;
    double share = 1;
    for (int k = 0; k < set->count; k++) {
        const double now = set->multipliers[set->active[k]];
        if (!set->problem->equality[set->active[k]] && set->wanted[k] < 0 &&
            now / (now - set->wanted[k]) < share) {
            share = now / (now - set->wanted[k]);
            blocking = k;
        }
    }
    for (int k = 0; k < set->count; k++)
        set->multipliers[set->active[k]] += share * (set->wanted[k] - set->multipliers[set->active[k]]);
    if (blocking < 0)
        return false;
    set->multipliers[set->active[blocking]] = 0;
    set->active[blocking] = set->active[--set->count];
    return true;
}

bool projection_solve(const projection *problem, double *step, double *multipliers)
{
    pool scratch = {0};
    const int most = problem->count < 2 * problem->size + 2 ? problem->count : 2 * problem->size + 2;
    active_set set = {problem,
                      0,
                      most,
                      POOL_ARRAY(&scratch, int, most),
                      POOL_ARRAY(&scratch, double, most *most),
                      POOL_ARRAY(&scratch, double, most),
                      multipliers};
    const bool done = !scratch.failed;
    memset(multipliers, 0, problem->count * sizeof *multipliers);
    form_step(&set, step);
    for (int round = 0; done && round < 10 * most && set.count < most; round++) {
        const int row = worst_row(&set, step);
        if (row < 0)
            break;
        set.active[set.count++] = row;
        while (advance(&set))
            continue;
        form_step(&set, step);
    }
    pool_free(&scratch);
    return done;
}
