#include "commands/motion_check.h"

#include "commands/model_setup.h"
#include "optim/flow_cache.h"
#include "unsteady/footprint.h"
#include "unsteady/motion_miss.h"

/* The poses per period at which a sinusoidal motion is searched for its extremes. */
enum { TRIED_POSES = 64 };

static foil_status check_table(const foil_case *job, const motion *path)
{
    const unsteady_settings *settings = &job->unsteady;
    if (!path->periodic && settings->method == TIME_SPECTRAL)
        return case_fail(
            job, "motion.table",
            "time_spectral needs one whole period, but the table does not end in the pose that it "
            "starts from. Add that row, or use dual_time or chebyshev.");
    motion_warn_of_miss(job->context, path, settings);
    if (path->periodic && (settings->method == TIME_DUAL || settings->method == TIME_CHEBYSHEV) &&
        settings->periods > 1)
        context_note(job->context, "the table ends as it starts, so it is one period, and is run %d times.",
                     settings->periods);
    return FOIL_OK;
}

/* The least and the greatest of each freedom are where a mesh folds first. */
static foil_status check_folds(study *run, const motion *path)
{
    pose extremes[2 * FREEDOMS];
    const int tries = path->rows > 0 ? path->rows : TRIED_POSES;
    for (int k = 0; k < tries; k++) {
        const pose at = motion_pose(path, path->rows > 0 ? path->time[k] : path->duration * k / tries);
        for (int end = 0; end < 2 * FREEDOMS; end++)
            if (k == 0 || (end % 2 == 0) == (at.of[end / 2] > extremes[end].of[end / 2]))
                extremes[end] = at;
    }
    foil_status status = FOIL_OK;
    for (int end = 2 * FREEDOMS - 1; end >= 0 && status == FOIL_OK; end--) {
        const char *key = path->rows > 0                        ? "motion.table"
                          : extremes[end].of[FREEDOM_FLAP] != 0 ? "motion.flap"
                                                                : "motion";
        status = blame_key(run->job, key, study_place(run, extremes[end], run->baseline.start.node_work));
    }
    return status;
}

/* Estimates the peak memory of the command with a recheck, and lets it have as many workers as fit beside
 * that. */
static foil_status check_memory(const study *run, const motion *path)
{
    const foil_case *job = run->job;
    const unsteady_settings *settings = &job->unsteady;
    const command_kind task = run->command == COMMAND_CHECK ? job->task : run->command;
    const bool marched =
        settings->method == TIME_DUAL || (settings->method == TIME_QUASI_STEADY && !path->periodic);
    const int instants = marched ? 1 : settings->method == TIME_LINEAR_FREQUENCY ? 2 : settings->instants;
    /* A search keeps recent flows and adjoints, and its checkpoint keeps them again. */
    const int points = job->optimize.point_count > 0 ? job->optimize.point_count : 1;
    const int copies = task == COMMAND_OPTIMIZE ? 2 * points * (CACHED_DESIGNS + LOAD_KINDS)
                       : task == COMMAND_GRADIENT || task == COMMAND_VERIFY ? points * (2 + LOAD_KINDS)
                                                                            : 0;
    const mesh *grid = run->baseline.grid;
    const double each = footprint_bytes(grid, &job->flow, settings->solver, instants, copies);
    const double recheck =
        task == COMMAND_OPTIMIZE ? footprint_bytes(grid, &job->flow, settings->solver, instants, 0) : 0;
    footprint_limit_workers(run->context, each + recheck, each);
    return blame_key(job, marched ? "mesh" : "unsteady.instants",
                     footprint_check(run->context, each + recheck));
}

foil_status study_motion(study *run, const motion **result)
{
    const foil_case *job = run->job;
    *result = NULL;
    foil_status status = study_start_moving_shape(run);
    if (status != FOIL_OK)
        return status;
    if (!unsteady_is_asked(&job->unsteady))
        return check_memory(run, &(motion){.periodic = true});
    motion *path = POOL_ARRAY(&run->memory, motion, 1);
    if (path == NULL)
        return context_out_of_memory(run->context);
    status =
        blame_key(job, "motion.table",
                  motion_of_settings(run->context, &job->unsteady, job->condition.alpha, &run->memory, path));
    if (status == FOIL_OK && path->rows > 0)
        status = check_table(job, path);
    if (status == FOIL_OK)
        status = check_memory(run, path);
    *result = path;
    return status == FOIL_OK ? check_folds(run, path) : status;
}

foil_status study_announce_motion(study *run)
{
    if (study_request(run).moves.settings == NULL)
        return FOIL_OK;
    report_say(
        &run->out,
        "The airfoil moves, so the loads, pressures and fields are means over a period, on %d instants.",
        run->job->unsteady.instants);
    const foil_status status = study_motion(run, &(const motion *){NULL});
    setup_free_start(&run->baseline);
    return status;
}
