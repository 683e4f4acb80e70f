; The sides have the same letter counts, but aabb is no rotation of abab.
(set-info :status unsat)
(set-logic QF_SLIA)
(declare-const x String)
(assert (= (str.++ x "aabb") (str.++ "abab" x)))
(check-sat)
