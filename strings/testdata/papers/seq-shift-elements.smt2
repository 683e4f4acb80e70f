; a x = x b forces a = b.
(set-info :status unsat)
(set-logic ALL)
(declare-const x (Seq Int))
(declare-const a Int)
(declare-const b Int)
(assert (= (seq.++ (seq.unit a) x) (seq.++ x (seq.unit b))))
(assert (< a b))
(check-sat)
