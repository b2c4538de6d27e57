/* The rules between the keys of `shape`. */
#ifndef FOIL_CASE_RULES_SHAPE_H
#define FOIL_CASE_RULES_SHAPE_H

#include "case/case.h"

/* Checks the region and the lists that hold a number for each variable, and decides on the edge modes. */
foil_status rules_of_shape(foil_case *job, command_kind task);
/* Whether the run goes on with a search that a release began, and must pose it as that release did. */
bool case_resumes_release(const foil_case *job);

#endif
