; Refinement alone never ends here; lengths force an empty y.
(set-info :status unsat)
(set-logic QF_SLIA)
(declare-const x String)
(declare-const y String)
(assert (= (str.++ x y) x))
(assert (str.in_re x (re.+ (str.to_re "a"))))
(assert (str.in_re y (str.to_re "a")))
(check-sat)
