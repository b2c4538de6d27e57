/* Arrays with one vec for each node. */
#ifndef FOIL_LINALG_FIELD_H
#define FOIL_LINALG_FIELD_H

#include "linalg/block.h"

/* The 2-norm, with each node scaled by its weight. */
double field_norm(const vec *a, const double *weight, int count);
double field_dot(const vec *a, const vec *b, int count);
/* sum += factor a */
void field_add(vec *sum, double factor, const vec *a, int count);
void field_copy(vec *to, const vec *from, int count);
void field_fill(vec *a, vec value, int count);

#endif
