#include "reports/typeset.h"

#include "reports/glyphs.h"
#include "reports/markup.h"
#include "rules/print.h"

#include <ctype.h>

/* What stands before a block, between its lines, and after it. */
typedef struct {
    const char *before, *between, *after;
} Block;

typedef struct {
    Typesetter *word;
    void (*prose)(Text *text, const char *words);
    Block grammar, heading, rules, premises, conclusion, name, clauses;
    const char *defines, *otherwise, *when, *or_else, *and_also, *column;
} Face;

static void add_all(Text *text, const Face *face, Premises premises, const char *between) {
    for (size_t i = 0; i < premises.count; i++) {
        if (i > 0) text_add(text, premises.items[i].begins_way ? face->or_else : between);
        node_typeset(text, premises.items[i].node, face->word);
    }
}

static void add_block(Text *text, const Face *face, Block block, Premises premises) {
    text_add(text, block.before);
    add_all(text, face, premises, block.between);
    text_add(text, block.after);
}

static void add_inference(Text *text, const Face *face, const char *name, Premises premises,
                          Premises conclusion) {
    add_block(text, face, face->premises, premises);
    add_block(text, face, face->conclusion, conclusion);
    text_add(text, face->name.before);
    face->prose(text, name);
    text_add(text, face->name.after);
}

static void add_sort(Text *text, const Face *face, const Sort *sort) {
    enum { NODES_A_LINE = 16 };
    for (size_t i = 0; i < sort->spellings.count; i++) {
        if (i > 0) text_add(text, ", ");
        face->word(text, MARK_META, sort->spellings.items[i]);
    }
    text_add(text, sort->kind < SORT_SYNTAX ? face->column : face->defines);
    if (sort->kind < SORT_SYNTAX)
        face->prose(text, sort->kind == SORT_NAMES      ? "names"
                          : sort->kind == SORT_INTEGERS ? "integers"
                                                        : "naturals");
    for (size_t i = 0, on_line = 0; i < sort->alternatives.count; i++) {
        bool wraps = (on_line += sort->alternatives.items[i]->size) > NODES_A_LINE && i > 0;
        if (wraps) on_line = sort->alternatives.items[i]->size;
        if (i > 0) text_add(text, wraps ? face->grammar.between : "");
        if (i > 0) text_add(text, wraps ? face->column : "");
        if (i > 0) text_add(text, face->otherwise);
        node_typeset(text, sort->alternatives.items[i], face->word);
    }
}

static void add_relation(Text *text, const Face *face, const Relation *relation) {
    Block block = relation->is_function ? face->clauses : face->rules;
    add_block(text, face, face->heading, (Premises){&(Premise){.node = relation->heading}, 1, 1});
    text_add(text, block.before);
    for (size_t i = 0; i < relation->rules.count; i++) {
        const Rule *rule = relation->rules.items[i];
        Premise conclusion = rule->conclusion;
        if (i > 0) text_add(text, block.between);
        if (!relation->is_function) {
            add_inference(text, face, rule->name, rule->premises, (Premises){&conclusion, 1, 1});
            continue;
        }
        node_typeset(text, conclusion.node, face->word);
        if (rule->premises.count > 0) text_add(text, face->when);
        add_all(text, face, rule->premises, face->and_also);
    }
    text_add(text, block.after);
}

static void add_language(Text *text, const Face *face, const UserLanguage *language) {
    const char *between = "";
    text_add(text, face->grammar.before);
    for (size_t i = 0; i < language->sorts.count; i++) {
        const Sort *sort = language->sorts.items[i];
        if (sort->kind == SORT_NOTATION || sort->spellings.count == 0) continue;
        text_add(text, between);
        add_sort(text, face, sort);
        between = face->grammar.between;
    }
    text_add(text, face->grammar.after);
    for (size_t i = 0; i < language->relations.count; i++)
        add_relation(text, face, language->relations.items[i]);
    if (language->claims.count == 0) return;
    text_add(text, face->heading.before);
    face->prose(text, "claims");
    text_printf(text, "%s%s", face->heading.after, face->rules.before);
    for (size_t i = 0; i < language->claims.count; i++) {
        const Query *claim = language->claims.items[i];
        if (i > 0) text_add(text, face->rules.between);
        add_inference(text, face, claim->name, claim->premises, claim->conclusion);
    }
    text_add(text, face->rules.after);
}

