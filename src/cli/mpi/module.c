/* Carries the library's messages between the ranks of MPI_COMM_WORLD. */
#include "module.h"

#include <limits.h>
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>

static _Noreturn void abort_job(const char *cause)
{
    int rank;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    fprintf(stderr, "foilsmith: on rank %d: %s\n", rank, cause);
    MPI_Abort(MPI_COMM_WORLD, FOIL_FAULT);
    exit(FOIL_FAULT);
}

static void *allocate(size_t size)
{
    void *bytes = malloc(size);
    if (bytes == NULL)
        abort_job("out of memory. Start fewer ranks on each machine.");
    return bytes;
}

/* `room` is the buffer for short messages, which only rank 0 has. */
static void send_message(void *room, int to, const void *bytes, size_t size)
{
    if (size > INT_MAX)
        abort_job("a message is larger than 2 GB. Use a coarser mesh.");
    if (room != NULL && size <= FOIL_SHORT_MESSAGE)
        MPI_Bsend(bytes, (int)size, MPI_BYTE, to, 0, MPI_COMM_WORLD);
    else
        MPI_Send(bytes, (int)size, MPI_BYTE, to, 0, MPI_COMM_WORLD);
}

static void *receive_message(void *room, int *from, size_t *size)
{
    (void)room;
    int waiting = 0, count;
    MPI_Status status;
    /* A probe that finds nothing takes in what has arrived, which only the next one sees. */
    for (int tries = 0; tries < 2 && !waiting; tries++)
        MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &waiting, &status);
    if (!waiting)
        return NULL;
    MPI_Get_count(&status, MPI_BYTE, &count);
    void *bytes = allocate((size_t)count);
    MPI_Recv(bytes, count, MPI_BYTE, status.MPI_SOURCE, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    *from = status.MPI_SOURCE;
    *size = (size_t)count;
    return bytes;
}

static int join(foil_ranks *ranks)
{
    int provided, rank;
    *ranks = (foil_ranks){.send = send_message, .receive = receive_message};
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks->count);
    if (rank == 0) {
        /* No rank has more than a task, a halt and one more message on their way to it. */
        const int size = 4 * ranks->count * (FOIL_SHORT_MESSAGE + MPI_BSEND_OVERHEAD);
        ranks->user = allocate((size_t)size);
        MPI_Buffer_attach(ranks->user, size);
    }
    return rank;
}

static void leave(const foil_ranks *ranks)
{
    MPI_Finalize();
    free(ranks->user);
}

const mpi_module foil_mpi_module = {join, leave};
