#include "props/typed/look_alikes.h"

#include "props/typed/compare.h"
#include "syntax/support/map.h"

enum { TERMS_OF_A_TYPE = 500, PROBES = 10 };

typedef VEC(Program) Class;

typedef struct {
    const Class *class;
    size_t index;
} Member;

/* The terms that share their graph with another. */
typedef VEC(Member) Members;

typedef struct {
    const Semantics *semantics;
    Program program;
    uint64_t graph;
} Graphing;

static void compute_graph(void *data) {
    Graphing *graphing = data;
    Choices choices = choices_from_seed(0);
    Trial trial = {.fuel = TRIAL_DEFAULT_FUEL, .choices = &choices};
    Denotation denotation = denotation_of(&trial, graphing->semantics, graphing->program.term);
    graphing->graph = denotation_graph(&trial, denotation, graphing->program.type, PROBES);
}

static void classify(const Semantics *semantics, const Type *type, Members *members) {
    TermSpec spec = {.dialect = semantics->dialect, .type = type};
    Map classes = {0};
    for (uint64_t i = 0; i < TERMS_OF_A_TYPE; i++) {
        /* All of the smallest terms, and ever fewer of the larger ones. */
        Graphing graphing = {.semantics = semantics};
        if (!enumerate(&spec, i + i * i * i / 2000, &graphing.program)) return;
        Region mark = region_open();
        Escape reason = escape_catch(compute_graph, &graphing);
        region_close(mark);
        if (reason) continue;
        Class *class = map_get(&classes, graphing.graph);
        if (!class) map_put(&classes, graphing.graph, class = NEW(Class, 0));
        VEC_PUSH(class, graphing.program);
        if (class->count == 2) VEC_PUSH(members, (Member){class, 0});
        if (class->count >= 2) VEC_PUSH(members, (Member){class, class->count - 1});
    }
}

static const Members *members_for(const Semantics *semantics) {
    static Map known;
    Members *members = map_get(&known, (uintptr_t)semantics);
    if (members) return members;
    Region mark = region_suspend();
    const Type *fun = type_fun(type_int, type_int), *pair = type_pair(type_int, type_int);
    const Type *types[] = {fun,
                           pair,
                           type_fun(type_int, fun),
                           type_fun(fun, type_int),
                           type_fun(pair, type_int),
                           type_fun(fun, fun)};
    members = NEW(Members, 0);
    for (size_t i = 0; i < COUNT_OF(types); i++) classify(semantics, types[i], members);
    map_put(&known, (uintptr_t)semantics, members);
    region_close(mark);
    return members;
}

void draw_look_alikes(Trial *trial, Program pair[2]) {
    const Members *members = members_for(trial->semantics[0]);
    if (members->count == 0) escape(ESCAPE_REJECTED);
    Member member = members->items[choose(trial->choices, members->count)];
    size_t count = member.class->count;
    pair[0] = member.class->items[member.index];
    pair[1] = member.class->items[(member.index + 1 + choose(trial->choices, count - 1)) % count];
}
