# Node.js; Debian's nodejs. Integers are BigInts.
command = node -i
prompt = "> "
answer = {answer}n

sem = eager-op
lambda = {x} => {body}
apply = {fun}({arg})
rec = (() => { const {x} = {body}; return {x}; })()
if = {test} === 0n ? {then} : {else}
pair = [{first}, {second}]
fst = {arg}[0]
snd = {arg}[1]
add = {left} + {right}
sub = {left} - {right}
mul = {left} * {right}
number = {digits}n
negative = -{digits}n
answer number = {digits}
answer negative = -{digits}
names = [A-Za-z_][A-Za-z0-9_]*
reserved = do if in
