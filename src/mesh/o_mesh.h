/* The O-mesh round a section. */
#ifndef FOIL_MESH_O_MESH_H
#define FOIL_MESH_O_MESH_H

#include "geometry/section.h"
#include "mesh/settings.h"

foil_status o_mesh_generate(foil_context *context, const section *airfoil, mesh_level level, mesh **result);

#endif
