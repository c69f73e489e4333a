#include "outside/process.h"

#include "engine/interrupt.h"
#include "outside/guard.h"
#include "outside/manners.h"
#include "syntax/support/memory.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { READ_BYTES = 1 << 16 };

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

bool process_start(Process *process, Launch launch, const char **error) {
    int ours[SPAWN_STREAMS];
    pid_t pid = 0;
    int failure = guard_start() ? spawn(launch, &pid, ours) : errno;
    if (pid <= 0) {
        *error = text_format("cannot start `%s`: %s", launch.command.items[0], strerror(failure));
        return false;
    }
    guard_watch(0, pid);
    *process = (Process){.pid = pid, .input = ours[0], .output = ours[1], .errors = ours[2]};
    return true;
}

static void write_some(Process *process) {
    Queue *unsent = &process->unsent;
    if (process->input >= 0 && queue_length(unsent) > 0) {
        ssize_t count = write(process->input, unsent->bytes + unsent->start, queue_length(unsent));
        if (count > 0) unsent->start += (size_t)count;
        if (count < 0 && errno != EAGAIN && errno != EINTR) close_stream(&process->input);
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
    process->heard += count;
    return count;
}

/* A message may stand before a long backtrace or after one, so both ends are kept. */
static void read_errors(Process *process) {
    enum { HALF = PROCESS_KEPT_ERRORS / 2 };
    static char bytes[PROCESS_KEPT_ERRORS + READ_BYTES];
    memcpy(bytes, process->kept_errors, process->error_bytes);
    size_t more = read_some(&process->errors, bytes + process->error_bytes);
    size_t count = process->error_bytes + more;
    if (count > PROCESS_KEPT_ERRORS) {
        memmove(bytes + HALF, bytes + count - HALF, HALF);
        count = PROCESS_KEPT_ERRORS;
    }
    memcpy(process->kept_errors, bytes, process->error_bytes = count);
    process->heard += more;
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
    struct pollfd streams[SPAWN_STREAMS] = {
        {.fd = queue_length(&process->unsent) > 0 ? process->input : -1, .events = POLLOUT},
        {.fd = process->output, .events = POLLIN},
        {.fd = process->errors, .events = POLLIN},
    };
    ppoll(streams, SPAWN_STREAMS, &wait, NULL);
    if (streams[STDIN_FILENO].revents) write_some(process);
    if (streams[STDERR_FILENO].revents) read_errors(process);
    if (!streams[STDOUT_FILENO].revents || read_output(process) == 0) notice_end(process);
}

bool process_wait(Process *process, double seconds) {
    enum { KEPT_OUTPUT = 1 << 20 };
    size_t heard = process->heard;
    exchange(process, process->ended ? 0 : seconds);
    if (process->ended) read_output(process);
    /* One that prints every step of a loop would fill the memory. */
    if (queue_length(&process->unread) > PROCESS_LONGEST_LINE) {
        process->unread.start = process->unread.end - KEPT_OUTPUT;
        process->searched = 0;
    }
    return process->heard > heard;
}

ProcessEvent process_gather(Process *process, double deadline) {
    for (;;) {
        double left = deadline - clock_seconds();
        bool news = process_wait(process, left > 0 ? left : 0);
        if (interrupt_requested()) return PROCESS_INTERRUPTED;
        if (process->ended && (!news || left <= 0)) return PROCESS_ENDED;
        if (left <= 0) return PROCESS_LATE;
    }
}

const char *process_output(const Process *process, size_t *count) {
    *count = queue_length(&process->unread);
    return *count ? process->unread.bytes + process->unread.start : "";
}

void process_drop_output(Process *process) {
    process->unread.start = process->unread.end;
    process->searched = 0;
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
        process_drop_output(process);
        exchange(process, left);
    }
    return PROCESS_ENDED;
}

void process_stop(Process *process) {
    if (process->pid == 0) return;
    kill(-process->pid, SIGKILL);
    kill(process->pid, SIGKILL); /* it may have left its group */
    guard_watch(process->pid, 0);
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

const char *process_errors(const Process *process) {
    const char *plain = output_plain(process->kept_errors, process->error_bytes);
    return *plain ? text_printable(plain, strlen(plain)) : "";
}

const char *process_take_errors(Process *process) {
    const char *errors = process_errors(process);
    process->error_bytes = 0;
    return errors;
}

const char *process_describe_end(const Process *process) {
    int in_shell = process->status - PROCESS_SIGNAL_STATUSES;
    if (process->signal)
        return text_format("signal %d (%s)", process->signal, strsignal(process->signal));
    if (in_shell <= 0 || in_shell > SIGSYS) return text_format("exit status %d", process->status);
    return text_format("exit status %d, which a shell gives for signal %d (%s)", process->status,
                       in_shell, strsignal(in_shell));
}
