/* Inference by unification. There is no occurs check on the way, which would be quadratic: a
 * cyclic type is caught at the end, when the solution is read off. */
#include "syntax/typing.h"

#include "syntax/support/escape.h"
#include "syntax/support/map.h"
#include "syntax/support/memory.h"

/* A type under construction. TYPE_VAR stands for a part that is not known yet. */
typedef struct Node {
    TypeKind kind;
    bool being_read, being_described;
    struct Node *left, *right;
    struct Node *same_as;
    const Type *solution;
} Node;

typedef struct Binding {
    const Term *term;
    Node *type;
    struct Binding *next;
} Binding;

enum { EARLY_NAMES = 32 }; /* the letters, which need no look-up */

typedef struct {
    const Term *term;
    const Type *wanted;
    const Term **annotated;
    bool anew; /* the types that are written on binders do not count */
    TypeError *error;
    Node *early_scope[EARLY_NAMES];
    Map scope;                     /* from any later name to the place of its Node */
    Binding *bindings, **last_one; /* of every binder and free variable, in preorder */
    Node integer, boolean;
    Node *test; /* what an `if` takes */
    const Type *type;
} Inference;

static Node *node(TypeKind kind, Node *left, Node *right) {
    return NEW(Node, .kind = kind, .left = left, .right = right);
}

static Node *unknown(void) { return node(TYPE_VAR, NULL, NULL); }

static Node *resolve(Node *type) {
    while (type->same_as) {
        if (type->same_as->same_as) type->same_as = type->same_as->same_as;
        type = type->same_as;
    }
    return type;
}

static Node *node_of(Inference *inference, const Type *type) {
    stack_check();
    if (!type) return unknown();
    if (type->kind == TYPE_INT) return &inference->integer;
    if (type->kind == TYPE_BOOL) return &inference->boolean;
    if (type->kind != TYPE_FUN && type->kind != TYPE_PAIR) return unknown();
    return node(type->kind, node_of(inference, type->fun.from), node_of(inference, type->fun.to));
}

/* Joining two nodes before their parts makes this end on cyclic and on much-shared types. */
static bool unify(Node *left, Node *right) {
    stack_check();
    left = resolve(left);
    right = resolve(right);
    if (left == right) return true;
    if (right->kind == TYPE_VAR) {
        right->same_as = left;
        return true;
    }
    if (left->kind != TYPE_VAR && left->kind != right->kind) return false;
    left->same_as = right;
    if (!left->left || (unify(left->left, right->left) && unify(left->right, right->right)))
        return true;
    left->same_as = NULL; /* so that the message can show the two types apart */
    return false;
}

/* For messages: `_` is a part that is not known, `t` the type `named`, and a large or cyclic type
 * is cut short. */
static void describe(Text *text, Node *type, const Node *named, bool wrap) {
    enum { LONGEST = 200 };
    type = resolve(type);
    if (text->length > LONGEST || type->being_described) {
        text_add(text, type == named ? "t" : "...");
    } else if (!type->left) {
        text_add(text, type->kind == TYPE_INT ? "int" : type->kind == TYPE_BOOL ? "bool" : "_");
    } else {
        bool pair = type->kind == TYPE_PAIR;
        type->being_described = true;
        text_add(text, wrap ? "(" : "");
        describe(text, type->left, named, pair || resolve(type->left)->kind == TYPE_FUN);
        text_add(text, pair ? " * " : " -> ");
        describe(text, type->right, named, pair);
        text_add(text, wrap ? ")" : "");
        type->being_described = false;
    }
}

static const char *described(Node *type, const Node *named) {
    Text text = {0};
    describe(&text, type, named, false);
    return text_string(&text);
}

static void require(Inference *inference, const Term *term, Node *actual, Node *wanted) {
    if (unify(actual, wanted)) return;
    if (inference->error)
        *inference->error =
            (TypeError){term, text_format("expected type %s, but this has type %s",
                                          described(wanted, NULL), described(actual, NULL))};
    escape(ESCAPE_REJECTED);
}

static Node *infer(Inference *inference, const Term *term);

static void check(Inference *inference, const Term *term, Node *wanted) {
    Node *actual = infer(inference, term);
    if (actual != wanted) require(inference, term, actual, wanted);
}

/* The type of a term that must be a function or a pair. */
static Node *infer_compound(Inference *inference, const Term *term, TypeKind kind) {
    Node *type = resolve(infer(inference, term));
    if (type->kind == kind) return type;
    Node *wanted = node(kind, unknown(), unknown());
    require(inference, term, type, wanted);
    return wanted;
}

static Node *declare(Inference *inference, const Term *term) {
    Node *type = inference->anew ? unknown() : node_of(inference, term_annotation(term));
    Binding *binding = *inference->last_one = NEW(Binding, term, type, NULL);
    inference->last_one = &binding->next;
    return type;
}

static Node **place_of(Inference *inference, Name name) {
    if (name->id < EARLY_NAMES) return &inference->early_scope[name->id];
    Node **place = map_get(&inference->scope, name->id);
    if (!place) map_put(&inference->scope, name->id, place = NEW_ARRAY(Node *, 1));
    return place;
}

/* A name that no binder holds gets its type where it is first seen. */
static Node *infer_variable(Inference *inference, const Term *term) {
    Node **place = place_of(inference, term->var);
    return *place ? *place : (*place = declare(inference, term));
}

static Node *infer_under(Inference *inference, Name name, Node *type, const Term *body) {
    Node **place = place_of(inference, name), *outer = *place;
    *place = type;
    Node *result = infer(inference, body);
    *place = outer;
    return result;
}

