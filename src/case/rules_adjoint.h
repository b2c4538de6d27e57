/* Whether a case's adjoint scheme has any effect on its task. */
#ifndef FOIL_CASE_RULES_ADJOINT_H
#define FOIL_CASE_RULES_ADJOINT_H

#include "case/case.h"

/* Notes why gradient.adjoint_scheme is of no use, where that is so. The method must have been resolved.
 * `task` is the command as it will run. */
void rules_note_adjoint_scheme(const foil_case *job, command_kind task);

#endif
