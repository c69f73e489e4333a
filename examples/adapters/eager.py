"""An interpreter for the eager language, as `lamfuzz test` speaks to it.

    lamfuzz test --sem eager-op --syntax json -- python3 eager.py
"""

import json
import operator
import sys
from dataclasses import dataclass
from typing import Any

Term = dict[str, Any]
Env = dict[str, Any]

ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul}


@dataclass
class Closure:
    name: str
    body: Term
    env: Env


class Interpreter:
    def eval(self, term: Term, env: Env) -> Any:
        match term["tag"]:
            case "num":
                return int(term["value"])
            case "var":
                return env[term["name"]]
            case "+" | "-" | "*" as op:
                return ARITHMETIC[op](self.eval(term["left"], env), self.eval(term["right"], env))
            case "if":
                return self.eval(term["then" if self.eval(term["test"], env) == 0 else "else"], env)
            case "pair":
                return self.eval(term["first"], env), self.eval(term["second"], env)
            case "fst":
                return self.eval(term["arg"], env)[0]
            case "snd":
                return self.eval(term["arg"], env)[1]
            case "lambda":
                return Closure(term["name"], term["body"], env)
            case "app":
                return self.apply(self.eval(term["fun"], env), self.eval(term["arg"], env), env)
            case "let":
                return self.eval(term["body"], env | {term["name"]: self.eval(term["bound"], env)})
            case "rec":
                closure = self.eval(term["body"], env)
                closure.env = env | {term["name"]: closure}
                return closure

    def apply(self, closure: Closure, argument: Any, caller: Env) -> Any:
        return self.eval(closure.body, closure.env | {closure.name: argument})

    def answer(self, term: Term) -> str:
        try:
            value = self.eval(term, {})
        except RecursionError:
            return "<unknown>"
        except (AttributeError, TypeError):
            return "<stuck>"
        return str(value) if isinstance(value, int) else "<fun>"

    def serve(self) -> None:
        for line in sys.stdin:
            print(self.answer(json.loads(line)), flush=True)


if __name__ == "__main__":
    Interpreter().serve()
