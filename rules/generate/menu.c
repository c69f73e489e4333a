#include "rules/generate/menu.h"

static bool may_fit(const Recipes *recipes, const Node *pattern, const Node *term) {
    if (pattern->form == &form_meta)
        return is_unknown(term) || meta_sort(pattern)->kind == SORT_CONTEXT ||
               meta_sort(pattern)->homes & term->form->home;
    return is_unknown(term) ? sort_may_start(recipes, unknown_of(term)->sort, pattern->form)
                            : pattern->form == term->form;
}

static const Menu *menu_new(const Recipes *recipes, const Relation *relation,
                            const Node *const *terms) {
    Menu *menu = memory_alloc(sizeof(Menu) + relation->rules.count * sizeof(Option));
    menu->chooses = relation->inputs > 0 && is_unknown(follow(terms[relation->subject]));
    for (size_t r = 0; r < relation->rules.count; r++) {
        const Recipe *recipe = &recipes->by_rule[relation->rules.items[r]->index];
        bool fits = true, feeds = false;
        for (unsigned i = 0; i < relation->form->arity && fits; i++) {
            const Node *term = follow(terms[i]);
            fits = may_fit(recipes, recipe->head[i], term);
            feeds |= recipe->head[i]->form == term->form && recipe->takes_apart >> i & 1;
        }
        if (fits)
            menu->options[menu->count++] = (Option){recipe,
                                                    recipe->rule->index,
                                                    recipe->recursive > 0,
                                                    recipe->growing > 0,
                                                    !recipe->growing && recipe->goals.count > 0,
                                                    feeds};
    }
    return menu;
}

const Menu *menu_for(const Recipes *recipes, const Relation *relation, const Node *const *terms) {
    uint64_t key = relation->index;
    for (unsigned i = 0; i < relation->form->arity; i++) {
        const Node *term = follow(terms[i]);
        key = key * 0x9e3779b97f4a7c15U + (is_unknown(term) ? unknown_of(term)->sort->index
                                                            : RULES_MOST_SORTS + term->form->index);
    }
    const Menu *menu = map_get(recipes->menus, key);
    if (menu) return menu;
    Region mark = region_suspend();
    map_put(recipes->menus, key, menu = menu_new(recipes, relation, terms));
    region_close(mark);
    return menu;
}
