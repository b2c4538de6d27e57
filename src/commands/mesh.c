#include "analysis/section_mesh.h"
#include "commands/model_setup.h"
#include "report/mesh_quality.h"

foil_status command_mesh(study *run)
{
    const foil_status status = study_start_deflected_shape(run);
    if (status != FOIL_OK)
        return status;
    mesh moved = *run->baseline.grid;
    moved.nodes = run->baseline.start.volumes->position;
    wall_resolution wall;
    if (!wall_resolution_estimate(&moved, expected_boundary_layer(&run->job->flow), &wall))
        return context_out_of_memory(run->context);
    report_mesh(&run->out, &moved, mesh_measure(&moved), wall, case_is_viscous(run->job));
    study_write_airfoil(run, study_start_values(run));
    return FOIL_OK;
}
