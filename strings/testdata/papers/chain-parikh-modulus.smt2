; Each replacement adds three characters.
(set-info :status unsat)
(set-logic QF_SLIA)
(declare-const x String)
(declare-const y String)
(assert (= y (str.replace_all x "<" "&lt;")))
(assert (= (str.len y) (+ (str.len x) 100)))
(check-sat)
