/* From a phrase's readings to its one tree, or to the reason why there is not just one. */
#include "rules/binding.h"
#include "rules/print.h"
#include "rules/read/chart.h"

const Node *scope_meta(Reading *reading, Scope *scope, const Lexeme *lexeme) {
    const Mention *mention = NEW(Mention, lexeme->text->text, lexeme->span.start);
    size_t slot = 0;
    while (scope && slot < scope->count &&
           node_leaf(scope->items[slot])->mention->text != mention->text)
        slot++;
    if (slot == RULES_MOST_METAVARIABLES)
        reject(reading, mention->offset, "a rule has at most %d metavariables",
               RULES_MOST_METAVARIABLES);
    const Node *meta = node_meta(&form_meta, lexeme->meta, (uint32_t)slot, mention);
    if (scope && slot == scope->count) VEC_PUSH(scope, meta);
    return meta;
}

static Span span_of(const Chart *chart, const Phrase *phrase) {
    return (Span){chart->lexemes.items[phrase->start].span.start,
                  chart->lexemes.items[phrase->end - 1].span.end};
}

static const Node *integer_of(const char *text) {
    bool negative = *text == '-';
    Int value = int_parse(text + negative, strlen(text + negative));
    return node_integer(negative ? int_negate(value) : value);
}

/* Two readings may differ only in which of two nested sorts they substitute in. */
static bool same_reading(const Node *left, const Node *right) {
    bool both_substitute = node_is(left, FORM_SUBSTITUTE) && node_is(right, FORM_SUBSTITUTE);
    if (left->form != right->form && !both_substitute) return false;
    stack_check();
    for (unsigned i = 0; i < left->form->arity; i++)
        if (!same_reading(left->child[i], right->child[i])) return false;
    return true;
}

/* What tells apart two readings that are spelled alike. */
static const char *difference(const Node *node, const Node *other) {
    for (unsigned i = 0; i < node->form->arity && node->form == other->form; i++)
        if (!same_reading(node->child[i], other->child[i]))
            return difference(node->child[i], other->child[i]);
    const Form *form = node->form;
    const char *as = form->relation                                         ? form->relation->name
                     : form->kind == FORM_SYNTAX || form->kind == FORM_NAME ? sort_name(form->sort)
                                                                            : NULL;
    if (!as) return text_format("with lamfuzz's own `%s`", node_show(node));
    return text_format("with `%s` as in `%s`", node_show(node), as);
}

static const Node *tree_of(Chart *chart, Scope *scope, const Phrase *phrase);

static const Node *tree_of_one(Chart *chart, Scope *scope, const Phrase *phrase) {
    const Form *form = phrase->form;
    const Lexeme *first = &chart->lexemes.items[phrase->start];
    if (!form) return tree_of(chart, scope, phrase->parts[0]);
    if (form == &form_meta) return scope_meta(chart->reading, scope, first);
    if (form == &form_integer) return integer_of(first->text->text);
    if (form == &form_hole) return &node_hole;
    if (form->kind == FORM_NAME) return sort_name_spelled(form->sort, first->text);
    Node *node = node_start(form);
    for (unsigned i = 0; i < form->arity; i++)
        node->child[i] = tree_of(chart, scope, phrase->parts[i]);
    return node_finish(node);
}

static void require_same(Chart *chart, const Phrase *phrase, const Node *one, const Node *other) {
    if (same_reading(one, other) || (node_is(one, FORM_FRESH) && node_is(other, FORM_FRESH)))
        return;
    const char *first = node_show_grouped(one), *second = node_show_grouped(other);
    if (strcmp(first, second) == 0) {
        first = text_format("%s, %s", first, difference(one, other));
        second = text_format("%s, %s", second, difference(other, one));
    }
    reject(chart->reading, span_of(chart, phrase).start,
           "this phrase is ambiguous; add parentheses, or @left or @right. It reads as\n"
           "    %s\n  and as\n    %s",
           first, second);
}

static const Node *tree_of(Chart *chart, Scope *scope, const Phrase *phrase) {
    stack_check();
    const Node *node = tree_of_one(chart, scope, phrase);
    for (const Phrase *rival = phrase->rival; rival; rival = rival->rival)
        require_same(chart, phrase, node, tree_of_one(chart, scope, rival));
    return node;
}

static const char *a_term_of(const Sort *sort) {
    if (sort->kind == SORT_NOTATION) return sort_name(sort);
    if (sort->spellings.count == 0) return "an integer";
    return text_format("%s of sort `%s`", sort->kind == SORT_CONTEXT ? "a context" : "a term",
                       sort_name(sort));
}

static const char *what_was_expected(const Chart *chart, bool may_end) {
    enum { MOST_NAMED = 6 };
    const Obstacle *obstacle = &chart->obstacle;
    VEC(const char *) all = {0};
    for (SortSet rest = obstacle->sorts; rest; rest &= rest - 1)
        VEC_PUSH(&all, a_term_of(chart->reading->language->sorts.items[__builtin_ctzll(rest)]));
    NameSet named = {0};
    for (size_t i = obstacle->tokens.count; i-- > 0;) {
        Name token = obstacle->tokens.items[i];
        if (!names_have(named, token)) VEC_PUSH(&all, text_format("`%s`", token->text));
        named = names_add(named, token);
    }
    if (may_end || all.count == 0) VEC_PUSH(&all, "nothing more");
    Text text = {0};
    for (size_t i = 0; i < all.count && i < MOST_NAMED; i++)
        text_printf(&text, "%s%s", i == 0 ? "" : i + 1 == all.count ? " or " : ", ", all.items[i]);
    if (all.count > MOST_NAMED) text_add(&text, " or the like");
    return text_string(&text);
}

