#include "commands/model_setup.h"
#include "commands/motion_check.h"
#include "commands/target.h"

foil_status command_check(study *run)
{
    const foil_case *job = run->job;
    foil_status status = study_start_deflected_shape(run);
    if (status == FOIL_OK)
        status = target_check_inputs(run);
    if (status == FOIL_OK && (job->task == COMMAND_UNSTEADY || unsteady_is_asked(&job->unsteady)))
        status = study_motion(run, &(const motion *){NULL});
    if (status == FOIL_OK && job->task == COMMAND_POLAR)
        status = polar_check_inputs(run);
    if (status == FOIL_OK && job->task == COMMAND_REPLAY)
        status = replay_check_inputs(run);
    return status;
}
