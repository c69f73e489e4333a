/* How long a line, how large an answer and how wide an integer may be, and how a program gives up.
 */
#include "outside/probe/prober.h"

#include "outside/pattern.h"
#include "syntax/support/memory.h"

#include <ctype.h>

/* Wide and shallow, so that only its length can be too much. */
static const Term *tree(const Term *node, const Term *leaf, size_t leaves) {
    if (leaves <= 1) return leaf;
    return term_app(term_app(node, tree(node, leaf, leaves / 2)),
                    tree(node, leaf, leaves - leaves / 2));
}

static const Term *large_value(size_t leaves) {
    Name node = name_of("uuu"), leaf = name_of("vvv");
    return term_lam(node, NULL, term_lam(leaf, NULL, tree(term_var(node), term_var(leaf), leaves)));
}

static const Term *long_term(const Prober *prober, size_t leaves) {
    return term_app(term_lam(name_letter('f'), NULL, prober_value(prober, 0)), large_value(leaves));
}

static size_t length_of(Prober *prober, const Term *term) {
    const Language *language = prober_profile(prober) ? &prober->oracle.language : NULL;
    if (!language || !(term = language_fit(language, term))) return 0;
    return strlen(subject_wrapped(&prober->subject, language_show(language, term)));
}

typedef bool Passes(Prober *prober, size_t leaves);

/* The most leaves that pass, to within a twentieth; 0 if `most` do. */
static size_t most_passing(Prober *prober, Passes *passes, size_t most) {
    size_t good = 1, bad = 8;
    for (; passes(prober, bad); bad = 4 * bad < most ? 4 * bad : most) {
        if (bad == most) return 0;
        good = bad;
    }
    while (bad - good > 1 + good / 20 && !prober_is_stopped(prober)) {
        size_t middle = (good + bad) / 2;
        *(passes(prober, middle) ? &good : &bad) = middle;
    }
    return good;
}

static bool takes_long_term(Prober *prober, size_t leaves) {
    return prober_is_right(prober, long_term(prober, leaves));
}

static void probe_longest_line(Prober *prober) {
    enum { MOST_LEAVES = 2000 };
    size_t leaves = prober_is_given(prober, "longest-line")
                        ? 0
                        : most_passing(prober, takes_long_term, MOST_LEAVES);
    if (leaves)
        prober_set(prober, "longest-line",
                   text_format("%zu", length_of(prober, long_term(prober, leaves))),
                   "In bytes. It fails on a term that is a little longer.");
}

static bool prints_large_value(Prober *prober, size_t leaves) {
    static const char *const wraps[] = {"at-blanks", "anywhere"};
    const Term *term = term_app(prober_term(prober, "\\f. f"), large_value(leaves));
    Question question;
    if (prober_ask(prober, term, PATIENCE_WHOLE, &question).mark == MARK_RIGHT ||
        !question.exchange.text)
        return true;
    ProfileLines before = prober->guessed;
    for (size_t i = 0; i < COUNT_OF(wraps); i++) {
        subject_reset(&prober->subject);
        prober_set(prober, "lines", NULL, NULL);
        prober_set(prober, "wraps", wraps[i], "It breaks a long answer over lines.");
        if (prober_is_right(prober, term) && prober_is_right(prober, prober_value(prober, 1)))
            return true;
    }
    prober_restore(prober, before);
    return false;
}

static void probe_largest_answer(Prober *prober) {
    enum { LEAST_LEAVES = 4, MOST_LEAVES = 480 };
    size_t leaves = most_passing(prober, prints_large_value, MOST_LEAVES);
    /* To fail on less is no limit but a bug, such as one in the parentheses. */
    if (leaves >= LEAST_LEAVES)
        prober_set(prober, "largest-answer", text_format("%u", large_value(leaves)->size),
                   "In nodes. A larger one is cut short or garbled.");
}

