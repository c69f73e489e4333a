"""standin_typed.py WORD...: a typed interpreter with a prompt, in the manner of a textbook's.

`succ` gives it succ and pred for arithmetic, `lazy` passes arguments by name, `word` has integers
of 32 bits, and any other word is a bug.
"""

import re
import sys

WORDS = set(sys.argv[1:])
UNARY = "succ" in WORDS
KEYWORDS = {"fun", "if", "then", "else", "rec", "is", "fst", "snd", "succ", "pred", "iszero"}


class Parser:
    def __init__(self, text):
        self.tokens = re.findall(r"=>|->|[a-zA-Z]+|\d+|\S", text) + ["end of input"]

    def take(self, token):
        return self.tokens[0] == token and self.tokens.pop(0)

    def need(self, *tokens):
        for token in tokens:
            if not self.take(token):
                raise SyntaxError(f"expected {token}")

    def is_name(self):
        return re.fullmatch("[a-z]+", self.tokens[0]) and self.tokens[0] not in KEYWORDS

    def type(self):
        if self.take("("):
            self.type()
            self.need(")")
        else:
            self.need("Nat" if UNARY else "int")
        if self.take("->") or self.take("*"):
            self.type()

    def binder(self, kind, separator):
        if not self.is_name():
            raise SyntaxError("expected a name")
        name = self.tokens.pop(0)
        self.need(":")
        self.type()
        self.need(separator)
        return (kind, name, self.term())

    def term(self):
        if self.take("fun"):
            return self.binder("fun", "=>")
        if self.take("rec"):
            return self.binder("rec", "is")
        if self.take("if"):
            self.need(*["iszero"] * UNARY)
            test = self.atom()
            self.need(*["=", "0"] * (not UNARY), "then")
            then = self.term()
            self.need("else")
            return ("if", test, then, self.term())
        term = self.application()
        while not UNARY and self.tokens[0] in ("+", "-", "*"):
            term = (self.tokens.pop(0), term, self.application())
        return term

    def application(self):
        if self.tokens[0] in ("fst", "snd", *["succ", "pred"] * UNARY):
            return (self.tokens.pop(0), self.atom())
        if not UNARY and self.tokens[0] == "-" and self.tokens[1].isdigit():
            self.take("-")
            return ("number", -int(self.tokens.pop(0)))
        term = self.atom()
        while self.is_name() or self.tokens[0] == "(" or self.tokens[0].isdigit():
            term = ("apply", term, self.atom())
        return term

    def atom(self):
        if self.is_name():
            return ("variable", self.tokens.pop(0))
        if self.tokens[0] == "0" or (self.tokens[0].isdigit() and not UNARY):
            return ("number", int(self.tokens.pop(0)))
        self.need("(")
        term = self.term()
        if self.take(","):
            term = ("pair", term, self.term())
        self.need(")")
        return term


def wrapped(number):
    return (number + 2 ** 31) % 2 ** 32 - 2 ** 31 if "word" in WORDS else number


def delayed(term, env):
    if "lazy" in WORDS:
        return lambda: evaluate(term, env)
    value = evaluate(term, env)
    return lambda: value


def evaluate(term, env):
    kind, *parts = term
    if kind == "number":
        return wrapped(parts[0])
    if kind == "variable":
        return env[parts[0]]()
    if kind == "fun":
        return (parts[0], parts[1], env)
    if kind == "rec":
        inner = {**env, parts[0]: lambda: evaluate(parts[1], inner)}
        return inner[parts[0]]()
    if kind == "apply":
        name, body, closure = evaluate(parts[0], env)
        scope = {**closure, **env} if "dynamic" in WORDS else closure
        return evaluate(body, {**scope, name: delayed(parts[1], env)})
    if kind == "if":
        return evaluate(parts[1] if evaluate(parts[0], env) == 0 else parts[2], env)
    if kind == "pair":
        return [delayed(part, env) for part in parts]
    value = evaluate(parts[0], env)
    if kind in ("fst", "snd"):
        return value[kind == "snd"]()
    if kind in ("succ", "pred"):
        skips = kind == "pred" and value == 2 and "pred-skips" in WORDS
        return value + 1 if kind == "succ" else max(0, value - 1 - skips)
    other = evaluate(parts[1], env)
    if kind == "-" and "swapped" in WORDS:
        value, other = other, value
    return wrapped(value + other if kind == "+" else value - other if kind == "-" else value * other)


sys.setrecursionlimit(5_000)
while True:
    try:
        parser = Parser(input("# "))
        program = parser.term()
        parser.need("end of input")
        result = evaluate(program, {})
        print("- : int =" if isinstance(result, int) else "- : _ =",
              result if isinstance(result, int) else "<fun>")
    except EOFError:
        break
    except (SyntaxError, KeyError, TypeError, RecursionError) as error:
        print(f"{type(error).__name__}: {error}")
