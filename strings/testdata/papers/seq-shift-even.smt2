; x is (0 1)*.
(set-info :status sat)
(set-logic ALL)
(declare-const x (Seq Int))
(assert (= (seq.++ (seq.unit 0) (seq.unit 1) x) (seq.++ x (seq.unit 0) (seq.unit 1))))
(assert (= (seq.len x) 6))
(check-sat)
