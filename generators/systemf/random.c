/* Random terms of System F, built from their type by the rules of Figure 9 read upward.
 *
 * Not every type has a term, so a rule is taken only if a short search finds terms for its
 * premises. That search also ends the recursion once the size is spent. */
#include "generators/systemf/systemf.h"

#include "syntax/subst.h"
#include "syntax/support/escape.h"
#include "syntax/support/memory.h"

enum { SEARCH_DEPTH = 2, LONGEST_SPINE = 8, LARGEST_TYPE = 40, TRIES = 4 };

typedef struct Variable {
    Name name;
    const Type *type; /* NULL for one that is bound but not to be used */
    size_t type_binders;
    const struct Variable *outer;
} Variable;

/* Γ, without the variables that are shadowed. */
typedef struct {
    const Variable *variables;
    size_t count, type_binders;
    NameSet names;
} Scope;

typedef enum { INTRODUCE, ELIMINATE, NAME_A_USE, NAME_A_TERM, GENERALIZE, RECURSE, RULES } Rule;

typedef struct {
    Choices *choices;
    const TermSpec *spec;
    unsigned weights[RULES];
} Builder;

/* A variable with the arguments and types to which it is applied, and the type that results. */
typedef struct {
    Name head;
    struct {
        const Type *type;
        bool is_type_argument;
    } operands[LONGEST_SPINE];
    size_t count, arguments;
    const Type *result;
} Spine;

static const Variable *without(const Variable *variables, Name name) {
    if (!variables) return NULL;
    if (variables->name == name) return variables->outer;
    return NEW(Variable, variables->name, variables->type, variables->type_binders,
               without(variables->outer, name));
}

static Scope extend(Scope scope, Name name, const Type *type) {
    bool shadows = names_have(scope.names, name);
    const Variable *outer = shadows ? without(scope.variables, name) : scope.variables;
    return (Scope){NEW(Variable, name, type, scope.type_binders, outer), scope.count + !shadows,
                   scope.type_binders, names_add(scope.names, name)};
}

static Scope extend_types(Scope scope) {
    scope.type_binders++;
    return scope;
}

static const Type *type_of(Scope scope, const Variable *variable) {
    return type_shift(variable->type, scope.type_binders - variable->type_binders, 0);
}

static Name fresh_name(Scope scope, const Type *type) {
    const char *letters = type->kind == TYPE_FUN      ? "fghk"
                          : type->kind == TYPE_FORALL ? "pqst"
                                                      : "xyzw";
    for (const char *letter = letters; *letter; letter++)
        if (!names_have(scope.names, name_letter(*letter))) return name_letter(*letter);
    return name_fresh(name_letter(*letters), scope.names);
}

/* Takes off one → or ∀, with `instance` for the ∀. False if there is none, or no room. */
static bool lengthen(Spine *spine, const Type *instance) {
    const Type *type = spine->result;
    bool is_forall = type->kind == TYPE_FORALL;
    if (spine->count == LONGEST_SPINE || (!is_forall && type->kind != TYPE_FUN)) return false;
    if (is_forall && type->size > LARGEST_TYPE) return false;
    spine->operands[spine->count].is_type_argument = is_forall;
    spine->operands[spine->count++].type = is_forall ? instance : type->fun.from;
    spine->arguments += !is_forall;
    spine->result = is_forall ? type_subst(type->forall.body, 0, instance) : type->fun.to;
    return true;
}

/* The short search. */

static const Term *simplest(Scope scope, const Type *type, size_t depth);

static const Term *simplest_use(Scope scope, const Spine *spine, size_t depth) {
    const Term *term = term_var(spine->head);
    for (size_t i = 0; i < spine->count; i++) {
        const Type *type = spine->operands[i].type;
        if (spine->operands[i].is_type_argument) {
            term = term_type_app(term, type);
            continue;
        }
        const Term *arg = simplest(scope, type, depth);
        if (!arg) return NULL;
        term = term_app(term, arg);
    }
    return term;
}

