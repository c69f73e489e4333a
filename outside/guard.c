#include "outside/guard.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_GROUPS = 1100 }; /* more than --jobs allows */

static pid_t guard;
static int lifeline;            /* nothing is written to it: its closing wakes the guard */
static volatile pid_t *watched; /* shared with the guard */

static _Noreturn void stand_guard(int other_end) {
    setpgid(0, 0);
    close(lifeline);
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (stream != other_end) close(stream);
    while (read(other_end, &(char){0}, 1) < 0 && errno == EINTR) continue;
    for (int i = 0; i < MOST_GROUPS; i++)
        if (watched[i] > 0) kill(-watched[i], SIGKILL);
    _exit(0);
}

static void dismiss(void) {
    close(lifeline);
    while (waitpid(guard, NULL, 0) < 0 && errno == EINTR) continue;
}

bool guard_start(void) {
    int ends[2];
    if (guard > 0) return true;
    watched = mmap(NULL, MOST_GROUPS * sizeof(pid_t), PROT_READ | PROT_WRITE,
                   MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (watched == MAP_FAILED || pipe2(ends, O_CLOEXEC) != 0) return false;
    lifeline = ends[1];
    guard = fork();
    if (guard == 0) stand_guard(ends[0]);
    close(ends[0]);
    return guard > 0 && atexit(dismiss) == 0;
}

void guard_watch(pid_t old, pid_t group) {
    int place = 0;
    while (place < MOST_GROUPS - 1 && watched[place] != old) place++;
    watched[place] = group;
}
