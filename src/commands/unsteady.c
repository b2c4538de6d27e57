#include "report/unsteady.h"
#include "commands/model_setup.h"
#include "commands/motion_check.h"
#include "commands/resume.h"
#include "flow/stability.h"
#include "unsteady/unsteady.h"

_Static_assert((int)MOST_SNAPSHOTS <= (int)FOLDER_FRAMES, "each snapshot has a file");

/* The greatest share of the largest harmonic that the highest may have, with the instants still enough. */
static const double trusted_last_harmonic = 0.05;

typedef struct {
    unsteady_setup setup;
    const motion *path; /* NULL for a flow that oscillates by itself */
    time_history history;
    double seconds;
    volume_field field; /* the stored flow that is being shown */
} unsteady_run;

static foil_status write_checkpoint(void *user, const buffer *record)
{
    const checkpoint_file *file = user;
    buffer bytes = {.failed = record->failed};
    checkpoint_begin(file->job, &bytes);
    buffer_append(&bytes, record->data, record->length);
    return checkpoint_file_write(file, &bytes);
}

static foil_status solve(study *run, unsteady_run *work)
{
    checkpoint_file file = {.run = run};
    checkpointer store = {.write = write_checkpoint, .user = &file};
    foil_status status = checkpoint_file_open(&file, run->job->unsteady.method != TIME_LINEAR_FREQUENCY);
    if (file.version > 0) {
        store.resumed = &file.record;
        context_note(run->context, "resuming from the checkpoint.");
        report_put(&run->out, json_true(), "resumed");
    }
    const unsteady_task task = {
        run->context, &work->setup,        &run->job->unsteady,
        work->path,   .with_fields = true, .store = folder_path(run->folder) != NULL ? &store : NULL};
    const double start = clock_seconds();
    if (status == FOIL_OK)
        status = unsteady_solve(&task, &work->history);
    work->seconds = clock_seconds() - start;
    if (store.damaged)
        status = checkpoint_refuse_damaged(run->context, file.path.data);
    checkpoint_file_close(&file);
    status = study_mark_failure(run, status);
    if (run->status == RESULT_INTERRUPTED && store.due > 0)
        buffer_puts(&run->reason, " Continue with --resume.");
    return status;
}

/* The amplitude of one harmonic, as a 2-norm over the loads. */
static double harmonic_size(const time_history *history, int number)
{
    double size = 0;
    for (int kind = 0; kind < LOAD_KINDS; kind++)
        size = hypot(size, harmonic_amplitude(time_history_harmonic(history, number, kind)));
    return size;
}

/* Warns of a flow that is not yet periodic or has too few instants, and gives the result's last_harmonic. */
static double judge_harmonics(study *run, const time_history *history)
{
    const time_method method = run->job->unsteady.method;
    stability_warn(run->context, "the steady flow that LFD disturbs", history->disturbance_growth);
    double largest = 0;
    for (int number = 1; number <= history->harmonics; number++)
        largest = fmax(largest, harmonic_size(history, number));
    if (largest < 1e-7 || run->status != RESULT_CONVERGED)
        return NAN;
    if (history->drift > TRUSTED_DRIFT)
        context_warn(run->context,
                     "the loads of the last period differ from those of the one before by %.1f%% of their "
                     "swing, so the flow is not yet periodic. Raise unsteady.periods.",
                     100 * history->drift);
    if (method != TIME_SPECTRAL && method != TIME_QUASI_STEADY)
        return NAN;
    const double share = harmonic_size(history, history->harmonics) / largest;
    if (history->harmonics == 1)
        context_warn(run->context, "the highest harmonic is also the first, so nothing shows whether it is "
                                   "enough. Unless the motion is small, raise unsteady.instants.");
    else if (share > trusted_last_harmonic)
        context_warn(
            run->context,
            "the highest harmonic of the loads, number %d, is %.0f%% of the largest, so those left out "
            "may matter. Raise unsteady.instants.",
            history->harmonics, 100 * share);
    return share;
}

