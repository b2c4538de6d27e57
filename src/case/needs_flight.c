#include "case/needs.h"

foil_status needs_of_flight(const foil_case *job, command_kind task)
{
    (void)task;
    return case_fail(job, "task", "flight models are not built.");
}
