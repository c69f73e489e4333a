/* The parser target for profiles, and for what their patterns and templates then print and read. */
#include "fuzz/target.h"

#include "outside/profile.h"
#include "syntax/reader.h"

#include <string.h>

static void use_spelling(const Profile *profile, Dialect dialect, const char *sample) {
    const Term *term = term_constant(dialect, sample);
    if (notation_refusal(profile->questions, term)) return;
    const char *sent = manners_wrap(&profile->manners, notation_show(profile->questions, term));
    const char *answer = output_answer(&profile->manners, sent, "", "");
    notation_read(profile->answers,
                  &(NotationInput){.text = answer ? answer : sent, .dialect = dialect});
}

const char *check_profile_parser(const FuzzTarget *target, const char *text, size_t length) {
    (void)target;
    const char *error = NULL;
    Source *source = source_from_bytes("input", text, length, &error);
    const Profile *profile = source ? profile_read(source, &error) : NULL;
    if (!profile) return check_refusal(error);
    use_spelling(profile, DIALECT_LAMBDA, "let f = \\x. \\y. y x in f (\\z. z)");
    use_spelling(profile, DIALECT_EAGER, "(rec f. \\x. if x then 2 else f (x - 1) + 1) 3");
    use_spelling(profile, DIALECT_EAGER, "fst (2 * -3, \\p. snd p)");

    const char *printed = profile_text(profile->lines);
    const Profile *again =
        profile_read(source_from_bytes("printed", printed, strlen(printed), &error), &error);
    if (!again) return text_format("a profile is written, but does not read: %s", error);
    return strcmp(printed, profile_text(again->lines)) == 0 ? NULL : "a profile reads back changed";
}
