/* Nodes, cells and boundaries of a plane mesh. */
#ifndef FOIL_MESH_MESH_H
#define FOIL_MESH_MESH_H

#include "base/context.h"
#include "base/pool.h"
#include "geometry/point.h"

typedef enum { BOUNDARY_WALL, BOUNDARY_FARFIELD, BOUNDARY_KINDS } boundary_kind;

/* Corners run anticlockwise. */
typedef struct {
    int corners; /* 3 or 4 */
    int node[4];
} mesh_cell;

/* The fluid lies to the left of from -> to. */
typedef struct {
    int from, to;
    boundary_kind kind;
} mesh_segment;

typedef struct {
    pool memory;
    int node_count, cell_count, segment_count;
    point *nodes;
    mesh_cell *cells;
    mesh_segment *segments; /* every side that has only one cell, once */
    int wall_count;
    int *wall; /* the airfoil's nodes, ordered as an outline: wall[0] is the trailing edge */
    int nose;  /* the place in `wall` of the leading edge */
} mesh;

/* Room for the nodes, cells and segments, for the caller to fill. NULL when out of memory. */
mesh *mesh_create(int node_count, int cell_count, int segment_count);
void mesh_free(mesh *grid);

/* With the nodes at `nodes`, which need not be the mesh's own. */
double mesh_cell_area(const mesh_cell *cell, const point *nodes);

#endif
