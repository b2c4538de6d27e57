#include "unsteady/footprint.h"

#include "base/host.h"
#include "unsteady/coupled_system.h"

#include <limits.h>

double footprint_bytes(const mesh *grid, const flow_settings *settings, coupled_solver solver, int instants,
                       int copies)
{
    const bool turbulent = settings->model == MODEL_RANS;
    const double links = 2.0 * (grid->node_count + grid->cell_count) / grid->node_count;
    const double block_bytes = sizeof(block32) + (turbulent ? sizeof(turbulence_block32) : 0);
    const double field_bytes = sizeof(vec) + (turbulent ? sizeof(double) : 0);
    /* For each node of an instant. A row reaches 3 links' worth of nodes, and the first-order one is held
     * about seven times over among the multigrids and their factors. */
    double bytes = 100 + 28 * links + (7 + copies) * field_bytes;
    if (solver != COUPLING_LU_SGS && solver != COUPLING_RUNGE_KUTTA)
        bytes += block_bytes * ((1 + 3 * links) * (copies > 0 ? 3 : 1) + 7 * (1 + links)) + 7 * field_bytes;
    if (solver == COUPLING_NEWTON)
        bytes += COUPLED_KRYLOV_VECTORS * field_bytes;
    const double with_coarser_levels = 1.35, steady_share = 1;
    return with_coarser_levels * bytes * grid->node_count * (instants + steady_share);
}

double footprint_steady_bytes(const mesh *grid, const flow_settings *settings)
{
    /* Sparse LU factors of a plane mesh grow as N log N, and as the square of the unknowns at a node. The
     * constant is measured, on the coarse and the medium mesh. */
    const double nodes = grid->node_count, unknowns = EQUATIONS + (settings->model == MODEL_RANS);
    const double factors = 185 * unknowns * unknowns * nodes * log2(nodes);
    return footprint_bytes(grid, settings, COUPLING_NEWTON, 0, 0) +
           (settings->solver.linear == LINEAR_UMFPACK ? factors : 0);
}

static double available_bytes(void)
{
    return host_memory(host_cgroup_limits(""));
}

void footprint_limit_workers(foil_context *context, double shared_bytes, double worker_bytes)
{
    context->most_workers = (int)fmax(1, fmin((available_bytes() - shared_bytes) / worker_bytes, INT_MAX));
}

void footprint_warn(foil_context *context, double bytes)
{
    const double available = available_bytes();
    if (bytes > available)
        context_warn(context,
                     "one flow on this mesh needs about %.0f MB of memory, and this process is allowed %.0f "
                     "MB. If the "
                     "run is killed, ask for more memory or use a coarser mesh.",
                     bytes / 1e6, available / 1e6);
}

foil_status footprint_check(foil_context *context, double bytes)
{
    const double available = available_bytes();
    if (bytes <= available)
        return FOIL_OK;
    return context_fail(context, FOIL_BAD_INPUT,
                        "the case needs about %.1f GB of memory, and this machine allows %.1f GB. Use fewer "
                        "unsteady.instants or a coarser mesh; dual_time needs the least.",
                        bytes / 1e9, available / 1e9);
}

foil_status footprint_check_steady(foil_context *context, const mesh *grid, const flow_settings *settings)
{
    const double bytes = footprint_steady_bytes(grid, settings), available = available_bytes();
    if (bytes <= available)
        return FOIL_OK;
    return context_fail(context, FOIL_BAD_INPUT,
                        "a flow on %d nodes needs about %.0f MB of memory, and this process is allowed %.0f "
                        "MB. Ask for more memory.",
                        grid->node_count, bytes / 1e6, available / 1e6);
}
