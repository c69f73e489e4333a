#include "semantics/lambda/point_show.h"

#include "semantics/lambda/models/compact.h"

enum { DEEPEST = 2, MOST_BINDINGS_SEARCHED = 32 };

static const char *show(const Run *run, const Point *point, unsigned depth);

/* Only the free variables matter. They are listed as they were bound, the outermost first. */
static const char *show_valuation(const Run *run, const Point *point, unsigned depth) {
    const char *listed = NULL;
    NameSet wanted = point->term->free;
    size_t searched = 0;
    for (const Valuation *env = point->env; env && !names_empty(wanted); env = env->rest) {
        if (depth == DEEPEST || searched++ == MOST_BINDINGS_SEARCHED)
            return listed ? text_format("{..., %s}", listed) : "{...}";
        if (!names_have(wanted, env->name)) continue;
        wanted = names_remove(wanted, env->name);
        listed = text_format("%s = %s%s%s", env->name->text, show(run, env->value, depth + 1),
                             listed ? ", " : "", listed ? listed : "");
    }
    return listed ? text_format("{%s}", listed) : "";
}

static const char *show(const Run *run, const Point *point, unsigned depth) {
    switch (point->kind) {
    case POINT_SUSPENDED:
    case POINT_FUNCTION:
        return text_format("[[%s]]%s", run_show(run, point->term),
                           show_valuation(run, point, depth));
    case POINT_FINITE: return compact_show(point->finite);
    case POINT_RESIDUAL_VAR: return point->var->text;
    case POINT_RESIDUAL_APP: break;
    }
    if (depth == DEEPEST) return "(...)";
    return text_format("(%s %s)", show(run, point->app.fun, depth + 1),
                       show(run, point->app.arg, depth + 1));
}

const char *point_show(const Run *run, const Point *point) { return show(run, point, 0); }
