/* Hyperbolic marching of a closed front (Steger and Chaussee): each layer leaves at right angles, and its
 * cells have prescribed areas. */
#ifndef FOIL_MESH_HYPERBOLIC_H
#define FOIL_MESH_HYPERBOLIC_H

#include "base/pool.h"
#include "geometry/point.h"

typedef struct marcher marcher;

/* For fronts of `count` points. Lives in `memory`; NULL when that runs out. */
marcher *marcher_create(pool *memory, int count);

/* Moves an anticlockwise front outward by `height` on average. `evenness`, from 0 to 1, goes from equal cell
 * heights to equal cell areas; equal areas make a hollow move faster and fill, where it would fold. */
void marcher_advance(marcher *work, point *front, double height, double evenness);

#endif
