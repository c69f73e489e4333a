#include "syntax/hints.h"

#include "syntax/misreading.h"
#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

enum { LONGEST_WORTH_A_HINT = 1 << 20 };

static Attempt attempt_for_hint(Reader *reader, Conventions *conventions, Dialect dialect) {
    Reader other = *reader;
    other.conventions = conventions;
    Attempt attempt = attempt_as(&other, dialect, false);
    attempt.reader = reader;
    if (attempt.parse.read_to > reader->hints_read_to)
        reader->hints_read_to = attempt.parse.read_to;
    return attempt;
}

/* `lambda` takes any open term, and PCF any ill-typed one, which is seldom what the user meant. */
static bool is_worth_a_hint(const Attempt *failed, const Attempt *other) {
    Program program = other->program;
    if (!other->accepted || !term_is_closed(program.term)) return false;
    return !failed->parsed || program.dialect != DIALECT_PCF ||
           type_infer(DIALECT_PCF, program.term, NULL, NULL, NULL);
}

static const char *dialect_hint(Reader *reader, const Attempt *failed) {
    static const Dialect order[] = {DIALECT_LAZY, DIALECT_SYSTEMF, DIALECT_LAMBDA, DIALECT_CBV,
                                    DIALECT_PCF};
    for (size_t i = 0; i < COUNT_OF(order); i++) {
        if (order[i] == reader->dialect) continue;
        Attempt other = attempt_for_hint(reader, reader->conventions, order[i]);
        if (!is_worth_a_hint(failed, &other)) continue;
        return text_format("\nhint: this is not a term of `%s`, but it is one of `%s` (%s files)",
                           dialect_name(reader->dialect), dialect_name(order[i]),
                           dialect_extension(order[i]));
    }
    return "";
}

static const char *style_hint(Reader *reader, const Attempt *failed) {
    static const char *const likely[] = {"scheme", "js",   "textbook", "ait",
                                         "sexp",   "json", "debruijn", "blc"};
    const Conventions *own = reader->conventions;
    Conventions other = {.definitions = own->definitions, .church = true};
    if (!own->church && attempt_for_hint(reader, &other, reader->dialect).accepted)
        return "\nhint: with --church, a number is a Church numeral";
    for (size_t i = 0; i < COUNT_OF(likely); i++) {
        other = (Conventions){.style = style_named(likely[i]), .definitions = own->definitions};
        Attempt attempt = attempt_for_hint(reader, &other, reader->dialect);
        if (attempt.accepted && term_is_closed(attempt.program.term) &&
            attempt.parse.read_to > failed->parse.error_offset)
            return text_format("\nhint: --read %s reads it", likely[i]);
    }
    return "";
}

typedef struct {
    const Attempt *attempt;
    Misreadings found;
} Look;

static void look(void *data) {
    Look *look = data;
    const Attempt *attempt = look->attempt;
    look->found = misreadings_in(attempt->parsed, attempt->reader->conventions->definitions.names,
                                 attempt->parse.defines);
}

static Misreadings misreadings_of(const Attempt *attempt) {
    const Conventions *conventions = attempt->reader->conventions;
    Look result = {attempt, {0}};
    if (attempt->parsed && conventions && !conventions->style) escape_catch(look, &result);
    return result.found;
}

const char *hints_for_error(Reader *reader, const Attempt *failed) {
    Misreadings found = misreadings_of(failed);
    if (found.count > 0) return text_format("\nhint: %s", found.items[0].message);
    if (failed->parse.read_to - reader->offset > LONGEST_WORTH_A_HINT ||
        reader->offset < reader->hints_read_to)
        return "";
    const char *hint = dialect_hint(reader, failed);
    if (failed->parsed || !reader->conventions || reader->conventions->style) return hint;
    return text_format("%s%s", hint, style_hint(reader, failed));
}

void hints_warn(const Reader *reader, const Attempt *accepted) {
    Conventions *conventions = reader->conventions;
    Name defines = accepted->parse.defines;
    const Definitions *definitions = &conventions->definitions;
    if (defines && names_have(definitions->left_free, defines) &&
        !names_have(definitions->names, defines))
        VEC_PUSH(&conventions->warnings,
                 source_warning(reader->source, reader->offset,
                                text_format("`%.60s` stays free in an earlier definition; a "
                                            "definition holds only for what follows it",
                                            defines->text)));
    if (misreadings_of(accepted).count == 0) return;
    Attempt again = attempt_as(reader, reader->dialect, true);
    Misreadings found = misreadings_of(&again);
    for (size_t i = 0; i < found.count; i++)
        VEC_PUSH(&conventions->warnings,
                 source_warning(reader->source, attempt_position(&again, found.items[i].at),
                                found.items[i].message));
}
