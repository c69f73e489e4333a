/* The declarations of sorts: names, integers, syntax and context. */
#include "rules/read/reading.h"

enum { MOST_FORMS = 1000 };

Sort *sort_new(Reading *reading, SortKind kind, const char *spelling, size_t offset) {
    UserLanguage *language = reading->language;
    if (language->sorts.count == RULES_MOST_SORTS)
        reject(reading, offset, "a file has at most %d sorts",
               RULES_MOST_SORTS - SORT_OF_CLAUSES - 1);
    Sort *sort = NEW(Sort, kind, (unsigned)language->sorts.count, .offset = offset);
    sort->base = sort;
    if (spelling) VEC_PUSH(&sort->spellings, spelling);
    VEC_PUSH(&language->sorts, sort);
    return sort;
}

static void add_form(Reading *reading, Form *form, size_t offset) {
    Forms *forms = &reading->language->forms;
    if (forms->count > MOST_FORMS)
        reject(reading, offset, "a file has at most %d forms", MOST_FORMS);
    form->index = (unsigned)forms->count;
    VEC_PUSH(forms, form);
}

static size_t position_of_within(Lexemes heading) {
    size_t at = 0;
    while (at < heading.count && heading.items[at].text != name_of("within")) at++;
    return at;
}

static void add_spelling(Reading *reading, Sort *sort, const Lexeme *word) {
    const UserLanguage *language = reading->language;
    if (word->text == name_of(",")) return;
    if (!word->is_word)
        reject(reading, word->span.start, "expected a word to spell the sort, but found `%s`%s",
               word->text->text,
               sort->spellings.count ? "; each alternative has a line of its own" : "");
    for (size_t i = 0; i < language->sorts.count; i++)
        for (size_t j = 0; j < language->sorts.items[i]->spellings.count; j++)
            if (language->sorts.items[i]->spellings.items[j] == word->text->text)
                reject(reading, word->span.start, "`%s` spells a sort already", word->text->text);
    VEC_PUSH(&sort->spellings, word->text->text);
}

void read_sort_name(Reading *reading, void *data) {
    Declaration *declaration = data;
    UserLanguage *language = reading->language;
    Lexemes heading = lex_declaration(reading, declaration->heading);
    const char *keyword = declaration->keyword;
    size_t within = position_of_within(heading), offset = declaration->offset;
    SortKind kind = !strcmp(keyword, "names")      ? SORT_NAMES
                    : !strcmp(keyword, "integers") ? SORT_INTEGERS
                    : !strcmp(keyword, "naturals") ? SORT_NATURALS
                    : !strcmp(keyword, "context")  ? SORT_CONTEXT
                    : within < heading.count       ? SORT_SUBSET
                                                   : SORT_SYNTAX;
    if (within == 0) reject(reading, offset, "`%s` needs a word to spell the sort", keyword);
    if (kind >= SORT_SUBSET ? within + 2 != heading.count : within < heading.count)
        reject(reading, offset, "expected a heading such as `%s %s`", keyword,
               kind == SORT_CONTEXT  ? "E within e"
               : kind == SORT_SUBSET ? "v within e"
                                     : "x y");
    for (size_t i = 0; i < declaration->body.count && kind < SORT_SYNTAX; i++)
        if (declaration->body.items[i].end > declaration->body.items[i].start)
            reject(reading, declaration->body.items[i].start, "`%s` has no body", keyword);

    Sort *integers = language->sorts.items[SORT_OF_INTEGERS];
    Sort *sort = kind == SORT_INTEGERS ? integers : sort_new(reading, kind, NULL, offset);
    for (size_t i = 0; i < within; i++) add_spelling(reading, sort, &heading.items[i]);
    if (sort->spellings.count == 0) reject(reading, offset, "expected a word to spell the sort");
    if (kind == SORT_NATURALS) sort->within = integers;
    if (kind == SORT_CONTEXT) language->contexts |= sort_bit(sort);
    if (kind == SORT_NAMES) {
        Form *form = form_new(FORM_NAME, sort);
        add_form(reading, form, offset);
        sort->name = form;
        sort->names = NEW(Nodes, 0);
    }
    declaration->sort = sort;
}

void read_sort_within(Reading *reading, void *data) {
    const Declaration *declaration = data;
    if (declaration->sort->kind < SORT_SUBSET) return;
    Lexemes heading = lex_declaration(reading, declaration->heading);
    const Lexeme *last = &heading.items[heading.count - 1];
    if (!last->meta || last->meta->kind == SORT_CONTEXT)
        reject(reading, last->span.start, "`%s` is not the name of a sort", last->text->text);
    for (const Sort *outer = last->meta; outer; outer = outer->within)
        if (outer == declaration->sort)
            reject(reading, last->span.start, "`%s` is within itself", sort_name(outer));
    declaration->sort->within = last->meta;
}

/* The alternatives, each without its bar. */
static Spans alternatives_of(Reading *reading, const Declaration *declaration) {
    Spans all = {0};
    for (size_t i = 0; i < declaration->body.count; i++) {
        Span line = declaration->body.items[i];
        if (line.start == line.end) continue;
        if (reading->source->text[line.start] != '|' || line.end == line.start + 1)
            reject(reading, line.start, "expected `|` and then an alternative");
        VEC_PUSH(&all, span_trimmed(reading, line.start + 1, line.end));
    }
    if (all.count == 0)
        reject(reading, declaration->offset, "expected alternatives below, each after a `|`");
    return all;
}

