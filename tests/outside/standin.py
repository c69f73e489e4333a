"""standin.py KEY=VALUE...: a normalizer in any of the shapes that real ones have.

It refuses whatever is not exactly in its own spelling, and shares no code with lamfuzz.
"""

import re
import sys
import time

OPTIONS = {"lambda": r"\X.B", "apply": "F A", "names": "[a-z]+", "strategy": "normal",
           "takes": "prompt", "prompt": "> ", "marker": "", "fresh": "letters"}
OPTIONS.update(word.split("=", 1) for word in sys.argv[1:] if re.match(r"[a-z-]+=", word))
OPERANDS = [word for word in sys.argv[1:] if not re.match(r"[a-z-]+=", word)]
BUG = OPTIONS.get("bug")
BEFORE, BETWEEN, AFTER = ("".join(rf"\s*{re.escape(c)}" for c in part if c != " ")
                          for part in re.split("[XB]", OPTIONS["lambda"]))
BINDER = re.compile(rf"{BEFORE}\s*({OPTIONS['names']}){BETWEEN}")
END_OF_OPERANDS = re.compile(r"\s*(\)|\Z)")


class Parser:
    """Terms are names, ("lam", name, body) and ("app", function, argument)."""

    def __init__(self, text):
        self.text, self.at = text, 0

    def take(self, pattern):
        found = re.compile(rf"\s*({pattern})").match(self.text, self.at)
        if found:
            self.at = found.end()
        return found and found[1]

    def need(self, pattern):
        taken = self.take(pattern)
        if not taken:
            raise SyntaxError(f"at column {self.at} of {self.text}")
        return taken

    def abstraction(self):
        found = BINDER.match(self.text, self.at)
        if not found:
            return None
        self.at = found.end()
        body = self.term()
        if AFTER:
            self.need(AFTER)
        return ("lam", found[1], body)

    def operand(self):
        term = self.abstraction()
        if term or not self.take(r"\("):
            name = term or self.need(OPTIONS["names"])
            if name in OPTIONS.get("reserved", "").split():
                raise SyntaxError(f"{name} is a keyword")
            return name
        term = self.term()
        if OPTIONS["apply"] == "(F A)":
            term = ("app", term, self.term())
        if OPTIONS["apply"] == "(F)(A)":
            self.need(r"\)\s*\(")
            term = ("app", term, self.term())
        self.need(r"\)")
        return term

    def term(self):
        term = self.operand()
        while OPTIONS["apply"] == "F(A)" and self.take(r"\("):
            term = ("app", term, self.term())
            self.need(r"\)")
        while OPTIONS["apply"] in ("F A", "FA") and not END_OF_OPERANDS.match(self.text, self.at):
            if OPTIONS["apply"] == "F A" and self.text[self.at] not in " (" and self.text[self.at - 1] != ")":
                raise SyntaxError("a name is too long")
            term = ("app", term, self.operand())
        return term


def parse(text):
    before, after = OPTIONS.get("wrapper", "T").split("T")
    if not text.startswith(before) or not text.endswith(after):
        raise SyntaxError("not a statement")
    parser = Parser(text[len(before):len(text) - len(after)])
    term = parser.term()
    if parser.text[parser.at:].strip():
        raise SyntaxError("text after the term")
    return term


def show(term, scope=()):
    prints = OPTIONS.get("prints")
    if isinstance(term, str):
        return str(scope[::-1].index(term)) if prints == "indices" else term
    if term[0] == "lam":
        if prints == "names" and term[2] == term[1]:
            return "ID"
        body = show(term[2], (*scope, term[1]))
        if prints == "chains" and body[0] == "\\":
            body = body[1:]
        form = "λB" if prints == "indices" else OPTIONS.get("answer-lambda", OPTIONS["lambda"])
        return re.sub("[XB]", lambda hole: term[1] if hole[0] == "X" else body, form)
    function, argument = show(term[1], scope), show(term[2], scope)
    if OPTIONS["apply"] in ("F A", "FA", "F(A)") and term[1][0] == "lam":
        function = f"({function})"
    if OPTIONS["apply"] in ("F A", "FA") and not isinstance(term[2], str):
        argument = argument if BUG == "parentheses" and term[2][0] == "app" else f"({argument})"
    return re.sub("[FA]", lambda hole: function if hole[0] == "F" else argument, OPTIONS["apply"])


def free(term):
    if isinstance(term, str):
        return {term}
    return free(term[2]) - {term[1]} if term[0] == "lam" else free(term[1]) | free(term[2])


