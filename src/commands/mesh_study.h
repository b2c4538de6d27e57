/* `mesh.study`: the flow of `solve` on three levels of mesh. */
#ifndef FOIL_COMMANDS_MESH_STUDY_H
#define FOIL_COMMANDS_MESH_STUDY_H

#include "analysis/flow_snapshot.h"
#include "commands/study.h"

/* For solve_and_then: run->analysis holds the converged flow on the case's own level. */
foil_status mesh_study_run(study *run, const flow_snapshot *flow);

#endif
