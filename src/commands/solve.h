/* The steady flow of the case's starting design, for `solve` and for the commands that build on it. */
#ifndef FOIL_COMMANDS_SOLVE_H
#define FOIL_COMMANDS_SOLVE_H

#include "analysis/flow_snapshot.h"
#include "commands/study.h"

/* Creates run->analysis, solves it, and reports the flow. If that converged, `next` does the rest of the
 * command's work unless it is NULL, and its results come before the figures of the flow. */
foil_status solve_and_then(study *run, foil_status (*next)(study *run, const flow_snapshot *flow));
/* Does the same for a run->analysis that exists, and leaves any points after its first unsolved. */
foil_status solve_first_point_and_then(study *run,
                                       foil_status (*next)(study *run, const flow_snapshot *flow));
/* Warns if a converged flow of run->analysis is unstable in time. This overwrites the solver's Jacobian. */
foil_status solve_check_stability(study *run);
/* Warns if the first cells are too high for the friction of a converged turbulent flow to be accurate. */
void solve_check_y_plus(study *run, const wall_friction *wall);
/* Warns of each converged inviscid flow that is separated, or has drag that no shock explains. */
void solve_check_faults(const design_analysis *analysis, const char *flow_name);

#endif
