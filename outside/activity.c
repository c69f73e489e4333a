#include "outside/activity.h"

#include <ctype.h>
#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { PATH_BYTES = 600, STAT_BYTES = 256 };

/* The letter after the command's name, which may itself hold parentheses; 0 if it has gone. */
static char state_of(const char *folder, const char *thread) {
    char path[PATH_BYTES], line[STAT_BYTES] = {0};
    snprintf(path, sizeof path, "%.300s/%s/stat", folder, thread);
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) return 0;
    const char *end = read(file, line, sizeof line - 3) > 0 ? strrchr(line, ')') : NULL;
    close(file);
    return (char)(end ? end[2] : 0);
}

static void add_process(Activity *activity, const char *process) {
    char folder[PATH_BYTES];
    snprintf(folder, sizeof folder, "/proc/%s/task", process);
    DIR *threads = opendir(folder);
    bool lives = false;
    for (const struct dirent *entry; threads && (entry = readdir(threads));) {
        int state = isdigit((unsigned char)entry->d_name[0]) ? state_of(folder, entry->d_name) : 0;
        lives |= state && state != 'Z';
        activity->busy |= state == 'R' || state == 'D';
    }
    if (threads) closedir(threads);
    activity->processes += lives;
}

Activity activity_of(pid_t group) {
    Activity activity = {0};
    DIR *processes = opendir("/proc");
    for (const struct dirent *entry; processes && (entry = readdir(processes));) {
        pid_t process = (pid_t)strtol(entry->d_name, NULL, 10);
        if (process > 0 && getpgid(process) == group) add_process(&activity, entry->d_name);
    }
    if (processes) closedir(processes);
    return activity;
}
