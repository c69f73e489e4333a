#include "rules/read/chart.h"

#include "syntax/support/hash.h"

enum { MOST_WORK = 8 << 20 };

/* For each sort, 1 more than the loosest level at which it may begin what is wanted. */
typedef struct {
    unsigned above[RULES_MOST_SORTS];
    Forms forms;
} Demand;

typedef struct {
    size_t start, number;
    const Demand *demand;
    Phrases phrases;
} Cell;

static bool is_hole_spelled(const Form *form) {
    return form->pieces.count == 2 && form->pieces.items[0].token == name_of("[") &&
           form->pieces.items[1].token == name_of("]");
}

Chart chart_new(Reading *reading, Lexemes lexemes, Setting setting, bool has_holes) {
    const UserLanguage *language = reading->language;
    Chart chart = {reading, lexemes, setting, .has_holes = has_holes};
    for (size_t i = FORM_INDEX_FIRST; i < language->forms.count; i++) {
        const Form *form = language->forms.items[i];
        if (form->kind != FORM_SYNTAX) continue;
        /* The user's own `[]` goes before the hole, except where a hole must be. */
        if (is_hole_spelled(form) && setting == IN_CONTEXT && has_holes) continue;
        if (is_hole_spelled(form)) chart.has_holes = false;
        VEC_PUSH(&chart.forms, form);
    }
    for (size_t i = 0; i < language->notation.count && setting != IN_PROGRAM; i++)
        VEC_PUSH(&chart.forms, language->notation.items[i]);
    return chart;
}

static bool widen(Demand *demand, const Sort *sort, unsigned loosest) {
    bool changed = false;
    SortSet homes = sort->homes | sort_bit(sort);
    for (; homes; homes &= homes - 1) {
        unsigned home = (unsigned)__builtin_ctzll(homes);
        unsigned above = (home == sort->base->index ? loosest : LEVEL_ANY) + 1;
        changed |= above > demand->above[home];
        if (above > demand->above[home]) demand->above[home] = above;
    }
    return changed;
}

static bool is_demanded(const Demand *demand, const Form *form) {
    return form->level < demand->above[form->sort->base->index];
}

static const Demand *demand_for(Chart *chart, const Sort *sort, unsigned loosest) {
    uint64_t key = (uint64_t)loosest * RULES_MOST_SORTS + sort->index;
    Demand *demand = map_get(&chart->demands, key);
    if (demand) return demand;
    map_put(&chart->demands, key, demand = NEW(Demand, .forms = {0}));
    for (bool changed = widen(demand, sort, loosest); changed;) {
        changed = false;
        for (size_t i = 0; i < chart->forms.count; i++) {
            const FormPiece *first = chart->forms.items[i]->pieces.items;
            if (first->sort && is_demanded(demand, chart->forms.items[i]))
                changed |= widen(demand, first->sort, first->loosest);
        }
    }
    for (size_t i = 0; i < chart->forms.count; i++)
        if (is_demanded(demand, chart->forms.items[i]))
            VEC_PUSH(&demand->forms, chart->forms.items[i]);
    return demand;
}

static bool reach(Chart *chart, size_t at) {
    if (at > chart->obstacle.at) chart->obstacle = (Obstacle){.at = at};
    return at == chart->obstacle.at;
}

static void note_misfit(Chart *chart, const Phrase *phrase, const Sort *sort) {
    if (!reach(chart, phrase->end) || !phrase->sort || chart->obstacle.misfit) return;
    chart->obstacle.misfit = phrase;
    chart->obstacle.misfit_for = sort;
}

static bool has_token(Chart *chart, size_t at, Name token) {
    const Lexeme *lexeme = at < chart->lexemes.count ? &chart->lexemes.items[at] : NULL;
    if (lexeme && lexeme->text == token && !lexeme->is_name) return true;
    if (reach(chart, at)) VEC_PUSH(&chart->obstacle.tokens, token);
    return false;
}

static const Phrase *ungrouped(const Phrase *phrase) {
    while (!phrase->form) phrase = phrase->parts[0];
    return phrase;
}

/* Where a place takes names of several sorts, the spelling decides, and otherwise the order. */
static const Sort *sort_of_name(const Chart *chart, const Sort *place, Name name) {
    const UserLanguage *language = chart->reading->language;
    const Sort *spelled = sort_spelled(language, name->text);
    if (spelled && spelled->kind == SORT_NAMES && place->homes & sort_bit(spelled)) return spelled;
    for (size_t i = 0; i < language->sorts.count; i++)
        if (language->sorts.items[i]->kind == SORT_NAMES && place->homes >> i & 1)
            return language->sorts.items[i];
    return NULL;
}

