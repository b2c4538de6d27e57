#include "study/study.h"

foil_status study_unsteady(study *run)
{
    return case_fail(run->job, "task", "unsteady flow is not built.");
}
