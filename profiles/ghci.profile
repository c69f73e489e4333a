# GHC's interpreter, from version 9; Debian's ghc.
command = ghci -ignore-dot-ghci
prompt = "ghci> "

sem = lazy-op
lambda = \{x} -> {body}
# Its own `let` is recursive, and a `case` on a variable evaluates nothing.
let = case {bound} of { {x} -> {body} }
rec = let { {x} = {body} } in {x}
if = if {test} == 0 then {then} else {else}
pair = ({first}, {second})
fst = fst {arg}
snd = snd {arg}
add = {left} + {right}
sub = {left} - {right}
mul = {left} * {right}
number = ({digits} :: Integer)
negative = (-{digits} :: Integer)
names = [a-z][A-Za-z0-9_']*
reserved = do
