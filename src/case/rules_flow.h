/* The rules between the keys that give Reynolds numbers, and between those that describe the flap. */
#ifndef FOIL_CASE_RULES_FLOW_H
#define FOIL_CASE_RULES_FLOW_H

#include "case/case.h"

/* Settles flow.model, and the range of the Reynolds numbers that the command will solve at. */
foil_status rules_resolve_model(foil_case *job, command_kind command);
/* Gives flow.hinge and motion.flap.hinge one value, and refuses a flap that the command cannot deflect. It
 * must follow needs_check, which settles whether the case is one in time. */
foil_status rules_resolve_flap(foil_case *job, command_kind command);

#endif
