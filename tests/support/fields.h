/* Random fields of node values, and how far two fields differ. */
#ifndef FOIL_TESTS_FIELDS_H
#define FOIL_TESTS_FIELDS_H

#include "linalg/block_matrix.h"

#include <stdint.h>

/* Each entry is uniform within `spread` of that of `mean`. */
vec *random_field(pool *memory, int count, vec mean, double spread, uint64_t *seed);
vec *matrix_times(pool *memory, const block_matrix *matrix, const vec *x);

/* The 2-norm of the difference over that of `expected`. */
double relative_error(const double *actual, const double *expected, int count);
double field_error(const vec *actual, const vec *expected, int count);
/* The greatest magnitude of any entry, or NaN if there is one. */
double field_largest(const vec *a, int count);

#endif