def fresh_names(name):
    if OPTIONS["fresh"] == "letters":
        yield from (chr(97 + (ord(name[0]) - 96 + i) % 26) for i in range(26))
    if OPTIONS["fresh"] == "keyword":
        yield from ("in", "let")
    for i in range(1, 10 ** 6):
        yield ("ε" + "".join(chr(0x2080 + int(d)) for d in str(i)) if OPTIONS["fresh"] == "epsilon"
               else f"{name[0]}{i}")


def substitute(term, name, value):
    if isinstance(term, str):
        return value if term == name else term
    if term[0] == "app":
        return ("app", substitute(term[1], name, value), substitute(term[2], name, value))
    _, bound, body = term
    if bound == name or (name not in free(body) and BUG != "fresh-is-substituted"):
        return term
    if bound in free(value) and BUG != "capture":
        taken = free(value) | free(body) | (set() if BUG == "fresh-is-substituted" else {name})
        fresh = next(other for other in fresh_names(bound) if other not in taken)
        bound, body = fresh, substitute(body, bound, fresh)
    return ("lam", bound, substitute(body, name, value))


def step(term, strategy):
    if isinstance(term, str):
        return None
    if term[0] == "lam":
        body = None if strategy in ("name", "value") else step(term[2], strategy)
        return body and ("lam", term[1], body)
    _, function, argument = term
    is_redex = function[0] == "lam"
    if is_redex and strategy in ("normal", "head", "name"):
        return substitute(function[2], function[1], argument)
    if strategy != "arguments" or not is_redex:
        if reduct := step(function, strategy):
            return ("app", reduct, argument)
    if strategy not in ("head", "name") and (reduct := step(argument, strategy)):
        return ("app", function, reduct)
    return substitute(function[2], function[1], argument) if is_redex else None


def answer(text, strategy):
    if len(text.encode()) > int(OPTIONS.get("longest", 10 ** 9)):
        return "line too long"
    try:
        term = parse(text)
    except SyntaxError as error:
        return f"Syntax error: {error}"
    lines, limit = [], {"step": 1, "none": 0}.get(strategy, int(OPTIONS.get("limit", 10 ** 9)))
    for _ in range(limit):
        if not (reduct := step(term, "normal" if strategy == "step" else strategy)):
            break
        if "steps" in OPTIONS:
            lines.append(f"  -> {show(term)}")
        term = reduct
    else:
        if "gives-up" in OPTIONS:
            return OPTIONS["gives-up"]
    shown = show(term)
    if len(shown) > int(OPTIONS.get("cut", 10 ** 9)):
        shown = shown[:int(OPTIONS["cut"])] + "..."
    shown = OPTIONS["marker"] + shown
    if "fill" in OPTIONS:
        import textwrap  # late, since some stand-ins start once a term
        shown = textwrap.fill(shown, 50, subsequent_indent="  ", break_long_words=False)
    if "fold" in OPTIONS:
        shown = "\n".join(re.findall(".{1,50}", shown))
    if "colour" in OPTIONS:
        shown = f"\x1b[1;32m{shown}\x1b[0m"
    after = [f"took {len(lines)} steps in {time.time() % 1:.3f}s"] if "steps" in OPTIONS else []
    if "remarks" in OPTIONS and len(show(term)) == 7:
        after.append("Matches: 0")
    return "\n".join([*lines, shown, *after])


def converse():
    strategy = "name" if "setup" in OPTIONS else OPTIONS["strategy"]
    flushes = OPTIONS["takes"] != "terminal"
    print("Welcome to the stand-in, version 1.0\nType a term.")
    while True:
        print(OPTIONS["prompt"], end="", flush=flushes)
        if not (line := sys.stdin.readline()):
            return
        if line.strip() == OPTIONS.get("setup"):
            strategy = OPTIONS["strategy"]
            print("Done.", flush=flushes)
        else:
            print(answer(line.strip(), strategy), flush=flushes)


sys.setrecursionlimit(20_000)
if OPTIONS["takes"] in ("prompt", "terminal"):
    converse()
elif OPTIONS["takes"] == "input":
    print(answer(sys.stdin.read().strip(), OPTIONS["strategy"]))
elif not OPERANDS:
    sys.exit("usage: standin OPERAND")
else:
    print(answer(open(OPERANDS[0]).read().strip() if OPTIONS["takes"] == "file" else OPERANDS[0],
                 OPTIONS["strategy"]))
