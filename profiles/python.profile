# Python 3; Debian's python3. Its prompts go to standard error.
command = python3 -q -i
lines = one
setup = Fix = lambda f: f(lambda v: Fix(f)(v))

sem = eager-op
lambda = lambda {x}: {body}
apply = {fun}({arg})
rec = Fix(lambda {x}: {body})
if = {then} if {test} == 0 else {else}
pair = ({first}, {second})
fst = {arg}[0]
snd = {arg}[1]
add = {left} + {right}
sub = {left} - {right}
mul = {left} * {right}
negative = -{digits}
names = [A-Za-z_][A-Za-z0-9_]*
reserved = as in is or
