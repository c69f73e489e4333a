#include "rules/edits.h"

typedef struct {
    Source *source;
    const Rule *rule;
    bool (*each)(const Edit *edit, void *data);
    void *data;
    bool stopped;
} Editing;

static size_t line_start(const Source *source, size_t at) {
    while (at > 0 && source->text[at - 1] != '\n') at--;
    return at;
}

static size_t line_end(const Source *source, size_t at) {
    return at + strcspn(source->text + at, "\n");
}

static void offer(Editing *editing, size_t offset, const char *what, const char *text) {
    Edit edit = {editing->rule, source_line(editing->source, offset), what, text};
    editing->stopped = editing->stopped || !editing->each(&edit, editing->data);
}

/* The file with the lines from one offset's to the other's made into comments. */
static const char *commented(const Source *source, size_t first, size_t last) {
    Text text = {0};
    size_t at = line_start(source, first);
    text_add_bytes(&text, source->text, at);
    for (; at <= last; at = line_end(source, at) + 1) text_add(&text, "#\n");
    if (at < source->length) text_add(&text, source->text + at);
    return text_string(&text);
}

static void collect_metas(const Node *node, Nodes *metas) {
    if (node_is(node, FORM_META)) VEC_PUSH(metas, node);
    for (unsigned i = 0; i < node->form->arity; i++) collect_metas(node->child[i], metas);
}

static void offer_swaps(Editing *editing, Premise line) {
    const char *file = editing->source->text;
    Nodes metas = {0};
    collect_metas(line.node, &metas);
    for (size_t i = 0; i < metas.count; i++)
        for (size_t j = i + 1; j < metas.count && !editing->stopped; j++) {
            const Node *left = metas.items[i], *right = metas.items[j];
            if (left->slot == right->slot || meta_sort(left)->base != meta_sort(right)->base)
                continue;
            Mention first = *node_leaf(left)->mention, second = *node_leaf(right)->mention;
            size_t middle = first.offset + strlen(first.text);
            const char *text = text_format("%.*s%s%.*s%s%s", (int)first.offset, file, second.text,
                                           (int)(second.offset - middle), file + middle, first.text,
                                           file + second.offset + strlen(second.text));
            int length = (int)(line_end(editing->source, line.offset) - line.offset);
            offer(editing, line.offset,
                  text_format("with %s and %s swapped: `%.*s`", first.text, second.text, length,
                              text + line.offset),
                  text);
        }
}

static void edit_rule(Editing *editing) {
    const Rule *rule = editing->rule;
    Source *source = editing->source;
    size_t last = rule->conclusion.offset;
    for (size_t i = 0; i < rule->premises.count; i++) {
        Premise premise = rule->premises.items[i];
        int length = (int)(line_end(source, premise.offset) - premise.offset);
        offer(editing, premise.offset,
              text_format("without the premise `%.*s`", length, source->text + premise.offset),
              commented(source, premise.offset, premise.offset));
        offer_swaps(editing, premise);
        if (premise.offset > last) last = premise.offset;
    }
    offer_swaps(editing, rule->conclusion);
    offer(editing, rule->conclusion.offset, "deleted", commented(source, rule->offset, last));
}

void edits_for_each(const UserLanguage *language, bool (*each)(const Edit *edit, void *data),
                    void *data) {
    Editing editing = {.source = language->source, .each = each, .data = data};
    for (size_t i = 0; i < language->rules.count && !editing.stopped; i++) {
        editing.rule = language->rules.items[i];
        edit_rule(&editing);
    }
}
