/* lamfuzz gen: one term a line. */
#include "cli/spec.h"

#include "cli/rules/commands.h"
#include "generators/lambda/enumerate.h"
#include "outside/subject.h"
#include "syntax/reader.h"
#include "syntax/support/memory.h"
#include "syntax/typing.h"

enum { DEFAULT_COUNT = 10, DEFAULT_SIZE = 30, LARGEST_SIZE = 10000000, LARGEST_ENUMERATED = 40 };

typedef struct {
    Language language;
    const Manners *manners; /* or NULL */
} Writer;

/* False if the language cannot have it. */
static bool print_term(const Writer *writer, Program program) {
    const Term *term =
        language_fit(&writer->language, language_simplify(&writer->language, program).term);
    if (!term) return false;
    const char *text = language_show(&writer->language, term);
    if (!subject_can_take(&(Subject){.manners = writer->manners}, text)) return false;
    print_line(writer->manners ? manners_wrap(writer->manners, text) : text);
    return true;
}

static void print_random(const Writer *writer, const TermSpec *spec, uint64_t seed,
                         uint64_t count) {
    enum { MOST_DRAWS = 10000 };
    for (uint64_t index = 0; index < count; index++) {
        Choices choices = choices_from_seed(hash_combine(seed, index));
        for (int draws = 1, printed = false; !printed; draws++) {
            if (draws > MOST_DRAWS) fail("the language has hardly any term of this size and type");
            Region mark = region_open();
            printed = print_term(writer, generate(&choices, spec));
            region_close(mark);
        }
    }
}

/* The untyped dialects enumerate without regard to types. */
static bool has_wanted_type(const TermSpec *spec, const Term *term) {
    if (!spec->type || (spec->dialect != DIALECT_CBV && spec->dialect != DIALECT_LAMBDA))
        return true;
    return type_infer(DIALECT_EAGER, term, spec->type, NULL, NULL) != NULL;
}

static void print_all(const Writer *writer, const TermSpec *spec, uint64_t most) {
    const Generator *generator = generator_for(spec->dialect);
    if (spec->size > LARGEST_ENUMERATED)
        fail("--exhaustive takes a --size up to %d", LARGEST_ENUMERATED);
    if (spec->dialect == DIALECT_LAMBDA && spec->type && spec->type->kind == TYPE_INT)
        fail("--exhaustive cannot tell which terms give a numeral; try "
             "--type '(int -> int) -> int -> int'");
    uint64_t count = generator->count(spec);
    for (uint64_t index = 0; index < count && most > 0; index++) {
        Region mark = region_open();
        Program program = generator->nth(spec, index);
        most -= has_wanted_type(spec, program.term) && print_term(writer, program);
        region_close(mark);
    }
}

static void print_by_code_length(const Writer *writer, const Arguments *arguments,
                                 const TermSpec *spec, uint64_t most) {
    if (spec->dialect != DIALECT_LAMBDA || spec->open || spec->type ||
        flag_given(arguments, "--size"))
        fail("--bits lists closed terms of `lambda`, and takes no --size, --type or --open");
    size_t bits = flag_number(arguments, "--bits", 1, LAMBDA_LARGEST_LISTED, 0);
    uint64_t count = lambda_count_by_bits(bits);
    for (uint64_t index = 0; index < count && index < most; index++) {
        Region mark = region_open();
        print_term(writer, (Program){DIALECT_LAMBDA, lambda_nth_by_bits(bits, index), NULL});
        region_close(mark);
    }
}

static Status run_gen(const Arguments *arguments) {
    const Profile *profile = read_profile(arguments);
    Standard standard;
    Dialect dialect;
    if (!flag_dialect(arguments, &dialect)) {
        if (!read_standard(arguments, profile, &standard)) fail("`gen` needs --lang");
        dialect = standard.semantics->dialect;
    }
    Writer writer = {read_language(arguments, profile, dialect),
                     profile ? &profile->manners : NULL};
    writer.language.spec.open = flag_given(arguments, "--open");
    TermSpec spec = writer.language.spec;
    spec.size = flag_number(arguments, "--size", 1, LARGEST_SIZE, DEFAULT_SIZE);
    spec.vary_mix = flag_given(arguments, "--vary-mix");
    /* As `test` would send them. */
    if (profile && dialect != DIALECT_LAMBDA) spec.type = type_int;
    const char *type = flag_text(arguments, "--type"), *error = NULL;
    if (type && !(spec.type = reader_type("--type", type, spec.dialect, &error))) fail("%s", error);

    bool by_bits = flag_given(arguments, "--bits");
    bool exhaustive = by_bits || flag_given(arguments, "--exhaustive");
    uint64_t count =
        flag_number(arguments, "--count", 0, UINT64_MAX, exhaustive ? UINT64_MAX : DEFAULT_COUNT);
    uint64_t seed = flag_number(arguments, "--seed", 0, INT64_MAX, 1);
    if (by_bits)
        print_by_code_length(&writer, arguments, &spec, count);
    else if (exhaustive && !flag_given(arguments, "--size"))
        fail("--exhaustive needs --size");
    else if (exhaustive)
        print_all(&writer, &spec, count);
    else
        print_random(&writer, &spec, seed, count);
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
    {"--profile", "FILE", "as `test` would send them to the program with this profile"},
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
    .flags = {gen_flags, language_flags, rules_flags},
    .run = run_gen,
};
