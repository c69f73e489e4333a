# GNU Guile; Debian's guile-3.0.
command = guile -q
prompt = "scheme@(guile-user)> "
# It would otherwise compile each term, which takes seconds for a large one.
setup = ,option interp #t
answer = ${n} = {answer}

sem = eager-op
lambda = (lambda ({x}) {body})
apply = ({fun} {arg})
let = (let (({x} {bound})) {body})
rec = (letrec (({x} {body})) {x})
if = (if (zero? {test}) {then} {else})
pair = (cons {first} {second})
fst = (car {arg})
snd = (cdr {arg})
add = (+ {left} {right})
sub = (- {left} {right})
mul = (* {left} {right})
negative = -{digits}
group = {term}
names = [a-z][a-z0-9_]*
