#include "outside/agenda.h"

#include "engine/trial.h"
#include "generators/stress.h"
#include "syntax/equal.h"
#include "syntax/reader.h"
#include "syntax/support/memory.h"

#include <math.h>

enum { DRAWS_A_CASE = 30, MOST_LEARNED_NAMES = 12, MOST_REACH = 25, CASES_TO_FULL_SIZE = 200 };

/* The place of a case in the list of all terms by size: the smallest go first, and the list then
 * goes on in ever fewer cases. False for a random case. */
static bool listed_place(uint64_t index, uint64_t *place) {
    enum { ALL_BEFORE = 48, OFTEN_BEFORE = 4048, OFTEN = 4, SELDOM = 16 };
    if (index < ALL_BEFORE)
        *place = index;
    else if (index < OFTEN_BEFORE)
        *place = ALL_BEFORE + (index - ALL_BEFORE) / OFTEN;
    else
        *place = ALL_BEFORE + (OFTEN_BEFORE - ALL_BEFORE) / OFTEN + (index - OFTEN_BEFORE) / SELDOM;
    return index < ALL_BEFORE || index % (index < OFTEN_BEFORE ? OFTEN : SELDOM) == 0;
}

/* An interpreter that is too strict spends all its own fuel on each term with a loop that is not
 * needed, so the smallest of those come early. */
static bool needless_loop(Dialect dialect, uint64_t index, Program *program) {
    enum { FIRST = 49, STRIDE = 2 };
    static const char *const frames[] = {"(\\y. V) (L)", "let y = L in V", "fst (V, L)",
                                         "snd (L, V)", "(\\f. f (L)) (\\y. V)"};
    static const char *const loops[DIALECT_COUNT] = {[DIALECT_LAZY] = "rec x. x",
                                                     [DIALECT_PCF] = "fix (\\x. x)",
                                                     [DIALECT_LAMBDA] = "(\\x. x x) (\\x. x x)"};
    uint64_t place = (index - FIRST) / STRIDE;
    if (index < FIRST || (index - FIRST) % STRIDE || place >= COUNT_OF(frames) || !loops[dialect])
        return false;
    const char *text =
        with_hole_filled(frames[place], "V", dialect == DIALECT_LAMBDA ? "\\x. x" : "0");
    return reader_one("", with_hole_filled(text, "L", loops[dialect]), dialect, program,
                      &(const char *){NULL});
}

static CaseResult pose(const Agenda *agenda, Program program, Question *question) {
    enum { FREE_WAITS = 60, CASES_A_WAIT = 50 };
    Oracle oracle = *agenda->oracle;
    /* A program that can only show divergence by running on is not waited on too often. */
    if (agenda->waits > FREE_WAITS + agenda->asked / CASES_A_WAIT) oracle.divergent = false;
    CaseResult posed = oracle_pose(&oracle, language_simplify(&oracle.language, program), question);
    if (posed != CASE_HOLDS) return posed;
    bool silence_is_no_news = question->expected.kind == OUTCOME_DIVERGES || agenda->hang_is_known;
    double patience =
        subject_patience(oracle.subject, silence_is_no_news ? PATIENCE_LEAST : PATIENCE_WHOLE);
    question->exchange.patience =
        silence_is_no_news ? patience : fmax(patience, 3 * agenda->slowest);
    return CASE_HOLDS;
}

typedef struct {
    const Agenda *agenda;
    uint64_t index;
    Choices choices;
    Question *question;
    CaseResult posed;
    unsigned draws;
} Drawing;

/* Such a term tests only the parser and the printer, so few are kept. */
static bool is_its_own_answer(const Question *question) {
    return question->expected.kind == OUTCOME_VALUE &&
           term_equal(question->expected.term, question->program.term);
}