/* The principal flow is the one that stands for all. Its skin friction needs the velocities of the faces. */
static foil_status write_principal_flow(study *run, unsteady_run *work)
{
    const time_history *history = &work->history;
    const pose at = history->principal.sample.at;
    dual *volumes = run->baseline.start.volumes;
    const foil_status status = study_place(run, at, run->baseline.start.node_work);
    if (status != FOIL_OK)
        return status;
    dual_move(volumes, work->setup.grid, run->baseline.start.node_work);
    for (int face = 0; face < volumes->face_count; face++)
        volumes->faces[face].velocity = history->face_velocity[face];
    work->field.state = history->principal.state;
    flow_snapshot flow;
    if (!flow_snapshot_of_field(&work->field, &run->memory, &flow))
        return context_out_of_memory(run->context);
    report_flow_files(&run->out, &flow, &work->field);
    return FOIL_OK;
}

/* Writes a VTU file of each stored flow, and takes snapshots of a few that are evenly spaced. Only the nodes
 * are moved, which is all that either needs. */
static foil_status write_series(study *run, unsteady_run *work, unsteady_result *result)
{
    const int count = work->history.snapshot_count, shown = count < SHOWN_INSTANTS ? count : SHOWN_INSTANTS;
    const char *names[MOST_SNAPSHOTS];
    double times[MOST_SNAPSHOTS];
    for (int k = 0; k < count; k++) {
        const snapshot *stored = &work->history.snapshots[k];
        const foil_status status = study_place(run, stored->sample.at, run->baseline.start.volumes->position);
        if (status != FOIL_OK)
            return status;
        work->field.state = stored->state;
        names[k] = folder_frame_name(k);
        times[k] = stored->sample.time;
        report_field(&run->out, &work->field, names[k]);
        if (k != lround((double)result->instant_count * count / shown))
            continue;
        result->samples[result->instant_count] = stored->sample;
        if (!flow_snapshot_of_field(&work->field, &run->memory, &result->flows[result->instant_count++]))
            return context_out_of_memory(run->context);
    }
    if (count > 0)
        vtu_write_series(names, times, count, folder_file(run->folder, "flow.pvd"));
    return FOIL_OK;
}

/* A run that writes nowhere is spared the series of fields and the figures. */
static foil_status show(study *run, unsteady_run *work)
{
    const time_history *history = &work->history;
    unsteady_result result = {history,
                              work->setup.rest,
                              run->job->unsteady.method,
                              work->path != NULL,
                              work->seconds,
                              .last_harmonic =
                                  time_history_has_harmonics(history) ? judge_harmonics(run, history) : NAN};
    if (run->status == RESULT_CONVERGED)
        inviscid_warn(run->context, "the flow", history->faults);
    report_unsteady(&run->out, &result);
    study_write_airfoil(run, study_start_values(run));
    work->field.space.condition = history->condition;
    foil_status status = history->principal.sample.solved != 0 ? write_principal_flow(run, work) : FOIL_OK;
    if (status != FOIL_OK || folder_path(run->folder) == NULL)
        return status;
    status = write_series(run, work, &result);
    if (status == FOIL_OK)
        report_unsteady_figures(&run->out, &result);
    return status;
}

foil_status command_unsteady(study *run)
{
    const foil_case *job = run->job;
    const design *shape = &run->baseline.start;
    unsteady_run work = {.field.grid = run->baseline.grid};
    foil_status status = study_motion(run, &work.path);
    work.setup = (unsteady_setup){shape->grid,          shape->nodes,           &job->flow, job->condition,
                                  job->unsteady.joints, job->shape.deformation, false};
    if (status == FOIL_OK &&
        !discretisation_init(&work.field.space, &run->memory, shape->volumes, &job->flow, 1))
        status = context_out_of_memory(run->context);
    if (status == FOIL_OK)
        status = solve(run, &work);
    if (status == FOIL_OK)
        status = show(run, &work);
    time_history_free(&work.history);
    return status;
}
