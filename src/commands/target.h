/* The target pressure of a case, which an inverse design fits and the function cp_rms is measured against. */
#ifndef FOIL_COMMANDS_TARGET_H
#define FOIL_COMMANDS_TARGET_H

#include "commands/study.h"

/* If the run needs the target, reads it or solves its airfoil, and gives it to run->analysis, whose wall must
 * be at the baseline. */
foil_status study_set_target(study *run);
/* Reads the target's file, or meshes its airfoil, for `check`. */
foil_status target_check_inputs(study *run);

#endif
