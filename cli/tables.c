/* lamfuzz tables: the chapter's tables, every cell computed. */
#include "cli/session.h"

#include "props/tables.h"

static Status run_tables(const Arguments *arguments) {
    Session *session = session_open(arguments);
    session_run(session, tables_properties());
    tables_fill(&session->report);
    return session_close(session);
}

const Command tables_command = {
    .name = "tables",
    .usage = "[FLAGS]",
    .summary = "reproduce Tables 4, 5 and 6 and Corollary 8.9",
    .details =
        "The tables are those of \"Higher Order, Typed Functional Languages\". Each cell is\n"
        "the conjunction of some properties. A \"yes\" held on every decided case, and a\n"
        "\"no\" is explained below the tables by a witness that was found and shrunk.\n"
        "Exits 0 if all cells agree with the chapter.\n",
    .example = "lamfuzz tables --seed 7 --latex",
    .flags = {run_flags, report_flags, latex_flags, observation_flags},
    .run = run_tables,
};
