#include "linalg/preconditioner.h"

#include "base/knob.h"
#include "linalg/field.h"
#include "linalg/ilu.h"

#include <stdlib.h>

typedef struct level {
    const block_matrix *matrix;
    ilu *smoother;
    int rows, parts;
    vec *b, *x, *work;
    struct level *coarser;
    const int *parent;
    block_matrix galerkin; /* the coarser level's matrix */
    int *coarse_slot;
} level;

struct preconditioner {
    pool memory;
    level *finest;
    sparse_lu *exact;
    bool use_exact;
};

static level *level_create(pool *memory, const block_matrix *matrix, const coarsening *coarser, int threads,
                           int depth)
{
    const graph *pattern = &matrix->pattern;
    level *this = POOL_ARRAY(memory, level, 1);
    if (this == NULL)
        return NULL;
    this->matrix = matrix;
    this->rows = pattern->count;
    this->parts = parts_for(this->rows, threads);
    const bool last = coarser == NULL || depth >= KNOB("MG", 9);
    this->smoother = ilu_create(memory, pattern,
                                depth == 0 ? (int)KNOB("FILL", 1)
                                : last     ? (int)KNOB("LFILL", 4)
                                           : (int)KNOB("CFILL", 1),
                                this->parts);
    this->b = POOL_ARRAY(memory, vec, this->rows);
    this->x = POOL_ARRAY(memory, vec, this->rows);
    this->work = POOL_ARRAY(memory, vec, this->rows);
    if (this->smoother == NULL || memory->failed)
        return NULL;
    if (last)
        return this;
    this->parent = coarser->parent;
    this->coarse_slot = POOL_ARRAY(memory, int, pattern->start[this->rows]);
    if (!block_matrix_init(&this->galerkin, memory, coarser->links, 1))
        return NULL;
    for (int row = 0; row < this->rows; row++)
        for (int slot = pattern->start[row]; slot < pattern->start[row + 1]; slot++)
            this->coarse_slot[slot] =
                graph_find(&this->galerkin.pattern, this->parent[row], this->parent[pattern->node[slot]]);
    this->coarser = level_create(memory, &this->galerkin, coarser->next, threads, depth + 1);
    return this->coarser != NULL ? this : NULL;
}

preconditioner *preconditioner_create(const block_matrix *compact, const coarsening *coarser, int threads)
{
    preconditioner *inverse = calloc(1, sizeof *inverse);
    if (inverse == NULL)
        return NULL;
    inverse->finest = level_create(&inverse->memory, compact, coarser, threads, 0);
    if (inverse->finest == NULL) {
        preconditioner_free(inverse);
        return NULL;
    }
    return inverse;
}

void preconditioner_free(preconditioner *inverse)
{
    if (inverse == NULL)
        return;
    sparse_lu_free(inverse->exact);
    pool_free(&inverse->memory);
    free(inverse);
}

void preconditioner_approximate(preconditioner *inverse)
{
    inverse->use_exact = false;
    for (level *this = inverse->finest; this != NULL; this = this->coarser) {
        ilu_factor(this->smoother, this->matrix);
        if (this->coarser == NULL)
            break;
        block_matrix_clear(&this->galerkin, (span){0, this->coarser->rows});
        for (int slot = 0; slot < this->matrix->pattern.start[this->rows]; slot++)
            block_add(&this->galerkin.value[this->coarse_slot[slot]], 1, &this->matrix->value[slot]);
    }
}

lu_status preconditioner_factor(preconditioner *inverse, const block_matrix *exact)
{
    if (inverse->exact == NULL)
        inverse->exact = sparse_lu_create(&exact->pattern, EQUATIONS);
    const lu_status status =
        inverse->exact ? sparse_lu_factor(inverse->exact, (const double *)exact->value) : LU_OUT_OF_MEMORY;
    inverse->use_exact = status == LU_FACTORED;
    return status;
}

static void defect(level *this, const vec *b)
{
    FOR_EACH_PART(part, this->parts)
    {
        const span rows = span_part(this->rows, part, this->parts);
        block_matrix_apply(this->matrix, rows, this->x, this->work);
        for (int row = rows.begin; row < rows.end; row++)
            this->work[row] = b[row] - this->work[row];
    }
}

static void cycle(level *this, const vec *b, int depth)
{
    level *coarser = this->coarser;
    if (coarser == NULL) {
        ilu_solve(this->smoother, b, this->x);
        return;
    }
    const int mode =
        depth == 0 ? (int)KNOB("MODE", 1) : (int)KNOB("CMODE", 1); /* 1 post, 2 pre, 3 both, 4: W */
    const vec *r = b;
    if (mode & 2) {
        ilu_solve(this->smoother, b, this->x);
        defect(this, b);
        r = this->work;
    } else
        field_fill(this->x, (vec){0}, this->rows);
    for (int pass = 0; pass < (mode & 4 ? 2 : 1); pass++) {
        if (pass) {
            defect(this, b);
            r = this->work;
        }
        field_fill(coarser->b, (vec){0}, coarser->rows);
        for (int row = 0; row < this->rows; row++)
            coarser->b[this->parent[row]] += r[row];
        cycle(coarser, coarser->b, depth + 1);
        const double om = KNOB("OMEGA", 0.9);
        for (int row = 0; row < this->rows; row++)
            this->x[row] += om * coarser->x[this->parent[row]];
        if (mode & 1) {
            defect(this, b);
            ilu_solve(this->smoother, this->work, this->work);
            field_add(this->x, 1, this->work, this->rows);
        }
    }
}

void preconditioner_apply(preconditioner *inverse, const vec *b, vec *x)
{
    level *finest = inverse->finest;
    if (inverse->use_exact)
        sparse_lu_solve(inverse->exact, (const double *)b, (double *)finest->x);
    else
        cycle(finest, b, 0);
    field_copy(x, finest->x, finest->rows);
}
