#lang racket
;; Corollary 8.9 for the eager language with PLT Redex: the peer of typed/a2int in scripts/bench.
;;
;;   racket corollary.rkt < TERMS      prints: seconds, decided cases
;;
;; The rules are a judgment form, and the denotation is plain Racket. The terms are lamfuzz's own,
;; so sizes and outcomes match exactly, and Redex is not charged for generating them.
(require redex/reduction-semantics)

(define-language eager
  (t ::= n x (op t t) (if t t t) (pair t t) (fst t) (snd t) (app t t) (lam x t) (rec x t) (let x t t))
  (op ::= + - *)
  (n ::= integer)
  (x ::= variable-not-otherwise-mentioned))

;; Only closed terms are substituted, so this avoids the cost of #:binding-forms.
(define (subst t x c)
  (let go ([t t])
    (match t
      [(? symbol?) (if (eq? t x) c t)]
      [(? integer?) t]
      [`(,(and binder (or 'lam 'rec)) ,y ,body) (if (eq? y x) t `(,binder ,y ,(go body)))]
      [`(let ,y ,bound ,body) `(let ,y ,(go bound) ,(if (eq? y x) body (go body)))]
      [(cons form parts) (cons form (map go parts))])))

(define FUEL 500)
(define fuel FUEL)
;; A term may double at each step, and Redex walks all of it, so a vast one counts as out of fuel.
(define (give-up-if-vast t)
  (let walk ([t t] [room 5000])
    (cond [(zero? room) (raise 'out-of-fuel)]
          [(pair? t) (walk (cdr t) (walk (car t) (sub1 room)))]
          [else room])))

(define (step!)
  (set! fuel (sub1 fuel))
  (when (negative? fuel) (raise 'out-of-fuel)))

(define (arith op m n)
  (when (> (integer-length m) 2048) (raise 'out-of-fuel))
  ((case op [(+) +] [(-) -] [(*) *]) m n))

(define-judgment-form eager
  #:mode (evals I O)
  [(side-condition ,(begin (step!) (give-up-if-vast (term any)))) (rule any any_c) --- (evals any any_c)])

(define-judgment-form eager
  #:mode (rule I O)
  [--- (rule n n)]
  [--- (rule (lam x any) (lam x any))]
  [(evals any_1 n_1) (evals any_2 n_2)
   --- (rule (op any_1 any_2) ,(arith (term op) (term n_1) (term n_2)))]
  [(evals any_0 n) (evals ,(if (zero? (term n)) (term any_1) (term any_2)) any_c)
   --- (rule (if any_0 any_1 any_2) any_c)]
  [(evals any_1 any_c1) (evals any_2 any_c2) --- (rule (pair any_1 any_2) (pair any_c1 any_c2))]
  [(evals any (pair any_1 any_2)) --- (rule (fst any) any_1)]
  [(evals any (pair any_1 any_2)) --- (rule (snd any) any_2)]
  [(evals any_1 (lam x any_body)) (evals any_2 any_arg)
   (evals ,(subst (term any_body) (term x) (term any_arg)) any_c)
   --- (rule (app any_1 any_2) any_c)]
  [--- (rule (rec x any) ,(subst (term any) (term x) (term (rec x any))))]
  [(evals any_1 any_arg) (evals ,(subst (term any_body) (term x) (term any_arg)) any_c)
   --- (rule (let x any_1 any_body) any_c)])

(define (denote t env)
  (step!)
  (match t
    [(? integer?) t]
    [(? symbol?) (cdr (assq t env))]
    [`(if ,a ,b ,c) (denote (if (zero? (denote a env)) b c) env)]
    [`(pair ,a ,b) (cons (denote a env) (denote b env))]
    [`(fst ,a) (car (denote a env))]
    [`(snd ,a) (cdr (denote a env))]
    [`(app ,a ,b) ((denote a env) (denote b env))]
    [`(lam ,x ,body) (λ (v) (denote body (cons (cons x v) env)))]
    [`(rec ,f (lam ,x ,body))
     (letrec ([self (λ (v) (denote body (list* (cons x v) (cons f self) env)))]) self)]
    [`(let ,x ,a ,body) (denote body (cons (cons x (denote a env)) env))]
    [`(,op ,a ,b) (arith op (denote a env) (denote b env))]))

(define (with-fuel evaluate)
  (set! fuel FUEL)
  (with-handlers ([(λ (e) (eq? e 'out-of-fuel)) (λ (e) #f)]) (evaluate)))

(define (decided? t)
  (define operational (with-fuel (λ () (first (judgment-holds (evals ,t any) any)))))
  (define denotational (with-fuel (λ () (denote t '()))))
  (when (and operational denotational (not (= operational denotational)))
    (error 'corollary "the semantics disagree on ~s" t))
  (and operational denotational))

;; From `lamfuzz gen --syntax sexp`, without the types.
(define (erase t)
  (match t
    [`(lambda ,x ,_ ,body) `(lam ,x ,(erase body))]
    [`(rec ,x ,_ ,body) `(rec ,x ,(erase body))]
    [`(let ,x ,_ ... ,bound ,body) `(let ,x ,(erase bound) ,(erase body))]
    [(cons form parts) (cons form (map erase parts))]
    [_ t]))

(module+ main
  (define terms (map erase (port->list read)))
  (define began (current-inexact-milliseconds))
  (define decided (parameterize ([caching-enabled? #f]) (count decided? terms)))
  (printf "~a ~a\n" (/ (- (current-inexact-milliseconds) began) 1000) decided))
