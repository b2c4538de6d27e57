/* Schemes that discretise the continuous adjoint equation, -A_k^T d(psi)/dx_k = 0, apart from the flow's. */
#ifndef FOIL_ADJOINT_CONTINUOUS_FIELD_H
#define FOIL_ADJOINT_CONTINUOUS_FIELD_H

#include "adjoint/settings.h"
#include "flow/flow.h"

/* Overwrites the exact matrix. Each row is multiplied by its node's (dU/dW)^T, as the rows of the transposed
 * Jacobian are. The flow's gradients must be those of its state. False when out of memory. */
bool continuous_field_assemble(flow_solver *flow, adjoint_scheme scheme_kind);

#endif
