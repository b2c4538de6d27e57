/* Where thin cells follow a curved wall, a long edge cuts across many layers, and a gradient times that edge
 * is mostly the steep gradient across them. A slope is then taken along the line of nodes instead, as on a
 * structured mesh: half the difference between the node ahead and the node behind. Smooth lines of
 * quadrilaterals are treated so too, which is the more accurate as they stretch. */
#ifndef FOIL_MESH_GRID_LINES_H
#define FOIL_MESH_GRID_LINES_H

#include "mesh/dual.h"

/* For each edge, the nodes that continue its line before its first node and after its second, or -1 where its
 * slope is to come from the gradient. They stay the same as the mesh deforms. NULL when out of memory. */
node_pair *grid_lines_find(pool *memory, const dual *volumes);

#endif
