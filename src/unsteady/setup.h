/* What every unsteady solver is given. */
#ifndef FOIL_UNSTEADY_SETUP_H
#define FOIL_UNSTEADY_SETUP_H

#include "flow/settings.h"
#include "mesh/settings.h"
#include "unsteady/settings.h"

/* Solvers copy it. What it points to must outlive them, and is only read, so threads may share it. Their
 * loads are in the axes of the free stream, with the moment about the quarter chord as it moves. */
typedef struct {
    const mesh *grid;
    const point *rest; /* the nodes of a design on that mesh; NULL for its own */
    const flow_settings *flow;
    flow_condition condition; /* with an alpha, not a fixed lift */
    linkage joints;
    deformation_kind deformation;
    bool quiet; /* no progress lines: the caller shows its own */
} unsteady_setup;

#endif
