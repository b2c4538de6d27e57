/* Linear and bilinear finite elements on a mesh's cells. */
#ifndef FOIL_MESH_ELEMENT_H
#define FOIL_MESH_ELEMENT_H

#include "mesh/mesh.h"

/* A quadrature point: its share of the cell's area, and each corner's shape function and its gradient. */
typedef struct {
    double area;
    double shape[4];
    point gradient[4];
} element_point;

/* One point for a triangle, and 2 x 2 Gauss points for a quadrilateral. Returns their number. */
int element_points(const mesh_cell *cell, const point *nodes, element_point points[4]);

#endif
