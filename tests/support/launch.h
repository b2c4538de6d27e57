/* Runs the program on several threads or MPI ranks, and kills it part of the way through a sweep. */
#ifndef FOIL_TESTS_LAUNCH_H
#define FOIL_TESTS_LAUNCH_H

#include "support/process.h"

#include <stdbool.h>

typedef struct {
    int ranks; /* 0 for no launcher */
    int threads;
} launch_shape;

/* The words for a table of 60 points. */
#define LAUNCH_TABLE                                                                                         \
    "table", "--airfoil=naca0012",                                                                           \
        "--set=table={mach: [0.3, 0.5, 0.7, 0.8], alpha: [-8, -4, 0, 4, 8], flap: [-5, 0, 5]}"

bool launch_has_mpi(void);
/* The words are the program's own, and end with NULL. */
pid_t launch_start(launch_shape shape, const char *const *words);
#define LAUNCH(ranks, threads, ...)                                                                          \
    process_finish(launch_start((launch_shape){ranks, threads}, PROCESS_WORDS(__VA_ARGS__)))

/* The steady flows that a sweep has saved in a folder of the scratch folder. */
int launch_saved_points(const char *folder);
/* Sends the signal once there are so many. */
process_result launch_signal_after(pid_t process, const char *folder, int points, int signal);

#endif
