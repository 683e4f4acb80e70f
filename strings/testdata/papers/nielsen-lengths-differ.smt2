; The sides differ in length.
(set-info :status unsat)
(set-logic QF_SLIA)
(declare-const x String)
(declare-const y String)
(assert (= (str.++ x "a" y) (str.++ y x)))
(check-sat)