/* A term in which applications nest at most `depth` deep, or NULL. */
static const Term *simplest(Scope scope, const Type *type, size_t depth) {
    stack_check();
    if (type->kind == TYPE_INT) return term_small(0);
    for (const Variable *v = scope.variables; v; v = v->outer)
        if (v->type && v->type->size == type->size && type_equal(type_of(scope, v), type))
            return term_var(v->name);
    if (type->kind == TYPE_FUN) {
        Name name = fresh_name(scope, type->fun.from);
        const Term *body = simplest(extend(scope, name, type->fun.from), type->fun.to, depth);
        return body ? term_lam(name, type->fun.from, body) : NULL;
    }
    if (type->kind == TYPE_FORALL) {
        const Term *body = simplest(extend_types(scope), type->forall.body, depth);
        return body ? term_type_lam(type->forall.name, body) : NULL;
    }
    for (const Variable *v = scope.variables; v && depth > 0; v = v->outer) {
        if (!v->type) continue;
        Spine spine = {.head = v->name, .result = type_of(scope, v)};
        while (lengthen(&spine, type)) continue;
        const Term *use =
            type_equal(spine.result, type) ? simplest_use(scope, &spine, depth - 1) : NULL;
        if (use) return use;
    }
    return NULL;
}

static bool is_inhabited(Scope scope, const Type *type) {
    return simplest(scope, type, SEARCH_DEPTH) != NULL;
}

/* (fix f:int → A. λx:int. f x) 0, for a type that has no other term. */
static const Term *loop(Scope scope, const Type *type) {
    Name f = name_fresh(name_letter('f'), scope.names), x = fresh_name(scope, type_int);
    const Term *body = term_lam(x, type_int, term_app(term_var(f), term_var(x)));
    return term_app(term_sysf_fix(f, type_fun(type_int, type), body), term_small(0));
}

/* The rules. Each gives a term of the type and of about that size, or NULL if it does not fit. */

static const Term *build(Builder *builder, Scope scope, const Type *type, size_t size);

static size_t less(size_t size, size_t spent) { return size > spent ? size - spent : 0; }

static const Type *any_type(Builder *builder, Scope scope) {
    return systemf_random_type(builder->choices, scope.type_binders, choose(builder->choices, 6));
}

static const Type *inhabited_type(Builder *builder, Scope scope) {
    for (size_t i = 0; i < TRIES; i++) {
        const Type *type = any_type(builder, scope);
        if (is_inhabited(scope, type)) return type;
    }
    return type_int;
}

/* Recent variables are the likeliest, since nothing has used them yet. */
static const Variable *pick_variable(Builder *builder, Scope scope) {
    const Variable *variable = scope.variables;
    if (!variable) return NULL;
    size_t among = 1 + choose(builder->choices, scope.count);
    for (size_t skip = choose(builder->choices, among); skip > 0; skip--)
        variable = variable->outer;
    return variable;
}

/* A name for a new variable. It shadows another only if `goal` still has a term then. */
static Name pick_name(Builder *builder, Scope scope, const Type *type, const Type *goal) {
    if (scope.count && !(builder->spec->without & WITHOUT_SHADOWING) &&
        choose_chance(builder->choices, 12)) {
        Name name = pick_variable(builder, scope)->name;
        if (is_inhabited(extend(scope, name, NULL), goal)) return name;
    }
    return fresh_name(scope, type);
}

static const Term *lambda(Builder *builder, Scope scope, const Type *from, const Type *to,
                          size_t size) {
    Name name = pick_name(builder, scope, from, to);
    return term_lam(name, from, build(builder, extend(scope, name, from), to, less(size, 1)));
}

static const Term *arithmetic(Builder *builder, Scope scope, size_t size) {
    static const Without lacking[] = {WITHOUT_ADD, WITHOUT_SUB, WITHOUT_MUL};
    Op op = (Op)choose(builder->choices, COUNT_OF(lacking));
    if (size < 3 || builder->spec->without & lacking[op]) return NULL;
    size_t share = choose_between(builder->choices, 1, size - 2);
    const Term *left = build(builder, scope, type_int, share);
    return term_arith(op, left, build(builder, scope, type_int, less(size, 1 + left->size)));
}

static const Term *introduce(Builder *builder, Scope scope, const Type *type, size_t size) {
    switch (type->kind) {
    case TYPE_INT: return arithmetic(builder, scope, size);
    case TYPE_FUN: return lambda(builder, scope, type->fun.from, type->fun.to, size);
    case TYPE_FORALL:
        return term_type_lam(type->forall.name,
                             build(builder, extend_types(scope), type->forall.body, less(size, 1)));
    default: return NULL;
    }
}

static const Term *apply_to_operands(Builder *builder, Scope scope, const Term *term,
                                     const Spine *spine, size_t size) {
    size_t arguments = spine->arguments;
    for (size_t i = 0; i < spine->count; i++) {
        const Type *type = spine->operands[i].type;
        if (spine->operands[i].is_type_argument) {
            term = term_type_app(term, type);
        } else {
            size_t share = less(size, term->size + spine->count - i) / arguments--;
            term = term_app(term, build(builder, scope, type, share));
        }
    }
    return term;
}

