/* Gradients at a node by least squares over its neighbours, weighted by inverse squared distance.
 *
 * With d the offset of a neighbour and e = d / |d|^2, a link's weight is M^-1 e, where M = sum e d^T. */
#ifndef FOIL_MESH_LEAST_SQUARES_H
#define FOIL_MESH_LEAST_SQUARES_H

#include "mesh/dual.h"

/* With det M below this, the neighbours are taken to lie on a line. */
#define LEAST_SQUARES_FLAT 1e-8

/* One weight for each of the node's links. All zero when the neighbours lie on a line. */
void least_squares_weights(const dual *volumes, int node, point *weight);

/* Given a function's derivative by each of the node's weights, adds its derivative by the positions. */
void least_squares_reverse(const dual *volumes, int node, const point *by_weight, point *by_position);

#endif
