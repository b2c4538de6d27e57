/* The one symbol of the module that links to MPI. */
#ifndef FOIL_CLI_MPI_MODULE_H
#define FOIL_CLI_MPI_MODULE_H

#include "foilsmith/foilsmith.h"

typedef struct {
    /* Returns this process's rank. Like MPI itself, these end the job when they fail. */
    int (*join)(foil_ranks *ranks);
    void (*leave)(const foil_ranks *ranks);
} mpi_module;

FOIL_API extern const mpi_module foil_mpi_module;

#endif
