# The OCaml toplevel; Debian's ocaml-nox.
command = ocaml -noinit -w -a
prompt = "# "
send = {term};;
answer = - : int = {answer}

sem = eager-op
lambda = fun {x} -> {body}
let = let {x} = {bound} in {body}
rec = let rec {x} = {body} in {x}
if = if {test} = 0 then {then} else {else}
pair = ({first}, {second})
fst = fst {arg}
snd = snd {arg}
add = {left} + {right}
sub = {left} - {right}
mul = {left} * {right}
negative = -{digits}
names = [a-z][A-Za-z0-9_']*
reserved = as do of or to
int-bits = 63
