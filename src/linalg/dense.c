#include "linalg/dense.h"

#include <float.h>
#include <gsl/gsl_cblas.h>
#include <math.h>
#include <stddef.h>

double dense_dot(const double *a, const double *b, int count)
{
    return cblas_ddot(count, a, 1, b, 1);
}

double dense_norm(const double *a, int count)
{
    return sqrt(dense_dot(a, a, count));
}

void dense_add(double *sum, double factor, const double *a, int count)
{
    cblas_daxpy(count, factor, a, 1, sum, 1);
}

void dense_scale(double *a, double factor, int count)
{
    cblas_dscal(count, factor, a, 1);
}

void dense_cholesky(double *matrix, int size)
{
    dense_extend_cholesky(matrix, size, 0, size);
}

void dense_extend_cholesky(double *matrix, int stride, int factored, int size)
{
    for (int i = factored; i < size; i++) {
        double *row = matrix + (size_t)i * stride;
        for (int j = 0; j < i; j++) {
            const double *earlier = matrix + (size_t)j * stride;
            row[j] = (row[j] - dense_dot(row, earlier, j)) / earlier[j];
        }
        row[i] = sqrt(fmax(row[i] - dense_dot(row, row, i), 1e-14 * row[i] + DBL_MIN));
    }
}

void dense_solve_lower(const double *factor, int size, double *x)
{
    if (size > 0)
        cblas_dtrsv(CblasRowMajor, CblasLower, CblasNoTrans, CblasNonUnit, size, factor, size, x, 1);
}

void dense_solve_upper(const double *factor, int size, double *x)
{
    if (size > 0)
        cblas_dtrsv(CblasRowMajor, CblasLower, CblasTrans, CblasNonUnit, size, factor, size, x, 1);
}

void dense_solve_factored(const double *factor, int stride, int size, double *x)
{
    if (size == 0)
        return;
    cblas_dtrsv(CblasRowMajor, CblasLower, CblasNoTrans, CblasNonUnit, size, factor, stride, x, 1);
    cblas_dtrsv(CblasRowMajor, CblasLower, CblasTrans, CblasNonUnit, size, factor, stride, x, 1);
}