const char *typeset_latex(const UserLanguage *language) {
    static const Face face = {
        latex_word,
        latex_prose,
        .grammar = {"\\[\\begin{array}{rcl}\n", " \\\\\n", "\n\\end{array}\\]\n"},
        .heading = {"\n\\noindent\\fbox{$", "", "$}\n"},
        .rules = {"\\begin{center}\\lineskip=2ex\n", "\\hskip 2em plus 1fil\n",
                  "\n\\end{center}\n"},
        .premises = {"\\lamfuzzrule{", " \\qquad ", "}"},
        .conclusion = {"{", " \\qquad ", "}"},
        .name = {"{", "", "}"},
        .clauses = {"\\[\\begin{array}{l}\n", " \\\\\n", "\n\\end{array}\\]\n"},
        .defines = " & ::= & ",
        .otherwise = " \\mid ",
        .when = " \\\\\n\\qquad\\mbox{when } ",
        .or_else = " \\quad\\mbox{or}\\quad ",
        .and_also = " \\\\\n\\qquad\\mbox{and } ",
        .column = " & & "};
    Text text = {0};
    text_printf(&text, "%% The language %s, typeset by lamfuzz.\n", language->stem);
    text_add(&text, "\\providecommand{\\lamfuzzrule}[3]{\\mbox{$\\displaystyle\\frac{#1}{#2}\\;{"
                    "\\scriptstyle #3}$}}\n");
    add_language(&text, &face, language);
    return text_string(&text);
}

static void html_prose(Text *text, const char *words) { markup(text, "%s", words); }

static void html_word(Text *text, Mark mark, const char *word) {
    const Glyph *glyph = glyph_spelled(word);
    size_t stem = strcspn(word, "0123456789"), digits = strspn(word + stem, "0123456789");
    if (mark == MARK_META)
        markup(text, "<var>%s<sub>%s</sub>%s</var>", text_printable(word, stem),
               text_printable(word + stem, digits), word + stem + digits);
    else if (mark == MARK_TOKEN && isalpha((uint8_t)*word))
        markup(text, "<b>%s</b>", word);
    else
        markup(text, "%s", glyph ? glyph->unicode : word);
}

void typeset_html(Text *page, const UserLanguage *language) {
    static const Face face = {
        html_word,
        html_prose,
        .grammar = {"<table class=\"grammar\">\n<tr><td>", "</td></tr>\n<tr><td>",
                    "</td></tr>\n</table>\n"},
        .heading = {"<h3><span>", "", "</span></h3>\n"},
        .rules = {"<div class=\"rules\">\n", "\n", "\n</div>\n"},
        .premises = {"<div class=\"rule\"><div><p><span>", "</span><span>", "</span></p>"},
        .conclusion = {"<p><span>", "</span><span>", "</span></p></div>"},
        .name = {"<small>", "", "</small></div>"},
        .clauses = {"<p class=\"clause\">", "</p>\n<p class=\"clause\">", "</p>\n"},
        .defines = "</td><td>::=</td><td>",
        .otherwise = " | ",
        .when = " <i>when</i> ",
        .or_else = "</span><i>or</i><span>",
        .and_also = " <i>and</i> ",
        .column = "</td><td></td><td>"};
    markup(page,
           "<section id=\"language\"><h2>The language %s</h2>\n<div class=\"card language\">\n",
           language->stem);
    add_language(page, &face, language);
    markup(page, "</div></section>\n");
}