/* Applies the variable until it has the type `goal`, or with NULL for as long as chance has it. */
static bool find_spine(Builder *builder, Scope scope, const Variable *variable, const Type *goal,
                       Spine *spine) {
    Choices *choices = builder->choices;
    if (!variable || !variable->type) return false;
    *spine = (Spine){.head = variable->name, .result = type_of(scope, variable)};
    while (goal ? !type_equal(spine->result, goal) : !spine->count || !choose_chance(choices, 15)) {
        const Type *instance = goal;
        if (spine->result->kind == TYPE_FUN && !is_inhabited(scope, spine->result->fun.from))
            return !goal;
        if (spine->result->kind == TYPE_FORALL && (!goal || choose_chance(choices, 50)))
            instance = goal && choose_chance(choices, 50) ? systemf_part_of_type(choices, goal)
                       : choose_chance(choices, 15)       ? spine->result /* impredicative */
                                                          : inhabited_type(builder, scope);
        if (!lengthen(spine, instance)) return !goal;
    }
    return true;
}

/* x [A] e1 e2 … */
static const Term *eliminate(Builder *builder, Scope scope, const Type *type, size_t size) {
    Spine spine;
    for (size_t i = 0; i < TRIES; i++) {
        if (!find_spine(builder, scope, pick_variable(builder, scope), type, &spine)) continue;
        bool fits =
            spine.arguments ? spine.count + spine.arguments <= size : size <= spine.count + 3;
        if (fits) return apply_to_operands(builder, scope, term_var(spine.head), &spine, size);
    }
    return NULL;
}

/* (λx:A. e) bound */
static const Term *name_it(Builder *builder, Scope scope, const Term *bound, const Type *bound_type,
                           const Type *type, size_t size) {
    return term_app(lambda(builder, scope, bound_type, type, less(size, 1 + bound->size)), bound);
}

/* (λy:B. e) (x [A] e1 e2 …), which uses a variable whatever its type. */
static const Term *name_a_use(Builder *builder, Scope scope, const Variable *variable,
                              const Type *type, size_t size) {
    Spine spine;
    if (!find_spine(builder, scope, variable, NULL, &spine) || spine.count == 0) return NULL;
    const Term *use = apply_to_operands(builder, scope, term_var(spine.head), &spine, size / 2);
    return name_it(builder, scope, use, spine.result, type, size);
}

static const Term *name_a_term(Builder *builder, Scope scope, const Type *type, size_t size) {
    const Type *bound_type = inhabited_type(builder, scope);
    const Term *bound = build(builder, scope, bound_type, choose(builder->choices, size * 2 / 3));
    return name_it(builder, scope, bound, bound_type, type, size);
}

/* (Λa. e) [B] e1 e2, where e has a type that is more general than is needed here. */
static const Term *generalize(Builder *builder, Scope scope, const Type *type, size_t size) {
    Choices *choices = builder->choices;
    const Type *instance = choose_chance(choices, 35) ? inhabited_type(builder, scope)
                                                      : systemf_part_of_type(choices, type);
    const Type *const parameters[] = {instance, type_fun(instance, type),
                                      type_fun(instance, instance)};
    size_t arguments = choose(choices, size > 12 ? COUNT_OF(parameters) + 1 : 2);
    const Type *special = type;
    for (size_t i = arguments; i-- > 0;) {
        if (!is_inhabited(scope, parameters[i])) return NULL;
        special = type_fun(parameters[i], special);
    }
    if (special->size > LARGEST_TYPE) return NULL;
    const Type *general = type_forall(name_letter((char)('a' + scope.type_binders % 5)),
                                      systemf_abstract_type(choices, special, instance));
    if (!is_inhabited(scope, general)) return NULL;
    Spine spine = {.result = general};
    while (spine.arguments < arguments || spine.count == 0)
        if (!lengthen(&spine, instance)) return NULL;
    const Term *fun = build(builder, scope, general, arguments ? size / 2 : size - 1);
    return apply_to_operands(builder, scope, fun, &spine, size);
}

