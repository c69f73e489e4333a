"""Deep recursion in PCF. The sanitizers' stack is too small for it, so it is not a C test."""

import unittest

from support import CliTest


class Depth(CliTest):
    def test_eager_recursion_goes_a_million_calls_deep(self):
        term = r"fix (\f x. if x = 0 then 0 else 1 + f (x - 1)) 1000000"
        self.assertEqual(self.lamfuzz("eval", "--sem", "pcf-eager", "-e", term).stdout, "1000000\n")


if __name__ == "__main__":
    unittest.main()
