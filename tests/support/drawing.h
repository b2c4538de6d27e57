/* What the tests of figures share: a reader of SVG paths, a check of markup, and a mesh to draw. */
#ifndef FOIL_TESTS_DRAWING_H
#define FOIL_TESTS_DRAWING_H

#include "mesh/mesh.h"

#include <stdint.h>

enum { MOST_PATH_POINTS = 4096 };

typedef struct {
    int count, moves;
    point points[MOST_PATH_POINTS];
    bool starts[MOST_PATH_POINTS]; /* the point was moved to */
} drawn_path;

/* Reads the first path data after `marker` in the text. */
void drawn_path_read(const char *svg, const char *marker, drawn_path *path);
/* By the even-odd rule. */
bool drawn_path_covers(const drawn_path *path, point at);
double drawn_path_length(const drawn_path *path);

/* Every element is closed in order, and no coordinate is infinite or NaN. */
void assert_well_formed(const char *markup);

/* The unit square in n x n cells, its inner nodes shaken and about half the cells split into triangles. */
mesh *shaken_square(int n, uint64_t *seed);

#endif
