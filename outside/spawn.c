#include "outside/spawn.h"

#include "syntax/support/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <termios.h>
#include <unistd.h>

static bool open_pipe(int stream, int *ours, int *theirs) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) return false;
    ours[stream] = ends[stream == STDIN_FILENO];
    theirs[stream] = ends[stream != STDIN_FILENO];
    return true;
}

/* Raw, so that it echoes nothing and takes lines of any length, and too wide for an editor of
 * lines to scroll. */
static bool open_terminal(int *ours, int *theirs) {
    struct termios modes;
    int master = ours[STDIN_FILENO] = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
    if (master < 0 || grantpt(master) != 0 || unlockpt(master) != 0) return false;
    int slave = theirs[STDIN_FILENO] = open(ptsname(master), O_RDWR | O_NOCTTY | O_CLOEXEC);
    if (slave < 0 || tcgetattr(slave, &modes) != 0) return false;
    cfmakeraw(&modes);
    ours[STDOUT_FILENO] = fcntl(master, F_DUPFD_CLOEXEC, 0);
    theirs[STDOUT_FILENO] = fcntl(slave, F_DUPFD_CLOEXEC, 0);
    return tcsetattr(slave, TCSANOW, &modes) == 0 && ours[STDOUT_FILENO] >= 0 &&
           theirs[STDOUT_FILENO] >= 0 &&
           ioctl(slave, TIOCSWINSZ, &(struct winsize){.ws_row = 1000, .ws_col = 30000}) == 0;
}

/* In which editors of lines move no cursor. */
static char **with_dumb_terminal(void) {
    VEC(char *) variables = {0};
    for (char **variable = environ; *variable; variable++)
        if (strncmp(*variable, "TERM=", strlen("TERM=")) != 0) VEC_PUSH(&variables, *variable);
    VEC_PUSH(&variables, "TERM=dumb");
    VEC_PUSH(&variables, NULL);
    return variables.items;
}

static int spawn_on(Launch launch, pid_t *pid, const int *ours, const int *theirs) {
    char **words = NEW_ARRAY(char *, launch.command.count + 1);
    memcpy(words, launch.command.items, launch.command.count * sizeof *words);
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&actions);
    posix_spawnattr_init(&attributes);
    for (int i = 0; i < SPAWN_STREAMS; i++)
        posix_spawn_file_actions_adddup2(&actions, theirs[i], i);
    /* A new session takes the first terminal that it opens for its own, not the user's. */
    if (launch.terminal)
        posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, ptsname(ours[0]), O_RDWR, 0);
    if (launch.folder) posix_spawn_file_actions_addchdir_np(&actions, launch.folder);
    posix_spawnattr_setflags(&attributes,
                             launch.terminal ? POSIX_SPAWN_SETSID : POSIX_SPAWN_SETPGROUP);
    int failure = posix_spawnp(pid, words[0], &actions, &attributes, words,
                               launch.terminal ? with_dumb_terminal() : environ);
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

int spawn(Launch launch, pid_t *pid, int ours[SPAWN_STREAMS]) {
    int theirs[SPAWN_STREAMS];
    for (int i = 0; i < SPAWN_STREAMS; i++) ours[i] = theirs[i] = -1;
    bool opened = launch.terminal ? open_terminal(ours, theirs)
                                  : open_pipe(STDIN_FILENO, ours, theirs) &&
                                        open_pipe(STDOUT_FILENO, ours, theirs);
    int failure = opened && open_pipe(STDERR_FILENO, ours, theirs) ? 0 : errno;
    forbid_core_files();
    signal(SIGCHLD, SIG_DFL); /* if our parent left it ignored, no exit could be seen */
    if (!failure) failure = spawn_on(launch, pid, ours, theirs);
    for (int i = 0; i < SPAWN_STREAMS; i++) {
        if (theirs[i] >= 0) close(theirs[i]);
        if (ours[i] >= 0) failure ? close(ours[i]) : fcntl(ours[i], F_SETFL, O_NONBLOCK);
    }
    return failure;
}
