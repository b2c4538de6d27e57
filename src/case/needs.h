/* What each command needs of a case. */
#ifndef FOIL_CASE_NEEDS_H
#define FOIL_CASE_NEEDS_H

#include "case/case.h"

/* `run` and `check` are held to the needs of the case's task. */
foil_status needs_check(foil_case *job, command_kind command);

/* Its parts. `task` is the command that will be carried out. */
foil_status need_mach(const foil_case *job, double mach);
/* Also settles unsteady.method, which goes by the task. */
foil_status needs_of_motion(foil_case *job, command_kind task);
foil_status needs_of_flight(const foil_case *job, command_kind task);

#endif
