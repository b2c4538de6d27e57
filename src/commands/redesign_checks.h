/* Runs the checks that a case asks of its optimum, and warns of what they find. */
#ifndef FOIL_COMMANDS_REDESIGN_CHECKS_H
#define FOIL_COMMANDS_REDESIGN_CHECKS_H

#include "commands/study.h"
#include "report/redesign.h"

/* Fills the result's checks. Their outcome leaves the run's status as it is, unless they are interrupted. */
foil_status redesign_check(study *run, redesign_result *result);

#endif
