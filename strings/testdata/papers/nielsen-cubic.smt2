; The first b stands |y| places later on the right than on the left.
(set-info :status unsat)
(set-logic QF_SLIA)
(declare-const x String)
(declare-const y String)
(assert (= (str.++ x x y) (str.++ y x x)))
(assert (str.in_re x (re.++ re.all (str.to_re "b") re.all)))
(assert (str.in_re y (re.+ (str.to_re "a"))))
(check-sat)
