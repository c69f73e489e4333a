/* Files and folders. Each function that can fail returns false, with a whole message in *error. */
#pragma once

#include "engine/result.h"

const char *path_join(const char *folder, const char *name);

/* What follows the last slash. */
const char *path_name(const char *path);

bool path_is_folder(const char *path);

/* Whether both exist, and `path` is `outer` or lies under it. */
bool path_is_within(const char *path, const char *outer);

/* Makes the folder and its parents if need be, and checks that files can be made in it. */
bool folder_make(const char *path, const char **error);

/* The paths of what it holds, sorted, without the names that begin with a dot. */
bool folder_list(const char *path, Strings *paths, const char **error);

/* A file in the making. It has a hidden name until draft_commit gives it its own in one step, so
 * no reader sees a part of it, whatever happens to the writer. */
typedef struct {
    const char *path, *hidden_path;
    int descriptor;
} Draft;

bool draft_open(Draft *draft, const char *path, const char **error);

/* One call is one write at the end of the file, so forked processes may share a draft. */
bool draft_add(const Draft *draft, const char *text, const char **error);

bool draft_commit(Draft *draft, const char **error);
void draft_discard(Draft *draft);

/* Writes the file whole or not at all. */
bool file_write(const char *path, const char *text, const char **error);

/* True, too, if there is none. */
bool file_remove(const char *path, const char **error);
