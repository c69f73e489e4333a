#include "outside/process.h"

#include "engine/interrupt.h"
#include "outside/guard.h"
#include "syntax/support/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { READ_BYTES = 1 << 16, STREAMS = 3 };

static size_t queue_length(const Queue *queue) { return queue->end - queue->start; }

/* Where that many more bytes can go. */
static char *queue_room(Queue *queue, size_t count) {
    size_t length = queue_length(queue);
    if (length == 0) queue->start = queue->end = 0;
    if (queue->end + count > queue->capacity) {
        size_t capacity = 2 * (length + count);
        char *bytes = malloc(capacity);
        if (!bytes) escape(ESCAPE_MEMORY);
        if (length > 0) memcpy(bytes, queue->bytes + queue->start, length);
        free(queue->bytes);
        *queue = (Queue){bytes, 0, length, capacity};
    }
    return queue->bytes + queue->end;
}

static void close_stream(int *descriptor) {
    if (*descriptor >= 0) close(*descriptor);
    *descriptor = -1;
}

/* Returns 0, or an errno. */
static int spawn(pid_t *pid, Strings command, const char *folder, const int *streams) {
    char **words = NEW_ARRAY(char *, command.count + 1);
    memcpy(words, command.items, command.count * sizeof *words);
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&actions);
    posix_spawnattr_init(&attributes);
    for (int i = 0; i < STREAMS; i++) posix_spawn_file_actions_adddup2(&actions, streams[i], i);
    if (folder) posix_spawn_file_actions_addchdir_np(&actions, folder);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    int failure = posix_spawnp(pid, words[0], &actions, &attributes, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    return failure;
}

/* Shrinking a crash repeats it many times, and each would leave a core file. */
static void forbid_core_files(void) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_CORE, &limit) != 0) return;
    limit.rlim_cur = 0;
    setrlimit(RLIMIT_CORE, &limit);
}

bool process_start(Process *process, Strings command, const char *folder, const char **error) {
    int ours[STREAMS] = {-1, -1, -1}, theirs[STREAMS] = {-1, -1, -1};
    int failure = guard_start() ? 0 : errno;
    for (int i = 0, ends[2]; i < STREAMS && !failure; i++) {
        if (pipe2(ends, O_CLOEXEC) != 0) {
            failure = errno;
            break;
        }
        ours[i] = ends[i == STDIN_FILENO];
        theirs[i] = ends[i != STDIN_FILENO];
        fcntl(ours[i], F_SETFL, O_NONBLOCK);
    }
    forbid_core_files();
    pid_t pid = 0;
    if (!failure) failure = spawn(&pid, command, folder, theirs);
    for (int i = 0; i < STREAMS; i++) {
        close_stream(&theirs[i]);
        if (failure) close_stream(&ours[i]);
    }
    if (failure) {
        *error = text_format("cannot start `%s`: %s", command.items[0], strerror(failure));
        return false;
    }
    guard_watch(pid);
    *process = (Process){.pid = pid, .input = ours[0], .output = ours[1], .errors = ours[2]};
    return true;
}

static void write_some(Process *process) {
    Queue *unsent = &process->unsent;
    if (process->input >= 0 && queue_length(unsent) > 0) {
        ssize_t count = write(process->input, unsent->bytes + unsent->start, queue_length(unsent));
        if (count > 0) unsent->start += (size_t)count;
        if (count < 0 && errno == EPIPE) close_stream(&process->input);
    }
    if (process->last_input && queue_length(unsent) == 0) close_stream(&process->input);
}

void process_send(Process *process, const char *text) {
    size_t count = strlen(text);
    memcpy(queue_room(&process->unsent, count + 1), text, count);
    process->unsent.end += count;
    write_some(process);
}

void process_end_input(Process *process) {
    process->last_input = true;
    write_some(process);
}

static size_t read_some(int *descriptor, char *bytes) {
    ssize_t count = *descriptor >= 0 ? read(*descriptor, bytes, READ_BYTES) : 0;
    if (count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR)) close_stream(descriptor);
    return count > 0 ? (size_t)count : 0;
}

static size_t read_output(Process *process) {
    size_t count = read_some(&process->output, queue_room(&process->unread, READ_BYTES));
    process->unread.end += count;
    return count;
}

static void read_errors(Process *process) {
    static char bytes[PROCESS_KEPT_ERRORS + READ_BYTES];
    memcpy(bytes, process->last_errors, process->error_bytes);
    size_t count = process->error_bytes + read_some(&process->errors, bytes + process->error_bytes);
    process->error_bytes = count < PROCESS_KEPT_ERRORS ? count : PROCESS_KEPT_ERRORS;
    memcpy(process->last_errors, bytes + count - process->error_bytes, process->error_bytes);
}

