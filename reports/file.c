#include "reports/file.h"

#include "syntax/support/text.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool cannot(const char *verb, const char *path, const char **error) {
    *error = text_format("cannot %s %s: %s", verb, path, strerror(errno));
    return false;
}

const char *path_join(const char *folder, const char *name) {
    size_t length = strlen(folder);
    return text_format("%s%s%s", folder, length && folder[length - 1] == '/' ? "" : "/", name);
}

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool path_is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool path_is_within(const char *path, const char *outer) {
    char real[PATH_MAX], real_outer[PATH_MAX];
    if (!realpath(path, real) || !realpath(outer, real_outer)) return false;
    const char *prefix = path_join(real_outer, "");
    return strncmp(path_join(real, ""), prefix, strlen(prefix)) == 0;
}

bool folder_make(const char *path, const char **error) {
    for (int length = 1; path[length - 1]; length++) {
        if (path[length] != '/' && path[length] != '\0') continue;
        const char *prefix = text_format("%.*s", length, path);
        if (path_is_folder(prefix) || mkdir(prefix, 0777) == 0) continue;
        if (errno == EEXIST && path_is_folder(prefix)) continue; /* another run was quicker */
        return cannot("make the folder", prefix, error);
    }
    Draft probe;
    if (!draft_open(&probe, path_join(path, "probe"), error))
        return cannot("write in", path, error);
    draft_discard(&probe);
    return true;
}

static int is_visible(const struct dirent *entry) { return entry->d_name[0] != '.'; }

bool folder_list(const char *path, Strings *paths, const char **error) {
    struct dirent **entries;
    int count = scandir(path, &entries, is_visible, alphasort);
    if (count < 0) return cannot("read", path, error);
    for (int i = 0; i < count; i++) {
        VEC_PUSH(paths, path_join(path, entries[i]->d_name));
        free(entries[i]);
    }
    free(entries);
    return true;
}

bool draft_open(Draft *draft, const char *path, const char **error) {
    const char *folder = text_format("%.*s", (int)(path_name(path) - path), path);
    int descriptor = -1, reason = EEXIST;
    /* Runs on other machines may share the folder, and so the process id. */
    for (unsigned attempt = 0; descriptor < 0 && reason == EEXIST; attempt++) {
        const char *hidden = text_format("%s.lamfuzz-%d-%u", folder, (int)getpid(), attempt);
        descriptor = open(hidden, O_RDWR | O_CREAT | O_EXCL | O_APPEND | O_CLOEXEC, 0666);
        reason = errno;
        *draft = (Draft){path, hidden, descriptor};
    }
    return descriptor >= 0 || cannot("write", path, error);
}

bool draft_add(const Draft *draft, const char *text, const char **error) {
    for (size_t left = strlen(text); left > 0;) {
        ssize_t written = write(draft->descriptor, text, left);
        if (written < 0 && errno == EINTR) continue;
        if (written < 0) return cannot("write", draft->path, error);
        text += written;
        left -= (size_t)written;
    }
    return true;
}

bool draft_commit(Draft *draft, const char **error) {
    /* Some file systems admit to being full only when they are made to store the data. */
    bool stored = fdatasync(draft->descriptor) == 0 || errno == EINVAL;
    if (stored && rename(draft->hidden_path, draft->path) == 0) {
        close(draft->descriptor);
        return true;
    }
    cannot("write", draft->path, error);
    draft_discard(draft);
    return false;
}

void draft_discard(Draft *draft) {
    close(draft->descriptor);
    unlink(draft->hidden_path);
}

bool file_write(const char *path, const char *text, const char **error) {
    Draft draft;
    if (!draft_open(&draft, path, error)) return false;
    if (draft_add(&draft, text, error)) return draft_commit(&draft, error);
    draft_discard(&draft);
    return false;
}

bool file_remove(const char *path, const char **error) {
    return unlink(path) == 0 || errno == ENOENT || cannot("remove", path, error);
}
