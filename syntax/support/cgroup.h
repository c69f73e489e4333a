/* Linux's control groups, by which containers, systemd and Slurm limit a process's memory. */
#pragma once

#include <stddef.h>

/* The least limit, in bytes, on the process's group and those above it; SIZE_MAX if there is none.
 * `membership` is a file like /proc/self/cgroup, and `mount` a folder like /sys/fs/cgroup. */
size_t cgroup_memory_limit(const char *membership, const char *mount);
