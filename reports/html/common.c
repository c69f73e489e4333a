#include "reports/html/common.h"

#include <ctype.h>

const char *html_property_id(const char *name) {
    Text id = {0};
    for (; *name; name++) {
        if (isalnum((uint8_t)*name) || *name == '-' || *name == '/')
            text_add_bytes(&id, *name == '/' ? "." : name, 1);
        else
            text_printf(&id, "_%02x", (uint8_t)*name);
    }
    return text_format("p.%s", text_string(&id));
}

const char *html_counterexample_id(const Report *report, const Counterexample *counterexample) {
    for (size_t i = 0; i < report->properties.count; i++) {
        const PropertyResult *result = report->properties.items[i];
        for (size_t j = 0; j < result->counterexamples.count; j++)
            if (result->counterexamples.items[j] == counterexample)
                return text_format("w%zu.%s", j + 1, html_property_id(result->name));
    }
    return "counterexamples";
}

const char *html_tone(Verdict verdict, bool unexpected) {
    return unexpected ? "unexpected" : verdict_name(verdict);
}

const char *html_result_tone(const Report *report, const PropertyResult *result) {
    return html_tone(result->verdict,
                     result_status(result, report_is_whole(report)) == STATUS_UNEXPECTED);
}

void html_claim(Text *page, const PropertyResult *result) {
    markup(page, "<p class=\"claim\"><b class=\"aside\">claim:</b> %s", result->statement);
    if (result->source) markup(page, " <span class=\"aside\">[%s]</span>", result->source);
    markup(page, "</p>\n");
}
