#include "outside/scratch.h"

#include "syntax/support/memory.h"
#include "syntax/support/text.h"

#include <errno.h>
#include <ftw.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

const char *scratch_absolute(const char *command) {
    char here[PATH_MAX];
    if (command[0] == '/' || !strchr(command, '/') || !getcwd(here, sizeof here)) return command;
    return text_format("%s/%s", here, command);
}

static const char *make_folder(const char **error) {
    const char *parent = getenv("TMPDIR");
    if (!parent || !*parent) parent = "/tmp";
    Region mark = region_suspend();
    char *folder = (char *)scratch_absolute(text_format("%s/lamfuzz-XXXXXX", parent));
    region_close(mark);
    if (mkdtemp(folder)) return folder;
    *error = text_format("cannot make a folder in %s: %s", parent, strerror(errno));
    return NULL;
}

const char *scratch_write(const char **folder, const char *name, const char *text,
                          const char **error) {
    if (!*folder && !(*folder = make_folder(error))) return NULL;
    const char *path = text_format("%s/%s", *folder, name);
    FILE *file = fopen(path, "we");
    bool written = file && fputs(text, file) != EOF;
    if (file && fclose(file) == 0 && written) return path;
    *error = text_format("cannot write %s: %s", path, strerror(errno));
    return NULL;
}

static int remove_inner(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status;
    (void)kind;
    if (walk->level > 0) remove(path);
    return 0;
}

void scratch_empty(const char *folder) {
    enum { OPEN_FOLDERS = 8 };
    if (folder) nftw(folder, remove_inner, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

void scratch_remove(const char **folder) {
    scratch_empty(*folder);
    if (*folder) rmdir(*folder);
    *folder = NULL;
}

const char *scratch_executable(const char *folder) {
    static const char *const names[] = {"main", "a.out"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const char *path = text_format("%s/%s", folder, names[i]);
        if (access(path, X_OK) == 0) return path;
    }
    return NULL;
}
