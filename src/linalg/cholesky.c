#include "linalg/cholesky.h"

#include <cholmod.h>
#include <stdlib.h>
#include <string.h>

struct cholesky {
    cholmod_common common;
    cholmod_factor *factor; /* P A P^T = L D L^T by columns, each starting with its entry of D */
};

static void factor(cholesky *factors, const graph *pattern, const double *values)
{
    const size_t count = pattern->count, entries = pattern->start[count];
    cholmod_common *common = &factors->common;
    common->print = 0;
    common->nmethods = 1;
    common->method[0].ordering = CHOLMOD_AMD;
    /* A plane mesh has few large supernodes, and this needs no BLAS, which is not safe on several threads. */
    common->supernodal = CHOLMOD_SIMPLICIAL;
    cholmod_sparse *matrix =
        cholmod_allocate_sparse(count, count, entries, true, true, 1, CHOLMOD_REAL, common);
    if (matrix == NULL)
        return;
    memcpy(matrix->p, pattern->start, (count + 1) * sizeof(int));
    memcpy(matrix->i, pattern->node, entries * sizeof(int));
    memcpy(matrix->x, values, entries * sizeof(double));
    factors->factor = cholmod_analyze(matrix, common);
    if (factors->factor != NULL)
        cholmod_factorize(matrix, factors->factor, common);
    cholmod_free_sparse(&matrix, common);
}

lu_status cholesky_create(const graph *pattern, const double *values, cholesky **result)
{
    cholesky *factors = *result = calloc(1, sizeof *factors);
    if (factors == NULL)
        return LU_OUT_OF_MEMORY;
    cholmod_start(&factors->common);
    factor(factors, pattern, values);
    const int status = factors->common.status;
    if (status == CHOLMOD_OK)
        return LU_FACTORED;
    cholesky_free(factors);
    *result = NULL;
    return status > CHOLMOD_OK ? LU_SINGULAR : LU_OUT_OF_MEMORY;
}

void cholesky_free(cholesky *factors)
{
    if (factors == NULL)
        return;
    cholmod_free_factor(&factors->factor, &factors->common);
    cholmod_finish(&factors->common);
    free(factors);
}

/* CHOLMOD's own solve allocates, and so could fail. */
void cholesky_solve_pair(const cholesky *factors, double *values)
{
    typedef double pair __attribute__((vector_size(2 * sizeof(double)), aligned(sizeof(double)), may_alias));
    const cholmod_factor *factor = factors->factor;
    const int *start = factor->p, *length = factor->nz, *row = factor->i, *order = factor->Perm;
    const double *entry = factor->x;
    pair *x = (pair *)values;
    for (int column = 0; column < (int)factor->n; column++) {
        const pair known = x[order[column]];
        for (int k = start[column] + 1; k < start[column] + length[column]; k++)
            x[order[row[k]]] -= entry[k] * known;
    }
    for (int column = (int)factor->n - 1; column >= 0; column--) {
        pair sum = x[order[column]] / entry[start[column]];
        for (int k = start[column] + 1; k < start[column] + length[column]; k++)
            sum -= entry[k] * x[order[row[k]]];
        x[order[column]] = sum;
    }
}