bool chart_admits(const Chart *chart, const Sort *sort, unsigned loosest, const Phrase *phrase) {
    const Sort *own = phrase->sort;
    if (!own) return sort->base->kind == SORT_SYNTAX;
    if (own->kind == SORT_CONTEXT && chart->setting != IN_CONTEXT)
        return (sort->kind == SORT_CONTEXT && sort->base == own->base) ||
               sort->index == SORT_OF_ANY;
    if (!(sort->homes & sort_bit(own->base))) return false;
    const Phrase *bare = own->kind == SORT_NAMES ? ungrouped(phrase) : phrase;
    if (bare->form && bare->form->kind == FORM_NAME && sort->index != SORT_OF_ANY)
        return own == sort_of_name(chart, sort, chart->lexemes.items[bare->start].text);
    return own != sort->base || !phrase->form || phrase->form->level <= loosest;
}

static void add(Chart *chart, Cell *cell, Phrase head, const Phrase *const *parts, size_t count) {
    Phrase *phrase = memory_alloc(sizeof(Phrase) + count * sizeof(Phrase *));
    *phrase = head;
    phrase->start = cell->start;
    for (size_t i = 0; i < count; i++) phrase->parts[i] = parts[i];
    uint64_t key = hash_combine(hash_combine(cell->number, head.end), (uintptr_t)head.form);
    key = hash_combine(key, (uintptr_t)head.sort);
    Phrase *first = map_get(&chart->phrases, key);
    if (!first) {
        map_put(&chart->phrases, key, phrase);
        VEC_PUSH(&cell->phrases, phrase);
    } else if (!first->rival || !first->rival->rival) {
        phrase->rival = first->rival;
        first->rival = phrase;
    }
}

static bool share_a_sort(const Chart *chart, const Phrase *left, const Phrase *right) {
    const UserLanguage *language = chart->reading->language;
    for (size_t i = 0; i < language->sorts.count; i++) {
        const Sort *sort = language->sorts.items[i];
        if (sort->kind != SORT_NOTATION && chart_admits(chart, sort, LEVEL_ANY, left) &&
            chart_admits(chart, sort, LEVEL_ANY, right))
            return true;
    }
    return false;
}

/* Whether a name stands for a term of that sort: by itself, or in a form such as `var x`. */
static bool stands_for(const Chart *chart, const Phrase *name, const Phrase *value) {
    if (!name->sort || name->sort->kind != SORT_NAMES) return false;
    for (size_t i = 0; i < chart->forms.count; i++) {
        const Form *form = chart->forms.items[i];
        if (form->kind == FORM_SYNTAX && form->arity == 1 && form->parts[0] == name->sort &&
            chart_admits(chart, form->sort, LEVEL_ANY, value))
            return true;
    }
    return share_a_sort(chart, name, value);
}

/* In a context's declaration, this tells `F[E]` from a type application such as `E [T]`. */
static bool has_hole(const Chart *chart, const Phrase *phrase) {
    for (const Lexeme *at = chart->lexemes.items + phrase->start;
         at < chart->lexemes.items + phrase->end; at++)
        if (at->meta && at->meta->kind == SORT_CONTEXT) return true;
    return false;
}

/* What a form asks of its parts beyond their sorts. */
static bool is_sound(Chart *chart, const Form *form, const Phrase *const *parts, size_t count) {
    const FormPiece *pieces = form->pieces.items;
    if (count < (form->kind == FORM_SYNTAX ? 1 : form->kind == FORM_SUBSTITUTE ? 3 : 2))
        return true;
    switch (form->kind) {
    case FORM_SYNTAX: /* parentheses always group */
        return form->pieces.count != 3 || form->arity != 1 || pieces[0].token != name_of("(") ||
               pieces[2].token != name_of(")") ||
               !chart_admits(chart, form->sort, LEVEL_ANY, parts[0]);
    case FORM_PLUG:
        return parts[0]->sort == form->parts[0] &&
               (chart->setting != IN_CONTEXT || has_hole(chart, parts[1]));
    case FORM_SUBSTITUTE: return stands_for(chart, parts[1], parts[2]);
    case FORM_FRESH: return parts[0]->form == &form_meta && parts[0]->sort->kind == SORT_NAMES;
    case FORM_IS: return parts[1]->form == &form_meta;
    case FORM_EQUAL:
    case FORM_DIFFER:
        if (share_a_sort(chart, parts[0], parts[1])) return true;
        if (parts[0]->sort) note_misfit(chart, parts[1], parts[0]->sort);
        return false;
    default: return true;
    }
}

