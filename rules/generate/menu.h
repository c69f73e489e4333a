/* The rules whose heads may fit a goal, as far as the roots of its terms tell. */
#pragma once

#include "rules/generate/partial.h"

typedef struct {
    const Recipe *recipe;
    unsigned rule; /* its index */
    bool is_recursive, grows;
    bool looks_up; /* it has premises, and none that grows: that of a variable, say */
    bool feeds;    /* it takes apart something that is known, so it needs no size */
} Option;

typedef struct {
    bool chooses; /* the subject is unknown */
    size_t count;
    Option options[]; /* in the file's order */
} Menu;

/* Each is made once, since the same few roots come again and again. */
const Menu *menu_for(const Recipes *recipes, const Relation *relation, const Node *const *terms);
