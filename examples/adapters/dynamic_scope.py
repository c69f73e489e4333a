"""The interpreter of eager.py with a deliberate bug, for `lamfuzz test` to find.

    lamfuzz test --sem eager-op --syntax json -- python3 dynamic_scope.py
"""

from typing import Any

from eager import Closure, Env, Interpreter


class DynamicScope(Interpreter):
    def apply(self, closure: Closure, argument: Any, caller: Env) -> Any:
        # The bug: the caller's variables hide those that the function closed over.
        return self.eval(closure.body, closure.env | caller | {closure.name: argument})


if __name__ == "__main__":
    DynamicScope().serve()
