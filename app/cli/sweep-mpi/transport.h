/* Text messages between the processes that mpirun starts. MPI takes long to load and few runs need it, so it stays in a
 * module that exports one of these as `ggad_transport`. Only the main thread may use it. */
#pragma once

typedef struct {
    void (*start)(int *rank, int *count);
    void (*send)(int to, const char *text);
    /* NULL at once if no message waits. Free with free. */
    char *(*receive)(int *from);
    void (*finish)(void);
} GgadTransport;
