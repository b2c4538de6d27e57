/* The O-mesh round a bluff body, such as the cylinder, in viscous flow. Its wake is wide and may shed. */
#ifndef FOIL_MESH_BLUFF_MESH_H
#define FOIL_MESH_BLUFF_MESH_H

#include "geometry/section.h"
#include "mesh/settings.h"

/* Whether the section is thick and convex, with a round tail. */
bool bluff_mesh_suits(const section *body);
foil_status bluff_mesh_generate(foil_context *context, const section *body, mesh_level level,
                                boundary_layer flow, mesh **result);

#endif
