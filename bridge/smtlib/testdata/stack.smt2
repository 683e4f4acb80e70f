(declare-const n Int)
(assert (< 0 ; a comment inside
   n  3))
(push)
(declare-sort U)
(declare-const m Int)
(assert (! (= n m 5) :named five))
(check-sat) ;> unsat
(get-assertions) ;> (
;>   (< 0 n 3)
;>   (! (= n m 5) :named five)
;> )
(pop)
(check-sat) ;> sat
; The names are free again.
(declare-sort U)
(declare-const m Bool)
(define-const five Int 5)
(push 3)
(assert false)
(pop 1)
(get-info :assertion-stack-levels) ;> (:assertion-stack-levels 2)
(assert (> n 1))
(set-option :random-seed 7)
(check-sat-assuming (m)) ;> sat
(define-fun later () Int (* n five))
(get-value (n m later)) ;> ((n 2) (m true) (later 10))
(check-sat-assuming ((= n 1))) ;> unsat
(pop 0)
(pop 2)
(check-sat (= n 1)) ;> sat
(reset-assertions)
(declare-const n Bool)
(set-option :global-declarations true)
(push)
(declare-const kept Int)
(assert (! (< kept 0) :named negative))
(pop)
(assert (not negative))
(assert (<= kept 0))
(assert n)
(check-sat) ;> sat
(get-assignment) ;> ((negative false))
(get-model) ;> (
;>   (define-fun n () Bool true)
;>   (define-fun kept () Int 0)
;> )
(reset-assertions)
(check-sat-assuming (negative)) ;> sat
; A command that fails leaves no name behind, global or not.
(define-const d Int (! true :named inner)) ;> (error "in:51:21: the term has sort Bool, want Int")
(declare-const inner Int)
(declare-const d Int)
(check-sat) ;> sat
(reset)
(declare-const kept String)
(get-option :global-declarations) ;> false
(exit)
(echo "not reached")
