#include "semantics/lambda/fresh.h"

#include <string.h>

/* n + 1 for the name g_n, and 0 for any other, such as g007. */
static Int number_after(Name name) {
    const char *digits = name->text + 1;
    size_t count = strlen(digits);
    bool generated = name->text[0] == 'g' && count > 0 && strspn(digits, "0123456789") == count &&
                     (digits[0] != '0' || count == 1);
    return generated ? int_apply(OP_ADD, int_parse(digits, count), int_of(1)) : int_of(0);
}

Int fresh_start(const Term *term) {
    Int start = int_of(0);
    Names free = term_free_names(term);
    for (size_t i = 0; i < free.count; i++) {
        Int after = number_after(free.items[i]);
        if (int_compare(after, start) > 0) start = after;
    }
    return start;
}

static Name spell(Int n) { return name_of(text_format("g%s", int_show(n))); }

Name fresh_name(Int start, size_t offset) {
    enum { REMEMBERED = 256 };
    static Name early[REMEMBERED];
    Int n = int_apply(OP_ADD, start, int_of((int64_t)offset));
    if (!int_is_small(n) || int_small_value(n) >= REMEMBERED) return spell(n);
    Name *name = &early[int_small_value(n)];
    return *name ? *name : (*name = spell(n));
}
