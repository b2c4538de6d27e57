#include "case/needs.h"

foil_status needs_of_motion(const foil_case *job, command_kind task)
{
    (void)job, (void)task;
    return FOIL_OK;
}
