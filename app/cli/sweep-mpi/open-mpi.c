/* A failed MPI call ends the whole job with MPI's own message, and the sweep can then be resumed. */
#include <mpi.h>
#include <stdlib.h>
#include <string.h>

#include "app/cli/sweep-mpi/transport.h"

static void start(int *rank, int *count)
{
    int provided = 0;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, rank);
    MPI_Comm_size(MPI_COMM_WORLD, count);
}

static void send_text(int to, const char *text)
{
    MPI_Send(text, (int)strlen(text) + 1, MPI_CHAR, to, 0, MPI_COMM_WORLD);
}

static char *receive_text(int *from)
{
    int waiting = 0, length = 0;
    MPI_Status status;
    /* The first probe may only move a message along to where the second finds it. */
    for (int probe = 0; probe < 2 && !waiting; probe++)
        MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &waiting, &status);
    if (!waiting)
        return NULL;
    MPI_Get_count(&status, MPI_CHAR, &length);
    char *text = malloc((size_t)length);
    if (!text)
        MPI_Abort(MPI_COMM_WORLD, EXIT_FAILURE);
    *from = status.MPI_SOURCE;
    MPI_Recv(text, length, MPI_CHAR, *from, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    return text;
}

static void finish(void)
{
    MPI_Finalize();
}

const GgadTransport ggad_transport = {start, send_text, receive_text, finish};