/* It is not reaped, so that its number names its group until process_stop. */
static void notice_end(Process *process) {
    siginfo_t info = {0};
    waitid(P_PID, (id_t)process->pid, &info, WEXITED | WNOHANG | WNOWAIT);
    if (info.si_pid == 0) return;
    process->ended = true;
    *(info.si_code == CLD_EXITED ? &process->status : &process->signal) = info.si_status;
    read_errors(process);
}

/* Moves what bytes can move. A child of the process may hold the pipes open after its end, so the
 * wait is cut into ticks. */
static void exchange(Process *process, double seconds) {
    double tick = process->output < 0 ? 0.0001 : 0.05;
    struct timespec wait = {.tv_nsec = (long)(1e9 * (seconds < tick ? seconds : tick))};
    struct pollfd streams[STREAMS] = {
        {.fd = queue_length(&process->unsent) > 0 ? process->input : -1, .events = POLLOUT},
        {.fd = process->output, .events = POLLIN},
        {.fd = process->errors, .events = POLLIN},
    };
    ppoll(streams, STREAMS, &wait, NULL);
    if (streams[STDIN_FILENO].revents) write_some(process);
    if (streams[STDERR_FILENO].revents) read_errors(process);
    if (!streams[STDOUT_FILENO].revents || read_output(process) == 0) notice_end(process);
}

static const char *take_line(Process *process, size_t length, size_t ending) {
    const char *start = process->unread.bytes + process->unread.start;
    process->unread.start += length + ending;
    process->searched = 0;
    if (length > 0 && start[length - 1] == '\r') length--;
    if (memchr(start, '\0', length)) return text_printable(start, length);
    Text line = {0};
    text_add_bytes(&line, start, length);
    return text_string(&line);
}

static const char *whole_line(Process *process) {
    size_t length = queue_length(&process->unread);
    if (length == process->searched) return NULL;
    const char *start = process->unread.bytes + process->unread.start;
    const char *end = memchr(start + process->searched, '\n', length - process->searched);
    process->searched = length;
    return end ? take_line(process, (size_t)(end - start), 1) : NULL;
}

ProcessEvent process_read_line(Process *process, double deadline, const char **line) {
    for (bool late = false; !(*line = whole_line(process));) {
        size_t unread = queue_length(&process->unread);
        if (unread > PROCESS_LONGEST_LINE) return PROCESS_FLOODS;
        if (process->ended && read_output(process) > 0) continue;
        if (process->ended && (unread == 0 || !process_succeeded(process))) return PROCESS_ENDED;
        if (process->ended) {
            *line = take_line(process, unread, 0);
            break;
        }
        if (interrupt_requested()) return PROCESS_INTERRUPTED;
        if (late) return PROCESS_LATE;
        /* One last look, since it may be lamfuzz that was held up. */
        double left = deadline - clock_seconds();
        late = left <= 0;
        exchange(process, late ? 0 : left);
    }
    return PROCESS_LINE;
}

void process_await_life(Process *process, double deadline) {
    while (process_has_input_waiting(process) && queue_length(&process->unread) == 0 &&
           !process->ended && !interrupt_requested() && clock_seconds() < deadline)
        exchange(process, 0.002);
}

ProcessEvent process_finish(Process *process, double deadline) {
    while (!process->ended) {
        double left = deadline - clock_seconds();
        if (interrupt_requested()) return PROCESS_INTERRUPTED;
        if (left <= 0) return PROCESS_LATE;
        process->unread.start = process->unread.end;
        process->searched = 0;
        exchange(process, left);
    }
    return PROCESS_ENDED;
}

void process_stop(Process *process) {
    if (process->pid == 0) return;
    kill(-process->pid, SIGKILL);
    kill(process->pid, SIGKILL); /* it may have left its group */
    guard_watch(0);
    while (waitpid(process->pid, NULL, 0) < 0 && errno == EINTR) continue;
    close_stream(&process->input);
    close_stream(&process->output);
    close_stream(&process->errors);
    free(process->unsent.bytes);
    free(process->unread.bytes);
    *process = (Process){0};
}

bool process_has_input_waiting(const Process *process) {
    int count = 0;
    if (queue_length(&process->unsent) > 0) return true;
    return process->input >= 0 && ioctl(process->input, FIONREAD, &count) == 0 && count > 0;
}

const char *process_unread_output(const Process *process) {
    enum { SHOWN = 200 };
    size_t length = queue_length(&process->unread);
    if (length == 0) return NULL;
    return text_printable(process->unread.bytes + process->unread.start,
                          length < SHOWN ? length : SHOWN);
}

const char *process_take_errors(Process *process) {
    size_t count = process->error_bytes;
    process->error_bytes = 0;
    return count > 0 ? text_printable(process->last_errors, count) : "";
}

const char *process_describe_end(const Process *process) {
    if (!process->signal) return text_format("exit status %d", process->status);
    return text_format("signal %d (%s)", process->signal, strsignal(process->signal));
}
