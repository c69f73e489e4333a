"""What is installed works without the checkout: the program, its manual and the .deb."""

import os
import re
import shutil
import unittest

from installing import BUILD, InstallTest
from support import ROOT, links_of


class Installed(InstallTest):
    def commands(self):
        names = re.findall(r"^  (\w+)  ", self.lamfuzz("--help").stdout, re.M)
        self.assertIn("eval", names)
        return names

    def test_the_example_of_every_command_runs_in_an_empty_folder(self):
        self.install()
        for name in self.commands():
            with self.subTest(name):
                example = self.lamfuzz(name, "--help").stdout.partition("\nexample:\n")[2].strip()
                self.assertIn(f"lamfuzz {name}", example)
                done = self.attempt(f"PATH=$PWD/prefix/bin:$PATH; mkdir {name}; cd {name}\n{example}")
                # An example may well find a bug, or tell two terms apart.
                self.assertIn(done.returncode, (0, 1), f"\n$ {example}\n{done.stderr[-3000:]}")
                self.assertTrue(done.stdout.strip(), example)

    def test_the_manual_has_the_licence_and_no_dead_link(self):
        self.install()
        manual = self.dir / "prefix/share/doc/lamfuzz"
        self.assertRegex((manual / "LICENSE").read_text(), "(?s)^MIT License.*The lamfuzz authors")
        self.assertTrue((manual / "docs/library.md").exists())
        self.assertEqual([(page.name, link) for page in manual.rglob("*.md")
                          for link in links_of(page)
                          if not (page.parent / link.partition("#")[0]).exists()], [])

    def test_the_manual_page_is_clean_dated_and_has_every_command_and_flag(self):
        self.install()
        page = "prefix/share/man/man1/lamfuzz.1"
        complaints = self.shell(f"mandoc -T lint -W warning {page} || true")
        self.assertEqual(complaints, "")
        text = re.sub(".\b", "", self.shell(f"mandoc -T utf8 {page}"))
        self.assertRegex(text.splitlines()[-1], r"\d{4}-\d\d-\d\d")
        for command in self.commands():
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
    def test_the_deb_passes_lintian_names_its_libraries_and_runs_tables_from_an_empty_folder(self):
        self.shell('cpack --config "$1/CPackConfig.cmake" -B "$PWD"; dpkg-deb -x *.deb root', BUILD)
        self.shell("lintian --fail-on error *.deb")
        depends = self.shell("dpkg-deb --field *.deb Depends")
        self.assertEqual({one.split()[0] for one in depends.split(",")},
                         {"libc6", "libgc1", "libgmp10", "libjansson4"})
        for name in "share/man/man1/lamfuzz.1.gz", "include/lamfuzz/lamfuzz.h":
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
