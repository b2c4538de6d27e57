/* The rules for optimize.points and optimize.robust. */
#ifndef FOIL_CASE_RULES_POINTS_H
#define FOIL_CASE_RULES_POINTS_H

#include "case/case.h"

/* `task` is the command that will be carried out. */
foil_status rules_of_points(const foil_case *job, command_kind task);

#endif
