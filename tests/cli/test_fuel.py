"""The fuel that `check` gives a case."""

import json
import unittest

from support import CliTest


class FuelTest(CliTest):
    def fuel(self, *flags):
        done = self.lamfuzz("check", "typed/a2int/eager", "--cases", 1, "--json", *flags, status=None)
        return json.loads(done.stdout)["fuel"]

    def test_it_grows_with_the_square_of_a_large_size_up_to_a_limit(self):
        self.assertEqual([self.fuel("--size", size) for size in (10, 30, 60, 900)],
                         [4000, 4000, 16_000, 1_000_000])

    def test_the_flag_has_the_last_word(self):
        self.assertEqual(self.fuel("--size", 60, "--fuel", 4000), 4000)


if __name__ == "__main__":
    unittest.main()
