/* The checkpoint in a run's folder, and the recording and resuming of a search through it. */
#ifndef FOIL_COMMANDS_RESUME_H
#define FOIL_COMMANDS_RESUME_H

#include "commands/study.h"
#include "io/checkpoint.h"
#include "optim/optimiser.h"
#include "optim/replay_log.h"

/* Appends the run's identity: the case and the hashes of its input files, which a resumed run must match. */
foil_status resume_describe_job(const study *run, buffer *text);

/* Whether the folder holds a search that was not kept fair, while the case leaves shape.fair at its default.
 * Such a search can only go on as it began, and a note says so. */
bool resume_drops_fairness(const foil_case *job, command_kind command, const char *folder);

typedef struct {
    study *run;
    checkpoint_job job;
    buffer identity, path, record;
    int version; /* of the record that was loaded; 0 when there is none */
} checkpoint_file;

/* Takes a file that has only its run and any budget. Loads the record if the run is to be resumed, unless its
 * method saves none. A run with no folder has no checkpoint. Close the file whatever the status. */
foil_status checkpoint_file_open(checkpoint_file *file, bool is_saved);
/* Seals and writes what checkpoint_begin started, and frees it. */
foil_status checkpoint_file_write(const checkpoint_file *file, buffer *bytes);
void checkpoint_file_close(checkpoint_file *file);

typedef struct {
    checkpoint_file file;
    design_search *search;
    replay_log replay;
} resumption;

/* For a search that has evaluated nothing. From here on it is recorded, if the run has a folder, and a run
 * that is to be resumed has its checkpoint loaded. Fills a resumption that starts from {0}. */
foil_status resume_begin(resumption *state, study *run, design_search *search);
/* Calls optimiser_search, which replays the checkpoint where there is one. A search that asks for other
 * designs than those recorded, as that of another release may, keeps its history and restarts at the best. */
foil_status resume_search(resumption *state, const double *start, optimiser_kind algorithm, search_end *end);
/* Stops recording, and frees. It may be called again, and whatever the status of resume_begin. */
void resume_end(resumption *state);

#endif
