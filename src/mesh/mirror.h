/* Recognising a mesh that is its own mirror image about the x axis. */
#ifndef FOIL_MESH_MIRROR_H
#define FOIL_MESH_MIRROR_H

#include "mesh/dual.h"

/* The image of each node, found outward from a node on the axis. NULL when the mesh is not symmetric, or when
 * `memory` runs out. */
const int *dual_mirror(const dual *volumes, int on_axis, pool *memory);

#endif