/* With no conditional, a function that calls itself seldom returns. So it often may not. */
static const Term *fix(Builder *builder, Scope scope, const Type *type, size_t size) {
    Name name = pick_name(builder, scope, type, type);
    Scope inner = extend(scope, name, choose_chance(builder->choices, 25) ? NULL : type);
    enum { LAMBDA, USE_OF_ITSELF, ANY_BODY };
    static const unsigned weights[] = {[LAMBDA] = 16, [USE_OF_ITSELF] = 2, [ANY_BODY] = 2};
    size_t form = choose_weighted(builder->choices, weights, COUNT_OF(weights));
    size = less(size, 1);
    const Term *body = form == ANY_BODY ? build(builder, inner, type, size) : NULL;
    if (form == USE_OF_ITSELF) body = name_a_use(builder, inner, inner.variables, type, size);
    if (!body) body = introduce(builder, inner, type, size);
    return term_sysf_fix(name, type, body);
}

static const Term *recurse(Builder *builder, Scope scope, const Type *type, size_t size) {
    if (type->kind == TYPE_FUN) return fix(builder, scope, type, size);
    const Type *from = inhabited_type(builder, scope);
    const Term *fun = fix(builder, scope, type_fun(from, type), size * 3 / 4);
    return term_app(fun, build(builder, scope, from, less(size, 1 + fun->size)));
}

static const Term *by_rule(Builder *builder, Rule rule, Scope scope, const Type *type,
                           size_t size) {
    if (rule == INTRODUCE) return introduce(builder, scope, type, size);
    if (rule == ELIMINATE) return eliminate(builder, scope, type, size);
    if (size < 6) return NULL;
    switch (rule) {
    case NAME_A_USE: return name_a_use(builder, scope, pick_variable(builder, scope), type, size);
    case NAME_A_TERM: return name_a_term(builder, scope, type, size);
    case GENERALIZE: return generalize(builder, scope, type, size);
    default: return recurse(builder, scope, type, size);
    }
}

static const Term *leaf(Builder *builder, Scope scope, const Type *type) {
    const Term *term =
        choose_chance(builder->choices, 20) ? NULL : eliminate(builder, scope, type, 1);
    if (term) return term;
    if (type->kind == TYPE_INT) return term_num(generate_literal(builder->choices, builder->spec));
    if (type->kind != TYPE_VAR) return introduce(builder, scope, type, 0);
    term = simplest(scope, type, SEARCH_DEPTH);
    return term ? term : loop(scope, type);
}

static const Term *build(Builder *builder, Scope scope, const Type *type, size_t size) {
    stack_check();
    size_t tries = size > 12 ? 8 * TRIES : size > 1 ? TRIES : 0;
    for (size_t i = 0; i < tries; i++) {
        Rule rule = (Rule)choose_weighted(builder->choices, builder->weights, RULES);
        const Term *term = by_rule(builder, rule, scope, type, size);
        if (term) return term;
    }
    return leaf(builder, scope, type);
}

static Builder new_builder(Choices *choices, const TermSpec *spec) {
    static const unsigned usual[RULES] = {[INTRODUCE] = 8,   [ELIMINATE] = 14, [NAME_A_USE] = 4,
                                          [NAME_A_TERM] = 4, [GENERALIZE] = 5, [RECURSE] = 1};
    Builder builder = {.choices = choices, .spec = spec};
    for (size_t rule = 0; rule < RULES; rule++)
        builder.weights[rule] =
            usual[rule] * (spec->vary_mix ? 1 + (unsigned)choose(choices, 6) : 1);
    if (spec->without & WITHOUT_REC) builder.weights[RECURSE] = 0;
    return builder;
}

Program systemf_random(Choices *choices, const TermSpec *spec) {
    Builder builder = new_builder(choices, spec);
    const Type *type = spec->type ? spec->type : inhabited_type(&builder, (Scope){0});
    size_t size = choose_between(choices, (spec->size + 1) / 2, spec->size * 3 / 2);
    return (Program){DIALECT_SYSTEMF, build(&builder, (Scope){0}, type, size), type};
}

Program systemf_context(Choices *choices, Program filler, size_t size) {
    TermSpec spec = {.dialect = DIALECT_SYSTEMF};
    Builder builder = new_builder(choices, &spec);
    spec.without = WITHOUT_SHADOWING; /* of the hole, above all */
    Scope scope = extend((Scope){0}, term_hole(), filler.type);
    const Term *body =
        choose_chance(choices, 50) ? eliminate(&builder, scope, type_int, size) : NULL;
    if (!body) body = name_a_use(&builder, scope, scope.variables, type_int, size);
    if (!body) body = name_it(&builder, scope, term_var(term_hole()), filler.type, type_int, size);
    return (Program){DIALECT_SYSTEMF, term_lam(term_hole(), filler.type, body),
                     type_fun(filler.type, type_int)};
}
