/* A flow that is marched through time by BDF2, a pose at a time. The mesh's velocity comes from the poses. */
#ifndef FOIL_UNSTEADY_MARCHER_H
#define FOIL_UNSTEADY_MARCHER_H

#include "flow/forces.h"
#include "unsteady/setup.h"

typedef struct marcher marcher;

/* Solves the steady flow at the first pose, where the airfoil has been at rest. Of `numerics` it reads
 * `step_tolerance`, and `method`: TIME_QUASI_STEADY keeps the mesh's velocity but not the flow's history. */
foil_status marcher_create(foil_context *context, const unsteady_setup *setup,
                           const unsteady_settings *numerics, pose start, marcher **result);
void marcher_free(marcher *run);

/* Goes on by `step` chords of travel. Steps may differ in length. */
foil_status marcher_step(marcher *run, double step, pose at);
/* Solves the last step again with another pose, for a motion that depends on the loads. */
foil_status marcher_repeat(marcher *run, pose at);

/* At the end of the last step, or of the steady start. */
loads marcher_loads(const marcher *run);

#endif
