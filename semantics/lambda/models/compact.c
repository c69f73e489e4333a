#include "semantics/lambda/models/compact.h"

#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

const Prime *prime_step(const Compact *from, const Prime *to) { return NEW(Prime, from, to); }

const Compact *compact_join(const Prime *prime, const Compact *rest) {
    return NEW(Compact, prime, rest);
}

const char *prime_show(const Prime *prime) {
    Text text = {0};
    for (; prime; prime = prime->to) text_printf(&text, "%s -> ", compact_show(prime->from));
    text_add(&text, "*");
    return text_string(&text);
}

const char *compact_show(const Compact *finite) {
    stack_check();
    Text text = {0};
    for (; finite; finite = finite->rest)
        text_printf(&text, "%s%s", prime_show(finite->prime), finite->rest ? ", " : "");
    return text_format("{%s}", text_string(&text));
}
