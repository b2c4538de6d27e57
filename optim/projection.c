/* Lawson and Hanson's active-set method on the dual, whose unknowns are the multipliers: with
 * d = -g - sum lambda_i a_i, each active constraint has c_i + a_i . d = regularisation lambda_i. */
#include "optim/projection.h"

#include "linalg/dense.h"

#include <math.h>
#include <string.h>

/* This keeps the equations solvable when constraints repeat or contradict each other. */
static const double regularisation = 1e-10;

/* Hundreds of constraints may join one by one, so the Gram matrix of their normals and its Cholesky factor
 * are kept, and only the rows that have changed are formed again. */
typedef struct {
    const linear_model *model;
    int count, most;
    int factored; /* the rows of the factor that still hold */
    int *active;
    double *gram, *factor; /* with rows of `most` numbers */
    double *wanted, *multipliers;
} active_set;

linear_model linear_model_create(pool *memory, int size, int count)
{
    return (linear_model){size,
                          count,
                          POOL_ARRAY(memory, double, size),
                          POOL_ARRAY(memory, double, (size_t)size *count),
                          POOL_ARRAY(memory, double, count),
                          POOL_ARRAY(memory, bool, count)};
}

double *linear_model_normal(const linear_model *model, int row)
{
    return model->normals + (size_t)row * model->size;
}

double linear_model_value(const linear_model *model, int row, const double *step)
{
    return model->values[row] + dense_dot(linear_model_normal(model, row), step, model->size);
}

/* The merit has the problem's own minimum once each weight exceeds its multiplier, here by a fifth. A slack
 * constraint has no multiplier, yet another design may break it, so it gets a tenth of the slope. */
double linear_model_penalty(const linear_model *model, double multiplier)
{
    return fmax(1.2 * fabs(multiplier), 0.1 * dense_norm(model->gradient, model->size));
}

static void form_step(const active_set *set, double *step)
{
    const linear_model *model = set->model;
    for (int k = 0; k < model->size; k++)
        step[k] = model->gradient != NULL ? -model->gradient[k] : 0;
    for (int k = 0; k < set->count; k++)
        dense_add(step, -set->multipliers[set->active[k]], linear_model_normal(model, set->active[k]),
                  model->size);
}

static int worst_row(const active_set *set, const double *step)
{
    const linear_model *model = set->model;
    int worst = -1;
    double most = 1e-9 * (1 + dense_norm(step, model->size)); /* less is round-off */
    for (int row = 0; row < model->count; row++) {
        const double value = linear_model_value(model, row, step);
        const double violation = model->equality[row] ? fabs(value) : value;
        if (set->multipliers[row] == 0 && violation > most) {
            most = violation;
            worst = row;
        }
    }
    return worst;
}

static double *gram_entry(const active_set *set, int i, int j)
{
    return &set->gram[(size_t)i * set->most + j];
}

static void add_active(active_set *set, int row)
{
    const linear_model *model = set->model;
    const int last = set->count++;
    set->active[last] = row;
    for (int j = 0; j <= last; j++)
        *gram_entry(set, last, j) = *gram_entry(set, j, last) =
            dense_dot(linear_model_normal(model, row), linear_model_normal(model, set->active[j]),
                      model->size) +
            (j == last ? regularisation : 0);
}

/* The last constraint takes the place of the one that is dropped. */
static void drop_active(active_set *set, int place)
{
    const int last = --set->count;
    set->multipliers[set->active[place]] = 0;
    set->active[place] = set->active[last];
    for (int j = 0; j < last; j++)
        *gram_entry(set, place, j) = *gram_entry(set, j, place) =
            *gram_entry(set, last, j == place ? last : j);
    set->factored = place;
}

static void solve_active(active_set *set)
{
    const linear_model *model = set->model;
    for (int i = set->factored; i < set->count; i++)
        memcpy(set->factor + (size_t)i * set->most, gram_entry(set, i, 0), (i + 1) * sizeof(double));
    dense_extend_cholesky(set->factor, set->most, set->factored, set->count);
    set->factored = set->count;
    for (int i = 0; i < set->count; i++) {
        const double *normal = linear_model_normal(model, set->active[i]);
        set->wanted[i] = model->values[set->active[i]] -
                         (model->gradient != NULL ? dense_dot(normal, model->gradient, model->size) : 0);
    }
    dense_solve_factored(set->factor, set->most, set->count, set->wanted);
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
        if (!set->model->equality[set->active[k]] && set->wanted[k] < 0 &&
            now / (now - set->wanted[k]) < share) {
            share = now / (now - set->wanted[k]);
            blocking = k;
        }
    }
    for (int k = 0; k < set->count; k++)
        set->multipliers[set->active[k]] += share * (set->wanted[k] - set->multipliers[set->active[k]]);
    if (blocking >= 0)
        drop_active(set, blocking);
    return blocking >= 0;
}

bool projection_solve(const linear_model *model, double *step, double *multipliers)
{
    pool scratch = {0};
    /* No more than `size` constraints are independent. The rest of the room is for contradictory ones. */
    const int most = model->count < 2 * model->size + 2 ? model->count : 2 * model->size + 2;
    active_set set = {.model = model,
                      .most = most,
                      .active = POOL_ARRAY(&scratch, int, most),
                      .gram = POOL_ARRAY(&scratch, double, most *most),
                      .factor = POOL_ARRAY(&scratch, double, most *most),
                      .wanted = POOL_ARRAY(&scratch, double, most),
                      .multipliers = multipliers};
    const bool done = !scratch.failed;
    memset(multipliers, 0, model->count * sizeof *multipliers);
    form_step(&set, step);
    for (int round = 0; done && round < 10 * most && set.count < most; round++) {
        const int row = worst_row(&set, step);
        if (row < 0)
            break;
        add_active(&set, row);
        while (advance(&set))
            continue;
        form_step(&set, step);
    }
    pool_free(&scratch);
    return done;
}
