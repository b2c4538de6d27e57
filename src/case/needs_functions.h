/* What the functions that a case names need of its flow and of its gradient method. */
#ifndef FOIL_CASE_NEEDS_FUNCTIONS_H
#define FOIL_CASE_NEEDS_FUNCTIONS_H

#include "case/case.h"

/* The key by which that task asks for a function, or NULL. */
const char *key_naming_function(const foil_case *job, command_kind task, function_kind kind);

/* Refuses a function that the flow cannot give. A search takes the discrete adjoint if a continuous one
 * cannot differentiate all its functions. */
foil_status needs_of_functions(foil_case *job, command_kind task);

#endif
