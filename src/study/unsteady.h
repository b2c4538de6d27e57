/* Showing an unsteady flow. */
#ifndef FOIL_STUDY_UNSTEADY_H
#define FOIL_STUDY_UNSTEADY_H

#include "study/picture.h"
#include "unsteady/chronicle.h"
#include "unsteady/motion.h"
#include "unsteady/mount.h"

typedef struct {
    study *run;
    unsteady_setup setup;
    const motion *path; /* NULL for a flow that oscillates by itself */
    chronicle story;
    mount *holder; /* these four put a snapshot back on its mesh */
    point *nodes;
    dual *volumes;
    discretisation space;
} unsteady_study;

/* The summary, the terminal's text and the tables. */
void unsteady_tell(const unsteady_study *work);
void unsteady_add_figures(unsteady_study *work);
/* Moves `space` to a snapshot's pose. False, with the study failed, when it cannot. */
bool unsteady_pose(unsteady_study *work, const snapshot *shot);

/* The case's motion, in the study's memory. Refuses a table that cannot be read or does not suit the method,
 * a case too large for the memory, and a motion that folds the mesh with these nodes. NULL where there is
 * none. */
foil_status study_motion(study *run, mount *holder, const point *rest, const motion **result);

#endif
