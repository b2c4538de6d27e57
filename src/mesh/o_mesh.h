/* The O-mesh round a section. */
#ifndef FOIL_MESH_O_MESH_H
#define FOIL_MESH_O_MESH_H

#include "geometry/section.h"
#include "mesh/settings.h"

/* Rings of cells, for the caller to place: node i of ring j is j around + i, and ring 0 is the wall. NULL
 * when out of memory. */
mesh *o_mesh_create(int around, int layers);

foil_status o_mesh_generate(foil_context *context, const section *airfoil, mesh_level level, mesh **result);

#endif
