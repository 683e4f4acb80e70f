; Soft assertions, and the blocking of models.
(declare-const a Bool)
(declare-const b Bool)
(declare-const x Int)

(push)
(assert (not (and a b)))
(assert (<= 0 x 9))
(assert-soft a :weight 2)
(assert-soft (> x 3) :id size :weight 1.5)
(assert-soft b :weight 3)
(assert-soft (< x 3) :weight 1.25 :id size)
(minimize x)
(check-sat) ;> sat
(get-objectives)
;> (objectives
;>  ( 2)
;>  (size (/ 5.0 4.0))
;>  (x 4)
;> )
(get-value (a b)) ;> ((a false) (b true))
(push)
(assert-soft a)
(assert-soft a)
(assert-soft (not a) :weight (- 1))
(check-sat) ;> sat
(get-value (a b)) ;> ((a true) (b false))
(pop)
(check-sat) ;> sat
(get-value (a b)) ;> ((a false) (b true))
(pop)

(push)
(assert (and a (<= 1 x 2)))
(check-sat) ;> sat
(block-model :values)
(check-sat) ;> sat
(block-model-values (x (not a)))
(check-sat) ;> unsat
(pop)

; Each branch is blocked whole, whatever x is.
(push)
(assert (xor (> x 0) (> x 10) (> x 20)))
(check-sat) ;> sat
(block-model :literals)
(check-sat) ;> sat
(block-model :literals)
(check-sat) ;> unsat
(pop)
(check-sat) ;> sat
