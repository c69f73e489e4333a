/* Joining the reports of shards into the one that a single run would have given. */
#pragma once

#include "engine/result.h"

typedef struct {
    const char *path; /* for messages */
    const Report *report;
} Shard;

/* Takes one or more shards, in any order. False, with a whole message in *error, if they are not
 * the shards of one run, each once. The cells are left to tables_fill. */
bool merge_shards(const Shard *shards, size_t count, Report *whole, const char **error);
