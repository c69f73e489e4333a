"""A normalizer with a prompt, as many are first written. It has one bug, for `lamfuzz test`."""

import re
import sys
from typing import Union

# A variable, (x, body) for λx. body, or [function, argument].
Term = Union[str, tuple[str, "Term"], list["Term"]]


def parse(tokens: list[str]) -> Term:
    parts: list[Term] = []
    while tokens and tokens[0] != ")":
        token = tokens.pop(0)
        if token == "\\":
            name, dot = tokens.pop(0), tokens.pop(0)
            if not name.isalpha() or dot != ".":
                raise ValueError("expected \\NAME.")
            parts.append((name, parse(tokens)))
        elif token == "(":
            parts.append(parse(tokens))
            tokens.pop(0)
        elif token.isalpha():
            parts.append(token)
        else:
            raise ValueError(f"unexpected {token}")
        if len(parts) == 2:
            parts = [parts]
    return parts[0]


def show(term: Term) -> str:
    if isinstance(term, str):
        return term
    if isinstance(term, tuple):
        return f"(λ{term[0]}. {show(term[1])})"
    return f"({show(term[0])} {show(term[1])})"


def free(term: Term) -> set[str]:
    if isinstance(term, str):
        return {term}
    return free(term[1]) - {term[0]} if isinstance(term, tuple) else free(term[0]) | free(term[1])


def substitute(term: Term, name: str, value: Term) -> Term:
    if isinstance(term, str):
        return value if term == name else term
    if isinstance(term, list):
        return [substitute(part, name, value) for part in term]
    bound, body = term
    if bound == name:
        return term
    fresh = bound
    # The bug: a fresh name must not be free in the body either, nor be the name that is replaced.
    while fresh in free(value):
        fresh += "x"
    if fresh != bound:
        body = substitute(body, bound, fresh)
    return (fresh, substitute(body, name, value))


def head(term: Term) -> Term:
    while isinstance(term, list):
        function = head(term[0])
        if not isinstance(function, tuple):
            return [function, term[1]]
        term = substitute(function[1], function[0], term[1])
    return term


def normalize(term: Term) -> Term:
    term = head(term)
    if isinstance(term, tuple):
        return (term[0], normalize(term[1]))
    return term if isinstance(term, str) else [normalize(part) for part in term]


def main() -> None:
    sys.setrecursionlimit(10_000)
    print("A tiny λ-calculus. Try (\\x. x) (\\y. y)")
    while True:
        try:
            line = input("λ> ")
            print("==>", show(normalize(parse(re.findall(r"[a-z]+|\S", line)))))
        except EOFError:
            return
        except (ValueError, IndexError) as error:
            print("Syntax error:", error)


if __name__ == "__main__":
    main()