static Node *infer(Inference *inference, const Term *term) {
    stack_check();
    switch (term->kind) {
    case TERM_NUM: return &inference->integer;
    case TERM_BOOL: return &inference->boolean;
    case TERM_VAR: return infer_variable(inference, term);
    case TERM_ARITH:
        check(inference, term->arith.left, &inference->integer);
        check(inference, term->arith.right, &inference->integer);
        return term->op == OP_EQUAL ? &inference->boolean : &inference->integer;
    case TERM_IF: {
        check(inference, term->cond.test, inference->test);
        Node *type = infer(inference, term->cond.then);
        check(inference, term->cond.otherwise, type);
        return type;
    }
    case TERM_PAIR: {
        Node *first = infer(inference, term->pair.first);
        return node(TYPE_PAIR, first, infer(inference, term->pair.second));
    }
    case TERM_FST: return infer_compound(inference, term->operand, TYPE_PAIR)->left;
    case TERM_SND: return infer_compound(inference, term->operand, TYPE_PAIR)->right;
    case TERM_APP: {
        Node *fun = infer_compound(inference, term->app.fun, TYPE_FUN);
        check(inference, term->app.arg, fun->left);
        return fun->right;
    }
    case TERM_LAM: {
        Node *from = declare(inference, term);
        return node(TYPE_FUN, from, infer_under(inference, term->lam.name, from, term->lam.body));
    }
    case TERM_REC: {
        Node *type = declare(inference, term);
        require(inference, term->rec.body,
                infer_under(inference, term->rec.name, type, term->rec.body), type);
        return type;
    }
    case TERM_LET: {
        Node *type = declare(inference, term);
        check(inference, term->let.bound, type);
        return infer_under(inference, term->let.name, type, term->let.body);
    }
    case TERM_FIX: {
        Node *type = unknown();
        check(inference, term->operand, node(TYPE_FUN, type, type));
        return type;
    }
    default:
        if (inference->error) *inference->error = (TypeError){term, "this has no simple type"};
        escape(ESCAPE_REJECTED);
    }
}

static const Type *solution(Inference *inference, Node *type, const Term *term) {
    stack_check();
    type = resolve(type);
    if (!type->left) return type->kind == TYPE_BOOL ? type_bool : type_int;
    if (type->solution) return type->solution;
    if (type->being_read) {
        if (inference->error)
            *inference->error = (TypeError){
                term, text_format("expected a finite type, but here a type t must equal %s",
                                  described(type, type))};
        escape(ESCAPE_REJECTED);
    }
    type->being_read = true;
    const Type *left = solution(inference, type->left, term);
    const Type *right = solution(inference, type->right, term);
    return type->solution = type->kind == TYPE_FUN ? type_fun(left, right) : type_pair(left, right);
}

static const Binding *next_binding_of(Inference *inference, const Term *binder) {
    const Binding *binding = inference->bindings;
    while (binding && binding->term != binder) binding = binding->next;
    if (binding) inference->bindings = binding->next;
    return binding;
}

/* Meets the binders in the order that infer did. What is right already is not built again. */
static const Term *annotate(Inference *inference, const Term *term) {
    stack_check();
    if (!(term->kinds & (1 << TERM_LAM | 1 << TERM_REC | 1 << TERM_LET))) return term;
    const Binding *binding = term_binds(term) ? next_binding_of(inference, term) : NULL;
    const Type *written = binding ? term_annotation(term) : NULL;
    bool gets_type = binding && (term->kind != TERM_LET || (written && !inference->anew));
    const Type *type = gets_type ? solution(inference, binding->type, term) : NULL;
    bool same = written && type ? type_equal(written, type) : written == type;
    const Term *children[TERM_MAX_CHILDREN] = {term, term, term};
    for (size_t i = 0; i < term_arity(term); i++) {
        children[i] = annotate(inference, term->child[i]);
        same &= children[i] == term->child[i];
    }
    return same ? term : term_rebuild(term, term_binds(term), type, children);
}

static void solve(void *data) {
    Inference *inference = data;
    const Term *term = inference->term;
    Node *type = infer(inference, term);
    if (inference->wanted) require(inference, term, type, node_of(inference, inference->wanted));
    for (const Binding *binding = inference->bindings; binding; binding = binding->next)
        solution(inference, binding->type, binding->term);
    if (inference->annotated) *inference->annotated = annotate(inference, term);
    inference->type = solution(inference, type, term);
}

static const Type *run(Inference *inference, Dialect dialect) {
    inference->last_one = &inference->bindings;
    inference->integer.kind = TYPE_INT;
    inference->boolean.kind = TYPE_BOOL;
    inference->test = dialect == DIALECT_PCF ? &inference->boolean : &inference->integer;
    Escape reason = escape_catch(solve, inference);
    TypeError *error = inference->error;
    if (error && reason == ESCAPE_SIZE)
        *error = (TypeError){
            inference->term,
            text_format("a type in this term is larger than the limit of %u nodes", TYPE_MAX_SIZE)};
    else if (error && reason != ESCAPE_NONE && reason != ESCAPE_REJECTED)
        *error = (TypeError){inference->term, escape_describe(reason)};
    return inference->type;
}

const Type *type_infer(Dialect dialect, const Term *term, const Type *wanted,
                       const Term **annotated, TypeError *error) {
    return run(&(Inference){term, wanted, annotated, .error = error}, dialect);
}

const Type *type_infer_anew(Dialect dialect, const Term *term, const Type *wanted,
                            const Term **annotated) {
    return run(&(Inference){term, wanted, annotated, .anew = true}, dialect);
}
