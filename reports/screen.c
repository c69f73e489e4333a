#include "reports/screen.h"

#include "reports/lines.h"
#include "reports/wording.h"

void screen_put(Screen *screen, Ink ink, const char *text, size_t width) {
    const char *safe = say_safely(text);
    if (screen->colour && ink != PLAIN)
        text_printf(&screen->text, "\033[%dm%s\033[0m", ink, safe);
    else
        text_add(&screen->text, safe);
    for (size_t used = lines_columns(safe); used < width; used++) text_add_char(&screen->text, ' ');
}

void screen_end_line(Screen *screen) {
    Text *text = &screen->text;
    while (text->length > 0 && text->chars[text->length - 1] == ' ') text->length--;
    text_add_char(text, '\n');
}

void screen_line(Screen *screen, size_t indent, Ink ink, const char *text) {
    screen_put(screen, PLAIN, "", indent);
    screen_put(screen, ink, text, 0);
    screen_end_line(screen);
}

void screen_paragraph(Screen *screen, size_t indent, const char *label, size_t hang,
                      const char *text) {
    Strings lines = lines_of_prose(text, LINE_COLUMNS - hang);
    for (size_t i = 0; i < lines.count; i++) {
        screen_put(screen, PLAIN, "", i == 0 ? indent : hang);
        if (i == 0 && label) screen_put(screen, BOLD, label, hang - indent);
        screen_line(screen, 0, PLAIN, lines.items[i]);
    }
}
