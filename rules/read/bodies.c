/* The bodies of functions, judgments, claims, `programs` and `semantics`. */
#include "rules/read/reading.h"
#include "rules/run/plan.h"

#include <ctype.h>

/* The lines of one rule or clause. */
typedef struct {
    Relation *relation;
    Spans premises;
    Span name, conclusion;
} Draft;

static void require_plan(Reading *reading, PlanError error) {
    if (error.message) reject(reading, error.offset, "%s", error.message);
}

static Premise read_premise(Reading *reading, Span line, Scope *scope) {
    const Sort *premises = reading->language->sorts.items[SORT_OF_PREMISES];
    return (Premise){read_phrase(reading, line, (Wanted){IN_RULE, premises, NULL, scope}),
                     line.start, false};
}

static void add_premise(Reading *reading, Premises *premises, Span line, Scope *scope) {
    if (premises->count == RULES_MOST_PREMISES)
        reject(reading, line.start, "there are at most %d premises", RULES_MOST_PREMISES);
    Premise premise = read_premise(reading, line, scope);
    VEC_PUSH(premises, premise);
}

static void read_rule(Reading *reading, void *data) {
    const Draft *draft = data;
    UserLanguage *language = reading->language;
    Relation *relation = draft->relation;
    if (language->rules.count == RULES_MOST_RULES)
        reject(reading, draft->conclusion.start, "a file has at most %d rules and clauses",
               RULES_MOST_RULES);
    Rule *rule = NEW(Rule,
                     text_printable(reading->source->text + draft->name.start,
                                    draft->name.end - draft->name.start),
                     .index = (unsigned)language->rules.count, .relation = relation);
    if (!*rule->name)
        rule->name = text_format("%s #%zu", relation->name, relation->rules.count + 1);
    rule->offset = relation->is_function       ? draft->conclusion.start
                   : draft->premises.count > 0 ? draft->premises.items[0].start
                                               : draft->name.start;
    rule->label = rule->name;
    for (size_t i = 0; i < language->rules.count; i++)
        if (strcmp(language->rules.items[i]->name, rule->name) == 0)
            rule->label = text_format("%s (line %zu)", rule->name,
                                      source_line(reading->source, draft->conclusion.start));
    for (size_t i = 0; i < draft->premises.count; i++)
        add_premise(reading, &rule->premises, draft->premises.items[i], &rule->scope);
    Wanted wanted = {IN_RULE, relation->form->sort, relation->form, &rule->scope};
    rule->conclusion =
        (Premise){read_phrase(reading, draft->conclusion, wanted), draft->conclusion.start, false};
    require_plan(reading, plan_rule(rule, relation));
    VEC_PUSH(&relation->rules, rule);
    VEC_PUSH(&language->rules, rule);
}

/* The length of the line of that sign, three or more long, with which the span starts; or 0. */
static size_t bar_length(const Reading *reading, Span line, const char *const signs[2]) {
    const char *text = reading->source->text + line.start;
    for (size_t i = 0; i < 2; i++) {
        size_t length = 0, width = strlen(signs[i]);
        while (line.start + length < line.end && !strncmp(text + length, signs[i], width))
            length += width;
        if (length >= 3 * width) return length;
    }
    return 0;
}

static const char *const dashes[] = {"-", "─"}, *const equals[] = {"=", "═"};

static bool is_comment(const Reading *reading, Span line) {
    const char *text = reading->source->text + line.start;
    for (size_t i = 0; i < reading->language->rule_tokens.count && *text == '#'; i++) {
        const char *token = reading->language->rule_tokens.items[i]->text;
        if (strncmp(text, token, strlen(token)) == 0) return false;
    }
    return line.start < line.end && *text == '#';
}

static void read_rules(Reading *reading, const Declaration *declaration) {
    Draft draft = {.relation = declaration->relation};
    size_t bar = 0;
    for (size_t i = 0; i <= declaration->body.count; i++) {
        Span line = i < declaration->body.count ? declaration->body.items[i] : (Span){0};
        size_t length = bar_length(reading, line, dashes);
        if (is_comment(reading, line)) continue;
        if (bar && (line.start == line.end || length))
            reject(reading, bar, "expected the rule's conclusion below this line");
        if (line.start == line.end && draft.premises.count > 0)
            reject(reading, draft.premises.items[draft.premises.count - 1].start,
                   "expected a line of three or more dashes, with a conclusion below it");
        if (length) {
            bar = line.start;
            draft.name = span_trimmed(reading, line.start + length, line.end);
        } else if (bar) {
            draft.conclusion = line;
            reading_attempt(reading, line.start, read_rule, &draft);
            draft = (Draft){.relation = declaration->relation};
            bar = 0;
        } else if (line.start < line.end) {
            VEC_PUSH(&draft.premises, line);
        }
    }
}

static Spans filled_lines(const Declaration *declaration) {
    Spans lines = {0};
    for (size_t i = 0; i < declaration->body.count; i++)
        if (declaration->body.items[i].start < declaration->body.items[i].end)
            VEC_PUSH(&lines, declaration->body.items[i]);
    return lines;
}

