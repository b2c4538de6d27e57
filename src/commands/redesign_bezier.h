/* The control points of a design with the Bezier family: their fit, their check and their file. */
#ifndef FOIL_COMMANDS_REDESIGN_BEZIER_H
#define FOIL_COMMANDS_REDESIGN_BEZIER_H

#include "commands/study.h"
#include "report/redesign.h"

/* run->analysis holds the optimum. Warns when the curves cannot stand for it. */
foil_status redesign_show_bezier(study *run, const redesign_result *result);

#endif
