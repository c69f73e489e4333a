/* Which names a program takes. */
#include "outside/probe/prober.h"

#include "generators/stress.h"
#include "syntax/support/memory.h"

/* (λone. λother. one) V W, which also shows whether it tells the two apart. */
static bool tells_apart(Prober *prober, const char *one, const char *other) {
    const Term *picker =
        term_lam(name_of(one), NULL, term_lam(name_of(other), NULL, term_var(name_of(one))));
    return prober_is_right(
        prober, term_app(term_app(picker, prober_value(prober, 0)), prober_value(prober, 1)));
}

static const char *pattern_of(Prober *prober) {
    bool words = tells_apart(prober, "ua", "ub"), digits = tells_apart(prober, "u1", "u2");
    bool primes = tells_apart(prober, "u'", "u''"),
         capitals = tells_apart(prober, words ? "Uu" : "U", "u");
    const char *first = text_format(
        "[%sa-z%s]", capitals ? "A-Z" : "",
        words && tells_apart(prober, "_u", "_v") && tells_apart(prober, "_0", "_1") ? "_" : "");
    /* A subscript may be a number, to which 0 and leading zeros make no difference. */
    if (!words && digits && !(tells_apart(prober, "u0", "u") && tells_apart(prober, "u01", "u1")))
        return text_format("%s|%s[1-9][0-9]?", first, first);
    if (!words)
        return text_format("%s%s%s", first,
                           !digits                             ? ""
                           : tells_apart(prober, "u12", "u13") ? "[0-9]*"
                                                               : "[0-9]?",
                           primes ? "'*" : "");
    const char *rest =
        text_format("[%sa-z%s%s%s]", tells_apart(prober, "uA", "ua") ? "A-Z" : "",
                    digits ? "0-9" : "", tells_apart(prober, "u_a", "u_") ? "_" : "",
                    primes && (!digits || tells_apart(prober, "u'3", "u'4")) ? "'" : "");
    static const int lengths[] = {48, 15, 7};
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        const char *stem = memset(memory_alloc(lengths[0] + 1), 'u', (size_t)lengths[i] - 1);
        if (tells_apart(prober, text_format("%sa", stem), text_format("%sb", stem)))
            return i == 0 && strcmp(first, rest) == 0
                       ? text_format("%s+", first)
                       : text_format("%s%s%s", first, rest,
                                     i == 0 ? "*" : text_format("{0,%d}", lengths[i] - 1));
    }
    return text_format("%s%s?", first, rest);
}

/* A value is handed from each name to the next. */
static bool takes_all(Prober *prober, const Name *names, size_t count) {
    const Term *term = term_var(names[count - 1]);
    for (size_t i = count; i-- > 0;)
        term = term_app(term_lam(names[i], NULL, term),
                        i ? term_var(names[i - 1]) : prober_value(prober, 0));
    return prober_is_right(prober, term);
}

static void find_reserved(Prober *prober, const Name *names, size_t count, Text *reserved) {
    if (takes_all(prober, names, count) || prober_is_stopped(prober)) return;
    if (count == 1) {
        text_printf(reserved, "%s%s", reserved->length ? " " : "", names[0]->text);
        return;
    }
    find_reserved(prober, names, count / 2, reserved);
    find_reserved(prober, names + count / 2, count - count / 2, reserved);
}

static void collect(NameClass *class, Name name, NameSet *seen, Names *names) {
    bool is_numbered = strspn(name->text + 1, "0123456789'") > 0 && strlen(name->text) > 2;
    if (names_have(*seen, name) || is_numbered || !name_class_has(class, name)) return;
    *seen = names_add(*seen, name);
    VEC_PUSH(names, name);
}

static void collect_binders(NameClass *class, const Term *term, NameSet *seen, Names *names) {
    stack_check();
    if (term_binds(term)) collect(class, term_binds(term), seen, names);
    for (size_t i = 0; i < term_arity(term); i++)
        collect_binders(class, term->child[i], seen, names);
}

/* The letters, and the words that a sample of the terms to be sent has. */
static Names names_in_use(const Language *language) {
    enum { SAMPLE = 600, SIZE = 30 };
    Names names = {0};
    NameSet seen = {0};
    for (int letter = 'a'; letter <= 'z'; letter++)
        collect(language->names, name_letter((char)letter), &seen, &names);
    TermSpec spec = language->spec;
    spec.size = SIZE;
    spec.type = spec.dialect == DIALECT_LAMBDA ? NULL : type_int;
    for (uint64_t seed = 0; seed < SAMPLE; seed++) {
        Choices choices = choices_from_seed(seed);
        collect_binders(language->names, stress_term(&choices, &spec, (StressAim){0}).term, &seen,
                        &names);
    }
    return names;
}

void probe_names(Prober *prober) {
    enum { AT_ONCE = 7 };
    if (!prober_profile(prober) || prober->profile->questions->nameless) return;
    if (!prober_is_given(prober, "names"))
        prober_set(prober, "names", pattern_of(prober), "The names that it reads and tells apart.");
    if (!prober_profile(prober)) return;
    Names names = names_in_use(&prober->oracle.language);
    Text reserved = {0};
    for (size_t i = 0; i < names.count; i += AT_ONCE)
        find_reserved(prober, names.items + i,
                      names.count - i < AT_ONCE ? names.count - i : AT_ONCE, &reserved);
    if (reserved.length)
        prober_set(prober, "reserved", text_string(&reserved),
                   "It takes none of these for a variable.");
}
