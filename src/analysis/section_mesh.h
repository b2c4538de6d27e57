/* Chooses the kind of mesh that suits a section and a flow model. */
#ifndef FOIL_ANALYSIS_SECTION_MESH_H
#define FOIL_ANALYSIS_SECTION_MESH_H

#include "flow/settings.h"
#include "geometry/section.h"
#include "mesh/settings.h"
#include "mesh/wall_cells.h"

/* The boundary layer that the mesh must resolve, which is that of the highest Reynolds number, if the flow is
 * viscous. */
boundary_layer expected_boundary_layer(const flow_settings *flow);
/* Generates the mesh, with its nodes numbered for the solver. The caller frees it whatever the status. */
foil_status section_mesh_generate(foil_context *context, const section *airfoil, const flow_settings *flow,
                                  mesh_level level, mesh **grid);

#endif
