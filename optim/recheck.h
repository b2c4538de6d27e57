/* An optimiser can exploit a deformed mesh, and in transonic flow a warm start can hold a solution that no
 * start from uniform flow finds. Solving a design again, from uniform flow on a new mesh, shows both. */
#ifndef FOIL_OPTIM_RECHECK_H
#define FOIL_OPTIM_RECHECK_H

#include "analysis/remeshed_design.h"
#include "optim/design_history.h"

typedef struct {
    const section *airfoil; /* the baseline; NULL for an imported mesh, which is deformed as in the search */
    mesh_level level;
    double baseline_cd; /* a difference in drag is judged against the gain from this too */

    /* The outcome of the last recheck. */
    design_figures figures; /* NaN when the design could not be rechecked */
    solve_result points[MAX_POINTS];
    int nodes; /* of the last mesh that was solved on; 0 until there is one */
} design_recheck;

/* Leaves the recheck with no outcome. */
void recheck_forget(design_recheck *recheck);
/* Rechecks the design that the analysis holds. One that cannot be meshed or solved is no failure of the call,
 * and leaves the cause on the context. */
foil_status recheck_solve(const design_analysis *analysis, design_recheck *recheck);
/* Whether the recheck gave the lift, drag and angle of attack that the analysis holds. */
bool recheck_agrees(const design_analysis *analysis, const design_recheck *recheck);

#endif
