"""What the tests of the installed tree and of the library share."""

import re
import subprocess
from pathlib import Path

from support import LAMFUZZ, CliTest

BUILD = Path(LAMFUZZ).parent

# A host with names, a header and GMP numbers of its own. Its property fails from size 5 on.
HOST = {
    "own/syntax/term.h": """
        #pragma once
        int shrink(int n), fail(int n), generate(int n), own_sum(void);
    """,
    "own.c": """
        #include "syntax/term.h"
        int shrink(int n) { return n - 1; }
        int fail(int n) { return -n; }
        int generate(int n) { return 2 * n; }
        int own_sum(void) { return shrink(101) + fail(8) + generate(4); }
    """,
    "host.c": """
        #define shrink lamfuzz_shrink
        #define generate lamfuzz_generate
        #include HEADER
        #undef shrink
        #undef generate

        #include "syntax/term.h"
        #include <gmp.h>
        #include <stdlib.h>

        static mpz_t kept;

        static CaseResult check_small(Trial *trial) {
            if (mpz_sgn(kept) == 0) mpz_ui_pow_ui(kept, 10, 40);
            char *digits = mpz_get_str(NULL, 10, kept);
            if (strcmp(digits + 1, int_show(int_parse(digits, 41)) + 1) || *digits != '1') abort();
            free(digits);
            if (own_sum() != 100 || shrink(3) != 2 || generate(3) != 6) abort();
            return trial_term(trial, 0)->size < 5 ? CASE_HOLDS : CASE_FAILS;
        }

        static const Property small = {
            .name = "host/small", .statement = "terms are small", .expected = EXPECT_FAILS,
            .dialect = DIALECT_LAZY, .draw = draw_int_term, .check = check_small};

        static void setup(void) {
            mpz_init(kept);
            property_register(&small);
        }

        int main(int argc, char **argv) { return lamfuzz_main(argc, argv, setup); }
    """,
}


def setting(name, build=BUILD):
    return re.search(rf"^{name}:\w+=(.*)$", (build / "CMakeCache.txt").read_text(), re.M)[1]


class InstallTest(CliTest):
    def attempt(self, script, *arguments):
        return subprocess.run(["bash", "-ec", script, "bash", *arguments], cwd=self.dir,
                              stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8")

    def shell(self, script, *arguments):
        done = self.attempt(script, *arguments)
        self.assertEqual(done.returncode, 0, done.stdout[-3000:] + done.stderr[-3000:])
        return done.stdout

    def write(self, files):
        for name, text in files.items():
            (self.dir / name).parent.mkdir(parents=True, exist_ok=True)
            (self.dir / name).write_text(text)

    def install(self):
        """Installs, and then moves the tree, which must not mind."""
        self.shell('cmake --install "$1" --prefix first; mv first prefix', BUILD)

    def exported_names(self, library):
        """Without the sanitizers' hooks, whose names are reserved."""
        return re.findall(r"^(?!__)(\S+) ", self.shell('nm -gP --defined-only "$1"', library), re.M)

    def assert_all_names_are_prefixed(self, library):
        names = self.exported_names(library)
        self.assertIn("lamfuzz_shrink", names)
        self.assertEqual([name for name in names if not name.startswith("lamfuzz_")], [])

    def assert_host_works(self, program):
        """It shrinks, generates and fails with the library's functions, and not with its own."""
        self.assertIn(", size 5:", self.shell(f"{program} check host"))
        refused = self.attempt(f"{program} check --cases none")
        self.assertEqual(refused.returncode, 2)
        self.assertIn("--cases", refused.stderr)
