/* The rules for the objective and the constraints of a design problem. */
#ifndef FOIL_CASE_RULES_PROBLEM_H
#define FOIL_CASE_RULES_PROBLEM_H

#include "case/case.h"

/* `task` is the command that will be carried out. */
foil_status rules_of_problem(const foil_case *job, command_kind task);

#endif
