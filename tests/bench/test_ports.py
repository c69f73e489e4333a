"""The ports of the Redex and ETNA benchmarks in bench/rules/ have their originals' bugs."""

import sys
import unittest
from dataclasses import replace

from support import ROOT, CliTest

sys.path.insert(0, str(ROOT))
from bench.faults import hunt, known_size
from bench.ports import MODELS, etna_tasks, large_tasks, redex_tasks

# Each refutes the clean model in Redex; see docs/rules-benchmarks.md.
REPAIRED = [
    ("stlc-sub/1", r"\x : int. (\b : int. \a : list int. b) x"),
    ("let-poly/1", r"(\y. let b = y in (\a. b) +) 0"),
    ("let-poly/1", "tl (cons 0 nil)"),
    ("let-poly/1", r"(\r. (\u. r) (set r (\x. (\y. x) r))) (new (+ 0))"),
    ("let-poly/1", r"(\r. (\a. \b. b) (+ (get r)) (cons r (cons r nil))) (new 0)"),
    ("delim-cont/1", "case cons(0, null[num]) of null[num] or a a => a"),
    ("delim-cont/1", r"(\p : prompt(num -> num, num). reset(callcomp(\a : num -> num. abort[num](p, a), p), p,"
                     r" \a : num -> num. callcomp(\b : num -> num. a 0, p))) newtag[num -> num, num]"),
    ("delim-cont/1", r"(\p : prompt(num, num). reset(case monitor(listc(flat(\a : num. abort[bool](p, 0))),"
                     r" cons(0, null[num]), l, l, l) of 0 or a b => 0, p, \a : num. 0)) newtag[num, num]"),
]


class Ports(CliTest):
    def test_no_task_is_missing(self):
        self.assertEqual((len(redex_tasks()), len(etna_tasks())), (40, 56))

    def test_each_witness_refutes_the_faulty_model_and_not_the_clean_one(self):
        for task in redex_tasks() + large_tasks() + etna_tasks():
            with self.subTest(task=task.name, claim=task.claim):
                self.assertIsNotNone(known_size(task))
                self.assertIsNone(task.replay(task.rules))

    def test_what_refutes_a_clean_original_does_not_refute_its_port(self):
        tasks = {task.name: task for task in redex_tasks() + large_tasks()}
        for name, term in REPAIRED:
            with self.subTest(term=term):
                task = replace(tasks[name], witness=["S = none", f"e = {term}"])
                self.assertIsNone(task.replay(task.rules))

    def test_the_search_finds_the_bugs_and_shrinks_most_to_the_size_of_their_own_witness(self):
        tasks = [task for task in redex_tasks() if task.name != "let-poly/2"]
        found = {task.name: hunt(task, 1, task.claim).found for task in tasks}
        self.assertEqual([name for name in found if not found[name]], [])
        larger = [task.name for task in tasks if found[task.name]["size"] > known_size(task)]
        self.assertLessEqual(len(larger), len(tasks) // 8, larger)

    def test_the_clean_models_hold(self):
        for model in sorted(MODELS.glob("*.rules")):
            with self.subTest(model=model.name):
                self.lamfuzz("check", "--rules", model, "--cases", 200, "--jobs", 1)


if __name__ == "__main__":
    unittest.main()
