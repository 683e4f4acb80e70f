; x is (0 1)*, so its length is even.
(set-info :status unsat)
(set-logic ALL)
(declare-const x (Seq Int))
(declare-const n Int)
(assert (= (seq.++ (seq.unit 0) (seq.unit 1) x) (seq.++ x (seq.unit 0) (seq.unit 1))))
(assert (= (seq.len x) (+ (* 2 n) 1)))
(check-sat)
