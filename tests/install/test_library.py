"""Programs built against the installed library, with the compiler that built it."""

import re
import shutil
import unittest
from pathlib import Path

from installing import HOST, InstallTest, setting
from support import ROOT

RELEASE1 = Path(__file__).parent / "release1"
COMPILER = setting("CMAKE_C_COMPILER")
FLAGS = "-fsanitize=address,undefined" if setting("LAMFUZZ_SANITIZE") == "ON" else ""
HEADERS = ["<lamfuzz/lamfuzz.h>", '"lamfuzz.h"']


class Library(InstallTest):
    def setUp(self):
        super().setUp()
        self.install()
        [self.library] = self.dir.glob("prefix/**/liblamfuzz.a")

    def pkg_config(self, option):
        return f"$(PKG_CONFIG_PATH={self.library.parent}/pkgconfig pkg-config {option} lamfuzz)"

    def cc(self, words):
        """The host's own folders come last, where they are easiest to hide."""
        return (f"{COMPILER} {FLAGS} -std=c11 -Wall -Wextra -Werror {self.pkg_config('--cflags')} "
                f"{words} {self.pkg_config('--libs')}")

    def assert_example_works(self, program):
        self.assertEqual(self.shell(f"{program} eval --sem by-need -e '(\\x. x * x) 7'"), "49\n")
        self.assertRegex(self.shell(f"{program} check mine --cases 500"), "^held +mine/sharing ")
        self.assertIn("eager-den", self.shell(f"{program} list semantics"))

    def test_the_example_builds_with_pkg_config(self):
        self.shell(self.cc("prefix/share/doc/lamfuzz/examples/library/by_need.c"))
        self.assert_example_works("./a.out")

    def test_the_example_and_that_of_release_1_build_with_find_package(self):
        shutil.copytree(ROOT / "examples" / "library", self.dir / "example")
        self.shell(f'CC={COMPILER} CFLAGS={FLAGS} cmake -S example -B built '
                   '-DCMAKE_PREFIX_PATH="$PWD/prefix"; cmake --build built')
        self.assert_example_works("built/by-need")
        shutil.copyfile(RELEASE1 / "by_need.c.txt", self.dir / "example/by_need.c")
        self.shell("cmake --build built --clean-first")
        self.assert_example_works("built/by-need")

    def test_the_example_of_release_1_builds_with_pkg_config_and_by_hand(self):
        shutil.copyfile(RELEASE1 / "by_need.c.txt", self.dir / "old.c")
        for command in [self.cc("old.c"), f"{COMPILER} {FLAGS} -I prefix/include/lamfuzz old.c "
                                          f"{self.library} -lgc -lgmp -ljansson -lm"]:
            self.shell(command)
            self.assert_example_works("./a.out")

    def test_each_header_of_release_1_compiles_alone(self):
        uses = {"props/property.h": "property_register", "props/trial.h": "trial_eval",
                "props/result.h": "result_new"}
        headers = (RELEASE1 / "headers.txt").read_text().split()
        self.write({f"{index}.c": f'#include "{header}"\n'
                                  f"void use(void) {{ (void){uses.get(header, 0)}; }}\n"
                    for index, header in enumerate(headers)})
        self.shell(f"{COMPILER} -std=c11 -fsyntax-only {self.pkg_config('--cflags')} *.c")

    def test_every_exported_name_has_the_prefix(self):
        self.assert_all_names_are_prefixed(self.library)

    def test_every_declared_name_links_and_those_of_release_1_are_declared(self):
        def use(names):
            uses = "".join(f"    used = (void *)&{name};\n" for name in names)
            self.write({"all.c": f'#include "lamfuzz.h"\nvoid *volatile used;\n'
                                 f"int main(void) {{\n{uses}}}\n"})

        names = {name.removeprefix("lamfuzz_") for name in self.exported_names(self.library)}
        use(names - {"main"})
        errors = self.attempt(f"LC_ALL=C gcc -fsyntax-only {self.pkg_config('--cflags')} all.c")
        declared = names - set(re.findall(r"'(\w+)' undeclared", errors.stderr))
        use(declared.union((RELEASE1 / "names.txt").read_text().split()))
        self.shell(self.cc("all.c"))

    def test_a_host_keeps_its_own_names_headers_and_gmp_numbers(self):
        self.write(HOST)
        for header in HEADERS:
            self.shell(self.cc('-DHEADER="$1" -I own host.c own.c'), header)
            self.assert_host_works("./a.out")

    def test_to_define_a_function_that_a_header_declares_is_an_error_and_replaces_nothing(self):
        self.write({"clash.c": """
            #include <lamfuzz/lamfuzz.h>
            Sample shrink(Sample sample, const ShrinkSpec *spec) { return (void)spec, sample; }
            int main(int argc, char **argv) { return lamfuzz_main(argc, argv, NULL); }"""})
        self.assertRegex(self.attempt("export LC_ALL=C; " + self.cc("clash.c")).stderr,
                         "multiple definition of .lamfuzz_shrink")


if __name__ == "__main__":
    unittest.main()
