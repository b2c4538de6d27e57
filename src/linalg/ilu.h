/* Block incomplete LU factors, held in single precision. */
#ifndef FOIL_LINALG_ILU_H
#define FOIL_LINALG_ILU_H

#include "linalg/narrow_matrix.h"

typedef struct ilu ilu;

/* Lives in `memory`. NULL when that runs out. */
ilu *ilu_create(pool *memory, const graph *pattern, int fill, int parts);
void ilu_factor(ilu *factors, const narrow_matrix *matrix);
/* x = (LU)^-1 b. They may be the same array. */
void ilu_solve(ilu *factors, const vec32 *b, vec32 *x);

#endif
