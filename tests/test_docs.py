"""The documentation is true: its console blocks run, and its links resolve.

console.py has the form of a block. A page has one copy of the source tree, with lamfuzz on PATH.
The tutorial needs an installed copy, so install/test_tutorial.py runs its blocks.

Arguments choose pages: `python3 tests/test_docs.py README syntax`.
"""

import re
import shutil
import sys
import unittest
from pathlib import Path
from urllib.parse import unquote

from console import ConsoleTest, matches
from support import FENCE, LAMFUZZ, ROOT, links_of

PAGES = sorted({*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md"), *ROOT.glob("*/README.md")})
chosen = set()


def is_chosen(name):
    return not chosen or name.lower() in chosen


def anchors_of(page):
    headings = re.findall(r"^#+ +(.*)$", FENCE.sub("", page.read_text("utf-8")), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Documentation(ConsoleTest):
    def copy_of_the_tree(self, name):
        def left_out(folder, names):
            patterns = ("build*", ".git", ".mypy_cache", "lamfuzz-out")
            return shutil.ignore_patterns(*patterns)(folder, names) if Path(folder) == ROOT else ()

        tree = shutil.copytree(ROOT, self.dir / name, ignore=left_out)
        (tree / "build").mkdir()
        shutil.copy(LAMFUZZ, tree / "build" / "lamfuzz")
        return tree

    def test_console_blocks_show_what_their_commands_print(self):
        pages = [page for page in PAGES if is_chosen(page.stem) and page.stem != "tutorial"]
        for index, page in enumerate(pages):
            tree = self.copy_of_the_tree(str(index))
            self.assert_page_is_true(page, tree, tree / "build")

    def test_links_between_pages_resolve(self):
        for page in (page for page in PAGES if is_chosen(page.stem)):
            for link in links_of(page):
                with self.subTest(f"{page.relative_to(ROOT)}: {link}"):
                    path, _, anchor = unquote(link).partition("#")
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    if anchor and target.suffix == ".md":
                        self.assertIn(anchor, anchors_of(target))

    def test_dots_match_any_lines_or_text_and_nothing_else_does(self):
        self.assertTrue(matches(["a", "...", "d ... f"], ["a", "b", "c", "d e f", ""]))
        self.assertTrue(matches(["...", "a", "..."], ["a"]))
        self.assertFalse(matches(["a"], ["a", "b"]))
        self.assertFalse(matches([], ["a"]))
        self.assertFalse(matches(["a.c"], ["abc"]))
        self.assertFalse(matches(["...", "b", "a"], ["a", "b"]))


if __name__ == "__main__":
    chosen.update(Path(name).stem.lower() for name in sys.argv[1:])
    unknown = chosen - {page.stem.lower() for page in PAGES}
    if unknown:
        sys.exit(f"no such page: {', '.join(sorted(unknown))}")
    unittest.main(argv=sys.argv[:1])
