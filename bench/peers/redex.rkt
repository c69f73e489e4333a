#lang racket/base
;; Times the generators of redex/benchmark in processor seconds, loading aside, and prints JSON.
;;   redex.rkt hunt stlc+lists/stlc-3 SEEDS   the best generator for a bug, and its time for each seed
;;   redex.rkt rate SEEDS                     cases of stlc a second, from the derivation generator

(require (only-in ffi/unsafe get-ffi-obj define-cstruct _fun _ptr _int _long)
         json racket/list racket/match)

(define GENERATORS '(typed-mod adhoc-mod enum-mod ordered-mod))
(define HEATS '(0.25 0.75 2)) ; seconds for each generator, until one has ENOUGH-FINDS
(define ENOUGH-FINDS 2)
(define LIMIT 20) ; seconds for one seed
(define BUDGET 6) ; no seed starts once a bug's seeds have taken this long
(define GRACE 0.5) ; seconds to finish the last term

;; Racket's own processor clock counts whole milliseconds, and some searches take less than one.
(define CLOCK-PROCESS-CPUTIME-ID 2)
(define-cstruct _timespec ([seconds _long] [nanoseconds _long]))
(define read-clock
  (get-ffi-obj "clock_gettime" #f (_fun _int (time : (_ptr o _timespec)) -> _int -> time)))

(define (now)
  (define time (read-clock CLOCK-PROCESS-CPUTIME-ID))
  (+ (timespec-seconds time) (/ (timespec-nanoseconds time) 1e9)))

;; The work's result, or #f if it takes longer. The work gets a procedure that says whether it has
;; time left. One term may take minutes, so a break follows; to kill it would leave Redex's locks held.
(define (within seconds work)
  (define deadline (+ (now) seconds))
  (define result #f)
  (define worker
    (thread (λ () (with-handlers ([exn:break? void])
                    (set! result (work (λ () (< (now) deadline))))))))
  (let wait ()
    (unless (sync/timeout 0.1 worker)
      (when (> (now) (+ deadline GRACE)) (break-thread worker))
      (wait)))
  result)

(define (model path . submodules)
  `(submod ,(string->symbol (string-append "redex/benchmark/models/" path)) ,@submodules))

;; A procedure that searches until it has a counterexample. An exception in the check is one.
(define (searcher bug generator)
  (define start (dynamic-require (model bug 'generators generator) 'get-generator))
  (define check (dynamic-require (model bug 'generators 'check-mod) 'check))
  (λ (time-left?)
    (define generate (start))
    (let search ()
      (define term (generate))
      (if (with-handlers ([exn:fail? (λ (_) #f)]) (check term))
          (and (time-left?) (search))
          term))))

(define (finds search seconds)
  (define count 0)
  (within seconds (λ (time-left?)
                    (let again ()
                      (when (and (time-left?) (search time-left?))
                        (set! count (add1 count))
                        (again)))))
  count)

;; If none finds anything, the first: derivations lead in the long run.
(define (best-generator bug)
  (define totals (make-hasheq))
  (for/or ([seconds HEATS])
    (for ([generator GENERATORS])
      (define count (finds (searcher bug generator) seconds))
      (hash-update! totals generator (λ (total) (+ total count)) 0))
    (>= (apply max (hash-values totals)) ENOUGH-FINDS))
  (argmax (λ (generator) (hash-ref totals generator)) GENERATORS))

(define (hunt bug seeds)
  (random-seed 0)
  (define generator (best-generator bug))
  (define search (searcher bug generator))
  (define began (now))
  (define runs
    (for/list ([seed (in-range 1 (add1 seeds))] #:break (> (now) (+ began BUDGET)))
      (random-seed seed)
      (define start (now))
      (define term (within LIMIT search))
      (hasheq 'seconds (- (now) start) 'witness (and term (format "~s" term)))))
  (hasheq 'generator (symbol->string generator) 'runs runs))

;; As lamfuzz counts the nodes of bench/rules/stlc.rules.
(define (size term)
  (match term
    [`(λ (,_ ,type) ,body) (+ 1 (size type) (size body))]
    [`(,from → ,to) (+ 1 (size from) (size to))]
    ['(list int) 1]
    [(list function argument) (+ 1 (size function) (size argument))]
    [_ 1]))

(define (rate seed)
  (define generate (dynamic-require (model "stlc+lists/generators" 'typed-mod) 'generate))
  (define check (dynamic-require (model "stlc+lists/generators" 'check-mod) 'check))
  (random-seed seed)
  (define began (now))
  (define sizes
    (for*/list ([_ 200] [term (in-value (generate))] #:when term)
      (check term)
      (size term)))
  (hasheq 'rate (/ (length sizes) (- (now) began))
          'size (/ (apply + sizes) 1.0 (length sizes))))

(write-json
 (match (current-command-line-arguments)
   [(vector "hunt" bug seeds) (hunt bug (string->number seeds))]
   [(vector "rate" seeds) (map rate (range 1 (add1 (string->number seeds))))]))