static bool holds_word(Prober *prober, unsigned bits, bool has_negatives) {
    Int top = int_apply(OP_SUB, int_power_of_two(bits - 1), int_of(1));
    const Term *one = term_small(1), *below = term_num(int_apply(OP_SUB, top, int_of(1)));
    const Term *identity = prober_term(prober, "\\u. u");
    return prober_is_right(prober, term_app(identity, term_num(top))) &&
           (!prober_line(prober, "add") ||
            prober_is_right(prober, term_arith(OP_ADD, below, one))) &&
           (!has_negatives ||
            prober_is_right(prober,
                            term_app(identity, term_num(int_negate(int_power_of_two(bits - 1))))));
}

static void probe_integers(Prober *prober) {
    static const unsigned widths[] = {8, 16, 30, 31, 32, 53, 54, 62, 63, 64, 127, 128, 1000};
    bool is_counted = prober_line(prober, "succ");
    Question question;
    if (is_counted ||
        (prober_ask(prober, prober_term(prober, "3 - 7"), PATIENCE_WHOLE, &question).mark <
         MARK_RIGHT))
        prober_set(prober, "naturals", "yes", "It gets no term that goes below zero.");
    if (is_counted) {
        prober_set(prober, "int-bits", "8",
                   "Numbers may be unary inside it, so they are kept small.");
        return;
    }
    bool has_negatives = prober_gets_right(prober, "(\\u. u) (-7)");
    size_t held = 0;
    while (held < COUNT_OF(widths) && holds_word(prober, widths[held], has_negatives)) held++;
    if (held < COUNT_OF(widths))
        prober_set(prober, "int-bits", text_format("%u", held ? widths[held - 1] : 4),
                   "Wider integers come out wrong.");
}

/* The longest stretch of words, as a pattern; NULL if it is too short to be a message. */
static const char *message_in(const char *line) {
    enum { SHORTEST = 6 };
    Span best = {0};
    size_t most = 0;
    for (const char *at = line; *at;) {
        size_t length = 0, letters = 0, word = 0;
        for (; isalnum((uint8_t)at[length]) || (length && at[length] == ' '); length++) {
            word = isalpha((uint8_t)at[length]) ? word + 1 : 0;
            letters += word == 3 ? 3 : word > 3;
        }
        size_t kept = length;
        while (kept > 0 && at[kept - 1] == ' ') kept--;
        if (letters > most) best = (Span){at, kept};
        if (letters > most) most = letters;
        at += length ? length : 1;
    }
    return most >= SHORTEST ? pattern_like(best.start, best.length) : NULL;
}

static void learn_from_loop(Prober *prober, const char *text) {
    Reply reply = prober_send(prober, prober_term(prober, text), PATIENCE_SHORT);
    /* A host's limit is known by its words, and on a small term it is a bug. */
    if (!reply.output || reply.kind == REPLY_SILENCE || reply_host_limit(reply) ||
        !strcmp(reply.text, "<unknown>"))
        return;
    Strings lines = output_lines(prober->subject.manners,
                                 text_format("%s\n%s", reply.errors, reply.output), "");
    enum { LAST_LINES = 3 };
    for (size_t i = lines.count; i-- > 0 && i + LAST_LINES >= lines.count;) {
        const char *message = message_in(lines.items[i]);
        if (!message) continue;
        ProfileLines before = prober->guessed;
        prober_add(prober, "gives-up", message, "What it says of a term that loops.");
        if (prober_is_right(prober,
                            term_app(prober_term(prober, "\\f. f"), prober_value(prober, 0))))
            return;
        prober_restore(prober, before);
    }
}

void probe_limits(Prober *prober) {
    probe_longest_line(prober);
    if (prober_dialect(prober) == DIALECT_LAMBDA) {
        probe_largest_answer(prober);
        if (prober->oracle.standard.comparison == ONE_STEP ||
            prober->oracle.standard.comparison == READS_BACK)
            return;
        learn_from_loop(prober, "(\\g. g g) (\\h. h h)");
        if (prober_line(prober, "gives-up")) learn_from_loop(prober, "(\\g. g g g) (\\h. h h h)");
    } else {
        probe_integers(prober);
        learn_from_loop(prober, "(rec f. \\v. f v) 0");
    }
}
