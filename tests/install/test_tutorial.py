"""The tutorial works as a new user follows it: from an installed copy, in an empty folder."""

import unittest

from console import ConsoleTest
from installing import InstallTest


class Tutorial(InstallTest, ConsoleTest):
    def test_its_commands_print_what_it_shows(self):
        self.install()
        prefix, empty = self.dir / "prefix", self.dir / "empty"
        empty.mkdir()
        self.assert_page_is_true(prefix / "share/doc/lamfuzz/docs/tutorial.md", empty,
                                 prefix / "bin")
        self.assertTrue((empty / "lamfuzz-out/report.html").exists())


if __name__ == "__main__":
    unittest.main()