static unsigned part_named(Reading *reading, const Node *pattern, const Lexeme *word) {
    unsigned found = 0;
    for (unsigned i = 0; i < pattern->form->arity; i++)
        found |= (unsigned)(node_leaf(pattern->child[i])->mention->text == word->text->text) << i;
    if (__builtin_popcount(found) != 1)
        reject(reading, word->span.start, "`%s` names %s part of this alternative%s",
               word->text->text, found ? "more than one" : "no",
               found ? "; tell them apart with digits" : "");
    return (unsigned)__builtin_ctz(found);
}

/* @bind x y in e1 e2 */
static void read_binder(Reading *reading, Form *form, const Node *pattern, const Lexeme *at,
                        const Lexeme *end) {
    size_t offset = at[-1].span.start;
    unsigned binders = 0, scopes = 0;
    bool past_in = false;
    for (; at < end; at++) {
        past_in |= at->text == name_of("in");
        if (at->text == name_of("in") || at->text == name_of(",")) continue;
        unsigned part = part_named(reading, pattern, at);
        if (!past_in && form->parts[part]->kind != SORT_NAMES)
            reject(reading, at->span.start, "only a name can be bound, and `%s` is none",
                   at->text->text);
        *(past_in ? &scopes : &binders) |= 1U << part;
    }
    if (!binders || !scopes) reject(reading, offset, "expected something like `@bind x in e`");
    form->binders |= binders;
    for (unsigned i = 0; i < form->arity; i++)
        if (scopes >> i & 1) form->bound_by[i] |= binders;
}

typedef struct {
    unsigned level;
    Leaning leaning;
} Rank;

static Rank read_annotations(Reading *reading, Form *form, const Node *pattern, Lexemes all,
                             Rank own, Rank above) {
    for (size_t i = 0, end; i < all.count; i = end) {
        for (end = i + 1; end < all.count && all.items[end].text != name_of("@");) end++;
        const char *word = end > i + 1 ? all.items[i + 1].text->text : "";
        if (!strcmp(word, "bind"))
            read_binder(reading, form, pattern, all.items + i + 2, all.items + end);
        else if (!strcmp(word, "left") && end == i + 2)
            own.leaning = LEANS_LEFT;
        else if (!strcmp(word, "right") && end == i + 2)
            own.leaning = LEANS_RIGHT;
        else if (!strcmp(word, "same") && end == i + 2 && above.level > 0)
            own = (Rank){above.level, own.leaning ? own.leaning : above.leaning};
        else
            reject(reading, all.items[i].span.start,
                   "expected @left, @right, @bind x in e or, below another line, @same");
    }
    return own;
}

static bool only_groups(const Sort *sort, Lexemes all) {
    return all.count == 3 && all.items[0].text == name_of("(") && all.items[1].meta == sort &&
           all.items[2].text == name_of(")");
}

void read_sort_forms(Reading *reading, void *data) {
    const Declaration *declaration = data;
    Sort *sort = declaration->sort;
    if (sort->kind != SORT_SYNTAX) return;
    Spans lines = alternatives_of(reading, declaration);
    Rank rank = {0};
    for (size_t i = 0; i < lines.count; i++) {
        Span line = lines.items[i];
        Lexemes annotations = take_annotations(reading, &line);
        Lexemes lexemes = lex_declaration(reading, line);
        if (lexemes.count == 0) reject(reading, line.start, "expected an alternative");
        Form *form = form_of_lexemes(reading, FORM_SYNTAX, sort, lexemes);
        const Node *pattern = form_pattern(reading, form, lexemes);
        rank = read_annotations(reading, form, pattern, annotations,
                                (Rank){(unsigned)i + 1, LEANS_NOT}, rank);
        if (lexemes.count == 1 && form->arity == 1) {
            VEC_PUSH(&sort->alternatives, pattern->child[0]);
        } else if (!only_groups(sort, lexemes)) {
            form_set_level(form, rank.level, rank.leaning);
            add_form(reading, form, line.start);
            VEC_PUSH(&sort->alternatives, node_new(form, pattern->child));
        }
    }
}

/* Counts the holes of a pattern, and marks the way to one. */
static size_t mark_holes(Reading *reading, const Node *pattern, size_t offset) {
    const Form *form = pattern->form;
    stack_check();
    if (form->kind == FORM_META) return meta_sort(pattern)->kind == SORT_CONTEXT;
    if (form->kind == FORM_CALL || form->kind == FORM_SUBSTITUTE)
        reject(reading, offset, "an alternative is a pattern, so it cannot compute a term");
    if (form->kind == FORM_PLUG) return mark_holes(reading, pattern->child[1], offset) == 1 ? 1 : 2;
    size_t holes = form->kind == FORM_HOLE;
    for (unsigned i = 0; i < form->arity; i++) {
        size_t more = mark_holes(reading, pattern->child[i], offset);
        if (form->parts[i]->kind == SORT_CONTEXT || more == 0) continue;
        ((Node *)pattern)->slot = i;
        holes += more;
    }
    return holes;
}

void read_sort_patterns(Reading *reading, void *data) {
    const Declaration *declaration = data;
    Sort *sort = declaration->sort;
    if (sort->kind < SORT_SUBSET) return;
    bool is_context = sort->kind == SORT_CONTEXT;
    Spans lines = alternatives_of(reading, declaration);
    for (size_t i = 0; i < lines.count; i++) {
        Span line = lines.items[i];
        take_annotations(reading, &line); /* those of the form itself count */
        const Node *pattern =
            read_phrase(reading, line,
                        (Wanted){.setting = is_context ? IN_CONTEXT : IN_RULE, .sort = sort->base});
        if (mark_holes(reading, pattern, line.start) != is_context)
            reject(reading, line.start, "%s",
                   is_context ? "each alternative of a context has one hole: `[]`, or a context"
                              : "only a context has a hole");
        VEC_PUSH(&sort->alternatives, pattern);
    }
}
