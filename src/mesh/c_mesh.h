/* The C-mesh round a section in viscous flow. Its layers run on past the trailing edge into the wake, and a
 * block of cells lies between the two halves behind a base. */
#ifndef FOIL_MESH_C_MESH_H
#define FOIL_MESH_C_MESH_H

#include "geometry/section.h"
#include "mesh/settings.h"

foil_status c_mesh_generate(foil_context *context, const section *airfoil, mesh_level level,
                            boundary_layer flow, mesh **result);

#endif
