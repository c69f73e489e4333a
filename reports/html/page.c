/* report.html: the page around its parts. */
#include "reports/formats.h"

#include "reports/html/parts.h"
#include "reports/layout.h"
#include "reports/typeset.h"
#include "reports/wording.h"

/* The style sheet is a file of its own so that it can be edited as one. */
__asm__(".pushsection .rodata\n"
        "html_style: .incbin \"reports/html/style.css\"\n"
        ".byte 0\n"
        ".popsection");
extern const char html_style[] __attribute__((visibility("hidden")));

static size_t counterexample_count(const Report *report) {
    size_t count = 0;
    for (size_t i = 0; i < report->properties.count; i++)
        count += report->properties.items[i]->counterexamples.count;
    return count;
}

static void add_header(Text *page, const Report *report) {
    static const char *const tones[] = {[STATUS_AS_EXPECTED] = "held",
                                        [STATUS_UNEXPECTED] = "unexpected",
                                        [STATUS_INCONCLUSIVE] = "inconclusive"};
    markup(page, "<header>\n<div class=\"masthead\"><p><b>λ</b> lamfuzz %s</p>\n<nav>",
           report->command);
    if (report->cells.count > 0) markup(page, "<a href=\"#tables\">Tables</a> ");
    if (counterexample_count(report) > 0)
        markup(page, "<a href=\"#counterexamples\">Counterexamples</a> ");
    if (report->language) markup(page, "<a href=\"#language\">Language</a> ");
    markup(page, "<a href=\"#properties\">Properties</a></nav></div>\n");
    markup(page, "<h1 class=\"%s\">", tones[report_status(report)]);
    html_prose(page, say_headline(report));
    markup(page, "</h1>\n<p class=\"lede\">%s</p>\n</header>\n", say_totals(report));
}

static void add_attention(Text *page, const Report *report) {
    size_t listed = 0;
    for (size_t i = 0; i < report->properties.count; i++) {
        const PropertyResult *result = report->properties.items[i];
        if (result_status(result, report_is_whole(report)) == STATUS_AS_EXPECTED) continue;
        if (listed++ == 0) markup(page, "<section><h2>Needs attention</h2>\n<ul class=\"list\">\n");
        const char *id = result->counterexamples.count > 0
                             ? html_counterexample_id(report, result->counterexamples.items[0])
                             : html_property_id(result->name);
        markup(
            page,
            "<li><a href=\"#%s\"><code>%s</code></a> <span class=\"pill %s\">%s</span> %s</li>\n",
            id, result->name, html_result_tone(report, result), verdict_name(result->verdict),
            say_evidence(report, result));
    }
    if (listed > 0) markup(page, "</ul></section>\n");
}

static void add_cards(Text *page, const Report *report, Expectation expected) {
    Findings findings = layout_findings(report, expected);
    for (size_t i = 0; i < findings.count; i++)
        html_counterexample(page, report, findings.items[i].result,
                            findings.items[i].counterexample);
}

static void add_counterexamples(Text *page, const Report *report) {
    if (counterexample_count(report) == 0) return;
    markup(page, "<section id=\"counterexamples\"><h2>Counterexamples</h2>\n"
                 "<p class=\"aside\">Each was shrunk and checked again. "
                 "What differs between the two sides is <mark>marked</mark>.</p>\n");
    add_cards(page, report, EXPECT_HOLDS);
    add_cards(page, report, EXPECT_FAILS);
    markup(page, "</section>\n");
}

const char *html_page(const char *title, const char *body) {
    Text page = {0};
    markup(&page,
           "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
           "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
           "<meta http-equiv=\"Content-Security-Policy\" "
           "content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
           "<title>%s</title>\n",
           title);
    text_printf(&page, "<style>\n%s</style>\n</head>\n<body>\n%s</body>\n</html>\n", html_style,
                body);
    return text_string(&page);
}

const char *html_report(const Report *report) {
    Text page = {0};
    add_header(&page, report);
    markup(&page, "<main>\n");
    if (report->cells.count > 0) html_tables(&page, report);
    add_attention(&page, report);
    add_counterexamples(&page, report);
    html_properties(&page, report);
    if (report->language) typeset_html(&page, report->language);
    markup(&page,
           "</main>\n<footer>Written by lamfuzz %s after %s s. “Held” means that no counterexample "
           "was found; it is not a proof.</footer>\n",
           report->version, text_format("%.1f", report->seconds));
    return html_page(text_format("lamfuzz %s: %s", report->command, say_headline(report)),
                     text_string(&page));
}
