#include "cli/rules/examiner.h"

#include "outside/transcript.h"
#include "rules/print.h"

enum { MOST_LINES = 40 };

/* Few programs write a negative number in parentheses. */
static const char *with_negatives_grouped(const char *answer) {
    Text text = {0};
    for (const char *at = answer; *at;) {
        int digits = *at == '-' || *at == '~' ? (int)strspn(at + 1, "0123456789") : 0;
        if (digits > 0)
            text_printf(&text, "(-%.*s)", digits, at + 1);
        else
            text_add_char(&text, *at);
        at += digits + 1;
    }
    return text_string(&text);
}

static const Node *read_answer(const Examiner *examiner, const char *answer) {
    const Sort *sort = meta_sort(examiner->semantics->result)->base;
    const char *error = NULL;
    const Node *term = language_parse_text(examiner->language, sort, "", answer, &error);
    return term ? term
                : language_parse_text(examiner->language, sort, "", with_negatives_grouped(answer),
                                      &error);
}

static const Node *with_functions_hidden(const Node *value) {
    static const Mention hidden = {"<fun>", 0};
    stack_check();
    if (value->form->binders) return node_meta(&form_meta, NULL, 0, &hidden);
    for (unsigned i = 0; i < value->form->arity; i++)
        value = node_with(value, i, with_functions_hidden(value->child[i]));
    return value;
}

static const char *squeezed(const char *words) {
    Text text = {0};
    for (; *words; words++)
        if (!strchr(" \t()", *words)) text_add_char(&text, *words);
    return text_string(&text);
}

/* An interpreter with closures cannot print a function. */
static bool agrees_but_for_functions(const char *answer, const Node *value) {
    return strstr(answer, "<fun>") &&
           !strcmp(squeezed(answer), squeezed(node_show(with_functions_hidden(value))));
}

static bool is_refusal(const Examiner *examiner, Reply reply) {
    if (reply.kind == REPLY_LINE && strcmp(reply.text, "<stuck>") == 0) return true;
    if (!examiner->is_checker) return false;
    if (reply.kind == REPLY_CRASH)
        return !subject_keeps_running(examiner->subject) && strstr(reply.text, "exit status");
    return reply.kind == REPLY_NOISE ||
           (reply.kind == REPLY_LINE && !read_answer(examiner, reply.text));
}

static Examined failed(Examined examined, const char *kind) {
    examined.result = CASE_FAILS;
    examined.kind = kind;
    return examined;
}

static Examined marked(const Examiner *examiner, const Node *program, Evaluation expected,
                       int64_t fuel, Examined examined) {
    Reply reply = examined.reply;
    if (reply.kind == REPLY_NONE || !reply.text ||
        (reply.kind == REPLY_LINE && !strcmp(reply.text, "<unknown>")))
        return examined;
    examined.result = CASE_HOLDS;
    if (expected.kind == OUTCOME_STUCK && is_refusal(examiner, reply)) return examined;
    if (reply.kind == REPLY_CRASH) return failed(examined, "crash");
    if (reply.kind == REPLY_SILENCE) return failed(examined, "hang");
    if (reply.kind == REPLY_NOISE) return failed(examined, "unreadable");
    if (expected.kind == OUTCOME_VALUE && agrees_but_for_functions(reply.text, expected.value))
        return examined;
    const Node *answer = read_answer(examiner, reply.text);
    examined.is_readable = answer || reply.text[0] == '<';
    if (!answer)
        return failed(examined,
                      examined.is_readable || examiner->is_checker ? "wrong" : "unreadable");
    Machine machine = machine_new(examiner->language, fuel);
    examined.result = query_allows(&machine, examiner->semantics, program, answer);
    examined.kind = "wrong";
    return examined;
}

Examined examine(const Examiner *examiner, const Node *program, int64_t fuel, Patience patience) {
    const Query *semantics = examiner->semantics;
    const Sort *sort = meta_sort(semantics->given.items[0]);
    if (!sort_has(sort, program)) return (Examined){.result = CASE_DISCARDED};
    Machine machine = machine_new(examiner->language, fuel);
    Evaluation expected = query_evaluate(&machine, semantics, program);
    Examined examined = {.result =
                             expected.kind == OUTCOME_UNKNOWN ? CASE_UNDECIDED : CASE_DISCARDED};
    if (expected.kind == OUTCOME_UNKNOWN || expected.kind == OUTCOME_DIVERGES) return examined;
    const char *text = node_write(examiner->language, sort, program);
    if (!subject_can_take(examiner->subject, text)) return examined;

    Region mark = region_suspend(); /* the subject keeps what it was asked */
    examined = (Examined){CASE_UNDECIDED, .sent = text_format("%s", text)};
    examined.reply = subject_reply(examiner->subject, examined.sent,
                                   subject_patience(examiner->subject, patience));
    region_close(mark);
    examined = marked(examiner, program, expected, fuel, examined);
    if (examined.result == CASE_FAILS)
        examined.expected = evaluation_show(examiner->language, semantics, expected);
    return examined;
}

void examined_explain(const Examiner *examiner, const Node *program, Examined examined,
                      Counterexample *found) {
    Account account = {.most = MOST_LINES};
    evaluation_account(&account, examiner->language, examiner->semantics, program, found->fuel,
                       examiner->is_checker);
    found->kind = examined.kind;
    found->size = program->size;
    VEC_PUSH(&found->terms, examined.sent);
    VEC_PUSH(&found->observations,
             (Observation){examiner->semantics->name, examined.sent, examined.expected, NULL});
    VEC_PUSH(&found->observations,
             (Observation){"the program", examined.sent, transcript_outcome(examined.reply), NULL});
    transcript_add(found, examiner->subject, examined.sent, examined.sent, examined.reply);
    if (account.lines.count > 0) VEC_PUSH(&found->notes, "by the rules:");
    for (size_t i = 0; i < account.lines.count; i++)
        VEC_PUSH(&found->notes, text_format("  %s", account.lines.items[i]));
}
