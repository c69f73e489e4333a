#include "syntax/dialect.h"

#include <string.h>
#include <strings.h>

enum {
    FUNCTIONS = 1 << TERM_VAR | 1 << TERM_LAM | 1 << TERM_APP,
    LET = 1 << TERM_LET,
    IF = 1 << TERM_IF,
    INTEGERS = 1 << TERM_NUM | 1 << TERM_ARITH,
    PAIRS = 1 << TERM_PAIR | 1 << TERM_FST | 1 << TERM_SND,
    POLYMORPHISM = 1 << TERM_TYPE_LAM | 1 << TERM_TYPE_APP,
    CORE = FUNCTIONS | LET | INTEGERS | IF,
};

static const struct {
    const char *name, *extension;
    unsigned kinds;
} dialects[DIALECT_COUNT] = {
    [DIALECT_EAGER] = {"eager", ".hofl", CORE | PAIRS | 1 << TERM_REC},
    [DIALECT_LAZY] = {"lazy", ".hofl", CORE | PAIRS | 1 << TERM_REC},
    [DIALECT_PCF] = {"pcf", ".pcf", CORE | PAIRS | 1 << TERM_BOOL | 1 << TERM_FIX},
    [DIALECT_LAMBDA] = {"lambda", ".lam", FUNCTIONS | LET},
    [DIALECT_CBV] = {"cbv", ".cbv", CORE},
    [DIALECT_SYSTEMF] = {"systemf", ".sysf",
                         FUNCTIONS | INTEGERS | POLYMORPHISM | 1 << TERM_SYSF_FIX},
};

const char *dialect_name(Dialect dialect) { return dialects[dialect].name; }
const char *dialect_extension(Dialect dialect) { return dialects[dialect].extension; }
bool dialect_has(Dialect dialect, TermKind kind) { return dialects[dialect].kinds >> kind & 1; }

bool dialect_named(const char *name, Dialect *dialect) {
    for (int i = 0; i < DIALECT_COUNT; i++) {
        if (strcmp(name, dialects[i].name) != 0) continue;
        *dialect = i;
        return true;
    }
    return false;
}

bool dialect_of_path(const char *path, Dialect *dialect) {
    const char *extension = strrchr(path, '.');
    for (int i = DIALECT_LAZY; extension && i < DIALECT_COUNT; i++) {
        if (strcasecmp(extension, dialects[i].extension) != 0) continue;
        *dialect = i;
        return true;
    }
    return false;
}
