; x in a*, y = a.
(set-info :status sat)
(set-logic QF_SLIA)
(declare-const x String)
(declare-const y String)
(assert (= (str.++ x y) (str.++ "a" x)))
(assert (> (str.len x) 3))
(check-sat)