static _Noreturn void reject_sort(Chart *chart, Span span, const Sort *wanted, const Sort *found) {
    reject(chart->reading, span.start, "wrong sort: expected %s, but `%s` is %s", a_term_of(wanted),
           span_text(chart->reading, span), a_term_of(found));
}

/* The lexeme at the obstacle may begin a good phrase, of another sort or level. */
static void blame_next_phrase(Chart *chart, Obstacle obstacle) {
    const UserLanguage *language = chart->reading->language;
    Phrases found =
        chart_phrases(chart, obstacle.at, language->sorts.items[SORT_OF_ANY], LEVEL_ANY);
    if (found.count == 0 || !found.items[0]->sort || !obstacle.sorts) return;
    const Phrase *phrase = found.items[0];
    const Sort *wanted = NULL;
    for (SortSet rest = obstacle.sorts; rest; rest &= rest - 1) {
        wanted = language->sorts.items[__builtin_ctzll(rest)];
        if (!chart_admits(chart, wanted, LEVEL_ANY, phrase)) continue;
        if (!phrase->form || phrase->form->level == 0) return;
        reject(chart->reading, span_of(chart, phrase).start,
               "the form that starts here binds more loosely than its place allows; put it in "
               "parentheses");
    }
    if (wanted && obstacle.tokens.count == 0)
        reject_sort(chart, span_of(chart, phrase), wanted, phrase->sort);
}

static _Noreturn void reject_phrase(Chart *chart, Span span, Wanted wanted, Phrases found) {
    size_t count = chart->lexemes.count, furthest = 0;
    for (size_t i = 0; i < found.count; i++) {
        const Phrase *phrase = found.items[i];
        bool fits = chart_admits(chart, wanted.sort, LEVEL_ANY, phrase);
        if (fits && phrase->end == count && wanted.form)
            reject(chart->reading, span.start, "expected %s `%s`",
                   wanted.form->relation->is_function ? "a clause of" : "the judgment",
                   wanted.form->relation->name);
        if (fits && phrase->end > furthest) furthest = phrase->end;
    }
    if (furthest > chart->obstacle.at) chart->obstacle = (Obstacle){.at = furthest};
    Obstacle obstacle = chart->obstacle;
    const char *expected = what_was_expected(chart, furthest > 0 && furthest == obstacle.at);
    if (obstacle.misfit)
        reject_sort(chart, span_of(chart, obstacle.misfit), obstacle.misfit_for,
                    obstacle.misfit->sort);
    chart->reading->cut_short = obstacle.at == count;
    if (obstacle.at == count) reject(chart->reading, span.end, "expected %s here", expected);
    blame_next_phrase(chart, obstacle);
    const Lexeme *next = &chart->lexemes.items[obstacle.at];
    reject(chart->reading, next->span.start, "expected %s, but found `%s`%s", expected,
           next->text->text, next->meta ? text_format(", %s", a_term_of(next->meta)) : "");
}

/* A rule's tree outlives the region of its chart. */
static const Node *kept_tree_of(Chart *chart, Scope *scope, const Phrase *phrase) {
    if (chart->setting == IN_PROGRAM) return tree_of(chart, scope, phrase);
    Region mark = region_suspend();
    const Node *tree = tree_of(chart, scope, phrase);
    region_close(mark);
    return tree;
}

static const Node *only_reading(Reading *reading, Span span, Wanted wanted) {
    Lexemes lexemes = lex_phrase(reading, span, wanted.setting != IN_PROGRAM);
    bool has_holes = wanted.setting != IN_PROGRAM ||
                     (wanted.sort->reaches & reading->language->contexts) ||
                     wanted.sort->kind == SORT_CONTEXT;
    for (size_t i = 0; i < lexemes.count && wanted.setting == IN_CONTEXT; i++)
        if (lexemes.items[i].meta && lexemes.items[i].meta->kind == SORT_CONTEXT) has_holes = false;
    Chart chart = chart_new(reading, lexemes, wanted.setting, has_holes);
    Phrases found = chart_phrases(&chart, 0, wanted.sort, LEVEL_ANY);
    const Node *node = NULL;
    for (size_t i = 0; i < found.count; i++) {
        const Phrase *phrase = found.items[i];
        if (phrase->end < lexemes.count || !chart_admits(&chart, wanted.sort, LEVEL_ANY, phrase) ||
            (wanted.form && phrase->form != wanted.form))
            continue;
        const Node *reading_of_it = kept_tree_of(&chart, wanted.scope, phrase);
        if (node) require_same(&chart, phrase, node, reading_of_it);
        if (!node) node = reading_of_it;
    }
    if (!node) reject_phrase(&chart, span, wanted, found);
    return node;
}

typedef struct {
    Reading *reading;
    Span span;
    Wanted wanted;
    const Node *node;
} Request;

static void read_requested(void *data) {
    Request *request = data;
    request->node = only_reading(request->reading, request->span, request->wanted);
}

/* A chart is far larger than its tree, and a file of rules has hundreds. */
const Node *read_phrase(Reading *reading, Span span, Wanted wanted) {
    if (wanted.setting == IN_PROGRAM) return only_reading(reading, span, wanted);
    Request request = {reading, span, wanted, NULL};
    Region mark = region_open();
    Escape reason = escape_catch(read_requested, &request);
    region_close(mark);
    if (reason) escape(reason);
    return request.node;
}
