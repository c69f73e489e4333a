/* lamfuzz gen: one term a line. */
#include "cli/spec.h"

#include "generators/lambda/enumerate.h"
#include "syntax/reader.h"
#include "syntax/support/memory.h"
#include "syntax/typing.h"

enum { DEFAULT_COUNT = 10, DEFAULT_SIZE = 30, LARGEST_SIZE = 10000000, LARGEST_ENUMERATED = 40 };

static void print_term(const Notation *notation, const Term *term) {
    Text text = {0};
    notation->print(&text, term);
    print_line(text_string(&text));
}

static void print_random(const Notation *notation, const TermSpec *spec, uint64_t seed,
                         uint64_t count) {
    for (uint64_t index = 0; index < count; index++) {
        Region mark = region_open();
        Choices choices = choices_from_seed(hash_combine(seed, index));
        print_term(notation, generate(&choices, spec).term);
        region_close(mark);
    }
}

/* The untyped dialects enumerate without regard to types. */
static bool has_wanted_type(const TermSpec *spec, const Term *term) {
    if (!spec->type || (spec->dialect != DIALECT_CBV && spec->dialect != DIALECT_LAMBDA))
        return true;
    return type_infer(DIALECT_EAGER, term, spec->type, NULL, NULL) != NULL;
}

static void print_all(const Notation *notation, const TermSpec *spec, uint64_t most) {
    const Generator *generator = generator_for(spec->dialect);
    if (spec->size > LARGEST_ENUMERATED)
        fail("--exhaustive takes a --size up to %d", LARGEST_ENUMERATED);
    if (spec->dialect == DIALECT_LAMBDA && spec->type && spec->type->kind == TYPE_INT)
        fail("--exhaustive cannot tell which terms give a numeral; try "
             "--type '(int -> int) -> int -> int'");
    uint64_t count = generator->count(spec);
    for (uint64_t index = 0; index < count && most > 0; index++) {
        Region mark = region_open();
        const Term *term = generator->nth(spec, index).term;
        if (spec_allows(spec, term) && has_wanted_type(spec, term)) {
            print_term(notation, term);
            most--;
        }
        region_close(mark);
    }
}

static void print_by_code_length(const Notation *notation, const Arguments *arguments,
                                 const TermSpec *spec, uint64_t most) {
    if (spec->dialect != DIALECT_LAMBDA || spec->open || spec->type ||
        flag_given(arguments, "--size"))
        fail("--bits lists closed terms of `lambda`, and takes no --size, --type or --open");
    size_t bits = flag_number(arguments, "--bits", 1, LAMBDA_LARGEST_LISTED, 0);
    uint64_t count = lambda_count_by_bits(bits);
    for (uint64_t index = 0; index < count && index < most; index++) {
        Region mark = region_open();
        print_term(notation, lambda_nth_by_bits(bits, index));
        region_close(mark);
    }
}

static Status run_gen(const Arguments *arguments) {
    TermSpec spec = {.size = flag_number(arguments, "--size", 1, LARGEST_SIZE, DEFAULT_SIZE),
                     .open = flag_given(arguments, "--open"),
                     .vary_mix = flag_given(arguments, "--vary-mix")};
    if (!flag_dialect(arguments, &spec.dialect)) fail("`gen` needs --lang");
    const char *type = flag_text(arguments, "--type"), *error = NULL;
    if (type && !(spec.type = reader_type("--type", type, spec.dialect, &error))) fail("%s", error);
    read_language_flags(arguments, &spec);
    const Notation *notation = read_notation(arguments, spec.dialect);

    bool by_bits = flag_given(arguments, "--bits");
    bool exhaustive = by_bits || flag_given(arguments, "--exhaustive");
    uint64_t count =
        flag_number(arguments, "--count", 0, UINT64_MAX, exhaustive ? UINT64_MAX : DEFAULT_COUNT);
    uint64_t seed = flag_number(arguments, "--seed", 0, INT64_MAX, 1);
    if (by_bits)
        print_by_code_length(notation, arguments, &spec, count);
    else if (exhaustive && !flag_given(arguments, "--size"))
        fail("--exhaustive needs --size");
    else if (exhaustive)
        print_all(notation, &spec, count);
    else
        print_random(notation, &spec, seed, count);
    return STATUS_AS_EXPECTED;
}

static const Flag gen_flags[] = {
    {"--lang", "L", "eager, lazy, pcf, lambda, cbv or systemf"},
    {"--type", "T", "the type of every term (default: any)"},
    {"--size", "N", "the mean number of nodes, or the exact one with --exhaustive (default 30)"},
    {"--count", "N", "how many terms (default 10, or all with --exhaustive)"},
    {"--seed", "N", "the seed (default 1)"},
    {"--exhaustive", NULL, "every term of that size, up to renaming"},
    {"--bits", "N", "every closed `lambda` term whose binary code has N bits"},
    {"--open", NULL, "with free variables"},
    {"--syntax", "NAME", "text (default), sexp, json, debruijn or blc"},
    {"--vary-mix", NULL, "draw a new mix of constructs for each term"},
    {0},
};

const Command gen_command = {
    .name = "gen",
    .usage = "--lang L [FLAGS]",
    .summary = "print random terms, or all terms of a size",
    .details = "Terms are closed and well typed. Enumeration takes its literals and the types of\n"
               "its arguments from a small fixed stock.\n",
    .example = "lamfuzz gen --lang lazy --type 'int -> int' --size 20 --count 5",
    .flags = {gen_flags, language_flags},
    .run = run_gen,
};