/* Reads the rest of a form, from one of its pieces on. */
static void extend(Chart *chart, Cell *cell, const Form *form, size_t piece, size_t at,
                   const Phrase **parts, size_t count) {
    if (++chart->work > MOST_WORK)
        reject(chart->reading, chart->lexemes.items[0].span.start,
               "this phrase is too long, or has too many readings");
    for (; piece < form->pieces.count && form->pieces.items[piece].token; piece++, at++)
        if (!has_token(chart, at, form->pieces.items[piece].token)) return;
    if (piece == form->pieces.count) {
        if (is_sound(chart, form, parts, count))
            add(chart, cell, (Phrase){form, form->sort, .end = at}, parts, count);
        return;
    }
    const FormPiece *place = &form->pieces.items[piece];
    Phrases found = chart_phrases(chart, at, place->sort, place->loosest);
    for (size_t i = 0; i < found.count; i++) {
        parts[count] = found.items[i];
        if (chart_admits(chart, place->sort, place->loosest, found.items[i]))
            extend(chart, cell, form, piece + 1, found.items[i]->end, parts, count + 1);
        else if (found.items[i]->form != &form_meta && found.items[i]->sort &&
                 !chart_admits(chart, place->sort, LEVEL_ANY, found.items[i]))
            note_misfit(chart, found.items[i], place->sort);
    }
}

static void add_atom(Chart *chart, Cell *cell, const Form *form, const Sort *sort) {
    if (cell->demand->above[sort->base->index])
        add(chart, cell, (Phrase){form, sort, .end = cell->start + 1}, NULL, 0);
}

static void add_groups(Chart *chart, Cell *cell, const Sort *wanted) {
    const UserLanguage *language = chart->reading->language;
    const Sort *any = language->sorts.items[SORT_OF_ANY];
    const Sort *kinds[] = {any, language->sorts.items[SORT_OF_NUMBERS],
                           language->sorts.items[SORT_OF_PREMISES]};
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        if (k > 0 && !cell->demand->above[kinds[k]->index]) continue;
        Phrases inner = chart_phrases(chart, cell->start + 1, kinds[k], LEVEL_ANY);
        for (size_t i = 0; i < inner.count; i++) {
            const Phrase *phrase = inner.items[i];
            if (k > 0 && phrase->sort != kinds[k]) continue;
            if (!has_token(chart, phrase->end, name_of(")"))) continue;
            Phrase group = {NULL, phrase->sort, cell->start, phrase->end + 1, NULL};
            if (!phrase->sort || cell->demand->above[phrase->sort->base->index])
                add(chart, cell, group, &phrase, 1);
            else
                note_misfit(chart,
                            NEW(Phrase, .sort = group.sort, .start = group.start, .end = group.end),
                            wanted);
        }
    }
}

static void add_atoms(Chart *chart, Cell *cell, const Sort *wanted) {
    const UserLanguage *language = chart->reading->language;
    const Lexeme *lexeme = &chart->lexemes.items[cell->start];
    if (lexeme->meta) add_atom(chart, cell, &form_meta, lexeme->meta);
    if (lexeme->is_number)
        add_atom(chart, cell, &form_integer, language->sorts.items[SORT_OF_INTEGERS]);
    for (size_t i = 0; i < language->sorts.count && lexeme->is_name; i++)
        if (language->sorts.items[i]->kind == SORT_NAMES)
            add_atom(chart, cell, language->sorts.items[i]->name, language->sorts.items[i]);
    if (lexeme->text->text[0] == '(') add_groups(chart, cell, wanted);
    if (chart->has_holes && lexeme->text->text[0] == '[' &&
        cell->start + 1 < chart->lexemes.count && lexeme[1].text->text[0] == ']')
        add(chart, cell, (Phrase){&form_hole, NULL, .end = cell->start + 2}, NULL, 0);
}

Phrases chart_phrases(Chart *chart, size_t start, const Sort *sort, unsigned loosest) {
    stack_check();
    if (reach(chart, start)) chart->obstacle.sorts |= sort_bit(sort);
    if (start == chart->lexemes.count) return (Phrases){0};
    uint64_t key = (start * (LEVEL_ANY + 1) + loosest) * RULES_MOST_SORTS + sort->index;
    Cell *cell = map_get(&chart->cells, key);
    if (cell) return cell->phrases;
    cell = NEW(Cell, start, chart->cells.count, demand_for(chart, sort, loosest), {0});
    map_put(&chart->cells, key, cell);

    Forms forms = cell->demand->forms;
    const Phrase *parts[RULES_MOST_PARTS] = {0};
    add_atoms(chart, cell, sort);
    for (size_t i = 0; i < forms.count; i++)
        if (forms.items[i]->pieces.items[0].token == chart->lexemes.items[start].text)
            extend(chart, cell, forms.items[i], 0, start, parts, 0);
    for (size_t done = 0; done < cell->phrases.count; done++)
        for (size_t i = 0; i < forms.count; i++) {
            const FormPiece *first = forms.items[i]->pieces.items;
            parts[0] = cell->phrases.items[done];
            if (first->sort && chart_admits(chart, first->sort, first->loosest, parts[0]))
                extend(chart, cell, forms.items[i], 1, parts[0]->end, parts, 1);
        }
    return cell->phrases;
}
