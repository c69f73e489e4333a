# Racket; Debian's racket.
command = racket -I racket/base
prompt = "> "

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