static void draw_once(void *data) {
    Drawing *drawing = data;
    const Agenda *agenda = drawing->agenda;
    TermSpec spec = agenda->oracle->language.spec;
    spec.size = agenda->size_to_beat && drawing->index % 2 ? agenda->size_to_beat : agenda->size;
    /* Small terms are cheap, and most bugs show on them. */
    if (drawing->index < CASES_TO_FULL_SIZE)
        spec.size -= 2 * spec.size * (CASES_TO_FULL_SIZE - drawing->index) / CASES_TO_FULL_SIZE / 3;
    uint64_t place = drawing->index;
    Program program;
    if (agenda->exhaustive || (drawing->draws == 0 && listed_place(drawing->index, &place))) {
        if (enumerate(&spec, place, &program))
            drawing->posed = pose(agenda, program, drawing->question);
        return;
    }
    if (drawing->draws == 0 && needless_loop(spec.dialect, drawing->index, &program)) {
        drawing->posed = pose(agenda, program, drawing->question);
        return;
    }
    uint64_t reach = (uint64_t)agenda->oracle->fuel / TRIAL_DEFAULT_FUEL;
    StressAim aim = {.normalizes = agenda->oracle->standard.semantics->kind == SEMANTICS_NORMALIZER,
                     .suspects = agenda->suspects,
                     .reach = reach < MOST_REACH ? reach : MOST_REACH};
    program = stress_term(&drawing->choices, &spec, aim);
    drawing->posed = pose(agenda, program, drawing->question);
    if (drawing->posed == CASE_HOLDS && drawing->draws < 2 && is_its_own_answer(drawing->question))
        drawing->posed = CASE_DISCARDED;
}

CaseResult agenda_draw(const Agenda *agenda, uint64_t index, Question *question) {
    Choices choices = choices_from_seed(hash_combine(agenda->seed, index));
    Drawing drawing = {agenda, index, choices, question, CASE_DISCARDED, 0};
    unsigned most = agenda->exhaustive ? 1 : DRAWS_A_CASE;
    for (; drawing.draws < most && drawing.posed != CASE_HOLDS; drawing.draws++)
        escape_catch(draw_once, &drawing);
    return drawing.posed;
}

/* Whether a report could show it. */
static bool is_a_name(Name name) {
    Program program;
    return reader_one("", name->text, DIALECT_LAMBDA, &program, &(const char *){NULL}) &&
           program.term->kind == TERM_VAR && program.term->var == name;
}

static void learn_names(Names *learned, const Term *answer, NameSet *seen) {
    stack_check();
    Name name = term_binds(answer);
    if (name && !names_have(*seen, name) && learned->count < MOST_LEARNED_NAMES) {
        *seen = names_add(*seen, name);
        if (is_a_name(name)) VEC_PUSH(learned, name);
    }
    for (size_t i = 0; i < term_arity(answer); i++) learn_names(learned, answer->child[i], seen);
}

void agenda_heard(Agenda *agenda, const Question *question, Marking marking) {
    agenda->asked++;
    agenda->waits +=
        question->expected.kind == OUTCOME_DIVERGES && question->exchange.reply.kind != REPLY_LINE;

    /* Fresh names that meet a term's own are a classic bug, so later terms use the program's. */
    const Language *language = &agenda->oracle->language;
    if (!marking.answer || question->program.dialect != DIALECT_LAMBDA ||
        agenda->made_up.count == MOST_LEARNED_NAMES || language->answers->nameless ||
        language->questions->nameless)
        return;
    NameSet seen = term_all_names(question->program.term);
    for (size_t i = 0; i < agenda->made_up.count; i++)
        seen = names_add(seen, agenda->made_up.items[i]);
    Region mark = region_suspend();
    learn_names(&agenda->made_up, marking.answer, &seen);
    region_close(mark);
}

/* (λa. a) (λN. λb. λc. c N b), in which nothing can be captured. */
static bool reads_name(const Oracle *oracle, Name name) {
    Name a = name_letter('a'), b = name_letter('b'), c = name_letter('c');
    if (name == a || name == b || name == c) return name_class_has(oracle->language.names, name);
    const Term *body = term_app(term_app(term_var(c), term_var(name)), term_var(b));
    const Term *term = term_app(term_lam(a, NULL, term_var(a)),
                                term_lam(name, NULL, term_lam(b, NULL, term_lam(c, NULL, body))));
    Oracle trial = *oracle;
    trial.language.names = name_class_with(oracle->language.names, name);
    Question question;
    if (oracle_pose(&trial, (Program){DIALECT_LAMBDA, term, NULL}, &question) != CASE_HOLDS)
        return false;
    question.exchange.patience = subject_patience(oracle->subject, PATIENCE_WHOLE);
    oracle_ask(&trial, &question, 1);
    return marking_of(&trial, &question).mark == MARK_RIGHT;
}

void agenda_try_names(Agenda *agenda) {
    for (; agenda->tried < agenda->made_up.count; agenda->tried++) {
        Name name = agenda->made_up.items[agenda->tried];
        if (!reads_name(agenda->oracle, name)) continue;
        name_class_add(agenda->oracle->language.names, name);
        Region mark = region_suspend();
        VEC_PUSH(&agenda->suspects, name);
        region_close(mark);
    }
}
