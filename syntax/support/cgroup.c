/* This runs before the heap is started, so it allocates nothing there. */
#include "syntax/support/cgroup.h"

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *controller, *folder, *file;
} Hierarchy;

/* Version 2 has one hierarchy, which names no controller. Version 1 has one for memory. */
static const Hierarchy version2 = {"", "", "memory.max"};
static const Hierarchy version1 = {"memory", "/memory", "memory.limit_in_bytes"};

static bool names_controller(char *list, const char *controller) {
    for (const char *name; (name = strsep(&list, ","));)
        if (strcmp(name, controller) == 0) return true;
    return false;
}

/* Each line is NUMBER:CONTROLLERS:GROUP. With none for the controller, the group is the root. */
static void find_group(const char *membership, const char *controller, char group[PATH_MAX]) {
    *group = '\0';
    FILE *file = fopen(membership, "re");
    if (!file) return;
    for (char line[PATH_MAX]; fgets(line, sizeof line, file);) {
        char *rest = line;
        strsep(&rest, ":");
        char *controllers = strsep(&rest, ":");
        if (rest && names_controller(controllers, controller))
            snprintf(group, PATH_MAX, "%s", strsep(&rest, "\n"));
    }
    fclose(file);
}

static size_t read_limit(const char *path) {
    char text[32]; /* digits, or "max" */
    FILE *file = fopen(path, "re");
    if (!file) return SIZE_MAX;
    size_t bytes = fgets(text, sizeof text, file) ? strtoull(text, NULL, 10) : 0;
    fclose(file);
    return bytes ? bytes : SIZE_MAX;
}

/* Slurm limits the job, and runs the process some levels below. A container may see its own group
 * mounted as the root, so a folder that is missing does not end the walk. */
static size_t least_limit(const char *membership, const char *mount, Hierarchy hierarchy) {
    char group[PATH_MAX], path[2 * PATH_MAX];
    find_group(membership, hierarchy.controller, group);
    for (size_t least = SIZE_MAX;;) {
        snprintf(path, sizeof path, "%s%s%s/%s", mount, hierarchy.folder, group, hierarchy.file);
        size_t limit = read_limit(path);
        if (limit < least) least = limit;
        char *slash = strrchr(group, '/');
        if (!slash) return least;
        *slash = '\0';
    }
}

size_t cgroup_memory_limit(const char *membership, const char *mount) {
    size_t old = least_limit(membership, mount, version1);
    size_t new = least_limit(membership, mount, version2);
    return old < new ? old : new;
}
