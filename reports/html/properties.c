/* Every property, with charts of what its cases were like, so that a weak test is visible. */
#include "reports/html/parts.h"

#include "reports/wording.h"

#include <string.h>

static double share(uint64_t part, uint64_t whole) {
    return whole ? 100.0 * (double)part / (double)whole : 0;
}

/* Never rounds a few cases away to none, or a few exceptions away to all. */
static const char *percentage(uint64_t part, uint64_t whole) {
    double exact = share(part, whole);
    if (part > 0 && exact < 1) return "<1%";
    return part < whole && exact > 99 ? ">99%" : text_format("%.0f%%", exact);
}

static void add_segment(Text *page, const char *class, double from, double width) {
    if (width > 0)
        markup(page, "<rect class=\"%s\" x=\"%s\" width=\"%s\" height=\"1em\"/>", class,
               text_format("%.1f%%", from), text_format("%.1f%%", width));
}

static void add_bar(Text *page, const char *label, uint64_t count, uint64_t whole) {
    markup(page, "<tr><th scope=\"row\">%s</th><td><svg aria-hidden=\"true\">", label);
    add_segment(page, "bar", 0, share(count, whole));
    markup(page, "</svg></td><td title=\"%s\">%s</td></tr>\n", say_number(count),
           percentage(count, whole));
}

static void add_chart(Text *page, const Tally *tally, HistogramKind kind, const char *caption) {
    Histogram histogram = tally_histogram(tally, kind);
    uint64_t sum = 0;
    for (size_t bin = 0; bin < histogram.bins; bin++) sum += histogram.counts[bin];
    if (sum == 0) return;
    markup(page, "<table class=\"chart\"><caption>%s</caption>\n", caption);
    bool overlapping = kind == HISTOGRAM_FEATURES; /* a case has many, and a dialect lacks some */
    for (size_t bin = 0; bin < histogram.bins; bin++)
        if (histogram.counts[bin] > 0 || !overlapping)
            add_bar(page, histogram.label(bin), histogram.counts[bin],
                    overlapping ? tally->cases : sum);
    markup(page, "</table>\n");
}

static void add_charts(Text *page, const Tally *tally) {
    markup(page, "<div class=\"charts\"><div><table class=\"chart\"><caption>%s</caption>\n",
           say_count(tally->cases, "case", "cases"));
    add_bar(page, "decided", tally->decided, tally->cases);
    add_bar(page, "undecided", tally->undecided, tally->cases);
    add_bar(page, "discarded", tally->discarded, tally->cases);
    markup(page, "</table>\n");
    add_chart(page, tally, HISTOGRAM_OUTCOMES, "outcomes of evaluations");
    markup(page, "</div>\n");
    add_chart(page, tally, HISTOGRAM_SIZES, "size: nodes in the terms of a case");
    add_chart(page, tally, HISTOGRAM_FEATURES, "features: cases that have one");
    markup(page, "</div>\n");
}

static void add_rules_used(Text *page, const PropertyResult *result) {
    if (result->rules.count == 0 || result->tally.decided == 0) return;
    markup(page, "<div class=\"charts\"><table class=\"chart\">"
                 "<caption>rules and clauses: decided cases that used one</caption>\n");
    for (size_t i = 0; i < result->rules.count; i++)
        add_bar(page, result->rules.items[i], result->tally.uses[i], result->tally.decided);
    markup(page, "</table></div>\n");
}

static void add_strength(Text *page, const Tally *tally) {
    double decided = share(tally->decided, tally->cases);
    markup(page, "<svg class=\"strength\" role=\"img\" aria-label=\"%s of the cases decided\">",
           percentage(tally->decided, tally->cases));
    add_segment(page, "bar", 0, decided);
    add_segment(page, "undecided", decided, share(tally->undecided, tally->cases));
    markup(page, "</svg>");
}

static void add_property(Text *page, const Report *report, const PropertyResult *result) {
    enum { FEW = 3 };
    bool open = report->properties.count <= FEW ||
                result_status(result, report_is_whole(report)) == STATUS_UNEXPECTED;
    markup(page,
           "<details class=\"property\"%s><summary><code>%s</code> "
           "<span><span class=\"pill %s\">%s</span> <span class=\"aside\">%s</span></span> ",
           open ? " open" : "", result->name, html_result_tone(report, result),
           verdict_name(result->verdict), say_evidence(report, result));
    add_strength(page, &result->tally);
    /* A browser opens the row when a link leads inside it. */
    markup(page, "</summary>\n<div id=\"%s\">", html_property_id(result->name));
    html_claim(page, result);
    for (size_t i = 0; i < result->counterexamples.count; i++)
        markup(page, "<a class=\"tag\" href=\"#%s\">counterexample</a>\n",
               html_counterexample_id(report, result->counterexamples.items[i]));
    for (size_t i = 0; i < result->crashes.count; i++)
        markup(page, "<p class=\"note crash\">%s</p>\n",
               say_crash(report, result->crashes.items[i]));
    add_charts(page, &result->tally);
    add_rules_used(page, result);
    markup(page, "</div></details>\n");
}

void html_properties(Text *page, const Report *report) {
    markup(page,
           "<section id=\"properties\"><h2>Properties</h2>\n"
           "<p class=\"aside\">Open one for its claim and its charts. The bar shows the cases "
           "that were <span class=\"key bar\">decided</span>, "
           "<span class=\"key undecided\">undecided</span> at a limit, and "
           "<span class=\"key\">discarded</span> for not meeting the premise.</p>\n");
    const char *family = NULL;
    for (size_t i = 0; i < report->properties.count; i++) {
        const PropertyResult *result = report->properties.items[i];
        if (!family || strcmp(family, say_family(result)) != 0) {
            if (family) markup(page, "</div>\n");
            family = say_family(result);
            markup(page, "<h3 class=\"family\">%s</h3>\n<div class=\"card rows\">\n", family);
        }
        add_property(page, report, result);
    }
    if (family) markup(page, "</div>\n");
    markup(page, "</section>\n");
}
