/* A child process in a group of its own, and the bytes to and from it. Nothing here blocks past
 * its deadline, which is a time on clock_seconds(). */
#pragma once

#include "outside/spawn.h"

enum { PROCESS_LONGEST_LINE = 16 << 20, PROCESS_KEPT_ERRORS = 4096 };

/* A shell exits with this plus the signal that ended its last program. */
enum { PROCESS_SIGNAL_STATUSES = 128 };

/* Bytes on their way, outside any region. */
typedef struct {
    char *bytes;
    size_t start, end, capacity;
} Queue;

/* Zeroed, it is not running. */
typedef struct {
    pid_t pid;
    int input, output, errors; /* -1 once closed */
    Queue unsent, unread;
    size_t searched; /* bytes of `unread` that hold no line break */
    bool last_input; /* close the input once all is sent */
    bool ended;
    int signal, status; /* once it has ended */
    size_t heard;       /* bytes, of output and errors */
    char kept_errors[PROCESS_KEPT_ERRORS];
    size_t error_bytes;
} Process;

typedef enum {
    PROCESS_LINE,
    PROCESS_ENDED,
    PROCESS_LATE,
    PROCESS_FLOODS, /* a line is past PROCESS_LONGEST_LINE */
    PROCESS_INTERRUPTED,
} ProcessEvent;

bool process_start(Process *process, Launch launch, const char **error);

/* The text is written as the process takes it, while the functions below wait. */
void process_send(Process *process, const char *text);
void process_end_input(Process *process);

/* The next line, without its ending. If it exits with status 0, its last line needs no ending. */
ProcessEvent process_read_line(Process *process, double deadline, const char **line);

/* For output that is not taken by lines. Of a flood, only the end is kept. */

/* Waits at most so long for more output or errors, and says whether there were any. */
bool process_wait(Process *process, double seconds);

/* Waits for its end, and keeps its output. */
ProcessEvent process_gather(Process *process, double deadline);

const char *process_output(const Process *process, size_t *count);
void process_drop_output(Process *process);

/* Waits until it has read what was sent, written something, or ended. */
void process_await_life(Process *process, double deadline);

/* Waits for its end, and throws its output away. */
ProcessEvent process_finish(Process *process, double deadline);

/* Kills the whole group, if it is running. */
void process_stop(Process *process);

/* Whether some of what was sent has not been read. */
bool process_has_input_waiting(const Process *process);

/* The start of the output that no line has taken yet, or NULL. It does not wait. */
const char *process_unread_output(const Process *process);

/* The start and the end of its standard error, since they were last taken. */
const char *process_errors(const Process *process);
const char *process_take_errors(Process *process);

static inline bool process_succeeded(const Process *process) {
    return process->ended && !process->signal && !process->status;
}

/* "exit status 1" or "signal 11 (Segmentation fault)". */
const char *process_describe_end(const Process *process);
