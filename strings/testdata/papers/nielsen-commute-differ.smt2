; Commuting words of one length are equal.
(set-info :status unsat)
(set-logic QF_SLIA)
(declare-const x String)
(declare-const y String)
(assert (= (str.++ x y) (str.++ y x)))
(assert (= (str.len x) (str.len y)))
(assert (distinct x y))
(check-sat)
