/* A child process in a group of its own, spoken to in lines. Nothing here blocks past its
 * deadline, which is a time on clock_seconds(). One process runs at a time. */
#pragma once

#include "engine/result.h"

#include <sys/types.h>

enum { PROCESS_LONGEST_LINE = 16 << 20, PROCESS_KEPT_ERRORS = 2048 };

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
    char last_errors[PROCESS_KEPT_ERRORS];
    size_t error_bytes;
} Process;

typedef enum {
    PROCESS_LINE,
    PROCESS_ENDED,
    PROCESS_LATE,
    PROCESS_FLOODS, /* a line is past PROCESS_LONGEST_LINE */
    PROCESS_INTERRUPTED,
} ProcessEvent;

/* Looks the command up in PATH, with no shell. `folder` is where it runs, or NULL. */
bool process_start(Process *process, Strings command, const char *folder, const char **error);

/* The text is written as the process takes it, while the functions below wait. */
void process_send(Process *process, const char *text);
void process_end_input(Process *process);

/* The next line, without its ending. If it exits with status 0, its last line needs no ending. */
ProcessEvent process_read_line(Process *process, double deadline, const char **line);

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

/* The end of its standard error, since the last call. */
const char *process_take_errors(Process *process);

static inline bool process_succeeded(const Process *process) {
    return process->ended && !process->signal && !process->status;
}

/* "exit status 1" or "signal 11 (Segmentation fault)". */
const char *process_describe_end(const Process *process);
