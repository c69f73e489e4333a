# Lua 5.3 or 5.4; Debian's lua5.4.
command = lua5.4 -i
prompt = "> "
send = print({term})

sem = eager-op
lambda = function({x}) return {body} end
apply = {fun}({arg})
rec = (function() local {x}; {x} = {body}; return {x} end)()
# No value of these terms is false or nil, so `and` and `or` make a conditional.
if = {test} == 0 and {then} or {else}
pair = ({ {first}, {second} })
fst = {arg}[1]
snd = {arg}[2]
add = {left} + {right}
sub = {left} - {right}
mul = {left} * {right}
negative = -{digits}
names = [A-Za-z_][A-Za-z0-9_]*
reserved = do if in
# The least integer of 64 bits has no literal.
int-bits = 63
