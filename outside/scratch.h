/* A temporary folder, for programs that read their terms from a file. */
#pragma once

/* Makes the folder if *folder is NULL; its name outlives any region. Returns the file's path, or
 * NULL with a whole message in *error. */
const char *scratch_write(const char **folder, const char *name, const char *text,
                          const char **error);

/* Both do nothing if there is no folder yet. */
void scratch_empty(const char *folder);
void scratch_remove(const char **folder);

/* What a compiler built there, `main` or `a.out`; or NULL. */
const char *scratch_executable(const char *folder);

/* A command's name in a form that still finds it from inside the folder. */
const char *scratch_absolute(const char *command);
