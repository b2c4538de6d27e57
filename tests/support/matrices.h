/* Random graphs and block matrices. */
#ifndef FOIL_TESTS_MATRICES_H
#define FOIL_TESTS_MATRICES_H

#include "linalg/block_matrix.h"

#include <stdint.h>

/* A grid numbered column by column, with a diagonal across about half of its squares. */
graph random_lattice(pool *memory, int columns, int rows, uint64_t *seed);

typedef struct {
    int distance, equations;
    double diagonal; /* added to entries that are within 1 of zero */
} matrix_recipe;

block_matrix random_block_matrix(pool *memory, graph links, matrix_recipe recipe, uint64_t *seed);
/* Unknowns are numbered as they lie in a field. */
double matrix_entry(const block_matrix *matrix, int row, int column);

#endif
