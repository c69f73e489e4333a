#include "semantics/lambda/spine.h"

#include "semantics/lambda/reduction.h"
#include "syntax/support/memory.h"

static Spine unwind(Run *run, const Term *head, const Operand *args, size_t count) {
    enum { ARGUMENTS_A_STEP = 4 };
    size_t added = 0;
    for (; (head = let_as_redex(head))->kind == TERM_APP; head = head->app.fun, added++)
        args = NEW(Operand, head->app.arg, args);
    run_spend(run, (int64_t)(added / ARGUMENTS_A_STEP));
    return (Spine){head, args, count + added};
}

Spine spine_of(Run *run, const Term *term) { return unwind(run, term, NULL, 0); }

Spine spine_step(Run *run, Spine spine) {
    Binder fun = spine.head->lam;
    const Term *contractum = redex_substitute(run, fun.body, fun.name, spine.args->term);
    return unwind(run, contractum, spine.args->next, spine.count - 1);
}

const Term *spine_prefix(Spine spine, size_t count) {
    const Term *term = spine.head;
    for (const Operand *arg = spine.args; count-- > 0; arg = arg->next)
        term = term_app(term, arg->term);
    return term;
}
