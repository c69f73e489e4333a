/* An interpreter for the untyped call-by-value language, with 64-bit integers.
 *
 *     cc -o cbv cbv.c
 *     lamfuzz test --sem cbv-big --syntax sexp --int-bits 64 -- ./cbv
 */
#define _POSIX_C_SOURCE 200809L
#include <setjmp.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* An atom, or a list such as (if TEST THEN ELSE), whose tag is in `word`. */
typedef struct Sexp {
    const char *word;
    const struct Sexp *part[3];
} Sexp;

typedef struct Env Env;

/* An integer, unless it has a `lambda`. */
typedef struct {
    long long number;
    const Sexp *lambda;
    const Env *env;
} Value;

struct Env {
    const char *name;
    Value value;
    const Env *outer;
};

static jmp_buf give_up;
static const char *verdict;

static _Noreturn void answer(const char *outcome) {
    verdict = outcome;
    longjmp(give_up, 1);
}

/* All is taken back after each term. Its end also stops a loop. */
static _Alignas(16) char arena[1 << 20];
static size_t used;

static void *allocate(size_t bytes) {
    bytes = (bytes + 15) / 16 * 16;
    if ((used += bytes) > sizeof arena) answer("<unknown>");
    return memset(arena + used - bytes, 0, bytes);
}

static const Sexp *parse(const char **at) {
    Sexp *sexp = allocate(sizeof *sexp);
    bool is_list = **at == '(';
    size_t length = strcspn(*at += is_list, " )\n");
    sexp->word = memcpy(allocate(length + 1), *at, length);
    *at += length;
    for (int i = 0; is_list && *(*at)++ == ' ' && i < 3; i++) sexp->part[i] = parse(at);
    return sexp;
}

static const Env *extend(const Env *env, const Sexp *name, Value value) {
    Env *inner = allocate(sizeof *inner);
    *inner = (Env){name->word, value, env};
    return inner;
}

static long long integer(Value value) {
    if (value.lambda) answer("<stuck>");
    return value.number;
}

static Value eval(const Sexp *term, const Env *env) {
    const Sexp *const *part = term->part;
    if (!part[0]) {
        while (env && strcmp(env->name, term->word) != 0) env = env->outer;
        return env ? env->value : (Value){.number = strtoll(term->word, NULL, 10)};
    }
    if (!strcmp(term->word, "lambda")) return (Value){.lambda = term, .env = env};
    if (!strcmp(term->word, "let")) return eval(part[2], extend(env, part[0], eval(part[1], env)));
    if (!strcmp(term->word, "if")) return eval(part[integer(eval(part[0], env)) ? 1 : 2], env);

    Value left = eval(part[0], env);
    Value right = eval(part[1], env);
    switch (term->word[0]) {
    case '+': return (Value){.number = integer(left) + integer(right)};
    case '-': return (Value){.number = integer(left) - integer(right)};
    case '*': return (Value){.number = integer(left) * integer(right)};
    default:
        if (!left.lambda) answer("<stuck>");
        return eval(left.lambda->part[1], extend(left.env, left.lambda->part[0], right));
    }
}

static void respond(const char *line) {
    used = 0;
    if (setjmp(give_up))
        puts(verdict);
    else
        printf("%lld\n", integer(eval(parse(&line), NULL)));
    fflush(stdout);
}

int main(void) {
    char *line = NULL;
    for (size_t capacity = 0; getline(&line, &capacity, stdin) > 0;) respond(line);
    free(line);
}
