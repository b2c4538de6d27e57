#include "commands/model_setup.h"
#include "commands/motion_check.h"
#include "commands/target.h"

static foil_status check_flaps_of_points(study *run)
{
    const foil_case *job = run->job;
    foil_status status = FOIL_OK;
    for (int index = 0; index < job->optimize.point_count && status == FOIL_OK; index++)
        status = blame_key(job, FORMATTED("optimize.points[%d].flap", index),
                           design_set_flap(&run->baseline.start, case_point(job, index).flap));
    return status;
}

foil_status command_check(study *run)
{
    const foil_case *job = run->job;
    foil_status status = study_start_deflected_shape(run);
    if (status == FOIL_OK && job->task == COMMAND_OPTIMIZE)
        status = check_flaps_of_points(run);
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
