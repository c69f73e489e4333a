#include "outside/agenda.h"

#include "engine/trial.h"
#include "generators/stress.h"
#include "syntax/equal.h"
#include "syntax/support/memory.h"

enum { DRAWS_A_CASE = 30, MOST_LEARNED_NAMES = 12, MOST_REACH = 25 };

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

static CaseResult pose(const Agenda *agenda, Program program, Question *question) {
    enum { FREE_WAITS = 60, CASES_A_WAIT = 50 };
    Oracle oracle = *agenda->oracle;
    /* A program that can only show divergence by running on is not waited on too often. */
    if (agenda->waits > FREE_WAITS + agenda->asked / CASES_A_WAIT) oracle.divergent = false;
    CaseResult posed = oracle_pose(&oracle, program, question);
    if (posed != CASE_HOLDS) return posed;
    bool silence_is_no_news = question->expected.kind == OUTCOME_DIVERGES || agenda->hang_is_known;
    question->patience =
        subject_patience(agenda->subject, silence_is_no_news ? PATIENCE_LEAST : PATIENCE_WHOLE);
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
    TermSpec spec = agenda->oracle->spec;
    spec.size = agenda->size_to_beat && drawing->index % 2 ? agenda->size_to_beat : agenda->size;
    uint64_t place = drawing->index;
    Program program;
    if (agenda->exhaustive || (drawing->draws == 0 && listed_place(drawing->index, &place))) {
        if (enumerate(&spec, place, &program))
            drawing->posed = pose(agenda, program, drawing->question);
        return;
    }
    uint64_t reach = (uint64_t)agenda->oracle->fuel / TRIAL_DEFAULT_FUEL;
    StressAim aim = {.normalizes = agenda->oracle->semantics->kind == SEMANTICS_NORMALIZER,
                     .suspects = agenda->learned,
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

static void learn_names(Names *learned, const Term *answer, NameSet *seen) {
    stack_check();
    Name name = term_binds(answer);
    if (name && !names_have(*seen, name) && learned->count < MOST_LEARNED_NAMES) {
        *seen = names_add(*seen, name);
        if (stress_may_use(name)) VEC_PUSH(learned, name);
    }
    for (size_t i = 0; i < term_arity(answer); i++) learn_names(learned, answer->child[i], seen);
}

void agenda_heard(Agenda *agenda, const Question *question, Marking marking) {
    agenda->asked++;
    agenda->waits +=
        question->expected.kind == OUTCOME_DIVERGES && question->reply.kind != REPLY_LINE;

    /* Fresh names that meet a term's own are a classic bug, so later terms use the program's. */
    if (marking.mark != MARK_RIGHT || !marking.answer || marking.answer->kind == TERM_NUM ||
        agenda->learned.count == MOST_LEARNED_NAMES || agenda->subject->notation->nameless)
        return;
    NameSet seen = term_all_names(question->program.term);
    for (size_t i = 0; i < agenda->learned.count; i++)
        seen = names_add(seen, agenda->learned.items[i]);
    Region mark = region_suspend();
    learn_names(&agenda->learned, marking.answer, &seen);
    region_close(mark);
}
