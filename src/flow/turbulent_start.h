/* The state from which Newton's method sets out to solve a turbulent flow, when no nearby flow is known. */
#ifndef FOIL_FLOW_TURBULENT_START_H
#define FOIL_FLOW_TURBULENT_START_H

#include "flow/flow.h"
#include "nonlinear/system.h"

/* Whether the flow is turbulent and is solved by Newton's method. */
bool turbulent_start_applies(const flow_solver *flow);

/* Whether its angle, or the angle that its lift needs, is so high that it must be reached in stages. The
 * coarser levels then serve only the first stage. */
bool turbulent_start_is_staged(const flow_solver *flow);

/* Sets the state of `flow`, whose equations are `system`, and alpha too if the lift is fixed. Returns
 * FOIL_NOT_CONVERGED, with no message, if the section stalls short of that lift. */
foil_status turbulent_start(flow_solver *flow, nonlinear_system system);

#endif