static void read_clauses(Reading *reading, const Declaration *declaration) {
    Spans lines = filled_lines(declaration);
    for (size_t i = 0; i < lines.count;) {
        Draft draft = {.relation = declaration->relation, .conclusion = lines.items[i++]};
        for (; i < lines.count && span_take_word(reading, &lines.items[i], "when"); i++)
            VEC_PUSH(&draft.premises, lines.items[i]);
        reading_attempt(reading, draft.conclusion.start, read_rule, &draft);
    }
}

/* Takes the first word of the heading for its name. */
static Query *new_query(Reading *reading, Declaration *declaration, Queries others) {
    Span *heading = &declaration->heading, name = {heading->start, heading->start};
    while (name.end < heading->end && !isspace((uint8_t)reading->source->text[name.end]))
        name.end++;
    Query *query = NEW(Query, span_text(reading, name), .offset = declaration->offset);
    if (!*query->name) reject(reading, query->offset, "`%s` needs a name", declaration->keyword);
    if (strcmp(text_printable(query->name, strlen(query->name)), query->name) != 0 ||
        strchr(query->name, '/'))
        reject(reading, name.start, "a name holds no slash, and nothing that cannot be printed");
    for (size_t i = 0; i < others.count; i++)
        if (strcmp(others.items[i]->name, query->name) == 0)
            reject(reading, name.start, "there is a %s `%s` already", declaration->keyword,
                   query->name);
    *heading = span_trimmed(reading, name.end, heading->end);
    return query;
}

static void read_claim(Reading *reading, Declaration *declaration) {
    Query *claim = new_query(reading, declaration, reading->language->claims);
    if (declaration->heading.start < declaration->heading.end)
        reject(reading, declaration->heading.start, "a claim's name is one word");
    Spans lines = filled_lines(declaration);
    size_t at = 0;
    for (; at < lines.count && !bar_length(reading, lines.items[at], equals); at++) {
        if (bar_length(reading, lines.items[at], dashes))
            reject(reading, lines.items[at].start, "a claim's line is made of `=`, not of dashes");
        add_premise(reading, &claim->premises, lines.items[at], &claim->scope);
    }
    if (at + 1 >= lines.count)
        reject(reading, claim->offset,
               "a claim needs a line of three or more `=`, and a conclusion");
    for (bool begins = true; ++at < lines.count;) {
        Span line = lines.items[at];
        begins |= span_take_word(reading, &line, "or");
        if (line.start == line.end && at + 1 < lines.count) continue;
        add_premise(reading, &claim->conclusion, line, &claim->scope);
        claim->conclusion.items[claim->conclusion.count - 1].begins_way = begins;
        begins = false;
    }
    require_plan(reading, plan_query(claim, true));
    VEC_PUSH(&reading->language->claims, claim);
}

static void read_premises(Reading *reading, const Declaration *declaration, Query *query,
                          bool may_choose) {
    Spans lines = filled_lines(declaration);
    for (size_t i = 0; i < lines.count; i++)
        add_premise(reading, &query->premises, lines.items[i], &query->scope);
    require_plan(reading, plan_query(query, may_choose));
}

static void read_programs(Reading *reading, const Declaration *declaration) {
    Lexemes heading = lex_declaration(reading, declaration->heading);
    if (heading.count != 1 || !heading.items[0].meta)
        reject(reading, declaration->offset, "expected a heading such as `programs e`");
    if (reading->language->programs)
        reject(reading, declaration->offset, "a file has one `programs`");
    Query *query = NEW(Query, "programs", .offset = declaration->offset);
    query->result = scope_meta(reading, &query->scope, &heading.items[0]);
    read_premises(reading, declaration, query, true);
    reading->language->programs = query;
}

static void read_semantics(Reading *reading, Declaration *declaration) {
    Query *query = new_query(reading, declaration, reading->language->semantics);
    Lexemes rest = lex_declaration(reading, declaration->heading);
    if (rest.count != 4 || rest.items[0].text != name_of("from") || !rest.items[1].meta ||
        rest.items[2].text != name_of("to") || !rest.items[3].meta)
        reject(reading, query->offset, "expected a heading such as `semantics small from e to v`");
    const Node *program = scope_meta(reading, &query->scope, &rest.items[1]);
    VEC_PUSH(&query->given, program);
    query->result = scope_meta(reading, &query->scope, &rest.items[3]);
    read_premises(reading, declaration, query, false);
    VEC_PUSH(&reading->language->semantics, query);
}

void read_body(Reading *reading, void *data) {
    Declaration *declaration = data;
    if (declaration->relation) {
        (declaration->relation->is_function ? read_clauses : read_rules)(reading, declaration);

    } else if (strcmp(declaration->keyword, "claim") == 0) {
        read_claim(reading, declaration);
    } else if (strcmp(declaration->keyword, "programs") == 0) {
        read_programs(reading, declaration);
    } else {
        read_semantics(reading, declaration);
    }
}
