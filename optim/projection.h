/* The shortest step, or the steepest, that meets linear constraints:
 *
 *     minimise g . d + |d|^2 / 2   with   c_i + a_i . d <= 0, or = 0 for an equality.
 *
 * It restores feasibility, projects descent steps, and gives the multipliers. */
#ifndef FOIL_OPTIM_PROJECTION_H
#define FOIL_OPTIM_PROJECTION_H

#include <stdbool.h>

typedef struct {
    int size, count;
    const double *gradient; /* g; NULL for 0 */
    const double *normals;  /* the a_i, each of length about 1 or less */
    const double *values;   /* the c_i */
    const bool *equality;
} projection;

/* Constraints that contradict each other are met in the least-squares sense, and get huge multipliers. False
 * when out of memory. */
bool projection_solve(const projection *problem, double *step, double *multipliers);

#endif
