/* This runs before the heap is started, so it allocates nothing there. */
#include "syntax/support/cgroup.h"

#include <fcntl.h>
#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    const char *controller, *folder, *file;
} Hierarchy;

/* Version 2 has one hierarchy, which names no controller. Version 1 has one for memory. */
static const Hierarchy version2 = {"", "", "memory.max"};
static const Hierarchy version1 = {"memory", "/memory", "memory.limit_in_bytes"};

/* As much of a file as fits, or "". Every run pays for this, and stdio would double the calls. */
static void read_start(const char *path, char *text, size_t size) {
    int file = open(path, O_RDONLY | O_CLOEXEC);
    ssize_t count = file < 0 ? 0 : read(file, text, size - 1);
    text[count < 0 ? 0 : count] = '\0';
    if (file >= 0) close(file);
}

static size_t read_limit(const char *path) {
    char text[32]; /* digits, or "max" */
    read_start(path, text, sizeof text);
    size_t bytes = strtoull(text, NULL, 10);
    return bytes ? bytes : SIZE_MAX;
}

/* Slurm limits the job, and runs the process some levels below. A container may see its own group
 * mounted as the root, so a folder that is missing does not end the walk. */
static size_t least_limit(const char *mount, Hierarchy hierarchy, char *group) {
    char path[2 * PATH_MAX];
    if (strcmp(group, "/") == 0) *group = '\0';
    for (size_t least = SIZE_MAX;;) {
        snprintf(path, sizeof path, "%s%s%s/%s", mount, hierarchy.folder, group, hierarchy.file);
        size_t limit = read_limit(path);
        if (limit < least) least = limit;
        char *slash = strrchr(group, '/');
        if (!slash) return least;
        *slash = '\0';
    }
}

static bool names_controller(const char *list, const char *controller) {
    for (size_t length;; list += length + 1) {
        length = strcspn(list, ",");
        if (length == strlen(controller) && strncmp(list, controller, length) == 0) return true;
        if (!list[length]) return false;
    }
}

/* Each line is NUMBER:CONTROLLERS:GROUP. With none for a hierarchy, its group is the root. */
size_t cgroup_memory_limit(const char *membership, const char *mount) {
    char lines[4 * PATH_MAX], root[] = "", *old_group = root, *new_group = root;
    read_start(membership, lines, sizeof lines);
    for (char *rest = lines, *line; (line = strsep(&rest, "\n"));) {
        strsep(&line, ":");
        const char *controllers = strsep(&line, ":");
        if (line && names_controller(controllers, version1.controller)) old_group = line;
        if (line && names_controller(controllers, version2.controller)) new_group = line;
    }
    size_t old = least_limit(mount, version1, old_group);
    size_t new = least_limit(mount, version2, new_group);
    return old < new ? old : new;
}
