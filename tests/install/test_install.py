"""What is installed works without the checkout: the program, the .deb and the library."""

import os
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from support import LAMFUZZ, ROOT, CliTest

BUILD = Path(LAMFUZZ).parent


class Installed(CliTest):
    def shell(self, script, *arguments):
        done = subprocess.run(["bash", "-ec", script, "bash", *arguments], cwd=self.dir,
                              capture_output=True, encoding="utf-8")
        self.assertEqual(done.returncode, 0, done.stdout[-3000:] + done.stderr[-3000:])
        return done.stdout

    def install(self):
        """Installs, and then moves the tree, which must not mind."""
        self.shell('cmake --install "$1" --prefix first; mv first prefix', BUILD)
        [package] = self.dir.glob("prefix/**/pkgconfig")
        return f"export PKG_CONFIG_PATH={package}\n"

    def assert_example_works(self, program):
        self.assertEqual(self.shell(f"{program} eval --sem by-need -e '(\\x. x * x) 7'"), "49\n")
        self.assertRegex(self.shell(f"{program} check mine --cases 500"), "^held +mine/sharing ")
        self.assertIn("eager-den", self.shell(f"{program} list semantics"))

    def test_the_example_builds_with_pkg_config(self):
        self.shell(self.install() + """
            cp prefix/share/doc/lamfuzz/examples/library/by_need.c .
            cc -std=c11 -Wall -Wextra -Werror by_need.c $(pkg-config --cflags --libs lamfuzz)""")
        self.assert_example_works("./a.out")

    def test_the_example_builds_with_find_package(self):
        self.install()
        shutil.copytree(ROOT / "examples" / "library", self.dir / "example")
        self.shell('cmake -S example -B built -DCMAKE_PREFIX_PATH="$PWD/prefix"; cmake --build built')
        self.assert_example_works("built/by-need")

    def test_the_installed_headers_are_just_those_that_lamfuzz_h_needs(self):
        used = self.shell(self.install() + """
            echo '#include "lamfuzz.h"' | cc -MM -xc - $(pkg-config --cflags lamfuzz)""")
        self.assertEqual({Path(word).resolve() for word in used.split() if word.endswith(".h")},
                         {path.resolve() for path in self.dir.glob("prefix/include/**/*.h")})

    def test_the_manual_page_is_clean_and_has_every_command_and_flag(self):
        self.install()
        page = "prefix/share/man/man1/lamfuzz.1"
        complaints = self.shell(f"mandoc -T lint -W warning {page} | grep -v 'missing date' || true")
        self.assertEqual(complaints, "")
        text = re.sub(".\b", "", self.shell(f"mandoc -T utf8 {page}"))
        for command in re.findall(r"^  (\w+)  ", self.lamfuzz("--help").stdout, re.M):
            self.assertIn(f"lamfuzz {command}", text)
            for flag in re.findall(r"^  (-\S+)", self.lamfuzz(command, "--help").stdout, re.M):
                self.assertIn(flag, text)

    def test_completion_offers_commands_flags_and_their_values(self):
        self.install()
        script = """
            PATH=$PWD/prefix/bin:$PATH
            source prefix/share/bash-completion/completions/lamfuzz
            COMP_WORDS=(lamfuzz "$@") COMP_CWORD=$#
            set +e
            _lamfuzz lamfuzz "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
            echo "${COMPREPLY[@]}"
        """
        for line, offered in [
            ("ta", "tables"), ("check --sh", "--shard"), ("eval --sem lazy-", "lazy-op"),
            ("eval --print ", "term size"), ("gen --lang la", "lazy lambda"),
            ("list p", "properties"), ("check --json pcf/soundness/l", "pcf/soundness/lazy"),
            ("check --out ", ""), ("replay ", ""), ("replay a -- b --", ""),
        ]:
            with self.subTest(line):
                self.assertEqual(self.shell(script, *line.split(" ")).strip(), offered)

    @unittest.skipUnless(shutil.which("dpkg-deb"), "not a Debian system")
    def test_the_deb_names_its_libraries_and_runs_tables_from_an_empty_folder(self):
        self.shell('cpack --config "$1/CPackConfig.cmake" -B "$PWD"; dpkg-deb -x *.deb root', BUILD)
        depends = self.shell("dpkg-deb --field *.deb Depends")
        self.assertEqual({one.split()[0] for one in depends.split(",")},
                         {"libc6", "libgc1", "libgmp10", "libjansson4"})
        for name in "share/man/man1/lamfuzz.1", "include/lamfuzz/lamfuzz.h":
            self.assertTrue((self.dir / "root/usr" / name).exists(), name)
        program = self.dir / "root/usr/bin/lamfuzz"
        self.assertNotIn(os.fsencode(ROOT) + b"/", program.read_bytes())
        (self.dir / "empty").mkdir()
        done = self.lamfuzz("tables", "--cases", 10, executable=program, cwd=self.dir / "empty",
                            status=None)
        self.assertIn("Table 6", done.stdout)
        self.assertIn("</style>", (self.dir / "empty/lamfuzz-out/report.html").read_text("utf-8"))


if __name__ == "__main__":
    unittest.main()
